//! The verdicts of a [`Search`](super::Search), and which node it asks next.

use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::store::StoreId;

/// What the predicate of a [`Search`](super::Search) says of a node.
///
/// ```
/// # use graphc::graph::Verdict;
/// assert_eq!(Verdict::from(true), Verdict::Pass);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The node is found. [`nearest`](super::Search::nearest) goes no further.
    Pass,
    /// The search walks through the node.
    Fail,
    /// Ask again when more is decided. A node that still waits at the end fails.
    Wait,
}

impl From<bool> for Verdict {
    fn from(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }
}

/// New nodes go first. Waiting ones follow from the last met to the first, since a node mostly
/// waits for those behind it. A node's *turn* is its index in `met`.
#[derive(Default)]
pub(super) struct Agenda {
    pub(super) met: Vec<StoreId>,
    first_unasked: usize,
    /// The turns that wait for each node.
    watchers: HashMap<StoreId, Vec<usize>>,
    woken: BinaryHeap<usize>,
    /// Whether any node was decided since all waiting ones were last woken.
    has_progress: bool,
}

impl Agenda {
    /// Lists the `nodes` that have no verdict, and marks them as waiting.
    pub(super) fn meet(
        &mut self,
        nodes: impl IntoIterator<Item = StoreId>,
        verdicts: &mut [Option<Verdict>],
    ) {
        for node in nodes {
            if verdicts[node.index()].is_none() {
                verdicts[node.index()] = Some(Verdict::Wait);
                self.met.push(node);
            }
        }
    }

    pub(super) fn watch(&mut self, turn: usize, awaited: &[StoreId]) {
        for &node in awaited {
            self.watchers.entry(node).or_default().push(turn);
        }
    }

    pub(super) fn wake_watchers(&mut self, decided: StoreId) {
        self.woken.extend(self.watchers.remove(&decided).into_iter().flatten());
        self.has_progress = true;
    }

    /// The turn of the node to ask next, and whether it is asked for the first time.
    pub(super) fn next_turn(&mut self, verdicts: &[Option<Verdict>]) -> Option<(usize, bool)> {
        if self.first_unasked < self.met.len() {
            self.first_unasked += 1;
            return Some((self.first_unasked - 1, true));
        }
        let waits = |turn: &usize| verdicts[self.met[*turn].index()] == Some(Verdict::Wait);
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
