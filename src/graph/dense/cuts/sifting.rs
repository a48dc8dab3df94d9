//! Improves an order by moving one node at a time to where the fewest of its edges run backward.

use crate::graph::dense::sequence::Sequence;
use crate::graph::dense::{Adjacency, NodeId};

/// An order with no more backward edges than `order`, after twice `rounds` sweeps over the nodes.
///
/// Among equally good places, one sweep takes the earliest and the next the latest. Nodes thus drift,
/// which allows gains that no single move could make.
pub(super) fn improved(group: &Adjacency, order: &[NodeId], rounds: usize) -> Vec<NodeId> {
    let backward = group.transposed();
    let mut sequence = Sequence::new(order);
    let mut neighbours = Vec::new();
    for _ in 0..rounds {
        for is_late in [false, true] {
            // The late sweep is the mirror image of the early one.
            let (before, after) = if is_late { (group, &backward) } else { (&backward, group) };
            let mut nodes: Vec<NodeId> = sequence.iter().collect();
            if is_late {
                nodes.reverse();
            }
            for node in nodes {
                let key = |other| if is_late { !sequence.key(other) } else { sequence.key(other) };
                neighbours.clear();
                neighbours.extend(before.of(node).iter().map(|&other| (key(other), -1, other)));
                neighbours.extend(after.of(node).iter().map(|&other| (key(other), 1, other)));
                neighbours.retain(|&(_, _, other)| other != node);
                match (best_anchor(&mut neighbours), is_late) {
                    (Some(anchor), false) => sequence.move_after(anchor, &[node]),
                    (Some(anchor), true) => sequence.move_before(anchor, &[node]),
                    (None, false) => sequence.move_to_front(node),
                    (None, true) => sequence.move_to_back(node),
                }
            }
        }
    }
    sequence.iter().collect()
}

/// The first neighbour that it is best to follow, or `None` if it is best to precede them all.
///
/// Each neighbour comes with its key, and with how the count of backward edges changes on passing it.
fn best_anchor(neighbours: &mut [(u64, i32, NodeId)]) -> Option<NodeId> {
    neighbours.sort_unstable_by_key(|&(key, _, _)| key);
    let (mut cost, mut least, mut anchor) = (0, 0, None);
    for edges in neighbours.chunk_by(|one, other| one.0 == other.0) {
        cost += edges.iter().map(|&(_, change, _)| change).sum::<i32>();
        if cost < least {
            (least, anchor) = (cost, Some(edges[0].2));
        }
    }
    anchor
}
