//! The ready queue's first state, and the edges that it follows.

use std::borrow::Cow;

use super::table::words;
use super::{Entries, Integer, Rows, Table};
use crate::graph::dense::{Adjacency, NodeId};
use crate::plan::Plan;

/// The ready positions are a tree of words, leaves first: a bit is set where the word below it
/// has any bit set. So the lowest is found in one step a level.
pub(crate) struct Queue {
    /// The name of the lists of nodes that wait for each node.
    pub lists: &'static str,
    /// Counts what a node waits for. Its highest value is spare, and marks a node as handed out.
    pub counter: Integer,
    word_count: usize,
    depth: usize,
}

impl Queue {
    /// Whether one word holds every position, which makes for much plainer code.
    pub(crate) fn is_flat(&self) -> bool {
        self.depth == 1
    }

    pub(super) fn constants(&self) -> [(&'static str, String); 6] {
        let flag = |is_set| if is_set { "yes" } else { "" }.to_owned();
        [
            ("flat", flag(self.is_flat())),
            ("tree", flag(!self.is_flat())),
            ("words", self.word_count.to_string()),
            ("top", (self.word_count - 1).to_string()),
            ("depth", self.depth.to_string()),
            ("running", (u32::MAX >> (32 - self.counter.bits)).to_string()),
        ]
    }
}

pub(super) fn describe<'a>(plan: &Plan, positions: &[u32]) -> (Queue, Vec<Table<'a>>) {
    let graph = plan.graph;
    let (lists, waiters) = match plan.is_reversed {
        true => ("deps", graph.dependencies()),
        false => ("dependents", graph.dependents()),
    };
    let chained = graph.strict_order().is_none().then(|| without_cycles(plan, waiters));
    let waits = chained.as_ref().unwrap_or(waiters).in_degrees();

    let ready = graph.nodes().filter(|&node| waits[node as usize] == 0);
    let mut tree = words(graph.node_count(), ready.map(|node| positions[node as usize]));
    let mut levels = vec![0];
    while let top @ [_, _, ..] = &tree[levels[levels.len() - 1] as usize..] {
        let used = (0..).zip(top).filter(|(_, word)| **word != 0).map(|(index, _)| index);
        let above = words(top.len(), used);
        levels.push(tree.len() as u32);
        tree.extend(above);
    }

    let queue = Queue {
        lists: if chained.is_some() { "queue" } else { lists },
        counter: Integer::up_to(waits.iter().copied().max().unwrap_or(0) as usize + 1),
        word_count: tree.len(),
        depth: levels.len(),
    };
    let mut tables = vec![
        Table::new("queue_waiting", Entries::Counts(waits.into()), Rows::Nodes(1))
            .about("How many nodes each one waits for when a schedule starts."),
        Table::new("queue_ready", Entries::Bits(tree), Rows::Numbered("word"))
            .about("The bits that a schedule starts with."),
    ];
    if !queue.is_flat() {
        let levels = Entries::Counts(levels.into());
        let about = "The word at which each level of those bits starts.";
        tables.push(Table::new("queue_levels", levels, Rows::Numbered("level")).about(about));
    }
    if let Some(chained) = chained {
        let about = "The nodes that wait for each node, with each cycle group as a chain.";
        tables.extend(Table::lists(queue.lists, Cow::Owned(chained), Rows::Nodes(1), about));
    }
    (queue, tables)
}

/// Each cycle group becomes a chain in the order: its first member waits for all that the group
/// does, and whatever waits for a member waits for the last.
fn without_cycles(plan: &Plan, waiters: &Adjacency) -> Adjacency {
    let components = plan.graph.components();
    let is_joined = |&left: &NodeId, &right: &NodeId| components.of(left) == components.of(right);
    let mut ends = vec![(0, 0); components.count()];
    for group in plan.order().chunk_by(is_joined) {
        ends[components.of(group[0]) as usize] = (group[0], group[group.len() - 1]);
    }
    let ends_of = |node| ends[components.of(node) as usize];
    let between = waiters.edges().filter(|(from, to)| !is_joined(from, to));
    let between = between.map(|(from, to)| (ends_of(from).1, ends_of(to).0));
    let steps = plan.order().windows(2).map(|pair| (pair[0], pair[1]));
    let within = steps.filter(|(from, to)| is_joined(from, to));
    Adjacency::from_edges(waiters.node_count(), between.chain(within)).into_distinct()
}
