//! What resolving gives.

use crate::load::GraphId;
use crate::model::{Edge, FieldId, Graph, LabelId};
use crate::names::Symbol;
use crate::sets::{TermId, Terms};
use crate::source::Span;
use crate::syntax::ast::{Claim, Clauses};

/// A graph, with what the checks need to know of how it came about.
#[derive(Debug)]
pub(crate) struct Resolved {
    pub id: GraphId,
    pub graph: Graph,
    pub terms: Terms,
    pub rules: Vec<Rule>,
    /// The term of each expression from the command line.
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
    /// The prefix of the first copy that it stands in, if there is one.
    pub prefix: String,
    /// Whether a rule, an edge or an option would lose its effect if nothing matched.
    pub is_relied_on: bool,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub claim: Claim<Operand>,
    /// What follows `by`, or the field of `unique`, and where it is written.
    pub key: Option<(Key, Span)>,
    /// The label `None` stands for `needs` and `->`.
    pub clauses: Clauses<Operand, Option<LabelId>>,
    pub message: Option<String>,
    pub span: Span,
}

/// What puts nodes into groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// `None` is `.name`.
    Field(Option<FieldId>),
    Pattern(Symbol),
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

impl Resolved {
    pub(super) fn new(id: GraphId, graph: Graph, terms: Terms) -> Self {
        let (rules, expressions, left_out, dangling, unused, patterns, removed) =
            Default::default();
        Self { id, graph, terms, rules, expressions, left_out, dangling, unused, patterns, removed }
    }
}

impl LostEdge {
    pub(super) fn new(Edge { from, to, label, written }: Edge, graph: &Graph) -> Self {
        Self { from: graph.symbol(from), to: graph.symbol(to), label, written }
    }
}
