//! Which node a [`Search`](super::Search) asks next.

use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::Verdict;
use super::dense::NodeId;

/// New nodes go first. Waiting ones follow from the last met to the first, since a node mostly
/// waits for those behind it. A node's *turn* is its index in `met`.
#[derive(Default)]
pub(super) struct Agenda {
    pub(super) met: Vec<NodeId>,
    first_unasked: usize,
    /// The turns that wait for each node.
    watchers: HashMap<NodeId, Vec<usize>>,
    woken: BinaryHeap<usize>,
    /// Whether any node was decided since all waiting ones were last woken.
    has_progress: bool,
}

impl Agenda {
    /// Lists the `nodes` that have no verdict, and marks them as waiting.
    pub(super) fn meet(
        &mut self,
        nodes: impl IntoIterator<Item = NodeId>,
        verdicts: &mut [Option<Verdict>],
    ) {
        for node in nodes {
            if verdicts[node as usize].is_none() {
                verdicts[node as usize] = Some(Verdict::Wait);
                self.met.push(node);
            }
        }
    }

    pub(super) fn watch(&mut self, turn: usize, awaited: &[NodeId]) {
        for &node in awaited {
            self.watchers.entry(node).or_default().push(turn);
        }
    }

    pub(super) fn wake_watchers(&mut self, decided: NodeId) {
        self.woken.extend(self.watchers.remove(&decided).into_iter().flatten());
        self.has_progress = true;
    }

    /// The turn of the node to ask next, and whether it is asked for the first time.
    pub(super) fn next_turn(&mut self, verdicts: &[Option<Verdict>]) -> Option<(usize, bool)> {
        if self.first_unasked < self.met.len() {
            self.first_unasked += 1;
            return Some((self.first_unasked - 1, true));
        }
        let waits = |turn: &usize| verdicts[self.met[*turn] as usize] == Some(Verdict::Wait);
        loop {
            // A predicate may wait on state of its own, so every waiting node is asked again.
            if self.woken.is_empty() && std::mem::take(&mut self.has_progress) {
                self.woken.extend((0..self.met.len()).filter(waits));
            }
            let turn = self.woken.pop()?;
            if waits(&turn) && self.woken.peek() != Some(&turn) {
                return Some((turn, false));
            }
        }
    }
}
