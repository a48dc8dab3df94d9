//! Breadth-first and depth-first walks, as lazy iterators.

use std::collections::VecDeque;

use super::{BitSet, Lists, NodeId};

/// Yields each node in reach once, with its distance from the nearest start.
#[derive(Clone, Debug)]
pub(crate) struct BreadthFirst<'a, G> {
    graph: &'a G,
    seen: BitSet,
    queue: VecDeque<(NodeId, u32)>,
}

impl<'a, G: Lists> BreadthFirst<'a, G> {
    pub(crate) fn new(graph: &'a G, starts: impl IntoIterator<Item = NodeId>) -> Self {
        let mut seen = BitSet::empty(graph.node_count());
        let queue = starts.into_iter().filter(|&start| seen.insert(start)).map(|start| (start, 0));
        Self { graph, queue: queue.collect(), seen }
    }
}

impl<G: Lists> Iterator for BreadthFirst<'_, G> {
    type Item = (NodeId, u32);

    fn next(&mut self) -> Option<(NodeId, u32)> {
        let (node, depth) = self.queue.pop_front()?;
        for &next in self.graph.of(node) {
            if self.seen.insert(next) {
                self.queue.push_back((next, depth + 1));
            }
        }
        Some((node, depth))
    }
}

/// What a depth-first walk does at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Begin(NodeId),
    End(NodeId),
}

/// Yields the begin and the end of each node in reach. An event's index is its time.
#[derive(Clone, Debug)]
pub(crate) struct DepthFirst<'a, G> {
    graph: &'a G,
    seen: BitSet,
    starts: std::vec::IntoIter<NodeId>,
    /// Each open node, with the neighbours that it has yet to try.
    path: Vec<(NodeId, std::slice::Iter<'a, NodeId>)>,
}

impl<'a, G: Lists> DepthFirst<'a, G> {
    pub(crate) fn new(graph: &'a G, starts: impl IntoIterator<Item = NodeId>) -> Self {
        let starts = Vec::from_iter(starts).into_iter();
        Self { graph, seen: BitSet::empty(graph.node_count()), starts, path: Vec::new() }
    }
}

impl<G: Lists> Iterator for DepthFirst<'_, G> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        let unseen = match self.path.last_mut() {
            Some((_, neighbours)) => neighbours.find(|&&next| self.seen.insert(next)).copied(),
            None => self.starts.find(|&start| self.seen.insert(start)),
        };
        match unseen {
            Some(node) => {
                self.path.push((node, self.graph.of(node).iter()));
                Some(Event::Begin(node))
            }
            None => self.path.pop().map(|(node, _)| Event::End(node)),
        }
    }
}
