//! Sets of few edges in a large graph.

use foldhash::HashSet;

use super::adjacency::Edge;
use super::{BitSet, NodeId};

/// Most edges are ruled out by a bit, without hashing.
pub(crate) struct EdgeSet {
    edges: HashSet<Edge>,
    /// The ends of every edge that was ever in the set.
    ends: BitSet,
}

impl EdgeSet {
    pub(crate) fn new(node_count: usize, edges: impl IntoIterator<Item = Edge>) -> Self {
        let mut set = Self { edges: HashSet::default(), ends: BitSet::empty(node_count) };
        edges.into_iter().for_each(|edge| set.insert(edge));
        set
    }

    #[inline]
    pub(crate) fn contains(&self, (from, to): Edge) -> bool {
        self.may_touch(from) && self.may_touch(to) && self.edges.contains(&(from, to))
    }

    /// False only if no edge of the set starts or ends at `node`.
    #[inline]
    pub(super) fn may_touch(&self, node: NodeId) -> bool {
        self.ends.contains(node)
    }

    pub(super) fn insert(&mut self, (from, to): Edge) {
        self.ends.insert(from);
        self.ends.insert(to);
        self.edges.insert((from, to));
    }

    /// Returns whether the edge was there.
    pub(super) fn remove(&mut self, edge: Edge) -> bool {
        self.edges.remove(&edge)
    }

    /// In no particular order.
    pub(super) fn iter(&self) -> impl Iterator<Item = Edge> {
        self.edges.iter().copied()
    }
}
