//! Puts edges and nodes into a diagnostic, each at its source line and in the user's own words.

use crate::diagnostic::{Diagnostic, Fix};
use crate::graph::dense::NodeId;
use crate::model::{Edge, EdgePlace, Graph};
use crate::names::spelling::{in_backticks, shown, some_of};
#[cfg(feature = "cli")]
use crate::source::citation::Citation;
use crate::source::{Sources, Span};

/// A diagnostic labels no more edges or nodes than this, and people see fewer still.
const MOST_LABELS: usize = 1000;
/// A chain of more names than this is shown by its two ends.
const LONGEST_CHAIN: usize = 9;

#[derive(Clone, Copy)]
pub(crate) struct Evidence<'a> {
    pub graph: &'a Graph,
    pub sources: &'a Sources,
}

impl<'a> Evidence<'a> {
    pub(crate) fn place(self, edge: Edge) -> Option<EdgePlace> {
        self.graph.written().place(edge.written, self.sources)
    }

    pub(crate) fn span(self, edge: Edge) -> Option<Span> {
        self.place(edge).map(|place| place.span)
    }

    /// `None` for an edge that `-keep` made.
    #[cfg(feature = "cli")]
    pub(crate) fn citation(self, edge: Edge) -> Option<Citation<'a>> {
        Some(Citation::of_edge(self.sources, self.span(edge)?))
    }

    /// Whether the edge is written with its dependent first.
    pub(crate) fn is_backward(self, edge: Edge) -> bool {
        self.graph.written().batch(edge.written).layout.is_backward()
    }

    /// Whether someone wrote this very edge, rather than one between sets.
    pub(super) fn is_named(self, edge: Edge) -> bool {
        !self.graph.written().batch(edge.written).layout.has_sets()
    }

    /// The edge as a statement: `a -> b`, `b needs a`, `b uses a`.
    pub(crate) fn statement(self, edge: Edge) -> String {
        self.statement_between(edge, [edge.from, edge.to].map(|node| self.graph.name(node)))
    }

    /// The same, with other names for the edge's `from` and `to`.
    pub(crate) fn statement_between(self, edge: Edge, ends: [&str; 2]) -> String {
        let (left, link, right) = self.as_written(edge, ends, "->");
        format!("{} {link} {}", shown(left), shown(right))
    }

    /// The statement in backticks, and where it is written.
    pub(super) fn located(self, edge: Edge) -> String {
        let statement = self.statement(edge);
        match self.span(edge) {
            Some(span) => format!("`{statement}` ({})", self.sources.edge_address(span)),
            None => format!("`{statement}`"),
        }
    }

    /// The edge as a sentence: "`a` comes before `b`", "`b` needs `a`".
    pub(crate) fn sentence(self, edge: Edge) -> String {
        let ends = [edge.from, edge.to].map(|node| self.graph.name(node));
        let (left, link, right) = self.as_written(edge, ends, "comes before");
        format!("{} {link} {}", in_backticks(left), in_backticks(right))
    }

    fn as_written<'n>(
        self,
        edge: Edge,
        [from, to]: [&'n str; 2],
        arrow: &str,
    ) -> (&'n str, String, &'n str) {
        match edge.label.map(|label| &self.graph.schema.labels[label]) {
            Some(label) if label.modifiers.is_forward => (from, shown(&label.name).into(), to),
            Some(label) => (to, shown(&label.name).into(), from),
            None if self.is_backward(edge) => (to, "needs".to_owned(), from),
            None => (from, arrow.to_owned(), to),
        }
    }

    /// `a -> b -> c`, or with another word between the names. The middle of a long one is left out.
    pub(crate) fn chain(self, nodes: &[NodeId], between: &str) -> String {
        let names = |nodes: &[NodeId]| {
            nodes.iter().map(|&node| shown(self.graph.name(node))).collect::<Vec<_>>().join(between)
        };
        match nodes.len() {
            ..=LONGEST_CHAIN => names(nodes),
            length => {
                [names(&nodes[..4]), "…".to_owned(), names(&nodes[length - 3..])].join(between)
            }
        }
    }

    /// "`a`, `b` and 12 more"
    pub(crate) fn some_of(self, nodes: impl Iterator<Item = NodeId> + Clone) -> String {
        some_of(nodes.clone().map(|node| self.graph.name(node)), nodes.count())
    }

    /// Labels the edges of a path or a cycle, numbered in the order given. `primary` is the index of
    /// the one to stress, with a remark to add to it.
    pub(crate) fn label_steps(
        self,
        mut diagnostic: Diagnostic,
        steps: &[Edge],
        primary: Option<(usize, &str)>,
    ) -> Diagnostic {
        let stressed = |index| primary.filter(|&(own, _)| own == index).map(|(_, remark)| remark);
        for (index, &edge) in steps.iter().enumerate() {
            let is_near_end = index.min(steps.len() - 1 - index) < MOST_LABELS / 2;
            if !is_near_end && stressed(index).is_none() {
                continue;
            }
            let number = if steps.len() > 1 { format!("{}. ", index + 1) } else { String::new() };
            let message =
                format!("{number}{}{}", self.sentence(edge), stressed(index).unwrap_or_default());
            diagnostic = if stressed(index).is_some() {
                diagnostic.at(self.span(edge), message)
            } else {
                diagnostic.and(self.span(edge), message)
            };
            diagnostic = self.mark_edge(diagnostic, edge);
        }
        diagnostic
    }

    /// Labels edges that make no path, each with the same remark.
    pub(super) fn label_edges(
        self,
        diagnostic: Diagnostic,
        edges: impl Iterator<Item = Edge>,
        remark: &str,
    ) -> Diagnostic {
        edges.take(MOST_LABELS).fold(diagnostic, |diagnostic, edge| {
            diagnostic.and(self.span(edge), self.sentence(edge) + remark)
        })
    }

    /// Labels each node where it is declared or first named.
    pub(super) fn label_nodes(
        self,
        mut diagnostic: Diagnostic,
        nodes: impl Iterator<Item = NodeId>,
        remark: &str,
    ) -> Diagnostic {
        for node in nodes.take(MOST_LABELS) {
            diagnostic = diagnostic.and(
                self.graph.node_span(node, self.sources),
                format!("{} {remark}", self.graph.shown(node)),
            );
            diagnostic.witness.nodes.push(self.graph.name(node).to_owned());
        }
        diagnostic
    }

    pub(super) fn mark_edge(self, mut diagnostic: Diagnostic, edge: Edge) -> Diagnostic {
        diagnostic
            .witness
            .edges
            .push((self.graph.name(edge.from).to_owned(), self.graph.name(edge.to).to_owned()));
        diagnostic
    }

    pub(super) fn names(self, nodes: &[NodeId]) -> Vec<String> {
        nodes.iter().map(|&node| self.graph.name(node).to_owned()).collect()
    }

    pub(super) fn pair_names(self, pairs: &[(NodeId, NodeId)]) -> Vec<(String, String)> {
        let name = |node| self.graph.name(node).to_owned();
        pairs.iter().map(|&(from, to)| (name(from), name(to))).collect()
    }

    /// Deletes the edge from its statement, where that can be done without touching another.
    pub(super) fn deletion(self, message: String, edge: Edge) -> Option<Fix> {
        let place = self.place(edge)?;
        let (statement, file) = (place.statement?, self.sources.file(place.span));
        if place.is_alone {
            return Some(Fix::delete(message, statement, file));
        }
        let item = self.graph.written().list_item(edge.written)?;
        Some(Fix::replace(message, item, ""))
    }

    /// Adds a `remove` before the edge's statement.
    pub(super) fn removal(self, message: String, edge: Edge) -> Option<Fix> {
        let place = self.place(edge)?;
        let (statement, file) = (place.statement?, self.sources.file(place.span));
        let text = format!("remove {} -> {}", file.slice(place.from), file.slice(place.to));
        Some(Fix::insert_statement(message, &text, statement.start, file))
    }
}
