//! Values and their numbers.

use std::borrow::Borrow;
use std::collections::hash_map::Entry;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::iter::Flatten;
use std::ops::Index;
use std::slice;

use foldhash::HashMap;

use super::drop_gaps;
use crate::graph::dense::{NO_NODE, NodeId};

/// Distinct values, numbered as they are added.
#[derive(Clone)]
pub(crate) struct Nodes<N> {
    values: Vec<Option<N>>,
    ids: HashMap<N, NodeId>,
}

impl<N> Nodes<N> {
    pub(crate) fn new() -> Self {
        Self { values: Vec::new(), ids: HashMap::default() }
    }

    pub(crate) fn count(&self) -> usize {
        self.ids.len()
    }

    /// The number that the next value will get.
    pub(crate) fn id_limit(&self) -> usize {
        self.values.len()
    }

    /// Returns `None` if the value was removed.
    pub(crate) fn get(&self, id: NodeId) -> Option<&N> {
        self.values[id as usize].as_ref()
    }

    /// The numbers in use, ascending.
    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> {
        (0..self.values.len() as NodeId).filter(|&id| self.get(id).is_some())
    }

    pub(crate) fn values(&self) -> Flatten<slice::Iter<'_, Option<N>>> {
        self.values.iter().flatten()
    }
}

impl<N: Hash + Eq + Clone> Nodes<N> {
    pub(crate) fn id<Q>(&self, value: &Q) -> Option<NodeId>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.ids.get(value).copied()
    }

    /// The number of `value`, and whether it is new.
    pub(crate) fn intern(&mut self, value: N) -> (NodeId, bool) {
        match self.ids.entry(value) {
            Entry::Occupied(entry) => (*entry.get(), false),
            Entry::Vacant(entry) => {
                assert!(self.values.len() < NO_NODE as usize, "too many nodes for 32-bit numbers");
                let id = self.values.len() as NodeId;
                self.values.push(Some(entry.key().clone()));
                (*entry.insert(id), true)
            }
        }
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.values.reserve(additional);
        self.ids.reserve(additional);
    }

    pub(crate) fn remove(&mut self, id: NodeId) {
        if let Some(value) = self.values[id as usize].take() {
            self.ids.remove(&value);
        }
    }

    /// Gives the number `id` to `value`, which has no other.
    pub(crate) fn replace(&mut self, id: NodeId, value: N) {
        self.remove(id);
        self.values[id as usize] = Some(value.clone());
        self.ids.insert(value, id);
    }

    pub(super) fn renumber(&mut self, new_ids: &[NodeId]) {
        drop_gaps(&mut self.values, new_ids);
        // Iterating over a hash table takes time for its whole capacity, so it must shrink too.
        self.ids.shrink_to_fit();
        self.ids.values_mut().for_each(|id| *id = new_ids[*id as usize]);
    }
}

impl<N: Debug> Debug for Nodes<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.values()).finish()
    }
}

impl<N> Index<NodeId> for Nodes<N> {
    type Output = N;

    fn index(&self, id: NodeId) -> &N {
        self.get(id).expect("nothing refers to a removed node")
    }
}
