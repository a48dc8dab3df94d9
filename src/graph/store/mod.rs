//! How a [`Graph`] is kept: values and edges by [`StoreId`], and the only code that changes them.

mod edges;
mod id;
mod nodes;
mod snapshot;

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::OnceLock;

pub use edges::Direction;
use edges::Edges;
pub(super) use id::{StoreId, drop_gaps};
pub(super) use nodes::Nodes;
use snapshot::Snapshot;

use super::Cycle;
use super::dense::{Adjacency, NodeId};

/// A directed graph of distinct nodes `N`, whose edges carry labels `L`. It may have cycles.
///
/// Two nodes may be joined once under each label. Each node is stored twice, so prefer a type that
/// is cheap to clone.
///
/// ```
/// use graphc::graph::Graph;
///
/// let plain = Graph::from([("clock", "gpio"), ("gpio", "spi")]);
/// assert_eq!(plain.node_count(), 3);
///
/// let labelled = Graph::from([("a", "b", "uses"), ("a", "b", "negates")]);
/// assert_eq!(labelled.labels("a", "b"), ["uses", "negates"]);
/// ```
#[derive(Clone)]
pub struct Graph<N, L = ()> {
    pub(super) nodes: Nodes<N>,
    pub(super) edges: Edges<L>,
    /// The first question about the whole graph builds this, and the next edit drops it.
    snapshot: OnceLock<Snapshot>,
    pub(super) generated_names: usize,
}

impl<N, L> Default for Graph<N, L> {
    fn default() -> Self {
        let (nodes, edges) = (Nodes::new(), Edges::new());
        Self { nodes, edges, snapshot: OnceLock::new(), generated_names: 0 }
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// The id of `node`, which is added if it is new.
    pub(crate) fn intern(&mut self, node: N) -> StoreId {
        let (id, is_new) = self.nodes.intern(node);
        if is_new {
            self.edges.push_node();
            self.snapshot.take();
        }
        id
    }

    /// Returns whether the edge is new.
    pub(crate) fn connect(&mut self, from: StoreId, to: StoreId, label: L) -> bool {
        self.edges_mut().insert(from, to, label)
    }

    pub(super) fn edges_mut(&mut self) -> &mut Edges<L> {
        self.snapshot.take();
        &mut self.edges
    }

    /// Removes a node with its edges, and leaves every other id as it is.
    pub(super) fn delete(&mut self, id: StoreId) {
        self.edges_mut().remove_all_at(id);
        self.nodes.remove(id);
    }

    /// Closes the gaps if there are many, and then returns each old id's new one.
    pub(super) fn close_gaps(&mut self) -> Option<Vec<StoreId>> {
        if self.nodes.id_limit() <= 2 * self.nodes.count() {
            return None;
        }
        let mut new_ids = vec![StoreId::REMOVED; self.nodes.id_limit()];
        for (new, old) in (0..).zip(self.nodes.ids()) {
            new_ids[old.index()] = StoreId(new);
        }
        self.nodes.renumber(&new_ids);
        self.edges_mut().renumber(&new_ids);
        Some(new_ids)
    }

    pub(super) fn ends<Q: Hash + Eq + ?Sized>(&self, from: &Q, to: &Q) -> Option<(StoreId, StoreId)>
    where
        N: Borrow<Q>,
    {
        self.nodes.id(from).zip(self.nodes.id(to))
    }
}

impl<N, L> Graph<N, L> {
    pub(crate) fn snapshot(&self) -> &Snapshot {
        self.snapshot.get_or_init(|| Snapshot::new(self.edges.both_ways().0, self.nodes.ids()))
    }

    pub(crate) fn node_at(&self, rank: NodeId) -> &N {
        &self.nodes[self.snapshot().id(rank)]
    }

    pub(crate) fn nodes_at(&self, ranks: &[NodeId]) -> Vec<&N> {
        ranks.iter().map(|&rank| self.node_at(rank)).collect()
    }

    /// The nodes of each of `lists`, which hold ranks.
    pub(crate) fn lists_at(&self, lists: Adjacency) -> impl Iterator<Item = Vec<&N>> {
        lists.nodes().map(move |list| self.nodes_at(lists.of(list)))
    }

    pub(crate) fn labels_at(&self, from: NodeId, to: NodeId) -> &[L] {
        self.edges.labels(self.snapshot().id(from), self.snapshot().id(to))
    }

    pub(crate) fn cycle_at(&self, ranks: &[NodeId]) -> Cycle<N>
    where
        N: Clone,
    {
        Cycle::new(self.nodes_at(ranks).into_iter().cloned().collect())
    }
}
