//! Few edges whose removal leaves no cycle: a small feedback arc set.
//!
//! The least such set is NP-hard to find, so all effort is bounded by counts of steps, never by
//! the clock. Among equally few cuts, edges from a higher to a lower number are preferred: they
//! point back at something that was written earlier.

mod exact;
mod greedy;

use super::{Adjacency, Components, NodeId, order, subgraph, weak};

type Edge = (NodeId, NodeId);

/// Enough for the exact search to finish on any group of 10 nodes.
const QUICK_EXACT_STEPS: usize = 10 << 9;
/// Enough for any group of 16 nodes.
const THOROUGH_EXACT_STEPS: usize = 16 << 15;

/// Sorted cuts for one strongly connected `group`, in near-linear time.
pub(crate) fn quick(group: &Adjacency) -> Vec<Edge> {
    let mut cuts =
        exact::cuts(group, QUICK_EXACT_STEPS).unwrap_or_else(|| greedy_cuts(group, 100_000));
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// Sorted cuts for any graph, with seconds of effort where that helps.
pub(crate) fn thorough(graph: &Adjacency) -> Vec<Edge> {
    let components = Components::new(graph);
    let groups = components.cycle_groups(graph);
    let exact_steps = (100 * THOROUGH_EXACT_STEPS / groups.len().max(1))
        .clamp(QUICK_EXACT_STEPS, THOROUGH_EXACT_STEPS);
    let mut cuts = Vec::new();
    for members in groups {
        let group = subgraph::induced(graph, members);
        let local =
            exact::cuts(&group, exact_steps).unwrap_or_else(|| greedy_cuts(&group, 100_000_000));
        cuts.extend(local.iter().map(|&(from, to)| (members[from as usize], members[to as usize])));
    }
    cuts.sort_unstable();
    cuts
}

fn greedy_cuts(group: &Adjacency, budget: u64) -> Vec<Edge> {
    let positions = order::positions(&greedy::order(group));
    let (mut cuts, kept): (Vec<Edge>, Vec<Edge>) =
        group.edges().partition(|&(from, to)| positions[from as usize] >= positions[to as usize]);
    if cuts.len() > 1 {
        cuts.sort_by_key(|&(from, to)| from > to);
        let kept = Adjacency::from_edges(group.node_count(), kept.into_iter());
        let mut is_needless = weak::admit_within(&kept, &cuts, budget).into_iter();
        cuts.retain(|_| is_needless.next() == Some(false));
    }
    cuts
}
