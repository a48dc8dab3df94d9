//! What resolving gives.

use crate::config::{BranchId, ConditionId, Conditions};
use crate::graph::dense::NodeId;
use crate::load::GraphId;
use crate::model::{Edge, Graph, LabelId};
use crate::names::Symbol;
use crate::sets::groups::Key;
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
    /// Edges from a removed or absent node to a remaining one.
    pub dangling: Vec<(LostEdge, Loss)>,
    pub absent: Vec<Absent>,
    /// Given in place of a finished graph, if that is asked for.
    pub family: Option<Family>,
    pub unused: Vec<Declared>,
    pub patterns: Vec<Pattern>,
    /// The names of the nodes that are removed or absent.
    pub removed: Vec<Symbol>,
}

/// Why a node is not in the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loss {
    /// By the name or the set at this place.
    Removed(Span),
    /// This branch holds its first `node` statement.
    Absent(BranchId),
}

/// A node that only skipped statements declare or name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Absent {
    pub symbol: Symbol,
    /// The branch around its first `node` statement, if it has one.
    pub skipped_by: Option<BranchId>,
    /// For a node without one, where it is first named, and that statement.
    pub mention: Option<(Span, Span)>,
}

/// The graphs of all configurations at once: each edge with the condition under which it is there.
#[derive(Debug)]
pub(crate) struct Family {
    /// The graph's own, and many more.
    pub conditions: Conditions,
    pub node_count: usize,
    /// Weak edges are left out, since they never close a cycle.
    pub edges: Vec<ConditionalEdge>,
    /// For each node that can be missed, the condition under which another depends on it in vain.
    pub dangling: Vec<ConditionId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ConditionalEdge {
    pub from: NodeId,
    pub to: NodeId,
    pub is_strict: bool,
    pub condition: ConditionId,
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
    /// For a key that is a pattern, what the rule's copy puts before its names.
    pub prefix: String,
    /// The label `None` stands for `needs` and `->`.
    pub clauses: Clauses<Operand, Option<LabelId>>,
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

impl Resolved {
    pub(super) fn new(id: GraphId, graph: Graph, terms: Terms) -> Self {
        let (rules, expressions, left_out, dangling, unused, patterns, removed, absent, family) =
            Default::default();
        Self {
            id,
            graph,
            terms,
            rules,
            expressions,
            left_out,
            dangling,
            unused,
            patterns,
            removed,
            absent,
            family,
        }
    }
}

impl LostEdge {
    pub(super) fn new(Edge { from, to, label, written }: Edge, graph: &Graph) -> Self {
        Self { from: graph.symbol(from), to: graph.symbol(to), label, written }
    }
}
