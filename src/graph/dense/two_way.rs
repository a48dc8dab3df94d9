//! A graph that can be walked in both directions.

use super::adjacency::Edge;
use super::{Adjacency, BitSet, EdgeSet, NodeId};

/// All lists are ascending and distinct.
pub(crate) struct TwoWay {
    pub dependents: Adjacency,
    pub dependencies: Adjacency,
}

impl TwoWay {
    /// The lists of `dependents` must be ascending and distinct.
    pub(crate) fn new(dependents: Adjacency) -> Self {
        Self { dependencies: dependents.transposed(), dependents }
    }

    pub(crate) fn from_edges(node_count: usize, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        Self::new(Adjacency::from_edges(node_count, edges).into_distinct())
    }

    pub(crate) fn node_count(&self) -> usize {
        self.dependents.node_count()
    }

    pub(crate) fn without(&self, edges: &[Edge]) -> Self {
        let gone = &EdgeSet::new(self.node_count(), edges.iter().copied());
        let filtered = |lists: &Adjacency, edge: fn(NodeId, NodeId) -> Edge| {
            Adjacency::from_lists(lists.nodes().map(|node| {
                lists.of(node).iter().copied().filter(move |&next| !gone.contains(edge(node, next)))
            }))
        };
        Self {
            dependents: filtered(&self.dependents, |from, to| (from, to)),
            dependencies: filtered(&self.dependencies, |to, from| (from, to)),
        }
    }

    /// The edges from one set to another, sorted. Only the smaller set's edges are looked at.
    pub(crate) fn between(&self, starts: &BitSet, ends: &BitSet) -> Vec<Edge> {
        let mut edges = Vec::new();
        if starts.count() <= ends.count() {
            for from in starts.iter() {
                let inside = self.dependents.of(from).iter().filter(|&&to| ends.contains(to));
                edges.extend(inside.map(|&to| (from, to)));
            }
        } else {
            for to in ends.iter() {
                let inside = self.dependencies.of(to).iter().filter(|&&it| starts.contains(it));
                edges.extend(inside.map(|&from| (from, to)));
            }
            edges.sort_unstable();
        }
        edges
    }
}
