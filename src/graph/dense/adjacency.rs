//! Lists of neighbours as two flat arrays.

use std::mem::replace;
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::NodeId;
use crate::base::memory::{large_zeroed, prefetch};
use crate::base::parallel;

pub(super) type Edge = (NodeId, NodeId);

/// From this many edges, a second thread saves time.
const MANY_EDGES: usize = 100_000;

/// For each node, a list of numbers: usually its neighbours.
///
/// ```text
/// 0 -> 1, 2    starts:  [0, 2, 3, 3]
/// 1 -> 2       targets: [1, 2, 2]
/// ```
///
/// An entry's index in `targets` is its *slot*, by which callers keep data per edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    targets: Vec<NodeId>,
}

impl Adjacency {
    /// Groups `edges` by their first node, keeping their order and any repeats.
    pub(crate) fn from_edges(
        node_count: usize,
        edges: impl Iterator<Item = (NodeId, NodeId)> + Clone,
    ) -> Self {
        let mut next_slots = count_by_node(node_count, edges.clone());
        let total = next_slots.iter_mut().fold(0, |start, count| start + replace(count, start));
        let targets = unfilled(total);
        place(edges, &mut next_slots[1..], &targets);
        Self::from_filled(next_slots, targets)
    }

    /// As [`Self::from_edges`] for the edges of a list of `items`, a half of it on each of two threads.
    pub(crate) fn from_items<'a, T, Edges: Iterator<Item = Edge> + Clone + Send + Sync>(
        node_count: usize,
        items: &'a [T],
        edges_of: impl Fn(&'a [T]) -> Edges,
    ) -> Self {
        if items.len() < MANY_EDGES {
            return Self::from_edges(node_count, edges_of(items));
        }
        let (first, second) = items.split_at(items.len() / 2);
        let (first, second) = (edges_of(first), edges_of(second));
        let (mut first_slots, mut second_slots) = parallel::join(
            true,
            || count_by_node(node_count, first.clone()),
            || count_by_node(node_count, second.clone()),
        );
        let counts =
            first_slots.iter_mut().zip(&mut second_slots).flat_map(|(one, other)| [one, other]);
        let targets = unfilled(counts.fold(0, |start, count| start + replace(count, start)));
        parallel::join(
            true,
            || place(first.clone(), &mut first_slots[1..], &targets),
            || place(second, &mut second_slots[1..], &targets),
        );
        Self::from_filled(second_slots, targets)
    }

    fn from_filled(starts: Vec<u32>, targets: Vec<AtomicU32>) -> Self {
        Self { starts, targets: targets.into_iter().map(AtomicU32::into_inner).collect() }
    }

    /// Takes one list for each node in turn.
    pub(crate) fn from_lists(
        lists: impl Iterator<Item = impl IntoIterator<Item = NodeId>>,
    ) -> Self {
        let mut starts = Vec::with_capacity(lists.size_hint().0 + 1);
        let mut targets = Vec::new();
        starts.push(0);
        for list in lists {
            targets.extend(list);
            starts.push(targets.len() as u32);
        }
        Self { starts, targets }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.targets.len()
    }

    pub(crate) fn nodes(&self) -> Range<NodeId> {
        0..self.node_count() as NodeId
    }

    /// The list of `node`.
    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> &[NodeId] {
        &self.targets[self.slots(node)]
    }

    /// Where the list of `node` lies in [`Self::targets`].
    #[inline]
    pub(crate) fn slots(&self, node: NodeId) -> Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    /// Where an edge lies in lists that are ascending.
    pub(crate) fn slot(&self, from: NodeId, to: NodeId) -> u32 {
        (self.slots(from).start + self.of(from).partition_point(|&other| other < to)) as u32
    }

    /// The first slot of each list, and then the end of the last.
    pub(super) fn starts(&self) -> &[u32] {
        &self.starts
    }

    /// All lists, one after another.
    pub(crate) fn targets(&self) -> &[NodeId] {
        &self.targets
    }

    /// Every edge, in slot order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
        self.nodes().flat_map(|from| self.of(from).iter().map(move |&to| (from, to)))
    }

    /// The same edges turned around. Each list comes out ascending.
    pub(crate) fn transposed(&self) -> Self {
        Self::from_edges(self.node_count(), self.edges().map(|(from, to)| (to, from)))
    }

    /// Sorts each list and drops its repeats.
    pub(crate) fn into_distinct(mut self) -> Self {
        let mut kept = 0;
        for node in self.nodes() {
            let slots = self.slots(node);
            self.targets[slots.clone()].sort_unstable();
            let first = kept;
            for slot in slots {
                if kept == first || self.targets[kept - 1] != self.targets[slot] {
                    self.targets[kept] = self.targets[slot];
                    kept += 1;
                }
            }
            self.starts[node as usize] = first as u32;
        }
        self.targets.truncate(kept);
        let end = self.node_count();
        self.starts[end] = kept as u32;
        self
    }

    /// How many lists hold each node.
    pub(crate) fn in_degrees(&self) -> Vec<u32> {
        let count = |targets: &[NodeId]| {
            let mut degrees = large_zeroed::<u32>(self.node_count());
            targets.iter().for_each(|&to| degrees[to as usize] += 1);
            degrees
        };
        if self.edge_count() < MANY_EDGES {
            return count(&self.targets);
        }
        let (first, second) = self.targets.split_at(self.edge_count() / 2);
        let (mut degrees, more) = parallel::join(true, || count(first), || count(second));
        degrees.iter_mut().zip(more).for_each(|(degree, more)| *degree += more);
        degrees
    }
}

/// Node `n` is counted at `n + 1`. Filling its list moves that entry on to the start of the next.
fn count_by_node(node_count: usize, edges: impl Iterator<Item = Edge>) -> Vec<u32> {
    let mut counts = large_zeroed::<u32>(node_count + 1);
    edges.for_each(|(from, _)| counts[from as usize + 1] += 1);
    counts
}

/// Atomic only so that two threads may fill different slots. That costs nothing.
fn unfilled(length: u32) -> Vec<AtomicU32> {
    large_zeroed(length as usize).into_iter().map(AtomicU32::new).collect()
}

fn place(edges: impl Iterator<Item = Edge>, next_slots: &mut [u32], targets: &[AtomicU32]) {
    // An edge is written some steps after its slot is found, so that the cache misses overlap.
    const DELAY: usize = 32;
    let (mut waiting, mut count) = ([(0, 0); DELAY], 0);
    let write = |(slot, to): (u32, NodeId)| targets[slot as usize].store(to, Relaxed);
    edges.for_each(|(from, to)| {
        let slot = next_slots[from as usize];
        next_slots[from as usize] += 1;
        prefetch(targets, slot as usize);
        let due = replace(&mut waiting[count % DELAY], (slot, to));
        if count >= DELAY {
            write(due);
        }
        count += 1;
    });
    waiting.into_iter().take(count).for_each(write);
}
