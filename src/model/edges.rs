//! Labelled edges, sorted so that those between two nodes can be found.

use super::written::{Edge, Written};
use crate::base::memory::large_filled;
use crate::graph::dense::NodeId;

/// Some of a graph's edges, sorted, repeats included.
pub(crate) struct EdgeIndex(Vec<Edge>);

impl EdgeIndex {
    /// The edges that pass. Each is only looked at, so a few edges of a large graph come cheaply.
    pub(super) fn new(
        written: &Written,
        node_count: usize,
        passes: impl Fn(&Edge) -> bool + Clone,
    ) -> Self {
        let edges = written.edges().filter(passes);
        let mut next_slots = vec![0u32; node_count + 1];
        edges.clone().for_each(|edge| next_slots[edge.from as usize + 1] += 1);
        for node in 0..node_count {
            next_slots[node + 1] += next_slots[node];
        }
        let mut sorted = large_filled(Edge::default(), next_slots[node_count] as usize);
        edges.for_each(|edge| {
            let slot = &mut next_slots[edge.from as usize];
            sorted[*slot as usize] = edge;
            *slot += 1;
        });
        sorted
            .chunk_by_mut(|left, right| left.from == right.from)
            .for_each(<[Edge]>::sort_unstable);
        Self(sorted)
    }

    pub(crate) fn all(&self) -> &[Edge] {
        &self.0
    }

    pub(crate) fn leaving(&self, from: NodeId) -> &[Edge] {
        let rest = &self.0[self.0.partition_point(|edge| edge.from < from)..];
        &rest[..rest.partition_point(|edge| edge.from == from)]
    }

    pub(crate) fn between(&self, from: NodeId, to: NodeId) -> &[Edge] {
        let rest = &self.0[self.0.partition_point(|edge| (edge.from, edge.to) < (from, to))..];
        &rest[..rest.partition_point(|edge| (edge.from, edge.to) == (from, to))]
    }

    /// An edge for each step of a path: of several, the first written that is `preferred`.
    pub(crate) fn along(&self, path: &[NodeId], preferred: impl Fn(&Edge) -> bool) -> Vec<Edge> {
        let best = |step: &[NodeId]| {
            self.between(step[0], step[1])
                .iter()
                .min_by_key(|edge| (!preferred(edge), edge.written))
        };
        path.windows(2).filter_map(best).copied().collect()
    }

    pub(super) fn into_distinct(mut self) -> Vec<Edge> {
        self.0.dedup_by(|later, first| first.repeats(later));
        self.0
    }
}
