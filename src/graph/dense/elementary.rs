//! Every elementary cycle, one at a time, by Johnson's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Adjacency, BitSet, Components, NodeId, subgraph};

/// The cycles that repeat no node, in lexicographic order. Each starts at its lowest node.
///
/// The time from one cycle to the next is linear in the size of its group.
#[derive(Clone, Debug)]
pub(crate) struct Cycles {
    graph: Adjacency,
    /// Disjoint cycle groups that are still to be searched.
    pending: BinaryHeap<Reverse<Vec<NodeId>>>,
    current: Option<RootedCycles>,
}

impl Cycles {
    pub(crate) fn new(graph: &Adjacency) -> Self {
        let components = Components::new(graph);
        let groups = components.cycle_groups(graph);
        let pending = groups.into_iter().map(|members| Reverse(members.to_vec())).collect();
        Self { graph: graph.clone(), pending, current: None }
    }

    fn queue_groups_among(&mut self, nodes: &[NodeId]) {
        let rest = subgraph::induced(&self.graph, nodes);
        for group in Components::new(&rest).cycle_groups(&rest) {
            self.pending.push(Reverse(subgraph::original(nodes, group.iter().copied())));
        }
    }
}

impl Iterator for Cycles {
    type Item = Vec<NodeId>;

    fn next(&mut self) -> Option<Vec<NodeId>> {
        loop {
            if let Some(cycle) = self.current.as_mut().and_then(RootedCycles::next_cycle) {
                return Some(cycle);
            }
            if let Some(finished) = self.current.take() {
                self.queue_groups_among(&finished.members[1..]);
            }
            let Reverse(members) = self.pending.pop()?;
            self.current = Some(RootedCycles::new(&self.graph, members));
        }
    }
}

/// The cycles through a group's root: its lowest member, which has number 0 here.
#[derive(Clone, Debug)]
struct RootedCycles {
    members: Vec<NodeId>,
    group: Adjacency,
    path: Vec<Step>,
    /// Nodes on the path, and those that cannot get back to the start without crossing it.
    blocked: BitSet,
    /// When a node is unblocked, so are the nodes listed for it here, each with its edge's slot.
    waiting: Vec<Vec<(NodeId, u32)>>,
    waiting_slots: BitSet,
}

#[derive(Clone, Debug, Default)]
struct Step {
    node: NodeId,
    edges_tried: u32,
    found_cycle: bool,
}

impl RootedCycles {
    fn new(graph: &Adjacency, members: Vec<NodeId>) -> Self {
        let group = subgraph::induced(graph, &members);
        Self {
            path: vec![Step::default()],
            blocked: BitSet::from_members(members.len(), [0]),
            waiting: vec![Vec::new(); members.len()],
            waiting_slots: BitSet::empty(group.edge_count()),
            members,
            group,
        }
    }

    fn next_cycle(&mut self) -> Option<Vec<NodeId>> {
        loop {
            let step = self.path.last_mut()?;
            let Some(&next) = self.group.of(step.node).get(step.edges_tried as usize) else {
                self.retreat();
                continue;
            };
            step.edges_tried += 1;
            if next == 0 {
                step.found_cycle = true;
                return Some(
                    self.path.iter().map(|step| self.members[step.node as usize]).collect(),
                );
            }
            if self.blocked.insert(next) {
                self.path.push(Step { node: next, ..Step::default() });
            }
        }
    }

    fn retreat(&mut self) {
        let Some(Step { node, found_cycle, .. }) = self.path.pop() else { return };
        if found_cycle {
            self.unblock(node);
            if let Some(parent) = self.path.last_mut() {
                parent.found_cycle = true;
            }
            return;
        }
        for slot in self.group.slots(node) {
            if self.waiting_slots.insert(slot as u32) {
                self.waiting[self.group.targets()[slot] as usize].push((node, slot as u32));
            }
        }
    }

    fn unblock(&mut self, start: NodeId) {
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            self.blocked.remove(node);
            for (tail, slot) in self.waiting[node as usize].drain(..) {
                self.waiting_slots.remove(slot);
                pending.push(tail);
            }
        }
    }
}
