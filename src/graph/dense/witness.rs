//! A short cycle to show for a cycle group.

use super::path::Tree;
use super::{Adjacency, BitSet, Components, NodeId, subgraph};

/// In groups of up to this many nodes, the cycle is a shortest one.
const EXACT_NODES: usize = 1000;

/// A short cycle of the group that has the lowest node, in any graph.
pub(crate) fn first_cycle(graph: &Adjacency, components: &Components) -> Option<Vec<NodeId>> {
    let lowest = graph.nodes().find(|&node| components.is_cyclic(graph, node))?;
    let members = components.members(components.of(lowest));
    Some(subgraph::original(members, shortest_cycle(&subgraph::induced(graph, members))))
}

/// A short cycle of a strongly connected `group`, along the arrows from its lowest node.
pub(crate) fn shortest_cycle(group: &Adjacency) -> Vec<NodeId> {
    let mut cycle = shortest_closed_path(group, &group.transposed());
    let lowest = (0..cycle.len()).min_by_key(|&index| cycle[index]).unwrap_or(0);
    cycle.rotate_left(lowest);
    cycle
}

/// A short cycle that uses one of `edges`. It starts with that edge's two ends.
pub(crate) fn shortest_cycle_through(group: &Adjacency, edges: &[(NodeId, NodeId)]) -> Vec<NodeId> {
    let turned = edges.iter().map(|&(from, to)| (to, from));
    let closers = Adjacency::from_edges(group.node_count(), turned).into_distinct();
    let mut cycle = shortest_closed_path(group, &closers);
    if !cycle.is_empty() {
        cycle.rotate_right(1);
    }
    cycle
}

/// A short path from some node to one of that node's `closers`, which have an edge back to it.
fn shortest_closed_path(group: &Adjacency, closers: &Adjacency) -> Vec<NodeId> {
    if let Some(node) = group.nodes().find(|&node| closers.of(node).contains(&node)) {
        return vec![node];
    }
    let budget = match group.node_count() {
        ..=EXACT_NODES => usize::MAX,
        _ => 2 * group.edge_count() + 100 * EXACT_NODES,
    };
    let mut finder = CycleFinder {
        group,
        tree: Tree::new(group.node_count()),
        is_closer: BitSet::empty(group.node_count()),
        retired: BitSet::empty(group.node_count()),
        in_degrees: group.in_degrees(),
        work: 0,
    };
    let mut best = Vec::new();
    for start in group.nodes() {
        let closers = closers.of(start);
        let live_closers = closers.iter().filter(|&&node| !finder.retired.contains(node)).count();
        if live_closers == 0 || finder.retired.contains(start) {
            continue;
        }
        let most_nodes = best.len().checked_sub(1).unwrap_or(usize::MAX);
        best = finder.path(start, closers, most_nodes).unwrap_or(best);
        if best.len() == 2 || (finder.work > budget && !best.is_empty()) {
            break;
        }
        if live_closers == finder.in_degrees[start as usize] as usize {
            finder.retire(start);
        }
    }
    best
}

struct CycleFinder<'a> {
    group: &'a Adjacency,
    tree: Tree,
    is_closer: BitSet,
    /// The nodes whose cycles have all been tried. They are left out, so a ring needs one search.
    retired: BitSet,
    /// Counts only edges from nodes that are not retired.
    in_degrees: Vec<u32>,
    work: usize,
}

impl CycleFinder<'_> {
    fn path(
        &mut self,
        start: NodeId,
        closers: &[NodeId],
        most_nodes: usize,
    ) -> Option<Vec<NodeId>> {
        for &closer in closers {
            self.is_closer.insert(closer);
        }
        let end = self.nearest_closer(start, most_nodes);
        for &closer in closers {
            self.is_closer.remove(closer);
        }
        end.map(|end| self.tree.path_to(end))
    }

    fn nearest_closer(&mut self, start: NodeId, most_nodes: usize) -> Option<NodeId> {
        self.tree.restart(self.group, [start]);
        for _ in 1..most_nodes {
            self.work += self.tree.frontier_edges(self.group);
            let allowed = |node| !self.retired.contains(node);
            let found = self.tree.grow(self.group, allowed, |node| self.is_closer.contains(node));
            if found.is_some() || self.tree.is_exhausted() {
                return found.map(|(_, closer)| closer);
            }
        }
        None
    }

    /// Retires `start`, and every node that no cycle reaches without it.
    fn retire(&mut self, start: NodeId) {
        self.retired.insert(start);
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            for &next in self.group.of(node) {
                self.in_degrees[next as usize] -= 1;
                if self.in_degrees[next as usize] == 0 && self.retired.insert(next) {
                    pending.push(next);
                }
            }
        }
    }
}
