//! Values and their ids.

use std::borrow::Borrow;
use std::collections::hash_map::Entry;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::iter::Flatten;
use std::ops::Index;
use std::slice;

use foldhash::HashMap;

use super::id::{StoreId, drop_gaps};

/// Distinct values, numbered as they are added.
#[derive(Clone)]
pub(crate) struct Nodes<N> {
    values: Vec<Option<N>>,
    ids: HashMap<N, StoreId>,
}

impl<N> Nodes<N> {
    pub(crate) fn new() -> Self {
        Self { values: Vec::new(), ids: HashMap::default() }
    }

    pub(crate) fn count(&self) -> usize {
        self.ids.len()
    }

    /// The id that the next value will get.
    pub(crate) fn id_limit(&self) -> usize {
        self.values.len()
    }

    /// Returns `None` if the value was removed.
    pub(crate) fn get(&self, id: StoreId) -> Option<&N> {
        self.values[id.index()].as_ref()
    }

    /// The ids in use, ascending.
    pub(crate) fn ids(&self) -> impl Iterator<Item = StoreId> {
        (0..self.values.len() as u32).map(StoreId).filter(|&id| self.get(id).is_some())
    }

    pub(crate) fn values(&self) -> Flatten<slice::Iter<'_, Option<N>>> {
        self.values.iter().flatten()
    }
}

impl<N: Hash + Eq + Clone> Nodes<N> {
    pub(crate) fn id<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<StoreId>
    where
        N: Borrow<Q>,
    {
        self.ids.get(value).copied()
    }

    /// The id of `value`, and whether it is new.
    pub(crate) fn intern(&mut self, value: N) -> (StoreId, bool) {
        match self.ids.entry(value) {
            Entry::Occupied(entry) => (*entry.get(), false),
            Entry::Vacant(entry) => {
                let id = StoreId(self.values.len() as u32);
                assert!(id != StoreId::REMOVED, "too many nodes for 32-bit numbers");
                self.values.push(Some(entry.key().clone()));
                (*entry.insert(id), true)
            }
        }
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.values.reserve(additional);
        self.ids.reserve(additional);
    }

    pub(crate) fn remove(&mut self, id: StoreId) {
        if let Some(value) = self.values[id.index()].take() {
            self.ids.remove(&value);
        }
    }

    /// Gives the id `id` to `value`, which has no other.
    pub(crate) fn replace(&mut self, id: StoreId, value: N) {
        self.remove(id);
        self.values[id.index()] = Some(value.clone());
        self.ids.insert(value, id);
    }

    pub(super) fn renumber(&mut self, new_ids: &[StoreId]) {
        drop_gaps(&mut self.values, new_ids);
        // Iterating over a hash table takes time for its whole capacity, so it must shrink too.
        self.ids.shrink_to_fit();
        self.ids.values_mut().for_each(|id| *id = new_ids[id.index()]);
    }
}

impl<N: Debug> Debug for Nodes<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.values()).finish()
    }
}

impl<N> Index<StoreId> for Nodes<N> {
    type Output = N;

    fn index(&self, id: StoreId) -> &N {
        self.get(id).expect("nothing refers to a removed node")
    }
}
