//! A topological order that is kept while edges are added.
//!
//! An edge that runs against the order starts two searches, forward from its head and backward from
//! its tail, among the nodes that lie between the two. They take turns, an edge each. If they meet,
//! the edge closes a cycle. Otherwise the one that ends first moves its nodes past the other's
//! start, so an edge costs only the smaller search. A chain costs `n log n` in any order.

use super::sequence::Sequence;
use super::{Lists, NodeId};

/// The order of an acyclic graph whose edges the caller keeps.
#[derive(Clone, Debug)]
pub(crate) struct IncrementalOrder {
    sequence: Sequence,
    seen_by: Vec<Option<Direction>>,
    ahead: Side,
    behind: Side,
    work: u64,
}

impl IncrementalOrder {
    /// Starts from a topological order of all nodes.
    pub(crate) fn new(order: &[NodeId]) -> Self {
        Self {
            sequence: Sequence::new(order),
            seen_by: vec![None; order.len()],
            ahead: Side::new(Direction::Forward),
            behind: Side::new(Direction::Backward),
            work: 0,
        }
    }

    /// Adds the next node number, without edges.
    pub(crate) fn push(&mut self) {
        self.sequence.push();
        self.seen_by.push(None);
    }

    pub(crate) fn sequence(&self) -> &Sequence {
        &self.sequence
    }

    /// How many steps all searches have taken.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Reorders so that `from` comes before `to`, or returns false if that edge would close a cycle.
    pub(crate) fn make_room(
        &mut self,
        forward: &impl Lists,
        backward: &impl Lists,
        from: NodeId,
        to: NodeId,
    ) -> bool {
        let Self { sequence, seen_by, ahead, behind, work } = self;
        let window = sequence.key(to)..=sequence.key(from);
        if from == to || window.is_empty() {
            return from != to;
        }
        ahead.restart(to, seen_by);
        behind.restart(from, seen_by);
        let is_between = |node| window.contains(&sequence.key(node));
        let end = loop {
            *work += 2;
            let end = ahead.step(forward, seen_by, is_between);
            if let Some(end) = end.or_else(|| behind.step(backward, seen_by, is_between)) {
                break end;
            }
        };
        for &node in ahead.reached.iter().chain(&behind.reached) {
            seen_by[node as usize] = None;
        }
        match end {
            End::Met => return false,
            End::Exhausted(Direction::Forward) => {
                ahead.reached.sort_unstable_by_key(|&node| sequence.key(node));
                sequence.move_after(from, &ahead.reached);
            }
            End::Exhausted(Direction::Backward) => {
                behind.reached.sort_unstable_by_key(|&node| sequence.key(node));
                sequence.move_before(to, &behind.reached);
            }
        }
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Forward,
    Backward,
}

enum End {
    Met,
    Exhausted(Direction),
}

/// A breadth-first search that can pause after any edge.
#[derive(Clone, Debug)]
struct Side {
    direction: Direction,
    reached: Vec<NodeId>,
    node_index: usize,
    edge_index: usize,
}

impl Side {
    fn new(direction: Direction) -> Self {
        Self { direction, reached: Vec::new(), node_index: 0, edge_index: 0 }
    }

    fn restart(&mut self, start: NodeId, seen_by: &mut [Option<Direction>]) {
        self.reached.clear();
        self.reached.push(start);
        (self.node_index, self.edge_index) = (0, 0);
        seen_by[start as usize] = Some(self.direction);
    }

    #[inline]
    fn step(
        &mut self,
        graph: &impl Lists,
        seen_by: &mut [Option<Direction>],
        is_between: impl Fn(NodeId) -> bool,
    ) -> Option<End> {
        let Some(&next) = graph.of(self.reached[self.node_index]).get(self.edge_index) else {
            (self.node_index, self.edge_index) = (self.node_index + 1, 0);
            return (self.node_index == self.reached.len())
                .then_some(End::Exhausted(self.direction));
        };
        self.edge_index += 1;
        match seen_by[next as usize] {
            Some(direction) if direction != self.direction => return Some(End::Met),
            None if is_between(next) => {
                seen_by[next as usize] = Some(self.direction);
                self.reached.push(next);
            }
            _ => {}
        }
        None
    }
}
