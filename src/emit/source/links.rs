//! Edges as statements, a node at a time, in an order that depends on the ranks alone.

use std::borrow::Cow;

use super::page::wrapped;
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{Edge, Graph};
use crate::names::spelling::in_source;

/// Which edges share a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `a -> b, c`
    Arrows,
    /// `c needs a, b`
    Needs,
}

pub(super) struct Links<'g> {
    graph: &'g Graph,
    style: Style,
    /// Those of one statement are adjacent.
    edges: Vec<Edge>,
}

pub(super) struct Statement<'g> {
    left: Vec<NodeId>,
    link: Cow<'g, str>,
    right: Vec<NodeId>,
}

impl Style {
    /// The node that the statement is about, then the one in its list.
    fn ends(self, edge: &Edge) -> (NodeId, NodeId) {
        if self == Self::Arrows { (edge.from, edge.to) } else { (edge.to, edge.from) }
    }
}

impl<'g> Links<'g> {
    pub(super) fn new(graph: &'g Graph, style: Style) -> Self {
        let mut edges = graph.edges().to_vec();
        edges.sort_unstable_by_key(|edge| (style.ends(edge).0, edge.label, style.ends(edge).1));
        Self { graph, style, edges }
    }

    /// A long list becomes several statements, which differ less between versions than one would.
    pub(super) fn statements(&self) -> impl Iterator<Item = Statement<'g>> {
        let (graph, style) = (self.graph, self.style);
        let width = move |node| in_source(graph.name(node)).len() + ", ".len();
        let key = move |edge: &Edge| (style.ends(edge).0, edge.label);
        self.edges.chunk_by(move |left, right| key(left) == key(right)).flat_map(move |same| {
            let (node, label) = key(&same[0]);
            let (link, is_forward) = match label.map(|label| &graph.schema.labels[label]) {
                Some(label) => (in_source(&label.name), label.modifiers.is_forward),
                None if style == Style::Arrows => ("->".into(), true),
                None => ("needs".into(), false),
            };
            let lines =
                wrapped(same, width(node) + link.len(), move |edge| width(style.ends(edge).1));
            lines.map(move |edges| {
                let (mut left, mut right) =
                    (vec![node], edges.iter().map(|edge| style.ends(edge).1).collect());
                if is_forward != (style == Style::Arrows) {
                    std::mem::swap(&mut left, &mut right);
                }
                Statement { left, link: link.clone(), right }
            })
        })
    }

    /// Whether the statements mention the nodes by rank, with room between them for those
    /// without edges.
    pub(super) fn imply_ranks(&self) -> bool {
        let ends = self.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let linked = BitSet::from_members(self.graph.node_count(), ends);
        let mut next = 0;
        self.statements().all(|statement| {
            let Some(first) = statement.first_from(next) else { return true };
            let skips_only_lone_nodes = (next..first).all(|node| !linked.contains(node));
            next = first;
            skips_only_lone_nodes
                && statement.nodes().all(|node| {
                    next += NodeId::from(node == next);
                    node < next
                })
        })
    }
}

impl Statement<'_> {
    /// From left to right.
    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.left.iter().chain(&self.right).copied()
    }

    /// The first node that is new, if all ranks below `next` have been mentioned.
    pub(super) fn first_from(&self, next: NodeId) -> Option<NodeId> {
        self.nodes().find(|&node| node >= next)
    }

    pub(super) fn text(&self, graph: &Graph) -> String {
        let [left, right] = [&self.left, &self.right].map(|side| {
            side.iter().map(|&node| in_source(graph.name(node))).collect::<Vec<_>>().join(", ")
        });
        format!("{left} {} {right}", self.link)
    }
}
