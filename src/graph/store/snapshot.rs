//! A graph in the flat form that the dense algorithms take.

use std::sync::OnceLock;

use super::id::StoreId;
use crate::graph::dense::{Adjacency, Components, Lists, NodeId, subgraph};

/// Numbers the nodes by rank, without gaps.
#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) adjacency: Adjacency,
    /// The inner number of each rank's [`StoreId`].
    ids: Vec<NodeId>,
    components: OnceLock<Components>,
}

impl Snapshot {
    pub(super) fn new(dependents: &impl Lists, ids: impl Iterator<Item = StoreId>) -> Self {
        let ids: Vec<NodeId> = ids.map(|id| id.0).collect();
        Self { adjacency: subgraph::induced(dependents, &ids), ids, components: OnceLock::new() }
    }

    pub(crate) fn components(&self) -> &Components {
        self.components.get_or_init(|| Components::new(&self.adjacency))
    }

    pub(crate) fn id(&self, rank: NodeId) -> StoreId {
        StoreId(self.ids[rank as usize])
    }

    pub(crate) fn rank(&self, StoreId(id): StoreId) -> NodeId {
        match self.ids.get(id as usize) == Some(&id) {
            true => id,
            false => self.ids.partition_point(|&other| other < id) as NodeId,
        }
    }
}
