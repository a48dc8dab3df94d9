//! Lists of neighbours as two flat arrays.

use std::ops::Range;

use super::NodeId;
use crate::base::memory::{large_zeroed, prefetch};

pub(super) type Edge = (NodeId, NodeId);

const BATCH: usize = 256;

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
        // Node n is counted at n + 2 and filled through n + 1, which ends as the start of n + 1.
        let mut starts = large_zeroed::<u32>(node_count + 2);
        edges.clone().for_each(|(from, _)| starts[from as usize + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = large_zeroed(total as usize);
        // Finding a batch's slots before writing to any lets the cache misses overlap.
        let mut batch = Vec::new();
        let mut place = |batch: &mut Vec<(u32, NodeId)>| {
            for (from_then_slot, _) in batch.iter_mut() {
                let next = &mut starts[*from_then_slot as usize + 1];
                *from_then_slot = *next;
                prefetch(&targets, *next as usize);
                *next += 1;
            }
            batch.drain(..).for_each(|(slot, to)| targets[slot as usize] = to);
        };
        edges.for_each(|edge| {
            batch.push(edge);
            if batch.len() == BATCH {
                place(&mut batch);
            }
        });
        place(&mut batch);
        starts.pop();
        Self { starts, targets }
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
        let mut degrees = large_zeroed(self.node_count());
        for &to in &self.targets {
            degrees[to as usize] += 1;
        }
        degrees
    }
}
