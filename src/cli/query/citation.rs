//! Edges in an answer, and the source lines that they come from.

use crate::base::json::JsonWriter;
use crate::check::evidence::Evidence;
use crate::model::{Bundle, Edge, Graph};
use crate::source::citation::Citation;
use crate::source::host::System;

/// Reads the line of an imported edge from the file that its export names.
pub(super) fn quoted_citation(evidence: Evidence<'_>, edge: Edge) -> Option<Citation<'_>> {
    Some(Citation::of_edge_with_line(evidence.sources, evidence.span(edge)?, &System))
}

/// The members `from`, `to` and `label`.
pub(super) fn write_edge(json: &mut JsonWriter, graph: &Graph, edge: Edge) {
    json.key("from").string(graph.name(edge.from));
    json.key("to").string(graph.name(edge.to));
    json.key("label").string_or_null(label_name(graph, edge));
}

/// Those of [`write_edge`], and `source`. Between groups, also `count` and `real`.
pub(super) fn write_cited_edge(json: &mut JsonWriter, evidence: Evidence, edge: Edge) {
    let graph = evidence.graph;
    write_edge(json, graph, edge);
    if let Some(&Bundle { count, example: [from, to] }) = graph.bundle(edge) {
        json.key("count").literal(count);
        json.key("real").object(|json| {
            json.key("from").string(graph.text(from));
            json.key("to").string(graph.text(to));
        });
    }
    match quoted_citation(evidence, edge) {
        Some(citation) => json.key("source").object(|json| {
            json.key("file").string(&citation.path());
            json.key("line").literal(citation.line());
            json.key("text").string(&citation.quote());
        }),
        None => json.key("source").null(),
    }
}

fn label_name(graph: &Graph, edge: Edge) -> Option<&str> {
    edge.label.map(|label| &*graph.schema.labels[label].name)
}
