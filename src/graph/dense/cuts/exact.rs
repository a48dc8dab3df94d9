//! The fewest cuts in a small group, as a cheapest path through the sets of unplaced nodes.
//!
//! A step places one node next, and pays for its edges from the nodes that are still unplaced.
//! Nodes on no remaining cycle then drop out for free, so sparse groups have few sets to visit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::{HashMap, HashMapExt};

use crate::graph::dense::{Adjacency, NodeId, adjacency::Edge};

type Set = u64;

/// The cuts, and how many of them run from a lower to a higher number.
type Cost = (u32, u32);

/// The best cuts, or `None` if the group is too large or needs more than `steps`.
pub(super) fn cuts(group: &Adjacency, mut steps: usize) -> Option<Vec<Edge>> {
    let unused_bits = (Set::BITS as usize).checked_sub(group.node_count())?;
    let masks = Masks::new(group);
    let start = masks.trimmed(Set::MAX.checked_shr(unused_bits as u32).unwrap_or(0));
    // For each set: its cost, the set before it, and the node that was placed in between.
    let mut best: HashMap<Set, (Cost, Set, NodeId)> = HashMap::new();
    let mut queue = BinaryHeap::from([Reverse(((0, 0), start))]);
    while let Some(Reverse((cost, unplaced))) = queue.pop()
        && unplaced != 0
    {
        if best.get(&unplaced).is_some_and(|known| known.0 < cost) {
            continue;
        }
        steps = steps.checked_sub(unplaced.count_ones() as usize)?;
        for node in members(unplaced) {
            let tails = masks.dependencies[node as usize] & unplaced;
            let lower_tails = tails & ((1 << node) - 1);
            let cost = (cost.0 + tails.count_ones(), cost.1 + lower_tails.count_ones());
            let rest = masks.trimmed(unplaced & !(1 << node));
            if best.get(&rest).is_none_or(|known| cost < known.0) {
                best.insert(rest, (cost, unplaced, node));
                queue.push(Reverse((cost, rest)));
            }
        }
    }
    let mut cuts: Vec<Edge> = group.edges().filter(|(from, to)| from == to).collect();
    let mut set = 0;
    while let Some(&(_, before, node)) = best.get(&set) {
        cuts.extend(members(masks.dependencies[node as usize] & before).map(|tail| (tail, node)));
        set = before;
    }
    Some(cuts)
}

/// Each node's neighbours, other than itself.
struct Masks {
    dependencies: Vec<Set>,
    dependents: Vec<Set>,
}

impl Masks {
    fn new(group: &Adjacency) -> Self {
        let mut dependencies = vec![0; group.node_count()];
        let mut dependents = dependencies.clone();
        for (from, to) in group.edges().filter(|(from, to)| from != to) {
            dependencies[to as usize] |= 1 << from;
            dependents[from as usize] |= 1 << to;
        }
        Self { dependencies, dependents }
    }

    /// What is left of `set` when sources and sinks are taken away for as long as there are any.
    fn trimmed(&self, mut set: Set) -> Set {
        let mut unchecked = set;
        while let Some(node) = members(unchecked).next() {
            let before = self.dependencies[node as usize] & set;
            let after = self.dependents[node as usize] & set;
            unchecked &= !(1 << node);
            if before == 0 || after == 0 {
                set &= !(1 << node);
                unchecked |= before | after;
            }
        }
        set
    }
}

fn members(mut set: Set) -> impl Iterator<Item = NodeId> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros())?;
        set &= set - 1;
        Some(lowest)
    })
}
