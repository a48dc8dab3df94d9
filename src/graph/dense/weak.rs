//! Edges that are added only if they close no cycle.

use super::incremental::IncrementalOrder;
use super::{Adjacency, Components, NodeId};

/// Adds the `candidates` in turn to `firm`, which may have cycles of its own.
///
/// Returns whether each was added. One is left out if a path already leads back to its start.
pub(crate) fn admit(firm: &Adjacency, candidates: &[(NodeId, NodeId)]) -> Vec<bool> {
    admit_within(firm, candidates, u64::MAX)
}

/// Like [`admit`], but once `budget` steps are spent, leaves out whatever would need a search.
pub(super) fn admit_within(
    firm: &Adjacency,
    candidates: &[(NodeId, NodeId)],
    budget: u64,
) -> Vec<bool> {
    if candidates.is_empty() {
        return Vec::new();
    }
    // No cycle ever leaves a component of the graph that has every candidate in it.
    let all_edges = firm.edges().chain(candidates.iter().copied());
    let groups = Components::new(&Adjacency::from_edges(firm.node_count(), all_edges));
    let is_at_risk = |&(from, to): &(NodeId, NodeId)| groups.of(from) == groups.of(to);
    if !candidates.iter().any(is_at_risk) {
        return vec![true; candidates.len()];
    }

    // With each firm cycle group as one node, the graph is acyclic and stays so.
    let components = Components::new(firm);
    let condensed = |(from, to)| (components.of(from), components.of(to));
    let mut forward = vec![Vec::new(); components.count()];
    let mut backward = forward.clone();
    for (from, to) in firm.edges().filter(is_at_risk).map(condensed) {
        if from != to {
            forward[from as usize].push(to);
            backward[to as usize].push(from);
        }
    }
    let mut order = IncrementalOrder::new(&Vec::from_iter(0..components.count() as NodeId));
    let try_to_add = |edge: &(NodeId, NodeId)| {
        if !is_at_risk(edge) {
            return true;
        }
        let (from, to) = condensed(*edge);
        let fits = match order.work() < budget {
            true => order.make_room(&forward, &backward, from, to),
            false => order.sequence().key(from) < order.sequence().key(to),
        };
        if fits {
            forward[from as usize].push(to);
            backward[to as usize].push(from);
        }
        fits
    };
    candidates.iter().map(try_to_add).collect()
}
