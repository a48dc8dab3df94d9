//! The faults that edges make: cycles here, and forbidden chains in `rules::ban`.

use crate::graph::dense::{Adjacency, BitSet, Components, NodeId, TwoWay, path};
use crate::sets::groups::Groups;

/// An edge, whatever its label: the dependency, then the dependent.
pub(super) type Pair = (NodeId, NodeId);

/// What baselines and exceptions need to know of a fault.
pub(super) trait Fault {
    /// "a cycle" or "a forbidden chain".
    fn description(&self) -> &'static str;

    /// Every edge that lies on a cycle or on a forbidden chain, sorted.
    fn taking_part(&self, edges: &TwoWay) -> Vec<Pair>;

    /// A short cycle or chain through an edge that takes part, from the dependent down.
    fn through(&self, edge: Pair, edges: &TwoWay) -> Vec<Pair>;

    /// Whether the node breaks the rule, given that it is the dependent of an edge that takes part.
    fn is_offender(&self, node: NodeId) -> bool;
}

/// Cycles among some nodes, or among groups.
#[derive(Clone, Copy)]
pub(super) enum Cycles<'a> {
    OfNodes(&'a BitSet),
    OfGroups(&'a Groups),
}

impl Cycles<'_> {
    /// The edge between nodes or groups that a real edge stands for, if it counts.
    pub(super) fn image(self, (from, to): Pair) -> Option<Pair> {
        match self {
            Self::OfNodes(nodes) => {
                (nodes.contains(from) && nodes.contains(to)).then_some((from, to))
            }
            Self::OfGroups(groups) => {
                let (from, to) = (groups.of(from)?, groups.of(to)?);
                (from != to).then_some((from.0, to.0))
            }
        }
    }

    /// Each real edge that counts, after its image.
    pub(super) fn images(self, edges: &TwoWay) -> Vec<(Pair, Pair)> {
        let nodes = match self {
            Self::OfNodes(nodes) => nodes,
            Self::OfGroups(groups) => &groups.union(|_| true),
        };
        let inside = edges.between(nodes, nodes).into_iter();
        inside.filter_map(|edge| Some((self.image(edge)?, edge))).collect()
    }

    /// The graph that must have no cycle.
    pub(super) fn graph_of(self, images: &[(Pair, Pair)]) -> Adjacency {
        let ends = images.iter().map(|&((from, to), _)| from.max(to) as usize + 1);
        let edges = images.iter().map(|&(image, _)| image);
        Adjacency::from_edges(ends.max().unwrap_or(0), edges).into_distinct()
    }
}

impl Fault for Cycles<'_> {
    fn description(&self) -> &'static str {
        if matches!(self, Self::OfNodes(_)) { "a cycle" } else { "a cycle of groups" }
    }

    fn taking_part(&self, edges: &TwoWay) -> Vec<Pair> {
        let images = self.images(edges);
        let components = Components::new(&self.graph_of(&images));
        let is_on_cycle = |&(from, to): &Pair| components.of(from) == components.of(to);
        images.into_iter().filter(|(image, _)| is_on_cycle(image)).map(|(_, edge)| edge).collect()
    }

    fn through(&self, edge: Pair, edges: &TwoWay) -> Vec<Pair> {
        let (from, to) = self.image(edge).expect("the edge takes part");
        if from == to {
            return vec![edge];
        }
        let mut images = self.images(edges);
        let back = path::shortest(&self.graph_of(&images), [to], |node| node == from);
        images.sort_unstable();
        let real = |step: &[NodeId]| {
            images[images.partition_point(|&(image, _)| image < (step[0], step[1]))].1
        };
        let back = back.expect("the edge lies on a cycle");
        [edge].into_iter().chain(back.windows(2).rev().map(real)).collect()
    }

    fn is_offender(&self, _: NodeId) -> bool {
        true
    }
}
