//! Connectivity when direction is ignored.

use super::{Adjacency, NodeId};

/// Each node's weakly connected piece, and their count. Pieces are numbered by their lowest nodes.
pub(crate) fn pieces(graph: &Adjacency) -> (Vec<u32>, usize) {
    // A union-find forest in which no parent is higher than its child.
    let mut parents: Vec<NodeId> = graph.nodes().collect();
    for (from, to) in graph.edges() {
        let (first, second) = (root(&mut parents, from), root(&mut parents, to));
        parents[first.max(second) as usize] = first.min(second);
    }
    let mut count = 0;
    for node in 0..parents.len() {
        let parent = parents[node] as usize;
        parents[node] = if parent == node { count } else { parents[parent] };
        count += u32::from(parent == node);
    }
    (parents, count as usize)
}

fn root(parents: &mut [NodeId], mut node: NodeId) -> NodeId {
    while parents[node as usize] != node {
        parents[node as usize] = parents[parents[node as usize] as usize];
        node = parents[node as usize];
    }
    node
}
