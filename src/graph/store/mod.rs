//! How a [`Graph`] is kept: values and edges by node number, and the only code that changes them.
//!
//! Numbers rise with rank. A removed node leaves a gap, until the gaps outnumber the nodes.

mod edges;
mod nodes;
mod snapshot;

use std::borrow::Borrow;
use std::hash::Hash;

pub(super) use edges::Edges;
pub(super) use nodes::Nodes;
pub(super) use snapshot::Snapshot;

use super::Graph;
use super::dense::{NO_NODE, NodeId};

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// The number of `node`, which is added if it is new. A new graph counts from 0.
    pub(crate) fn intern(&mut self, node: N) -> NodeId {
        let (id, is_new) = self.nodes.intern(node);
        if is_new {
            self.edges.push_node();
            self.snapshot.take();
        }
        id
    }

    /// Returns whether the edge is new.
    pub(crate) fn connect(&mut self, from: NodeId, to: NodeId, label: L) -> bool {
        self.edges_mut().insert(from, to, label)
    }

    pub(super) fn edges_mut(&mut self) -> &mut Edges<L> {
        self.snapshot.take();
        &mut self.edges
    }

    /// Removes a node with its edges, and leaves every other number as it is.
    pub(super) fn delete(&mut self, id: NodeId) {
        self.edges_mut().remove_all_at(id);
        self.nodes.remove(id);
    }

    /// Closes the gaps if there are many, and then returns each old number's new one.
    pub(super) fn close_gaps(&mut self) -> Option<Vec<NodeId>> {
        if self.nodes.id_limit() <= 2 * self.nodes.count() {
            return None;
        }
        let mut new_ids = vec![NO_NODE; self.nodes.id_limit()];
        for (new, old) in (0..).zip(self.nodes.ids()) {
            new_ids[old as usize] = new;
        }
        self.nodes.renumber(&new_ids);
        self.edges_mut().renumber(&new_ids);
        Some(new_ids)
    }

    pub(super) fn ends<Q>(&self, from: &Q, to: &Q) -> Option<(NodeId, NodeId)>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.nodes.id(from).zip(self.nodes.id(to))
    }
}

/// Drops the entries of removed nodes from a table that is indexed by node number.
pub(super) fn drop_gaps<T>(table: &mut Vec<T>, new_ids: &[NodeId]) {
    let mut new_ids = new_ids.iter();
    table.retain(|_| new_ids.next() != Some(&NO_NODE));
}
