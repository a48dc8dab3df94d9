//! What a search needs of a graph, so that it runs on fixed and on growing ones alike.

use super::{Adjacency, NodeId};

/// A list of neighbours for each node.
pub(crate) trait Lists {
    fn node_count(&self) -> usize;

    fn of(&self, node: NodeId) -> &[NodeId];
}

impl Lists for Adjacency {
    fn node_count(&self) -> usize {
        self.node_count()
    }

    #[inline]
    fn of(&self, node: NodeId) -> &[NodeId] {
        self.of(node)
    }
}

impl Lists for Vec<Vec<NodeId>> {
    fn node_count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn of(&self, node: NodeId) -> &[NodeId] {
        &self[node as usize]
    }
}
