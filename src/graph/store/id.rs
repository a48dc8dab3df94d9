//! The ids under which nodes are stored.

use crate::graph::dense::{NO_NODE, NodeId};

/// Where a node is stored. Ids rise with rank, but a removed node leaves a gap among them until the
/// gaps outnumber the nodes. The inner number is for algorithms that walk the store's own lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StoreId(pub(in crate::graph) NodeId);

impl StoreId {
    /// A table of new ids holds this for a removed node.
    pub(crate) const REMOVED: Self = Self(NO_NODE);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Drops the entries of removed nodes from a table that is indexed by id.
pub(crate) fn drop_gaps<T>(table: &mut Vec<T>, new_ids: &[StoreId]) {
    let mut new_ids = new_ids.iter();
    table.retain(|_| new_ids.next() != Some(&StoreId::REMOVED));
}
