//! Expands `use`: which statements count, in what order, and in which copy.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::context::Context;
use super::flags;
use crate::base::{IdVec, id};
use crate::config::{BranchId, Flags};
use crate::diagnostic::{Code, Diagnostic};
use crate::load::GraphId;
use crate::names::{Symbol, Symbols};
use crate::source::Span;
use crate::syntax::ast::{Name, Statement, Use};

id! {
    /// One way of naming: the root's own, or that of a `use` with `as` or bindings.
    pub(super) struct ScopeId
}

id! {
    /// One copy of a graph.
    pub(super) struct InstanceId
}

impl ScopeId {
    pub(super) const ROOT: Self = Self(0);
}

#[derive(Default)]
pub(super) struct Composition<'p> {
    /// The root and every graph in it.
    pub graphs: HashSet<GraphId>,
    pub scopes: IdVec<ScopeId, Scope>,
    pub instances: IdVec<InstanceId, Instance>,
    pub flags: Flags,
    /// In reading order, a `use` counting where it stands. Skipped statements come after all others,
    /// so that they have no say in the ranks.
    runs: Vec<(Place, &'p [Statement])>,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub graph: GraphId,
    pub scope: ScopeId,
    pub instance: InstanceId,
    /// The innermost one of its own graph.
    pub branch: Option<BranchId>,
    /// The branch that is not taken, around the statement or around the `use` that leads to it.
    pub skipped_by: Option<BranchId>,
}

impl Place {
    pub(super) fn is_taken(self) -> bool {
        self.skipped_by.is_none()
    }
}

pub(super) struct Instance {
    pub graph: GraphId,
    scope: ScopeId,
    is_first_copy: bool,
    /// Whether a `use` that is not skipped leads to it.
    pub is_taken: bool,
    /// Each with the branch that its `use` stands in.
    pub uses: Vec<(InstanceId, Option<BranchId>)>,
    /// All that it uses, directly or not.
    parts: OnceCell<HashSet<InstanceId>>,
}

#[derive(Default)]
pub(super) struct Scope {
    pub renaming: Renaming,
    /// The inner and the outer name of each binding, as written.
    pub bound: Vec<(Name, Name)>,
    pub graph: GraphId,
    pub statement: Span,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Renaming {
    pub outer: ScopeId,
    pub prefix: Option<Symbol>,
    /// Each name inside, and what it is called outside. Sorted.
    pub bindings: Vec<(Symbol, Symbol)>,
}

struct Expander<'a, 'p> {
    composition: Composition<'p>,
    instance_ids: HashMap<(GraphId, ScopeId), InstanceId>,
    scope_ids: HashMap<Renaming, ScopeId>,
    /// The first copy of each graph under each name, by the scope that it stands in.
    aliases: HashMap<(ScopeId, Symbol, GraphId), (ScopeId, Span)>,
    first_branches: HashMap<GraphId, BranchId>,
    /// Each skipped `use`. It waits, since one that is not skipped may yet lead to the same copy.
    waiting: Vec<(Place, &'p Use, GraphId)>,
    context: &'a mut Context<'p>,
}

impl<'p> Composition<'p> {
    pub(super) fn new(root: GraphId, context: &mut Context<'p>) -> Self {
        let (flags, first_branches) = flags::declare(root, context);
        let composition = Self { flags, ..Self::default() };
        let (instance_ids, scope_ids, aliases, waiting) = Default::default();
        let mut expander = Expander {
            composition,
            instance_ids,
            scope_ids,
            aliases,
            first_branches,
            waiting,
            context,
        };
        let scope = expander.composition.scopes.add(Scope::default());
        expander.expand(root, scope, None);
        while !expander.waiting.is_empty() {
            for (place, statement, used) in std::mem::take(&mut expander.waiting) {
                expander.follow(place, statement, used);
            }
        }
        expander.composition.runs.sort_by_key(|(place, _)| !place.is_taken());
        expander.composition
    }

    /// Whether a `node` statement is skipped, so that a set may be empty in this configuration alone.
    pub(super) fn skips_nodes(&self) -> bool {
        let skipped = self.runs.iter().filter(|(place, _)| !place.is_taken());
        skipped.flat_map(|(_, run)| *run).any(|statement| matches!(statement, Statement::Nodes(_)))
    }

    /// Every statement, once for each copy.
    pub(super) fn statements(&self) -> impl Iterator<Item = (Place, &'p Statement)> + Clone {
        self.runs
            .iter()
            .flat_map(|&(place, run)| run.iter().map(move |statement| (place, statement)))
    }

    /// Every statement once, for what all copies share.
    pub(super) fn shared_statements(&self) -> impl Iterator<Item = (GraphId, &'p Statement)> {
        let runs =
            self.runs.iter().filter(|(place, _)| self.instances[place.instance].is_first_copy);
        runs.flat_map(|&(place, run)| run.iter().map(move |statement| (place.graph, statement)))
    }

    /// Whether `user` uses `part`, directly or not, and so overrides its values and order.
    pub(super) fn overrides(&self, user: InstanceId, part: InstanceId) -> bool {
        self.parts(user).contains(&part)
    }

    /// The items whose instance is not used by that of another. There is one at least, if any is given.
    pub(super) fn not_overridden<'a, T>(
        &self,
        items: &'a [T],
        instance_of: impl Fn(&T) -> InstanceId,
    ) -> Vec<&'a T> {
        let instances: HashSet<InstanceId> = items.iter().map(&instance_of).collect();
        let mut overridden = HashSet::<InstanceId>::default();
        for &user in &instances {
            if !overridden.contains(&user) {
                overridden.extend(self.parts(user).intersection(&instances));
            }
        }
        items.iter().filter(|item| !overridden.contains(&instance_of(item))).collect()
    }

    fn parts(&self, user: InstanceId) -> &HashSet<InstanceId> {
        self.instances[user].parts.get_or_init(|| {
            let (mut parts, mut pending) = (HashSet::default(), vec![user]);
            while let Some(next) = pending.pop() {
                let used = self.instances[next].uses.iter().map(|&(part, _)| part);
                pending.extend(used.filter(|&part| parts.insert(part)));
            }
            parts
        })
    }

    /// Each copy that has a name, by its prefix. One that is taken wins over its namesakes.
    pub(super) fn named_copies(&self, symbols: &Symbols) -> HashMap<String, (&Scope, bool)> {
        let mut copies = HashMap::default();
        // The instances that are taken come first.
        for instance in self.instances.iter() {
            let scope = &self.scopes[instance.scope];
            if scope.renaming.prefix.is_some() {
                let prefix = self.prefix(instance.scope, symbols);
                copies.entry(prefix).or_insert((scope, instance.is_taken));
            }
        }
        copies
    }

    /// What `as` puts before the names of a scope, such as `board.uart.`.
    pub(super) fn prefix(&self, mut scope: ScopeId, symbols: &Symbols) -> String {
        let mut aliases = Vec::new();
        while scope != ScopeId::ROOT {
            aliases.extend(self.scopes[scope].renaming.prefix);
            scope = self.scopes[scope].renaming.outer;
        }
        aliases.iter().rev().flat_map(|&alias| [symbols.text(alias), "."]).collect()
    }
}

impl<'p> Expander<'_, 'p> {
    /// Recurses once for each level of `use`, which is limited.
    fn expand(
        &mut self,
        graph: GraphId,
        scope: ScopeId,
        skipped_by: Option<BranchId>,
    ) -> InstanceId {
        if let Some(&known) = self.instance_ids.get(&(graph, scope)) {
            return known;
        }
        let (is_first_copy, is_taken) =
            (self.composition.graphs.insert(graph), skipped_by.is_none());
        let instance = Instance {
            graph,
            scope,
            is_first_copy,
            is_taken,
            uses: Vec::new(),
            parts: OnceCell::new(),
        };
        let instance = self.composition.instances.add(instance);
        self.instance_ids.insert((graph, scope), instance);

        let source = &self.context.inputs.program.graphs[graph];
        let mut used = source.used.iter();
        let mut branches =
            (self.first_branches.get(&graph).map_or(0, |first| first.0)..).map(BranchId);
        let (mut place, mut outer) =
            (Place { graph, scope, instance, branch: None, skipped_by }, Vec::new());
        let ends_run = |it: &Statement| {
            matches!(it, Statement::Use(_) | Statement::Branch(_) | Statement::EndBranch(_))
        };
        for run in source.statements.split_inclusive(ends_run) {
            self.composition.runs.push((place, run));
            match run.last() {
                Some(Statement::Use(statement)) => match used.next() {
                    Some(&Some(used)) if place.is_taken() => self.follow(place, statement, used),
                    Some(&Some(used)) => self.waiting.push((place, statement, used)),
                    _ => {}
                },
                Some(Statement::Branch(_)) => {
                    outer.push(place);
                    place.branch = branches.next();
                    let is_skipped = |&it: &BranchId| !self.composition.flags.branches[it].is_taken;
                    place.skipped_by = place.skipped_by.or(place.branch.filter(is_skipped));
                }
                Some(Statement::EndBranch(_)) => place = outer.pop().unwrap_or(place),
                _ => {}
            }
        }
        instance
    }

    fn follow(&mut self, place: Place, statement: &Use, used: GraphId) {
        let scope = self.scope_of(statement, used, place);
        let part = self.expand(used, scope, place.skipped_by);
        self.composition.instances[place.instance].uses.push((part, place.branch));
    }

    fn scope_of(&mut self, statement: &Use, graph: GraphId, place: Place) -> ScopeId {
        let outer = place.scope;
        if statement.is_merge() {
            return outer;
        }
        let context = &mut *self.context;
        let mut written: Vec<_> = statement.bindings.iter().collect();
        written.sort_by_key(|binding| context.symbol(binding.inner));
        written.dedup_by(|later, first| {
            let inner = context.symbol(first.inner);
            let is_same = context.symbol(later.inner) == inner;
            if is_same && context.symbol(later.outer) != context.symbol(first.outer) {
                let message = format!("{} is bound to two names", context.shown(inner));
                context.conflict(message, first.inner.span, later.inner.span);
            }
            is_same
        });
        let bindings =
            written.iter().map(|it| (context.symbol(it.inner), context.symbol(it.outer)));
        let prefix = statement.alias.map(|alias| context.symbol(alias));
        let renaming = Renaming { outer, prefix, bindings: bindings.collect() };
        let scope = *self.scope_ids.entry(renaming).or_insert_with_key(|renaming| {
            let (renaming, bound) =
                (renaming.clone(), written.iter().map(|it| (it.inner, it.outer)).collect());
            self.composition.scopes.add(Scope { renaming, bound, graph, statement: statement.span })
        });
        if place.is_taken()
            && let Some(alias) = statement.alias
        {
            let key = (outer, context.symbol(alias), graph);
            let (first_scope, first) = *self.aliases.entry(key).or_insert((scope, alias.span));
            if first_scope != scope {
                context.report(same_alias(&context.shown(key.1), first, alias.span));
            }
        }
        scope
    }
}

fn same_alias(name: &str, first: Span, second: Span) -> Diagnostic {
    Diagnostic::warning(
        Code::Copy,
        format!("two copies are called {name}, so they share their nodes"),
    )
    .at(second, "this copy has other bindings")
    .and(first, "the first copy")
    .help("give each copy a name of its own, or put all the bindings into one `use`")
}
