//! Where each node and edge is written, in a few bytes.
//!
//! A place is a line number and a form. A form is the rest: the file, the edge's label, and the
//! text of the line with marks in place of the names. So a list of a million pairs has one form.

use foldhash::HashMap;

use crate::base::json::JsonWriter;
use crate::base::terminal::for_terminal;
use crate::check::evidence::Evidence;
use crate::graph::dense::NodeId;
use crate::model::{Edge, LabelId};
use crate::source::Span;
use crate::source::citation::Citation;

/// These stand for the first and the second name in a quote, which has no such characters of its own.
const MARKS: [&str; 2] = ["\u{1}", "\u{2}"];

pub(super) struct Places<'a> {
    evidence: Evidence<'a>,
    files: Numbering<String>,
    forms: Numbering<Form>,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    /// From 1, and 0 for an edge that is written nowhere.
    line: usize,
    form: usize,
}

#[derive(PartialEq, Eq, Hash)]
struct Form {
    file: Option<usize>,
    quote: String,
    label: Option<LabelId>,
}

/// Numbers distinct values in the order of their first appearance.
struct Numbering<T>(HashMap<T, usize>);

impl<'a> Places<'a> {
    pub(super) fn new(evidence: Evidence<'a>) -> Self {
        let (files, forms) = (Numbering(HashMap::default()), Numbering(HashMap::default()));
        Self { evidence, files, forms }
    }

    pub(super) fn of_node(&mut self, node: NodeId) -> Place {
        let Evidence { graph, sources } = self.evidence;
        let citation = Citation::at(sources, graph.node_span(node, sources));
        self.add(Some(citation), &[graph.name(node)], None)
    }

    pub(super) fn of_edge(&mut self, edge: Edge) -> Place {
        let (graph, citation) = (self.evidence.graph, self.evidence.citation(edge));
        self.add(citation, &[graph.name(edge.from), graph.name(edge.to)], edge.label)
    }

    pub(super) fn of_span(&mut self, span: Span) -> Place {
        self.add(Some(Citation::at(self.evidence.sources, span)), &[], None)
    }

    /// Writes the members `files` and `forms`.
    pub(super) fn write_tables(self, json: &mut JsonWriter) {
        json.key("files").array(self.files.into_list(), |json, file| json.string(&file));
        json.key("forms").objects(self.forms.into_list(), |json, form| {
            json.key("quote").string(&form.quote);
            form.file.into_iter().for_each(|file| json.key("file").literal(file));
            form.label.into_iter().for_each(|label| json.key("label").literal(label.0));
        });
    }

    fn add(&mut self, citation: Option<Citation>, names: &[&str], label: Option<LabelId>) -> Place {
        let Some(citation) = citation else {
            let form = Form { file: None, quote: String::new(), label };
            return Place { line: 0, form: self.forms.number(form) };
        };
        let file = Some(self.files.number(citation.path().into_owned()));
        let quote = with_marks(&for_terminal(&citation.quote()), names);
        Place { line: citation.line(), form: self.forms.number(Form { file, quote, label }) }
    }
}

/// Writes an object of two arrays, `lines` and `forms`.
pub(super) fn write(json: &mut JsonWriter, places: impl Iterator<Item = Place>) {
    let places: Vec<Place> = places.collect();
    json.object(|json| {
        json.key("lines").array(&places, |json, place| json.literal(place.line));
        json.key("forms").array(&places, |json, place| json.literal(place.form));
    });
}

/// Replaces each name by its mark. The longer name goes first, since it may hold the shorter one.
fn with_marks(quote: &str, names: &[&str]) -> String {
    let mut pairs: Vec<_> = names.iter().zip(MARKS).collect();
    pairs.retain(|(name, _)| !name.is_empty() && !MARKS.iter().any(|mark| name.contains(mark)));
    pairs.sort_by_key(|(name, _)| usize::MAX - name.len());
    pairs.into_iter().fold(quote.to_owned(), |quote, (name, mark)| quote.replacen(name, mark, 1))
}

impl<T: Eq + std::hash::Hash> Numbering<T> {
    fn number(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }

    fn into_list(self) -> Vec<T> {
        let mut entries: Vec<(T, usize)> = self.0.into_iter().collect();
        entries.sort_unstable_by_key(|&(_, number)| number);
        entries.into_iter().map(|(value, _)| value).collect()
    }
}
