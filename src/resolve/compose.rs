//! Expands `use`: which statements count, in what order, and what their names become in each copy.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::size::created_names;
use super::{Meaning, Placed, Resolver, unknown};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::load::GraphId;
use crate::names::Symbol;
use crate::source::Span;
use crate::syntax::ast::{Name, Statement, Use};

/// One way of naming: the root's own, or that of a `use` with `as` or bindings.
pub(super) type ScopeId = usize;

/// One copy of a graph.
pub(super) type Instance = (GraphId, ScopeId);

#[derive(Default)]
pub(super) struct Composition<'p> {
    /// The root and every graph in it.
    pub graphs: HashSet<GraphId>,
    /// The bytes of all names made for copies.
    pub copied_bytes: usize,
    /// How many names there were before any copy was made.
    pub source_symbols: usize,
    /// Those of them that a copy gives to one of its nodes or sets.
    pub prefixed_in_source: HashSet<Symbol>,
    /// In reading order, a `use` counting where it stands.
    stretches: Rc<[Stretch<'p>]>,
    /// Scope `n` is `scopes[n - 1]`.
    scopes: Vec<Scope>,
    /// What each instance uses directly.
    uses: HashMap<Instance, Vec<Instance>>,
    /// For each instance asked about, all that it uses.
    parts_of: HashMap<Instance, HashSet<Instance>>,
}

#[derive(Clone, Copy)]
struct Stretch<'p> {
    scope: ScopeId,
    graph: GraphId,
    statements: &'p [Statement],
    /// Whether this is the first copy of its graph.
    is_first: bool,
}

pub(super) struct NamedCopy {
    pub prefix: String,
    pub statement: Span,
    /// Each name inside, and what it is called outside.
    pub bindings: Vec<(Symbol, Symbol)>,
}

struct Scope {
    renaming: Renaming,
    /// For each binding, where it is, and whether any name has matched it.
    places: Vec<(Span, bool)>,
    graph: GraphId,
    statement: Span,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Renaming {
    outer: ScopeId,
    prefix: Option<Symbol>,
    /// Sorted by the inner name.
    bindings: Vec<(Symbol, Symbol)>,
}

#[derive(Default)]
struct Expansion<'p> {
    stretches: Vec<Stretch<'p>>,
    reached: HashSet<(GraphId, ScopeId)>,
    scope_ids: HashMap<Renaming, ScopeId>,
    /// The first copy of each graph under each name, by the scope that it stands in.
    aliases: HashMap<(ScopeId, Symbol, GraphId), (ScopeId, Span)>,
}

impl<'p> Composition<'p> {
    pub(super) const ROOT: ScopeId = 0;

    /// Every statement, once for each copy.
    pub(super) fn statements(&self) -> impl Iterator<Item = Placed<'p>> + use<'p> {
        self.statements_where(|_| true)
    }

    /// Every statement once, for what all copies share.
    pub(super) fn shared_statements(
        &self,
    ) -> impl Iterator<Item = (GraphId, &'p Statement)> + use<'p> {
        self.statements_where(|stretch| stretch.is_first)
            .map(|(_, graph, statement)| (graph, statement))
    }

    fn statements_where(
        &self,
        passes: fn(&Stretch) -> bool,
    ) -> impl Iterator<Item = Placed<'p>> + use<'p> {
        let stretches = Rc::clone(&self.stretches);
        (0..stretches.len()).map(move |index| stretches[index]).filter(passes).flat_map(|stretch| {
            stretch
                .statements
                .iter()
                .map(move |statement| (stretch.scope, stretch.graph, statement))
        })
    }
}

impl<'p> Resolver<'p> {
    pub(super) fn compose(&mut self, root: GraphId) {
        let mut expansion = Expansion::default();
        self.composition.source_symbols = self.symbols.count();
        self.expand(root, Composition::ROOT, &mut expansion);
        self.composition.stretches = expansion.stretches.into();
    }

    /// Recurses once for each level of `use`, which is limited.
    fn expand(&mut self, graph: GraphId, scope: ScopeId, expansion: &mut Expansion<'p>) {
        if !expansion.reached.insert((graph, scope)) {
            return;
        }
        let is_first = self.composition.graphs.insert(graph);
        let source = &self.inputs.program.graphs[graph];
        let mut used = source.used.iter();
        for statements in
            source.statements.split_inclusive(|statement| matches!(statement, Statement::Use(_)))
        {
            expansion.stretches.push(Stretch { scope, graph, statements, is_first });
            if let Some(Statement::Use(statement)) = statements.last()
                && let Some(&Some(used)) = used.next()
            {
                let inner = self.scope_of(statement, used, scope, expansion);
                self.composition.uses.entry((graph, scope)).or_default().push((used, inner));
                self.check_alias(statement, used, inner, expansion);
                self.expand(used, inner, expansion);
            }
        }
    }

    fn check_alias(
        &mut self,
        statement: &Use,
        graph: GraphId,
        scope: ScopeId,
        expansion: &mut Expansion,
    ) {
        let Some(alias) = statement.alias else { return };
        let key = (self.composition.scopes[scope - 1].renaming.outer, self.symbol(alias), graph);
        let (first_scope, first) = *expansion.aliases.entry(key).or_insert((scope, alias.span));
        if first_scope != scope {
            let message =
                format!("two copies are called {}, so they share their nodes", self.shown(key.1));
            self.report(
                Diagnostic::warning(Code::Copy, message)
                    .at(alias.span, "this copy has other bindings")
                    .and(first, "the first copy")
                    .help(
                        "give each copy a name of its own, or put all the bindings into one `use`",
                    ),
            );
        }
    }

    fn scope_of(
        &mut self,
        statement: &Use,
        graph: GraphId,
        outer: ScopeId,
        expansion: &mut Expansion,
    ) -> ScopeId {
        if statement.is_merge() {
            return outer;
        }
        let mut bindings: Vec<(Symbol, Span, Symbol)> = statement
            .bindings
            .iter()
            .map(|binding| {
                (self.symbol(binding.inner), binding.inner.span, self.symbol(binding.outer))
            })
            .collect();
        bindings.sort_unstable();
        bindings.dedup_by(|later, first| {
            if later.0 == first.0 && later.2 != first.2 {
                self.conflict(
                    format!("{} is bound to two names", self.shown(first.0)),
                    first.1,
                    later.1,
                );
            }
            later.0 == first.0
        });
        let renaming = Renaming {
            outer,
            prefix: statement.alias.map(|alias| self.symbol(alias)),
            bindings: bindings.iter().map(|&(inner, _, outer)| (inner, outer)).collect(),
        };
        let scopes = &mut self.composition.scopes;
        *expansion.scope_ids.entry(renaming).or_insert_with_key(|renaming| {
            let places = bindings.iter().map(|&(_, span, _)| (span, false)).collect();
            scopes.push(Scope {
                renaming: renaming.clone(),
                places,
                graph,
                statement: statement.span,
            });
            scopes.len()
        })
    }

    /// What the name of a node or a set is called in the root graph.
    #[inline]
    pub(super) fn scoped(&mut self, name: Name, scope: ScopeId) -> Symbol {
        self.scoped_symbol(self.symbol(name), scope)
    }

    #[inline]
    pub(super) fn scoped_symbol(&mut self, symbol: Symbol, scope: ScopeId) -> Symbol {
        if scope == Composition::ROOT { symbol } else { self.renamed(symbol, scope) }
    }

    fn renamed(&mut self, symbol: Symbol, mut scope: ScopeId) -> Symbol {
        let mut name = Cow::Borrowed(self.symbols.text(symbol));
        // Known only while the name is one that the source has.
        let mut known = Some(symbol);
        let statement = self.composition.scopes[scope - 1].statement;
        while scope != Composition::ROOT {
            if let Some(kind) =
                known.filter(|symbol| matches!(self.meanings.get(symbol), Some(Meaning::Kind(_))))
            {
                return kind;
            }
            let Scope { renaming, places, .. } = &mut self.composition.scopes[scope - 1];
            let candidate = if renaming.bindings.is_empty() {
                None
            } else {
                known.or_else(|| self.symbols.find(&name))
            };
            let bound = candidate.and_then(|inner| {
                renaming.bindings.binary_search_by_key(&inner, |binding| binding.0).ok()
            });
            if let Some(index) = bound {
                places[index].1 = true;
                let outer = renaming.bindings[index].1;
                (name, known) = (self.symbols.text(outer).into(), Some(outer));
            } else if let Some(prefix) = renaming.prefix {
                (name, known) = ([self.symbols.text(prefix), ".", &name].concat().into(), None);
            }
            scope = renaming.outer;
        }
        if let Some(symbol) = known.or_else(|| self.symbols.find(&name)) {
            if known.is_none() && symbol.index() < self.composition.source_symbols {
                self.composition.prefixed_in_source.insert(symbol);
            }
            return symbol;
        }
        let name = name.into_owned();
        if name.len() > limits::NAME_BYTES.most {
            self.report(
                limits::NAME_BYTES
                    .exceeded()
                    .at(statement, "a name in this copy is too long with its prefix"),
            );
        }
        self.composition.copied_bytes += name.len();
        Arc::make_mut(self.symbols).intern(&name)
    }

    /// Whether `user` uses `part`, directly or not, and so overrides its values and order.
    pub(super) fn overrides(&mut self, user: Instance, part: Instance) -> bool {
        user != part && self.parts_of(user).contains(&part)
    }

    /// Those of `instances` that another of them uses, directly or not.
    pub(super) fn overridden(&mut self, instances: &HashSet<Instance>) -> HashSet<Instance> {
        let mut found = HashSet::default();
        for &user in instances {
            if !found.contains(&user) {
                let parts = self.parts_of(user).intersection(instances);
                found.extend(parts.filter(|&&part| part != user));
            }
        }
        found
    }

    /// With `user` itself.
    fn parts_of(&mut self, user: Instance) -> &HashSet<Instance> {
        let uses = &self.composition.uses;
        self.composition.parts_of.entry(user).or_insert_with(|| {
            let (mut parts, mut pending) = (HashSet::from_iter([user]), vec![user]);
            while let Some(next) = pending.pop() {
                pending
                    .extend(uses.get(&next).into_iter().flatten().filter(|&&it| parts.insert(it)));
            }
            parts
        })
    }

    /// What `as` puts before the names of a scope, such as `board.uart.`.
    pub(super) fn prefix(&self, scope: ScopeId) -> String {
        let renaming =
            |scope: ScopeId| Some(&self.composition.scopes[scope.checked_sub(1)?].renaming);
        let aliases = std::iter::successors(renaming(scope), |inner| renaming(inner.outer));
        let aliases: Vec<Symbol> = aliases.filter_map(|renaming| renaming.prefix).collect();
        aliases.iter().rev().flat_map(|&alias| [self.symbols.text(alias), "."]).collect()
    }

    /// Each copy made with `as`.
    pub(super) fn copies(&self) -> Vec<NamedCopy> {
        let scopes = self.composition.scopes.iter().zip(1..);
        let named = scopes.filter(|(scope, _)| scope.renaming.prefix.is_some());
        named
            .map(|(scope, id)| NamedCopy {
                prefix: self.prefix(id),
                statement: scope.statement,
                bindings: scope.renaming.bindings.clone(),
            })
            .collect()
    }

    /// Reports each binding that matched nothing. Call it once all names are looked up.
    pub(super) fn check_bindings(&mut self) {
        let mut reported = HashSet::default();
        for scope in &self.composition.scopes {
            let unmatched = scope
                .renaming
                .bindings
                .iter()
                .zip(&scope.places)
                .filter(|(_, (span, is_matched))| !is_matched && reported.insert(*span));
            for (&(inner, _), &(span, _)) in unmatched {
                let source = &self.inputs.program.graphs[scope.graph];
                let known = source
                    .statements
                    .iter()
                    .flat_map(|statement| created_names(statement, self.inputs.mentions));
                let what = format!("node or set in `{}`", source.name);
                let name = (self.symbols.text(inner), span);
                let advice = "a binding reads `NAME_INSIDE = NAME_HERE`";
                self.diagnostics.push(unknown(
                    &mut self.suggester,
                    &what,
                    name,
                    known.map(|symbol| self.symbols.text(symbol)),
                    advice,
                ));
            }
        }
    }
}
