//! A graph in the flat form that the dense algorithms take.

use std::sync::OnceLock;

use crate::graph::dense::{Adjacency, Components, NodeId, subgraph};
use crate::graph::{Cycle, Graph};

/// Numbers the nodes by rank, without gaps.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) adjacency: Adjacency,
    /// The graph's own number for each rank.
    ids: Vec<NodeId>,
    components: OnceLock<Components>,
}

impl Snapshot {
    pub(crate) fn components(&self) -> &Components {
        self.components.get_or_init(|| Components::new(&self.adjacency))
    }

    pub(crate) fn id(&self, rank: NodeId) -> NodeId {
        self.ids[rank as usize]
    }

    pub(crate) fn rank(&self, id: NodeId) -> NodeId {
        match self.ids.get(id as usize) == Some(&id) {
            true => id,
            false => self.ids.partition_point(|&other| other < id) as NodeId,
        }
    }
}

impl<N, L> Graph<N, L> {
    pub(crate) fn snapshot(&self) -> &Snapshot {
        self.snapshot.get_or_init(|| {
            let ids: Vec<NodeId> = self.nodes.ids().collect();
            let adjacency = subgraph::induced(self.edges.dependents(), &ids);
            Snapshot { adjacency, ids, components: OnceLock::new() }
        })
    }

    pub(crate) fn node_at(&self, rank: NodeId) -> &N {
        &self.nodes[self.snapshot().id(rank)]
    }

    pub(crate) fn nodes_at(&self, ranks: &[NodeId]) -> Vec<&N> {
        let snapshot = self.snapshot();
        ranks.iter().map(|&rank| &self.nodes[snapshot.id(rank)]).collect()
    }

    /// The nodes of each of `lists`, which hold ranks.
    pub(crate) fn lists_at(&self, lists: Adjacency) -> impl Iterator<Item = Vec<&N>> {
        lists.nodes().map(move |list| self.nodes_at(lists.of(list)))
    }

    pub(crate) fn labels_at(&self, from: NodeId, to: NodeId) -> &[L] {
        let snapshot = self.snapshot();
        self.edges.labels(snapshot.id(from), snapshot.id(to))
    }

    pub(crate) fn cycle_at(&self, ranks: &[NodeId]) -> Cycle<N>
    where
        N: Clone,
    {
        Cycle::new(self.nodes_at(ranks).into_iter().cloned().collect())
    }
}
