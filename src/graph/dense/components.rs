//! Strongly connected components, by Pearce's one-array form of Tarjan's algorithm.

use super::{Adjacency, NodeId};
use crate::base::memory::large_filled;

/// The strongly connected components, numbered so that no edge leads to a lower one.
#[derive(Clone, Debug)]
pub(crate) struct Components {
    component_of: Vec<u32>,
    members: Adjacency,
}

struct Visit {
    node: NodeId,
    next_slot: u32,
    end_slot: u32,
    number: u32,
}

impl Components {
    pub(crate) fn new(graph: &Adjacency) -> Self {
        // An unvisited node holds 0, and an open one the lowest visit number that it reaches. A
        // finished one holds its component, counted from the top so as to exceed all visit numbers.
        let mut low = large_filled(0u32, graph.node_count());
        let mut next_component = u32::MAX;
        let mut visited = 0;
        let mut path: Vec<Visit> = Vec::new();
        let mut open: Vec<NodeId> = Vec::new();
        let mut begin = |node: NodeId, low: &mut [u32]| {
            visited += 1;
            low[node as usize] = visited;
            let slots = graph.slots(node);
            Visit {
                node,
                next_slot: slots.start as u32,
                end_slot: slots.end as u32,
                number: visited,
            }
        };
        for root in graph.nodes() {
            if low[root as usize] == 0 {
                path.push(begin(root, &mut low));
            }
            while let Some(visit) = path.last_mut() {
                let node = visit.node as usize;
                if visit.next_slot < visit.end_slot {
                    let next = graph.targets()[visit.next_slot as usize];
                    if low[next as usize] == 0 {
                        // The slot does not advance, so this edge is seen again on the way back.
                        path.push(begin(next, &mut low));
                    } else {
                        low[node] = low[node].min(low[next as usize]);
                        visit.next_slot += 1;
                    }
                    continue;
                }
                if low[node] == visit.number {
                    while let Some(member) = open.pop_if(|top| low[*top as usize] >= visit.number) {
                        low[member as usize] = next_component;
                    }
                    low[node] = next_component;
                    next_component -= 1;
                } else {
                    open.push(visit.node);
                }
                path.pop();
            }
        }
        for component in &mut low {
            *component -= next_component + 1;
        }
        let count = (u32::MAX - next_component) as usize;
        let members = Adjacency::from_edges(count, low.iter().copied().zip(0..));
        Self { component_of: low, members }
    }

    pub(crate) fn count(&self) -> usize {
        self.members.node_count()
    }

    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> u32 {
        self.component_of[node as usize]
    }

    /// The nodes of one component, ascending.
    pub(crate) fn members(&self, component: u32) -> &[NodeId] {
        self.members.of(component)
    }

    /// Every node, component by component: dependencies come first, except on cycles.
    pub(crate) fn nodes_in_order(&self) -> &[NodeId] {
        self.members.targets()
    }

    /// Whether `node` lies on a cycle, an edge to itself included.
    pub(crate) fn is_cyclic(&self, graph: &Adjacency, node: NodeId) -> bool {
        self.members(self.of(node)).len() > 1 || graph.of(node).contains(&node)
    }

    /// The components that hold a cycle, by their lowest node.
    pub(crate) fn cycle_groups(&self, graph: &Adjacency) -> Vec<&[NodeId]> {
        let mut groups: Vec<&[NodeId]> = (0..self.count() as u32)
            .map(|component| self.members(component))
            .filter(|members| members.len() > 1 || graph.of(members[0]).contains(&members[0]))
            .collect();
        groups.sort_unstable_by_key(|members| members[0]);
        groups
    }
}
