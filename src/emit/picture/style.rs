//! Colours and line styles. Red is kept for errors, and no meaning rests on colour alone.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Graph, KindId, LabelId};

pub(super) const INK: &str = "#1f2328";
pub(super) const FAINT_INK: &str = "#59636e";
pub(super) const FAULT: &str = "#d1242f";

const PLAIN_LINE: &str = "#768390";
/// Middle tones, since Mermaid draws them straight on a light or a dark page.
const LINES: [&str; 7] =
    ["#2f7ed8", "#1a9361", "#9a5fd6", "#c47f00", "#0e9aa7", "#cf5fa8", "#8a8a1f"];
/// Their number shares no factor with that of the colours, so every pair of the two gets used.
const HEADS: [Head; 4] = [Head::Notched, Head::Hollow, Head::Double, Head::Filled];

/// Behind a layer.
pub(super) const BAND: Paint = Paint { fill: "#f3f5f8", outline: "#d1d9e0" };
const PLAIN_NODE: Paint = Paint { fill: "#ffffff", outline: "#768390" };
const KINDS: [Paint; 8] = [
    Paint { fill: "#dcebfc", outline: "#4c86c6" },
    Paint { fill: "#dcf4e3", outline: "#3f9660" },
    Paint { fill: "#ece2fb", outline: "#8a63c4" },
    Paint { fill: "#fdf0c4", outline: "#b08a1a" },
    Paint { fill: "#d3f2f3", outline: "#2d949b" },
    Paint { fill: "#fbe2f1", outline: "#bb629b" },
    Paint { fill: "#ece3d8", outline: "#94775a" },
    Paint { fill: "#e0e4e9", outline: "#59636e" },
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Paint {
    pub fill: &'static str,
    pub outline: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Stroke {
    pub is_at_fault: bool,
    pub color: &'static str,
    pub line: Line,
    pub head: Head,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Line {
    Plain,
    /// Thick.
    Strict,
    /// Dashed.
    Weak,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Head {
    Filled,
    Notched,
    Hollow,
    Double,
}

/// Hands out the styles to the kinds and labels that are in use.
pub(super) struct Palette<'g> {
    graph: &'g Graph,
    /// Ascending, and so by name.
    pub kinds: Vec<KindId>,
    /// The most used first, since the first styles are the plainest.
    pub labels: Vec<LabelId>,
    /// Each label's index in `labels`.
    places: BTreeMap<LabelId, usize>,
}

impl<'g> Palette<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        let kinds: BTreeSet<KindId> = graph.nodes().filter_map(|node| graph.kind(node)).collect();
        let mut uses = BTreeMap::<LabelId, usize>::new();
        for label in graph.edges().iter().filter_map(|edge| edge.label) {
            *uses.entry(label).or_default() += 1;
        }
        let mut labels: Vec<LabelId> = uses.keys().copied().collect();
        labels.sort_by_key(|label| Reverse(uses[label]));
        let places = labels.iter().copied().zip(0..).collect();
        Self { graph, kinds: kinds.into_iter().collect(), labels, places }
    }

    pub(super) fn paint(&self, kind: Option<KindId>) -> Paint {
        let index = kind.and_then(|kind| self.kinds.binary_search(&kind).ok());
        index.map_or(PLAIN_NODE, |index| KINDS[index % KINDS.len()])
    }

    pub(super) fn stroke(&self, label: Option<LabelId>) -> Stroke {
        let Some(index) = label.and_then(|label| self.places.get(&label)) else {
            return Stroke::PLAIN;
        };
        let line = match self.graph.schema.modifiers(label) {
            modifiers if modifiers.is_strict => Line::Strict,
            modifiers if modifiers.is_weak => Line::Weak,
            _ => Line::Plain,
        };
        let (color, head) = (LINES[index % LINES.len()], HEADS[index % HEADS.len()]);
        Stroke { is_at_fault: false, color, line, head }
    }
}

impl Stroke {
    pub(super) const PLAIN: Self =
        Self { is_at_fault: false, color: PLAIN_LINE, line: Line::Plain, head: Head::Filled };

    pub(super) fn at_fault(self, is_at_fault: bool) -> Self {
        Self { is_at_fault, color: if is_at_fault { FAULT } else { self.color }, ..self }
    }

    /// In pixels.
    pub(super) fn width(self) -> &'static str {
        match (self.line, self.is_at_fault) {
            (Line::Strict, true) => "3.6",
            (Line::Strict, false) => "3",
            (_, true) => "2",
            (_, false) => "1.3",
        }
    }
}

/// The frame around a cycle group.
pub(super) fn frame(is_at_fault: bool) -> Paint {
    match is_at_fault {
        true => Paint { fill: "#ffeff0", outline: FAULT },
        false => Paint { fill: "#fff8e1", outline: "#bf8700" },
    }
}
