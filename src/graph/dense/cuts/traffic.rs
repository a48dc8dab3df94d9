//! Cuts the edges that the most cycles run through, a few at a time.
//!
//! Scale the adjacency matrix until every row and column sums to one (Sinkhorn's iteration), with a
//! diagonal for "on no cycle". An entry then estimates how likely its edge is to be in a random set
//! of disjoint cycles. Degrees alone cannot find a few wrong edges in a large acyclic graph; this does.
//!
//! Only `+`, `*` and `/` are used on floats, so every machine gets the same result.

use super::greedy;
use crate::graph::dense::{Adjacency, BitSet, Components, adjacency::Edge, order};

const DIAGONAL: f64 = 3.0;
const SCALINGS_PER_ROUND: usize = 5;

/// Cuts that leave no cycle. Many are needless, and those most likely to be so come first.
///
/// Once the group has been read about `passes` times, the greedy order cuts the remaining cycles.
pub(super) fn cuts(group: &Adjacency, passes: usize) -> Vec<Edge> {
    let node_count = group.node_count();
    let (mut cuts, mut edges): (Vec<Edge>, Vec<Edge>) =
        group.edges().partition(|(from, to)| from == to);
    let mut scales = Scales { rows: vec![1.0; node_count], columns: vec![1.0; node_count] };
    let mut budget = passes * (node_count + edges.len());
    while !edges.is_empty() {
        let rest = Adjacency::from_edges(node_count, edges.iter().copied());
        let Some(budget_left) = budget.checked_sub(node_count + edges.len()) else {
            cuts.extend(order::backward_edges(&rest, &greedy::order(&rest)));
            break;
        };
        budget = budget_left;
        let components = Components::new(&rest);
        edges.retain(|&(from, to)| components.of(from) == components.of(to));
        (0..SCALINGS_PER_ROUND).for_each(|_| scales.balance(&edges));

        // Rounds grow with the cuts so far, which keeps their number logarithmic.
        let chosen = scales.busiest(&edges, 1 + (edges.len() / 3000).max(cuts.len() / 20));
        cuts.extend(chosen.iter().map(|&index| edges[index as usize]));
        let chosen = BitSet::from_members(edges.len(), chosen);
        let mut indices = 0..;
        edges.retain(|_| indices.next().is_some_and(|index| !chosen.contains(index)));
    }
    cuts.reverse();
    cuts
}

struct Scales {
    rows: Vec<f64>,
    columns: Vec<f64>,
}

impl Scales {
    fn balance(&mut self, edges: &[Edge]) {
        rescale(&mut self.rows, &self.columns, edges.iter().copied());
        rescale(&mut self.columns, &self.rows, edges.iter().map(|&(from, to)| (to, from)));
    }

    /// The indices of up to `most` of the busiest edges.
    ///
    /// Edges that meet tend to carry the same cycles, so each must be the busiest at both its ends.
    fn busiest(&self, edges: &[Edge], most: usize) -> Vec<u32> {
        let traffic = |(from, to): Edge| self.rows[from as usize] * self.columns[to as usize];
        let mut peaks = vec![0.0f64; self.rows.len()];
        for &(from, to) in edges {
            for end in [from, to] {
                peaks[end as usize] = peaks[end as usize].max(traffic((from, to)));
            }
        }
        let mut chosen: Vec<u32> = (0..edges.len() as u32).collect();
        chosen.retain(|&index| {
            let (from, to) = edges[index as usize];
            traffic((from, to)) >= peaks[from as usize].max(peaks[to as usize])
        });
        chosen.sort_by(|&one, &other| {
            traffic(edges[other as usize]).total_cmp(&traffic(edges[one as usize]))
        });
        chosen.truncate(most);
        chosen
    }
}

/// Sets each of `scales` so that its line of the matrix sums to one.
fn rescale(scales: &mut [f64], across: &[f64], entries: impl Iterator<Item = Edge>) {
    for (sum, other) in scales.iter_mut().zip(across) {
        *sum = DIAGONAL * other;
    }
    for (line, other) in entries {
        scales[line as usize] += across[other as usize];
    }
    for sum in scales {
        *sum = 1.0 / *sum;
    }
}
