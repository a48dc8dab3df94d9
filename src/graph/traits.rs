//! The standard traits of a [`Graph`].

use std::fmt::{self, Debug};
use std::hash::Hash;

use super::store::{Graph, StoreId};

impl<N: Debug, L: Debug> Debug for Graph<N, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = self.edges.iter();
        let edges = edges.map(|(from, to, label)| (&self.nodes[from], &self.nodes[to], label));
        formatter
            .debug_struct("Graph")
            .field("nodes", &self.nodes)
            .field("edges", &Vec::from_iter(edges))
            .finish()
    }
}

/// The same nodes and labelled edges, in any order. See also [`Graph::eq_in_order`].
impl<N: Hash + Eq + Clone, L: PartialEq> PartialEq for Graph<N, L> {
    fn eq(&self, other: &Self) -> bool {
        if (self.node_count(), self.edge_count()) != (other.node_count(), other.edge_count()) {
            return false;
        }
        let mut other_ids = vec![StoreId::REMOVED; self.nodes.id_limit()];
        for id in self.nodes.ids() {
            let Some(other_id) = other.nodes.id(&self.nodes[id]) else { return false };
            other_ids[id.index()] = other_id;
        }
        self.edges.iter().all(|(from, to, label)| {
            other.edges.labels(other_ids[from.index()], other_ids[to.index()]).contains(label)
        })
    }
}

impl<N: Hash + Eq + Clone, L: Eq> Eq for Graph<N, L> {}

/// Adds `(from, to)` edges.
impl<N: Hash + Eq + Clone> Extend<(N, N)> for Graph<N> {
    fn extend<I: IntoIterator<Item = (N, N)>>(&mut self, edges: I) {
        self.extend(edges.into_iter().map(|(from, to)| (from, to, ())));
    }
}

/// Adds `(from, to, label)` edges.
impl<N: Hash + Eq + Clone, L: PartialEq> Extend<(N, N, L)> for Graph<N, L> {
    fn extend<I: IntoIterator<Item = (N, N, L)>>(&mut self, edges: I) {
        let edges = edges.into_iter();
        if self.edge_count() == 0 {
            self.edges.reserve(edges.size_hint().0);
        }
        for (from, to, label) in edges {
            self.add_labelled_edge(from, to, label);
        }
    }
}

impl<N: Hash + Eq + Clone> FromIterator<(N, N)> for Graph<N> {
    fn from_iter<I: IntoIterator<Item = (N, N)>>(edges: I) -> Self {
        edges.into_iter().map(|(from, to)| (from, to, ())).collect()
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> FromIterator<(N, N, L)> for Graph<N, L> {
    fn from_iter<I: IntoIterator<Item = (N, N, L)>>(edges: I) -> Self {
        let mut graph = Self::new();
        graph.extend(edges);
        graph
    }
}

impl<N: Hash + Eq + Clone, const COUNT: usize> From<[(N, N); COUNT]> for Graph<N> {
    fn from(edges: [(N, N); COUNT]) -> Self {
        Self::from_iter(edges)
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq, const COUNT: usize> From<[(N, N, L); COUNT]>
    for Graph<N, L>
{
    fn from(edges: [(N, N, L); COUNT]) -> Self {
        Self::from_iter(edges)
    }
}
