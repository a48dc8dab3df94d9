//! An order with few edges against it, in linear time, after Eades, Lin and Smyth.

use crate::graph::dense::{Adjacency, BitSet, NodeId};

/// Sinks go last and sources first. When there are none, the node goes next whose outgoing edges
/// most outnumber its incoming ones.
pub(super) fn order(group: &Adjacency) -> Vec<NodeId> {
    let backward = group.transposed();
    let mut queue = Unplaced::new(group, &backward);
    let (mut front, mut back) = (Vec::new(), Vec::new());
    while let Some(node) = queue.pop() {
        let is_sink = queue.degrees[node as usize].outgoing == 0;
        if is_sink { &mut back } else { &mut front }.push(node);
        for &next in group.of(node) {
            queue.degrees[next as usize].incoming -= 1;
            queue.push(next);
        }
        for &previous in backward.of(node) {
            queue.degrees[previous as usize].outgoing -= 1;
            queue.push(previous);
        }
    }
    front.extend(back.iter().rev());
    front
}

#[derive(Clone, Copy)]
struct Degrees {
    incoming: u32,
    outgoing: u32,
}

/// The nodes in buckets by outgoing less incoming edges. Each is pushed again when those change.
struct Unplaced {
    degrees: Vec<Degrees>,
    placed: BitSet,
    sources_and_sinks: Vec<NodeId>,
    buckets: Vec<Vec<NodeId>>,
    most_incoming: u32,
}

impl Unplaced {
    fn new(forward: &Adjacency, backward: &Adjacency) -> Self {
        let degrees_of = |node| Degrees {
            incoming: backward.of(node).len() as u32,
            outgoing: forward.of(node).len() as u32,
        };
        let degrees: Vec<Degrees> = forward.nodes().map(degrees_of).collect();
        let mut queue = Self {
            most_incoming: degrees.iter().map(|degrees| degrees.incoming).max().unwrap_or(0),
            placed: BitSet::empty(degrees.len()),
            sources_and_sinks: Vec::new(),
            buckets: Vec::new(),
            degrees,
        };
        forward.nodes().rev().for_each(|node| queue.push(node));
        queue
    }

    fn bucket(&self, node: NodeId) -> Option<usize> {
        let Degrees { incoming, outgoing } = self.degrees[node as usize];
        (incoming > 0 && outgoing > 0).then(|| (self.most_incoming - incoming + outgoing) as usize)
    }

    fn push(&mut self, node: NodeId) {
        if self.placed.contains(node) {
            return;
        }
        let Some(bucket) = self.bucket(node) else { return self.sources_and_sinks.push(node) };
        if bucket >= self.buckets.len() {
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.buckets[bucket].push(node);
    }

    fn pop(&mut self) -> Option<NodeId> {
        while let Some(node) = self.sources_and_sinks.pop() {
            if self.placed.insert(node) {
                return Some(node);
            }
        }
        loop {
            let Some(node) = self.buckets.last_mut()?.pop() else {
                self.buckets.pop();
                continue;
            };
            if self.bucket(node) == Some(self.buckets.len() - 1) && self.placed.insert(node) {
                return Some(node);
            }
        }
    }
}
