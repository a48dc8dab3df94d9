//! A list in which nodes move, and any two are compared in constant time.
//!
//! This is Dietz and Sleator's order maintenance: labels rise around a ring, and where there is no
//! room for more, the next few are spread out. A move costs amortised logarithmic time.

use super::NodeId;

/// Entry 0 closes the ring, and node `n` has entry `n + 1`.
#[derive(Clone, Debug)]
pub(crate) struct Sequence {
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    label: u64,
    previous: u32,
    next: u32,
}

impl Sequence {
    /// `order` holds every node once.
    pub(crate) fn new(order: &[NodeId]) -> Self {
        let mut sequence = Self { entries: vec![Entry::default(); order.len() + 1] };
        sequence.insert_after(0, order);
        sequence
    }

    /// Adds the next node number at the end.
    pub(crate) fn push(&mut self) {
        let node = self.entries.len() as NodeId - 1;
        self.entries.push(Entry::default());
        self.insert_after(self.entries[0].previous, &[node]);
    }

    /// A number that rises along the list. Any change to the list may alter it.
    #[inline]
    pub(crate) fn key(&self, node: NodeId) -> u64 {
        self.entries[node as usize + 1].label.wrapping_sub(self.entries[0].label)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = NodeId> {
        let after = |entry: usize| self.entries[entry].next.checked_sub(1);
        std::iter::successors(after(0), move |&node| after(node as usize + 1))
    }

    /// Puts `nodes` directly after `anchor`, which is not among them.
    pub(crate) fn move_after(&mut self, anchor: NodeId, nodes: &[NodeId]) {
        self.unlink(nodes);
        self.insert_after(anchor + 1, nodes);
    }

    /// Puts `nodes` directly before `anchor`, which is not among them.
    pub(crate) fn move_before(&mut self, anchor: NodeId, nodes: &[NodeId]) {
        self.unlink(nodes);
        self.insert_after(self.entries[anchor as usize + 1].previous, nodes);
    }

    pub(crate) fn move_to_front(&mut self, node: NodeId) {
        self.unlink(&[node]);
        self.insert_after(0, &[node]);
    }

    pub(crate) fn move_to_back(&mut self, node: NodeId) {
        self.unlink(&[node]);
        self.insert_after(self.entries[0].previous, &[node]);
    }

    fn unlink(&mut self, nodes: &[NodeId]) {
        for &node in nodes {
            let Entry { previous, next, .. } = self.entries[node as usize + 1];
            self.link(previous, next);
        }
    }

    fn link(&mut self, first: u32, second: u32) {
        self.entries[first as usize].next = second;
        self.entries[second as usize].previous = first;
    }

    fn insert_after(&mut self, anchor: u32, nodes: &[NodeId]) {
        let Entry { label: base, next: mut end, .. } = self.entries[anchor as usize];
        let mut last = anchor;
        for &node in nodes {
            self.link(last, node + 1);
            last = node + 1;
        }
        self.link(last, end);

        let mut gaps = nodes.len() as u64 + 1;
        let room = loop {
            let room = self.entries[end as usize].label.wrapping_sub(base);
            if end == anchor {
                break u64::MAX;
            } else if room > gaps * gaps {
                break room;
            }
            end = self.entries[end as usize].next;
            gaps += 1;
        };
        let step = room / gaps;
        let mut entry = anchor;
        for index in 1..gaps {
            entry = self.entries[entry as usize].next;
            self.entries[entry as usize].label = base.wrapping_add(index * step);
        }
    }
}
