//! Topological order: whenever several nodes are ready, the lowest goes next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::adjacency::Edge;
use super::ready::ReadyQueue;
use super::{Adjacency, Components, NodeId};
use crate::base::memory::{large_vec, prefetch};

struct Waiting {
    /// Where the node's dependents start.
    first_slot: u32,
    /// Its dependencies that are not yet placed.
    count: u32,
}

/// The order, or `None` if the graph has a cycle. Repeated edges do no harm.
pub(crate) fn strict(graph: &Adjacency) -> Option<Vec<NodeId>> {
    // A node's count and first slot share an entry, so that reading both costs one cache miss.
    let mut nodes = large_vec(graph.node_count() + 1);
    let counts = graph.in_degrees().into_iter().chain([0]);
    nodes.extend(
        graph.starts().iter().zip(counts).map(|(&first_slot, count)| Waiting { first_slot, count }),
    );
    let mut ready = ReadyQueue::new(graph.node_count());
    graph.nodes().filter(|&node| nodes[node as usize].count == 0).for_each(|node| ready.push(node));
    let mut order = large_vec(graph.node_count());
    while let Some(node) = ready.pop() {
        order.push(node);
        let [start, end] = [0, 1].map(|next| nodes[node as usize + next].first_slot as usize);
        let dependents = &graph.targets()[start..end];
        dependents.iter().for_each(|&dependent| prefetch(&nodes, dependent as usize));
        for &dependent in dependents {
            let waiting = &mut nodes[dependent as usize];
            waiting.count -= 1;
            // A ready node often goes next, so its list is fetched while it waits for one more.
            // Other nodes fetch slot 0 instead, which is cached and saves a branch.
            let is_near = usize::from(waiting.count <= 1);
            prefetch(graph.targets(), is_near * waiting.first_slot as usize);
            if waiting.count == 0 {
                ready.push(dependent);
            }
        }
    }
    (order.len() == graph.node_count()).then_some(order)
}

/// The order with cycles allowed.
///
/// A component is placed as one node with its lowest member's number. Inside it, the member with
/// the fewest unplaced dependencies goes next.
pub(crate) fn rough(graph: &Adjacency, components: &Components) -> Vec<NodeId> {
    let mut waiting_for = vec![0u32; components.count()];
    let mut inner_edges = Vec::new();
    for (from, to) in graph.edges() {
        if components.of(from) == components.of(to) {
            inner_edges.push((from, to));
        } else {
            waiting_for[components.of(to) as usize] += 1;
        }
    }
    let inner = Adjacency::from_edges(graph.node_count(), inner_edges.into_iter()).into_distinct();
    let mut unplaced_dependencies = inner.in_degrees();

    let mut ready = ReadyQueue::new(graph.node_count());
    for (component, _) in (0..).zip(&waiting_for).filter(|(_, waiting)| **waiting == 0) {
        ready.push(components.members(component)[0]);
    }
    let mut order = large_vec(graph.node_count());
    while let Some(lowest) = ready.pop() {
        let component = components.of(lowest);
        let members = components.members(component);
        match members {
            [only] => order.push(*only),
            _ => place_group(members, &inner, &mut unplaced_dependencies, &mut order),
        }
        for &dependent in members.iter().flat_map(|&member| graph.of(member)) {
            let next = components.of(dependent);
            if next != component {
                waiting_for[next as usize] -= 1;
                if waiting_for[next as usize] == 0 {
                    ready.push(components.members(next)[0]);
                }
            }
        }
    }
    order
}

fn place_group(
    members: &[NodeId],
    inner: &Adjacency,
    unplaced_dependencies: &mut [u32],
    order: &mut Vec<NodeId>,
) {
    const PLACED: u32 = u32::MAX;
    // A node is queued again whenever its count falls. Its older entries come later and are skipped.
    let mut queue: BinaryHeap<_> =
        members.iter().map(|&node| Reverse((unplaced_dependencies[node as usize], node))).collect();
    let end = order.len() + members.len();
    while order.len() < end
        && let Some(Reverse((_, node))) = queue.pop()
    {
        if std::mem::replace(&mut unplaced_dependencies[node as usize], PLACED) == PLACED {
            continue;
        }
        order.push(node);
        for &dependent in inner.of(node) {
            let count = &mut unplaced_dependencies[dependent as usize];
            if *count != PLACED {
                *count -= 1;
                queue.push(Reverse((*count, dependent)));
            }
        }
    }
}

/// Where each node stands in `order`, which must hold every node once.
pub(crate) fn positions(order: &[NodeId]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    for (position, &node) in (0..).zip(order) {
        positions[node as usize] = position;
    }
    positions
}

pub(super) fn backward_edges(graph: &Adjacency, order: &[NodeId]) -> Vec<Edge> {
    let positions = positions(order);
    graph.edges().filter(|&(from, to)| positions[from as usize] >= positions[to as usize]).collect()
}
