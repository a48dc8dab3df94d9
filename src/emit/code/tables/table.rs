//! One constant array, in no particular language.

use std::borrow::Cow;

use crate::graph::dense::{Adjacency, NodeId};
use crate::model::{EnumerationId, Integer};

pub(crate) const WORD_BITS: usize = 32;

pub(crate) struct Table<'a> {
    /// In snake case. Each language adds its own marks of a private name.
    pub name: String,
    pub entries: Entries<'a>,
    pub rows: Rows,
    /// For a comment above it. Empty if the name, or the table before it, says enough.
    pub about: &'static str,
}

pub(crate) enum Entries<'a> {
    Nodes(Cow<'a, [NodeId]>),
    /// Lists of nodes, end to end, a row each.
    Lists(Cow<'a, Adjacency>),
    Counts(Cow<'a, [u32]>),
    /// Number `n` is bit `n % 32` of word `n / 32`.
    Bits(Vec<u32>),
    Ints(Vec<i64>),
    Floats(Vec<f64>),
    /// Indices among the values of this enumeration.
    Enumerated(EnumerationId, Vec<u32>),
    Strings(Vec<Option<&'a str>>),
}

/// What a row stands for, which `-pretty` says in a comment.
#[derive(Clone, Copy)]
pub(crate) enum Rows {
    /// A node, by this many entries.
    Nodes(usize),
    /// As `Nodes(1)`, with the source position under `-debug_source`.
    Declarations,
    /// The noun with the row's number: "layer 2".
    Numbered(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Element {
    Node,
    Integer(Integer),
    Float,
    Enumeration(EnumerationId),
    String,
}

impl<'a> Table<'a> {
    pub(crate) fn new(name: impl Into<String>, entries: Entries<'a>, rows: Rows) -> Self {
        Self { name: name.into(), entries, rows, about: "" }
    }

    pub(crate) fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    /// `NAME_lists`, and `NAME_starts`, which tells where each list starts and the last one ends.
    pub(super) fn lists(
        name: &str,
        lists: Cow<'a, Adjacency>,
        rows: Rows,
        about: &'static str,
    ) -> [Self; 2] {
        let starts = lists.nodes().map(|row| lists.slots(row).start).chain([lists.edge_count()]);
        let starts = Entries::Counts(starts.map(|start| start as u32).collect());
        [
            Self::new(format!("{name}_lists"), Entries::Lists(lists), rows).about(about),
            Self::new(format!("{name}_starts"), starts, rows)
                .about("Where each of those lists starts, and the last one ends."),
        ]
    }

    /// [`Self::lists`] of each node's neighbours.
    pub(super) fn edges(name: &str, lists: Cow<'a, Adjacency>, about: &'static str) -> [Self; 2] {
        Self::lists(name, lists, Rows::Nodes(1), about)
    }

    pub(super) fn bits(name: &str, count: usize, members: impl Iterator<Item = NodeId>) -> Self {
        Self::new(name, Entries::Bits(words(count, members)), Rows::Numbered("word"))
            .about("Node n is bit n % 32 of word n / 32.")
    }

    pub(crate) fn len(&self) -> usize {
        match &self.entries {
            Entries::Nodes(numbers) | Entries::Counts(numbers) => numbers.len(),
            Entries::Lists(lists) => lists.edge_count(),
            Entries::Bits(words) => words.len(),
            Entries::Ints(numbers) => numbers.len(),
            Entries::Floats(numbers) => numbers.len(),
            Entries::Enumerated(_, indices) => indices.len(),
            Entries::Strings(strings) => strings.len(),
        }
    }

    /// The narrowest type that holds every entry.
    pub(crate) fn element(&self) -> Element {
        match &self.entries {
            Entries::Nodes(_) | Entries::Lists(_) => Element::Node,
            Entries::Counts(counts) => {
                Element::Integer(Integer::up_to(counts.iter().copied().max().unwrap_or(0) as usize))
            }
            Entries::Bits(_) => Element::Integer(Integer::up_to(u32::MAX as usize)),
            Entries::Ints(numbers) => {
                let widen = |(least, most): (i64, i64), &next| (least.min(next), most.max(next));
                let (least, most) = numbers.iter().fold((0, 0), widen);
                Element::Integer(Integer::between(least, most))
            }
            Entries::Floats(_) => Element::Float,
            Entries::Enumerated(enumeration, _) => Element::Enumeration(*enumeration),
            Entries::Strings(_) => Element::String,
        }
    }
}

/// A bit for each number below `count`, in one word at least.
pub(super) fn words(count: usize, members: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut words = vec![0; count.div_ceil(WORD_BITS).max(1)];
    members.for_each(|bit| words[bit as usize / WORD_BITS] |= 1 << (bit as usize % WORD_BITS));
    words
}
