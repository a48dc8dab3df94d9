//! Nodes in groups: by a field, by a pattern, or as a list of sets has them.

use foldhash::HashMap;

use super::segments::Pattern;
use crate::base::{IdVec, id};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{FieldId, Graph, Value};
use crate::names::Symbol;

id!(pub(crate) struct GroupId);

/// What puts nodes into groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// `None` is `.name`.
    Field(Option<FieldId>),
    Pattern(Symbol),
}

/// No node is in two groups, and some may be in none.
pub(crate) struct Groups {
    pub all: IdVec<GroupId, Group>,
    /// By node, its group's number plus one. Zero, so that untouched pages cost nothing, means none.
    numbers: Vec<u32>,
}

pub(crate) struct Group {
    pub name: String,
    /// Ascending.
    pub members: Vec<NodeId>,
}

impl Groups {
    /// A node that several groups list stays in the first.
    pub(crate) fn new(node_count: usize, groups: impl IntoIterator<Item = Group>) -> Self {
        let mut all: IdVec<GroupId, Group> = groups.into_iter().collect();
        let mut numbers = vec![0; node_count];
        for (group, number) in all.iter_mut().zip(1..) {
            group.members.retain(|&node| numbers[node as usize] == 0);
            group.members.iter().for_each(|&node| numbers[node as usize] = number);
        }
        Self { all, numbers }
    }

    /// The groups of these nodes, ascending by name or value. Empty text makes no group.
    pub(crate) fn by_key(graph: &Graph, key: Key, nodes: &BitSet) -> Self {
        let mut groups = match key {
            Key::Field(field) => by_field(graph, field, nodes),
            Key::Pattern(text) => by_pattern(graph, &Pattern::new(graph.text(text)), nodes),
        };
        groups.retain(|group| !group.name.is_empty());
        Self::new(graph.node_count(), groups)
    }

    pub(crate) fn reversed(mut self) -> Self {
        let count = self.all.len() as u32;
        self.all.reverse();
        self.numbers.iter_mut().filter(|it| **it != 0).for_each(|it| *it = count + 1 - *it);
        self
    }

    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> Option<GroupId> {
        self.numbers[node as usize].checked_sub(1).map(GroupId)
    }

    /// The members of those groups that pass.
    pub(crate) fn union(&self, passes: impl Fn(GroupId) -> bool) -> BitSet {
        let chosen = self.all.entries().filter(|&(id, _)| passes(id));
        BitSet::from_members(self.numbers.len(), chosen.flat_map(|(_, it)| &it.members).copied())
    }
}

/// A group for each value that these nodes have, ascending.
pub(crate) fn by_field(graph: &Graph, field: Option<FieldId>, nodes: &BitSet) -> Vec<Group> {
    let value = |node| match field {
        Some(field) => graph.value(node, field),
        None => Some(Value::String(graph.symbol(node))),
    };
    let mut valued: Vec<_> = nodes.iter().filter_map(|node| Some((value(node)?, node))).collect();
    valued.sort_by(|left, right| left.0.compare(right.0, &graph.symbols));
    let group = |same: &[(Value, NodeId)]| Group {
        name: match same[0].0 {
            Value::String(text) | Value::Extern(text) | Value::Enumerated { name: text, .. } => {
                graph.text(text).to_owned()
            }
            other => other.in_source(&graph.symbols),
        },
        members: same.iter().map(|&(_, node)| node).collect(),
    };
    valued.chunk_by(|left, right| left.0 == right.0).map(group).collect()
}

fn by_pattern(graph: &Graph, pattern: &Pattern, nodes: &BitSet) -> Vec<Group> {
    let mut members: HashMap<&str, Vec<NodeId>> = HashMap::default();
    for node in nodes.iter() {
        if let Some(prefix) = pattern.prefix_of(graph.name(node)) {
            members.entry(prefix).or_default().push(node);
        }
    }
    let group = |(name, members): (&str, _)| Group { name: name.to_owned(), members };
    let mut groups: Vec<Group> = members.into_iter().map(group).collect();
    groups.sort_unstable_by(|left, right| left.name.cmp(&right.name));
    groups
}
