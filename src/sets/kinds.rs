//! Finds the nodes of a kind without a pass over the graph.

use crate::graph::dense::walk::BreadthFirst;
use crate::graph::dense::{Adjacency, BitSet};
use crate::model::{Graph, KindId};

pub(super) struct KindIndex {
    /// For each kind, the nodes that have exactly that kind.
    nodes: Adjacency,
    /// For each kind, those that derive directly from it.
    children: Adjacency,
}

impl KindIndex {
    pub(super) fn new(graph: &Graph) -> Self {
        let kinds = &graph.schema.kinds;
        let nodes = graph.nodes().filter_map(|node| Some((graph.kind(node)?.0, node)));
        let children = kinds.entries().filter_map(|(id, kind)| Some((kind.parent?.0, id.0)));
        Self {
            nodes: Adjacency::from_edges(kinds.len(), nodes),
            children: Adjacency::from_edges(kinds.len(), children),
        }
    }

    /// The nodes of this kind, or of one derived from it.
    pub(super) fn members(&self, graph: &Graph, kind: KindId) -> BitSet {
        let kinds = BreadthFirst::new(&self.children, [kind.0]);
        let nodes = kinds.flat_map(|(kind, _)| self.nodes.of(kind));
        BitSet::from_members(graph.node_count(), nodes.copied())
    }
}
