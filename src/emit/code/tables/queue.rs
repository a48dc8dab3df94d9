//! The ready queue's first state, and the edges that it follows.

use std::borrow::Cow;

use super::table::{Entries, Rows, Table, words};
use crate::emit::code::text::flag;
use crate::graph::dense::{Adjacency, NodeId};
use crate::model::Integer;
use crate::plan::Plan;

/// The ready positions are a tree of words, leaves first: a bit is set where the word below it
/// has any bit set. So the lowest is found in one step a level.
pub(crate) struct Queue {
    /// Each variable of the templates that names lists of edges, and that name.
    ///
    /// | Variable | Each node's list holds the nodes that |
    /// |---|---|
    /// | `waiters` | wait for it |
    /// | `awaited` | it waits for, and so wait for it during a shutdown |
    /// | `needers` | are skipped if it fails |
    /// | `needed` | it cannot run without |
    pub lists: Vec<(&'static str, &'static str)>,
    /// Counts what a node waits for. Its highest value is spare, and marks a node as handed out.
    pub counter: Integer,
    word_count: usize,
    depth: usize,
}

impl Queue {
    pub(super) fn new<'a>(
        plan: &Plan,
        positions: &[u32],
        has_lifecycle: bool,
    ) -> (Self, Vec<Table<'a>>) {
        let graph = plan.graph;
        let (direct, waiters) = match plan.is_reversed {
            true => (["deps", "dependents"], graph.dependencies()),
            false => (["dependents", "deps"], graph.dependents()),
        };
        let chained = graph.strict_order().is_none().then(|| without_cycles(plan, waiters));
        let waiters = chained.as_ref().unwrap_or(waiters);
        let waits = waiters.in_degrees();
        let mut most_waits = waits.iter().copied().max().unwrap_or(0) as usize;
        if has_lifecycle {
            most_waits = graph.nodes().map(|it| waiters.of(it).len()).fold(most_waits, usize::max);
        }

        let ready = graph.nodes().filter(|&node| waits[node as usize] == 0);
        let (tree, levels) = tree(graph.node_count(), ready.map(|node| positions[node as usize]));
        let names = if chained.is_some() { ["queue", "shutdown"] } else { direct };
        let mut queue = Self {
            lists: vec![("waiters", names[0])],
            counter: Integer::up_to(most_waits + 1),
            word_count: tree.len(),
            depth: levels.len(),
        };
        let mut tables = vec![
            Table::new("queue_waiting", Entries::Counts(waits.into()), Rows::Nodes(1))
                .about("How many nodes each one waits for when a schedule starts."),
            Table::new("queue_ready", Entries::Bits(tree), Rows::Numbered("word"))
                .about("The bits that a schedule starts with."),
        ];
        if queue.depth > 1 {
            let levels = Entries::Counts(levels.into());
            let about = "The word at which each level of those bits starts.";
            tables.push(Table::new("queue_levels", levels, Rows::Numbered("level")).about(about));
        }
        if has_lifecycle {
            let needs = needs(plan);
            let [needers, needed] = if needs.is_some() { ["needers", "needed"] } else { direct };
            queue.lists.extend([("awaited", names[1]), ("needers", needers), ("needed", needed)]);
            tables.extend(needs.into_iter().flatten().flatten());
            if let Some(chained) = &chained {
                let about = "The nodes that wait for each node during a shutdown.";
                tables.extend(Table::edges(names[1], Cow::Owned(chained.transposed()), about));
            }
        }
        if let Some(chained) = chained {
            let about = "The nodes that wait for each node, with each cycle group as a chain.";
            tables.extend(Table::edges(names[0], Cow::Owned(chained), about));
        }
        (queue, tables)
    }

    pub(super) fn follows(&self, lists: &str) -> bool {
        self.lists.iter().any(|&(_, name)| name == lists)
    }

    pub(super) fn constants(&self) -> [(&'static str, String); 5] {
        [
            // If one word holds every position, the code is much plainer.
            ("tree", flag(self.depth > 1)),
            ("words", self.word_count.to_string()),
            ("top", (self.word_count - 1).to_string()),
            ("depth", self.depth.to_string()),
            ("running", self.counter.range().end().to_string()),
        ]
    }
}

/// The words of a tree in which these positions are ready, and the word at which each level starts.
fn tree(count: usize, ready: impl Iterator<Item = u32>) -> (Vec<u32>, Vec<u32>) {
    let mut tree = words(count, ready);
    let mut levels = vec![0];
    while let top @ [_, _, ..] = &tree[levels[levels.len() - 1] as usize..] {
        let used = (0..).zip(top).filter(|(_, word)| **word != 0).map(|(index, _)| index);
        let above = words(top.len(), used);
        levels.push(tree.len() as u32);
        tree.extend(above);
    }
    (tree, levels)
}

/// The edges that are neither weak nor optional, in both directions. `None` if that is all edges.
fn needs<'a>(plan: &Plan) -> Option<[[Table<'a>; 2]; 2]> {
    let graph = plan.graph;
    let mut needers = graph.dependents_by(|label| {
        let modifiers = graph.schema.modifiers(label);
        !modifiers.is_weak && !modifiers.is_optional
    });
    if needers.edge_count() == graph.dependents().edge_count() {
        return None;
    }
    let mut needed = needers.transposed();
    if plan.is_reversed {
        std::mem::swap(&mut needers, &mut needed);
    }
    Some([
        Table::edges(
            "needers",
            Cow::Owned(needers),
            "The nodes that cannot run without each node.",
        ),
        Table::edges("needed", Cow::Owned(needed), "The nodes that each node cannot run without."),
    ])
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
