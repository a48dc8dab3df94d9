//! Edges in an answer, and the source lines that they come from.

use std::borrow::Cow;
use std::fmt;

use crate::check::evidence::Evidence;
use crate::json::JsonWriter;
use crate::model::{Edge, Graph};
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Sources, Span};

/// Of a longer line only the edge's own part is quoted, and of that no more bytes than this.
const LONGEST_QUOTE: usize = 160;

/// Where an edge or a node is written. Shown as `boot.graph:3`.
pub(super) struct Citation<'a> {
    file: &'a SourceFile,
    span: Span,
    /// From 0.
    line: usize,
}

impl<'a> Citation<'a> {
    /// `None` for an edge that `-keep` made.
    pub(super) fn of(evidence: Evidence<'a>, edge: Edge) -> Option<Self> {
        Some(Self::at(evidence.sources, evidence.span(edge)?))
    }

    pub(super) fn at(sources: &'a Sources, span: Span) -> Self {
        let file = sources.file(span);
        Self { file, span, line: file.line_at(file.range(span).start) }
    }

    pub(super) fn quote(&self) -> Cow<'a, str> {
        let line = self.file.line_range(self.line).filter(|line| line.len() <= LONGEST_QUOTE);
        let text = &self.file.text[line.unwrap_or_else(|| self.file.range(self.span))];
        let start = &text[..text.boundary_before(LONGEST_QUOTE)];
        let start = start.split(['\n', '\r']).next().unwrap_or_default();
        if start.len() == text.len() { text.trim().into() } else { format!("{start}…").into() }
    }
}

impl fmt::Display for Citation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.file.path.display(), self.line + 1)
    }
}

/// The members `from`, `to` and `label`.
pub(super) fn write_edge(json: &mut JsonWriter, graph: &Graph, edge: Edge) {
    json.key("from").string(graph.name(edge.from));
    json.key("to").string(graph.name(edge.to));
    json.key("label").string_or_null(label_name(graph, edge));
}

/// Those of [`write_edge`], and `source`.
pub(super) fn write_cited_edge(json: &mut JsonWriter, evidence: Evidence, edge: Edge) {
    write_edge(json, evidence.graph, edge);
    match Citation::of(evidence, edge) {
        Some(citation) => json.key("source").object(|json| {
            json.key("file").string(&citation.file.path.to_string_lossy());
            json.key("line").literal(citation.line + 1);
            json.key("text").string(&citation.quote());
        }),
        None => json.key("source").null(),
    }
}

fn label_name(graph: &Graph, edge: Edge) -> Option<&str> {
    edge.label.map(|label| &*graph.schema.label(label).name)
}
