//! The heaviest path: the critical path of a plan.

use std::ops::Add;

use super::{Adjacency, BitSet, NO_NODE, NodeId};

/// The path whose nodes and edges weigh the most, with that weight; `None` if there is no node.
///
/// Edges that run against `order` are ignored, so a rough order serves for a graph with cycles.
/// `edge_weight` is given a slot. Weights may be negative. A tie goes to the path with more nodes.
pub(crate) fn path<W: Copy + PartialOrd + Add<Output = W>>(
    graph: &Adjacency,
    order: &[NodeId],
    node_weight: impl FnMut(NodeId) -> W,
    mut edge_weight: impl FnMut(usize) -> W,
) -> Option<(W, Vec<NodeId>)> {
    let node_weights: Vec<W> = graph.nodes().map(node_weight).collect();
    // The weight and the node count of the best path that ends at each node.
    let mut best: Vec<(W, u32)> = node_weights.iter().map(|&weight| (weight, 1)).collect();
    let mut previous = vec![NO_NODE; graph.node_count()];
    let mut placed = BitSet::empty(graph.node_count());
    let mut end = *order.first()?;
    for &node in order {
        placed.insert(node);
        let (weight, length) = best[node as usize];
        if (weight, length) > best[end as usize] {
            end = node;
        }
        for (slot, &next) in graph.slots(node).zip(graph.of(node)) {
            if placed.contains(next) {
                continue;
            }
            let extended = (weight + edge_weight(slot) + node_weights[next as usize], length + 1);
            if extended > best[next as usize] {
                best[next as usize] = extended;
                previous[next as usize] = node;
            }
        }
    }
    let before = |&node: &NodeId| Some(previous[node as usize]).filter(|&node| node != NO_NODE);
    let mut path: Vec<NodeId> = std::iter::successors(Some(end), before).collect();
    path.reverse();
    Some((best[end as usize].0, path))
}
