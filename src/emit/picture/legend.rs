//! The key under a picture: what its styles mean, and what is wrong with the graph.

use super::faults;
use super::style::{self, Line, Paint, Palette, Stroke};
use super::text;
use crate::emit::Job;
use crate::model::{Graph, LabelId};
use crate::names::spelling::{counted, shown};

pub(super) const DIRECTION: &str = "a → b: a comes before b; b depends on a";

/// Of kinds, and of labels.
const MOST_STYLES: usize = 28;
const MOST_ERRORS: usize = 8;
const COLUMNS: usize = 72;
const MOST_LINES: usize = 3;

pub(super) struct Entry {
    pub sample: Sample,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sample {
    Arrow(Stroke),
    Node(Paint),
    Frame(Paint),
    Error,
    Remark,
}

/// `frames` says of each cycle group whether it is at fault.
pub(super) fn entries(job: &Job, palette: &Palette, frames: &[bool]) -> Vec<Entry> {
    let graph = job.plan.graph;
    let mut entries = Vec::new();

    let kinds = palette.kinds.iter().map(|&kind| {
        (Sample::Node(palette.paint(Some(kind))), shown(&graph.schema.kinds[kind].name).into())
    });
    add_some(&mut entries, kinds, MOST_STYLES, "more kind");

    if !palette.labels.is_empty() && graph.edges().iter().any(|edge| edge.label.is_none()) {
        entries.push(Entry::new(Sample::Arrow(Stroke::PLAIN), "b needs a"));
    }
    let labels = palette.labels.iter().map(|&label| {
        let stroke = palette.stroke(Some(label));
        let modifier = match stroke.line {
            Line::Plain => "",
            Line::Strict => " (strict)",
            Line::Weak => " (weak)",
        };
        (Sample::Arrow(stroke), statement(graph, "a", Some(label), "b") + modifier)
    });
    add_some(&mut entries, labels, MOST_STYLES, "more label");

    for (is_at_fault, meaning) in [(false, "cycle group"), (true, "cycle group with an error")] {
        if frames.contains(&is_at_fault) {
            entries.push(Entry::new(Sample::Frame(style::frame(is_at_fault)), meaning));
        }
    }

    // No warnings: a build that passes must give the same bytes with its checks off.
    let errors = job.findings.iter().filter(|finding| finding.is_error());
    let (elsewhere, errors): (Vec<_>, Vec<_>) =
        errors.partition(|error| faults::lies_outside(error, graph));
    let errors = errors
        .into_iter()
        .map(|error| (Sample::Error, format!("error[{}]: {}", error.code.name(), error.message)));
    add_some(&mut entries, errors, MOST_ERRORS, "more error");
    if !elsewhere.is_empty() {
        let remark =
            format!("{} among nodes that are not drawn", counted(elsewhere.len(), "error"));
        entries.push(Entry::new(Sample::Remark, &remark));
    }

    if graph.node_count() == 0 {
        entries.push(Entry::new(Sample::Remark, "the graph has no nodes"));
    }
    entries
}

/// An edge as the language spells it, between names that are spelled already.
pub(super) fn statement(graph: &Graph, from: &str, label: Option<LabelId>, to: &str) -> String {
    text::visible(&match label.map(|label| &graph.schema.labels[label]) {
        Some(label) if label.modifiers.is_forward => format!("{from} {} {to}", shown(&label.name)),
        Some(label) => format!("{to} {} {from}", shown(&label.name)),
        None => format!("{from} -> {to}"),
    })
}

/// Adds the first few, and a count of the rest.
fn add_some(
    entries: &mut Vec<Entry>,
    all: impl ExactSizeIterator<Item = (Sample, String)>,
    most: usize,
    noun: &str,
) {
    let left_out = all.len().saturating_sub(most);
    entries.extend(all.take(most).map(|(sample, text)| Entry::new(sample, &text)));
    if left_out > 0 {
        entries.push(Entry::new(Sample::Remark, &format!("and {}", counted(left_out, noun))));
    }
}

impl Entry {
    fn new(sample: Sample, meaning: &str) -> Self {
        Self { sample, lines: text::wrapped(&text::visible(meaning), COLUMNS, MOST_LINES) }
    }
}
