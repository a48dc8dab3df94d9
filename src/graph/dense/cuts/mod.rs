//! Few edges whose removal leaves no cycle: a small feedback arc set.
//!
//! The least such set is NP-hard to find, so all effort is bounded by counts of steps, never by
//! the clock. Among equally few cuts, edges from a higher to a lower number are preferred: they
//! point back at something that was written earlier.

mod exact;
mod greedy;
mod sifting;
mod traffic;

use super::adjacency::Edge;
use super::{Adjacency, Components, NodeId, order, subgraph, weak};

/// The exact search finishes on any group of 10 nodes within this many steps.
const QUICK_EXACT_STEPS: usize = 10 << 9;
/// It finishes on any group of 16 nodes within this many.
const THOROUGH_EXACT_STEPS: usize = 16 << 15;
/// The quick heuristic spends this many steps on putting back needless cuts.
const QUICK_SEARCH_STEPS: usize = 100_000;
/// About how many edges each stage of the thorough heuristic may look at, over all groups.
const THOROUGH_EDGE_VISITS: usize = 30_000_000;

/// Sorted cuts for one strongly connected `group`, in near-linear time.
pub(crate) fn quick(group: &Adjacency) -> Vec<Edge> {
    let mut cuts = exact::cuts(group, QUICK_EXACT_STEPS)
        .unwrap_or_else(|| cuts_for_order(group, &greedy::order(group), QUICK_SEARCH_STEPS));
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// Cuts among `edges` that spare the earlier ones: each edge stays unless it closes a cycle.
pub(crate) fn sparing(node_count: usize, edges: &[Edge]) -> Vec<Edge> {
    let none = Adjacency::from_edges(node_count, std::iter::empty());
    let fits = weak::admit_within(&none, edges, (QUICK_SEARCH_STEPS + 16 * edges.len()) as u64);
    edges.iter().zip(fits).filter(|&(_, fits)| !fits).map(|(&edge, _)| edge).collect()
}

/// Sorted cuts for any graph, with seconds of effort where that helps.
pub(crate) fn thorough(graph: &Adjacency) -> Vec<Edge> {
    let components = Components::new(graph);
    let groups = components.cycle_groups(graph);
    let size: usize = groups.iter().copied().flatten().map(|&node| 1 + graph.of(node).len()).sum();
    let passes = (THOROUGH_EDGE_VISITS / size.max(1)).clamp(16, 1000);
    let mut spare_steps = 100 * THOROUGH_EXACT_STEPS;
    let mut cuts = Vec::new();
    for members in groups {
        let group = subgraph::induced(graph, members);
        let local = exact::cuts(&group, QUICK_EXACT_STEPS)
            .or_else(|| {
                spare_steps = spare_steps.checked_sub(THOROUGH_EXACT_STEPS)?;
                exact::cuts(&group, THOROUGH_EXACT_STEPS)
            })
            .unwrap_or_else(|| estimated(&group, passes));
        cuts.extend(local.iter().map(|&(from, to)| (members[from as usize], members[to as usize])));
    }
    cuts.sort_unstable();
    cuts
}

/// Improves the better of two guesses. Each stage may read the group about `passes` times.
fn estimated(group: &Adjacency, passes: usize) -> Vec<Edge> {
    let search_steps = QUICK_SEARCH_STEPS + 2 * passes * group.edge_count();
    let by_degree = cuts_for_order(group, &greedy::order(group), QUICK_SEARCH_STEPS);
    if by_degree.len() == 1 {
        return by_degree;
    }
    let by_traffic = needed(group, traffic::cuts(group, passes), search_steps);
    let guess = if by_traffic.len() < by_degree.len() { by_traffic } else { by_degree };
    let order = order::strict(&without(group, &guess)).expect("cuts leave no cycle");
    let order = sifting::improved(group, &order, (passes / 12).min(20));
    let polished = cuts_for_order(group, &order, search_steps);
    if polished.len() < guess.len() { polished } else { needed(group, guess, search_steps) }
}

fn cuts_for_order(group: &Adjacency, order: &[NodeId], search_steps: usize) -> Vec<Edge> {
    let mut cuts = order::backward_edges(group, order);
    cuts.sort_by_key(|&(from, to)| from > to);
    needed(group, cuts, search_steps)
}

/// Puts `cuts` back in turn, and returns those that would close a cycle.
fn needed(group: &Adjacency, mut cuts: Vec<Edge>, search_steps: usize) -> Vec<Edge> {
    if cuts.len() > 1 {
        let rest = without(group, &cuts);
        let mut fits = weak::admit_within(&rest, &cuts, search_steps as u64).into_iter();
        cuts.retain(|_| fits.next() == Some(false));
    }
    cuts
}

fn without(group: &Adjacency, cuts: &[Edge]) -> Adjacency {
    let cuts = Adjacency::from_edges(group.node_count(), cuts.iter().copied()).into_distinct();
    Adjacency::from_lists(group.nodes().map(|node| {
        let cut = cuts.of(node);
        group.of(node).iter().copied().filter(move |next| cut.binary_search(next).is_err())
    }))
}
