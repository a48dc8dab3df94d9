//! Layers and strata: the least numbers that rise along some edges and fall along none.

use super::{Adjacency, Components, NodeId};

/// Each node's layer: the longest chain of dependencies under it. A component shares one.
pub(crate) fn layers(graph: &Adjacency, components: &Components) -> Vec<u32> {
    least_levels(graph, components, graph)
}

/// Each node's stratum, given the subset of the edges that is `strict`.
///
/// Fails with the first strict edge that lies on a cycle.
pub(crate) fn strata(
    graph: &Adjacency,
    components: &Components,
    strict: &Adjacency,
) -> Result<Vec<u32>, (NodeId, NodeId)> {
    match strict.edges().find(|&(from, to)| components.of(from) == components.of(to)) {
        Some(edge) => Err(edge),
        None => Ok(least_levels(graph, components, strict)),
    }
}

/// The nodes of each level, listed as in `order`.
pub(crate) fn grouped(level_of: &[u32], order: &[NodeId]) -> Adjacency {
    let count = level_of.iter().max().map_or(0, |&highest| highest as usize + 1);
    Adjacency::from_edges(count, order.iter().map(|&node| (level_of[node as usize], node)))
}

fn least_levels(graph: &Adjacency, components: &Components, rising: &Adjacency) -> Vec<u32> {
    let mut levels = vec![0u32; components.count()];
    for &node in components.nodes_in_order() {
        let own = components.of(node);
        let level = levels[own as usize];
        for (edges, step) in [(graph, 0), (rising, 1)] {
            for next in edges.of(node).iter().map(|&next| components.of(next)) {
                if next != own {
                    levels[next as usize] = levels[next as usize].max(level + step);
                }
            }
        }
    }
    graph.nodes().map(|node| levels[components.of(node) as usize]).collect()
}
