//! From the statements of a graph and all that it uses, to one [`Graph`].

mod compose;
mod definitions;
mod edges;
pub(crate) mod functions;
mod kinds;
mod labels;
mod lower;
mod nodes;
mod rank;
mod remove;
mod set_edges;
mod size;
mod strays;
mod undone;
mod unknown;
mod values;
mod weak;

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::load::{GraphId, Program, Standing};
use crate::model::{Edge, Graph, KindId, LabelId, Nodes, Schema, Written};
use crate::names::mentions::Mentions;
use crate::names::spelling::in_backticks;
use crate::names::{Symbol, Symbols};
use crate::sets::{SetId, TermId, Terms};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Claim, Expr, Name, Property, Statement};
use compose::{Composition, Instance, ScopeId};
use unknown::unknown;

/// A graph, with what the checks need to know of how it came about.
#[derive(Debug)]
pub(crate) struct Resolved {
    pub id: GraphId,
    pub graph: Graph,
    pub terms: Terms,
    pub rules: Vec<Rule>,
    /// The term of each of [`Inputs::expressions`].
    pub expressions: Vec<TermId>,
    /// Weak edges that would have closed a cycle.
    pub left_out: Vec<LostEdge>,
    /// Edges from a removed node to a remaining one, each with the name in the `remove`.
    pub dangling: Vec<(LostEdge, Span)>,
    pub unused: Vec<Declared>,
    pub patterns: Vec<Pattern>,
    /// The names of the nodes that were removed.
    pub removed: Vec<Symbol>,
}

/// A test of names or other text, such as `.name ~ "lib*"`.
#[derive(Debug)]
pub(crate) struct Pattern {
    pub term: TermId,
    pub span: Span,
    /// That of the first copy that it stands in, or empty.
    pub prefix: String,
    /// Whether a rule, an edge or an option would lose its effect if nothing matched.
    pub is_relied_on: bool,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub claim: Claim<Operand>,
    pub message: Option<String>,
    pub span: Span,
}

/// A set in a rule or an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub term: TermId,
    pub span: Span,
}

/// An edge that is written but not in the graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LostEdge {
    pub from: Symbol,
    pub to: Symbol,
    pub label: Option<LabelId>,
    pub written: u32,
}

/// A declaration outside the library.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared {
    /// "label", "kind" and so on.
    pub what: &'static str,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Inputs<'p> {
    pub program: &'p Program,
    pub mentions: &'p Mentions,
    pub sources: &'p Sources,
    /// From the command line, to be read as if they stood in the graph.
    pub expressions: &'p [Expr],
    /// Whether this is the graph to build, rather than one that is only checked.
    pub is_main: bool,
    /// Whether the `-hints` file is this build's own output under `-reverse`.
    pub are_hints_reversed: bool,
}

/// What a name that is not a node's stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Kind(KindId),
    Set(SetId),
}

/// A statement, with the copy and the graph that it stands in.
type Placed<'p> = (ScopeId, GraphId, &'p Statement);

struct Resolver<'p> {
    inputs: Inputs<'p>,
    /// Shared with graphs resolved earlier; copied only if one is alive when a name must be added.
    symbols: &'p mut Arc<Symbols>,
    composition: Composition<'p>,
    diagnostics: Vec<Diagnostic>,
    suggester: Suggester,
    schema: Schema,
    /// Fields whose declaration has an error, so that their uses get none.
    faulty_fields: HashSet<Symbol>,
    labels: HashMap<Symbol, LabelId>,
    meanings: HashMap<Symbol, Meaning>,
    sets: definitions::Sets<'p>,
    nodes: Nodes,
    written: Written,
    terms: Terms,
    declared: Vec<Declared>,
    /// The name of each declaration that something refers to.
    used: HashSet<Span>,
    /// Each test of text, with the first copy that it stands in.
    patterns: BTreeMap<Span, (TermId, ScopeId)>,
    /// Where the edges of each statement end, and whose statement it is.
    edge_owners: Vec<(u32, Instance)>,
}

/// Gives a graph even after errors, for the editor; `None` only past a limit.
pub(crate) fn resolve(
    id: GraphId,
    inputs: Inputs,
    symbols: &mut Arc<Symbols>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved> {
    size::refuse_too_large(id, inputs).map_err(|error| diagnostics.push(error)).ok()?;
    let mut resolver = Resolver {
        inputs,
        symbols,
        composition: Composition::default(),
        diagnostics: Vec::new(),
        suggester: Suggester::default(),
        schema: Schema::default(),
        faulty_fields: HashSet::default(),
        labels: HashMap::default(),
        meanings: HashMap::default(),
        sets: definitions::Sets::default(),
        nodes: Nodes::default(),
        written: Written::default(),
        terms: Terms::default(),
        declared: Vec::new(),
        used: HashSet::default(),
        patterns: BTreeMap::new(),
        edge_owners: Vec::new(),
    };
    let resolved = resolver.run(id).map_err(|error| resolver.report(error)).ok();
    resolver.diagnostics.sort_by_key(Diagnostic::span);
    diagnostics.extend(unknown::merge_repeats(resolver.diagnostics));
    resolved
}

impl Resolver<'_> {
    fn run(&mut self, id: GraphId) -> Result<Resolved, Diagnostic> {
        self.compose(id);
        self.declare_kinds()?;
        self.declare_labels();
        self.declare_sets();
        let (mut declarations, set_links) = self.create_nodes_and_edges()?;
        self.refuse_too_many_values(&declarations)?;
        self.fill_in_nodes(&mut declarations);

        let definitions = self.define_sets();
        self.refuse_too_large_sets(definitions.as_ref())?;
        let set_links = self.lower_ends(set_links, definitions.as_ref());
        let removals = self.removals();
        let keys = self.order_keys();
        let rules = self.rules();
        let expressions = self
            .inputs
            .expressions
            .iter()
            .map(|expr| self.lower(expr, Composition::ROOT))
            .collect();
        self.check_bindings();

        let mut resolved = Resolved {
            id,
            graph: self.take_graph(id),
            terms: std::mem::take(&mut self.terms),
            rules,
            expressions,
            left_out: Vec::new(),
            dangling: Vec::new(),
            patterns: Vec::new(),
            removed: Vec::new(),
            unused: self
                .declared
                .iter()
                .filter(|declared| !self.used.contains(&declared.span))
                .copied()
                .collect(),
        };
        let Some(definitions) = definitions.filter(|_| !has_errors(&self.diagnostics)) else {
            return Ok(resolved);
        };
        let (graph, terms) = (&mut resolved.graph, &resolved.terms);
        let mut blocked = Vec::new();
        if !set_links.is_empty() {
            definitions.evaluate(graph, terms, false);
            blocked =
                set_edges::add(graph, terms, &set_links, &removals.nodes, &mut self.diagnostics)?;
        }
        self.warn_of_strays(graph);
        self.warn_of_undone_statements(graph, &removals, &declarations);
        resolved.removed = removals.nodes.iter().map(|&(node, _)| graph.symbol(node)).collect();
        resolved.dangling =
            remove::apply(graph, &removals, blocked, self.inputs.sources, &mut self.diagnostics);
        resolved.left_out = weak::leave_out_cycle_closers(graph);
        definitions.evaluate(graph, terms, true);
        let hinted = rank::hinted(graph, self.inputs, &mut self.diagnostics);
        rank::apply(graph, terms, &keys, hinted);

        let mut relied_on = resolved.expressions.clone();
        relied_on.extend(keys.iter().filter_map(rank::Key::term));
        relied_on.extend(
            set_links.iter().flat_map(|link| link.sides.iter().flatten()).map(|it| it.term),
        );
        for Rule { claim, .. } in &resolved.rules {
            let mut sets = Vec::new();
            claim.map(|set| sets.push(set.term));
            // `assert empty(.name ~ "tmp*")` is about names alone, and is meant to match nothing.
            let is_about_names =
                matches!(
                    claim,
                    Claim::Has(Property::Empty, _) | Claim::Compare(..) | Claim::Count(..)
                ) && !sets.iter().any(|&set| definitions.looks_at_edges(set, terms));
            if !is_about_names {
                relied_on.extend(sets);
            }
        }
        let relied_on = definitions.included_terms(relied_on, terms);
        let pattern = |(&span, &(term, scope)): (&Span, &(TermId, ScopeId))| Pattern {
            term,
            span,
            prefix: self.prefix(scope),
            is_relied_on: relied_on.contains(&term),
        };
        let is_reported = |span: &Span| {
            self.diagnostics
                .iter()
                .any(|it| it.code == Code::Empty && it.span().is_some_and(|at| at.to(*span) == at))
        };
        resolved.patterns =
            self.patterns.iter().filter(|(span, _)| !is_reported(span)).map(pattern).collect();
        Ok(resolved)
    }

    fn rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (scope, _, statement) in self.composition.statements() {
            if let Statement::Rule(rule) = statement {
                let claim = rule
                    .claim
                    .map(|expr| Operand { term: self.lower(expr, scope), span: expr.span() });
                rules.push(Rule { claim, message: rule.message.clone(), span: rule.span });
            }
        }
        rules
    }

    fn take_graph(&mut self, id: GraphId) -> Graph {
        use std::mem::take;
        let program = self.inputs.program;
        let source = &program.graphs[id];
        let (schema, nodes, written) =
            (take(&mut self.schema), take(&mut self.nodes), take(&mut self.written));
        let mut graph =
            Graph::new(source.name.clone(), Arc::clone(self.symbols), schema, nodes, written);
        graph.doc = source.doc.clone();
        graph.sets = self.sets.empty_sets(&graph);
        let is_reachable =
            |name: &str| program.find(name).is_some_and(|id| self.composition.graphs.contains(&id));
        let headers = program
            .headers
            .iter()
            .filter(|(owner, _)| self.inputs.is_main && is_reachable(&owner.text()))
            .flat_map(|(_, headers)| headers);
        let mut seen = HashSet::default();
        graph.headers = headers
            .map(|header| header.text().into_owned())
            .filter(|header| seen.insert(header.clone()))
            .collect();
        graph
    }

    /// A name as it is written, whatever copy it stands in.
    fn symbol(&self, name: Name) -> Symbol {
        self.inputs.mentions.symbol(name.mention)
    }

    fn text(&self, name: Name) -> &str {
        self.symbols.text(self.symbol(name))
    }

    /// A name for a message, in backticks.
    fn shown(&self, symbol: Symbol) -> String {
        in_backticks(self.symbols.text(symbol))
    }

    fn note_declared(&mut self, what: &'static str, name: Name, graph: GraphId) {
        if self.inputs.program.graphs[graph].standing != Standing::Library {
            self.declared.push(Declared { what, span: name.span });
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn conflict(&mut self, message: String, one: Span, other: Span) {
        self.report(conflict(message, one, other));
    }
}

impl LostEdge {
    fn new(edge: Edge, graph: &Graph) -> Self {
        Self {
            from: graph.symbol(edge.from),
            to: graph.symbol(edge.to),
            label: edge.label,
            written: edge.written,
        }
    }
}

/// Two declarations of one thing that disagree.
fn conflict(message: String, one: Span, other: Span) -> Diagnostic {
    Diagnostic::error(Code::Conflict, message)
        .at(one.max(other), "this disagrees; change or delete one of the two")
        .and(one.min(other), "first declared here")
}
