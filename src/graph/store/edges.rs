//! Labelled edges that are added, found and removed in constant time, whatever the degrees.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::id::{StoreId, drop_gaps};
use crate::graph::dense::NodeId;

/// Which way a walk or a search follows edges.
///
/// ```
/// # use graphc::graph::{Direction, Graph};
/// let graph = Graph::from([("a", "b"), ("b", "c")]);
/// assert!(graph.breadth_first(["b"], Direction::Dependencies).eq([(&"b", 0), (&"a", 1)]));
/// assert!(graph.breadth_first(["b"], Direction::Dependents).eq([(&"b", 0), (&"c", 1)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Against the arrows, to what a node needs.
    Dependencies,
    /// Along the arrows, to what needs a node.
    Dependents,
}

#[derive(Clone)]
pub(crate) struct Edges<L> {
    dependents: Vec<Vec<NodeId>>,
    dependencies: Vec<Vec<NodeId>>,
    links: HashMap<(StoreId, StoreId), Link<L>>,
    count: usize,
}

/// All edges from one node to another, and where each node stands in the other's list.
#[derive(Clone)]
struct Link<L> {
    dependent_index: u32,
    dependency_index: u32,
    labels: Labels<L>,
}

/// Most links have one label, which needs no allocation.
#[derive(Clone)]
enum Labels<L> {
    One(L),
    Many(Vec<L>),
}

impl<L> Edges<L> {
    pub(crate) fn new() -> Self {
        Self { dependents: vec![], dependencies: vec![], links: HashMap::default(), count: 0 }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// The lists of dependents and of dependencies, in the form that the dense algorithms take.
    pub(crate) fn both_ways(&self) -> (&Vec<Vec<NodeId>>, &Vec<Vec<NodeId>>) {
        (&self.dependents, &self.dependencies)
    }

    pub(crate) fn lists(&self, direction: Direction) -> &Vec<Vec<NodeId>> {
        if direction == Direction::Dependents { &self.dependents } else { &self.dependencies }
    }

    pub(crate) fn of(&self, id: StoreId, towards: Direction) -> impl Iterator<Item = StoreId> {
        self.lists(towards)[id.index()].iter().copied().map(StoreId)
    }

    pub(crate) fn labels(&self, from: StoreId, to: StoreId) -> &[L] {
        self.links.get(&(from, to)).map_or(&[], |link| link.labels.as_slice())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (StoreId, StoreId, &L)> {
        let lists = (0..).map(StoreId).zip(&self.dependents);
        let pairs = lists.flat_map(|(from, list)| list.iter().map(move |&to| (from, StoreId(to))));
        pairs
            .flat_map(|(from, to)| self.labels(from, to).iter().map(move |label| (from, to, label)))
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.links.reserve(additional);
    }

    pub(super) fn push_node(&mut self) {
        self.dependents.push(Vec::new());
        self.dependencies.push(Vec::new());
    }

    /// Removes the edges from `from` to `to`, and returns their labels.
    pub(crate) fn remove_pair(&mut self, from: StoreId, to: StoreId) -> Vec<L> {
        let Some(link) = self.links.remove(&(from, to)) else { return Vec::new() };
        let moved = fill_gap(&mut self.dependents[from.index()], link.dependent_index);
        if let Some(moved) = moved.and_then(|to| self.links.get_mut(&(from, to))) {
            moved.dependent_index = link.dependent_index;
        }
        let moved = fill_gap(&mut self.dependencies[to.index()], link.dependency_index);
        if let Some(moved) = moved.and_then(|from| self.links.get_mut(&(from, to))) {
            moved.dependency_index = link.dependency_index;
        }
        self.count -= link.labels.as_slice().len();
        link.labels.into_vec()
    }

    /// Removes the edges that begin or end at `node`, and returns them.
    pub(crate) fn remove_all_at(&mut self, node: StoreId) -> Vec<(StoreId, StoreId, L)> {
        let outgoing = self.of(node, Direction::Dependents).map(|to| (node, to));
        let incoming = self.of(node, Direction::Dependencies).map(|from| (from, node));
        let mut removed = Vec::new();
        for (from, to) in Vec::from_iter(outgoing.chain(incoming)) {
            removed.extend(self.remove_pair(from, to).into_iter().map(|label| (from, to, label)));
        }
        removed
    }

    /// Lists the dependencies of `to` as in `order`. Returns false, and changes nothing, unless
    /// `order` holds each of them once.
    #[cfg(feature = "serde")]
    pub(crate) fn reorder_dependencies(&mut self, to: StoreId, order: &[StoreId]) -> bool {
        let order: Vec<NodeId> = order.iter().map(|id| id.0).collect();
        let (mut old, mut new) = (self.dependencies[to.index()].clone(), order.clone());
        old.sort_unstable();
        new.sort_unstable();
        if old != new {
            return false;
        }
        for (index, &from) in (0..).zip(&order) {
            let link = self.links.get_mut(&(StoreId(from), to)).expect("a listed edge has a link");
            link.dependency_index = index;
        }
        self.dependencies[to.index()] = order;
        true
    }

    pub(crate) fn transpose(&mut self) {
        std::mem::swap(&mut self.dependents, &mut self.dependencies);
        let turned = std::mem::take(&mut self.links).into_iter().map(|((from, to), mut link)| {
            std::mem::swap(&mut link.dependent_index, &mut link.dependency_index);
            ((to, from), link)
        });
        self.links = turned.collect();
    }

    pub(super) fn renumber(&mut self, new_ids: &[StoreId]) {
        let new = |id: StoreId| new_ids[id.index()];
        for lists in [&mut self.dependents, &mut self.dependencies] {
            drop_gaps(lists, new_ids);
            lists.iter_mut().flatten().for_each(|id| *id = new(StoreId(*id)).0);
        }
        let links = std::mem::take(&mut self.links).into_iter();
        self.links = links.map(|((from, to), link)| ((new(from), new(to)), link)).collect();
    }
}

impl<L: PartialEq> Edges<L> {
    /// Returns whether the edge is new.
    pub(super) fn insert(&mut self, from: StoreId, to: StoreId, label: L) -> bool {
        match self.links.entry((from, to)) {
            Entry::Occupied(entry) if entry.get().labels.as_slice().contains(&label) => {
                return false;
            }
            Entry::Occupied(entry) => entry.into_mut().labels.edit(|labels| labels.push(label)),
            Entry::Vacant(entry) => {
                let dependents = &mut self.dependents[from.index()];
                let dependencies = &mut self.dependencies[to.index()];
                entry.insert(Link {
                    dependent_index: dependents.len() as u32,
                    dependency_index: dependencies.len() as u32,
                    labels: Labels::One(label),
                });
                dependents.push(to.0);
                dependencies.push(from.0);
            }
        }
        self.count += 1;
        true
    }

    /// Returns whether the edge was there.
    pub(crate) fn remove(&mut self, from: StoreId, to: StoreId, label: &L) -> bool {
        let Some(Link { labels, .. }) = self.links.get_mut(&(from, to)) else { return false };
        if !labels.as_slice().contains(label) {
            return false;
        }
        if labels.as_slice().len() == 1 {
            self.remove_pair(from, to);
        } else {
            labels.edit(|labels| labels.retain(|other| other != label));
            self.count -= 1;
        }
        true
    }
}

/// Overwrites the entry at `index` with the last one, and returns the node that moved, if any.
fn fill_gap(list: &mut Vec<NodeId>, index: u32) -> Option<StoreId> {
    list.swap_remove(index as usize);
    list.get(index as usize).copied().map(StoreId)
}

impl<L> Labels<L> {
    fn as_slice(&self) -> &[L] {
        match self {
            Self::One(label) => std::slice::from_ref(label),
            Self::Many(labels) => labels,
        }
    }

    fn into_vec(self) -> Vec<L> {
        match self {
            Self::One(label) => vec![label],
            Self::Many(labels) => labels,
        }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Vec<L>)) {
        let mut labels = std::mem::replace(self, Self::Many(Vec::new())).into_vec();
        change(&mut labels);
        *self = Self::Many(labels);
    }
}
