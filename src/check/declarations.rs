//! `declared` and `signature`: whether edges keep to what is declared.

use super::evidence::Evidence;
use super::lost_edges::as_edge;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::graph::dense::BitSet;
use crate::model::{Edge, KindId};
use crate::names::spelling::{in_backticks, shown};
use crate::resolve::{Absent, LostEdge};
use crate::source::Span;

pub(super) fn undeclared(evidence: Evidence, absent: &[Absent]) -> Vec<Diagnostic> {
    let (graph, written) = (evidence.graph, evidence.graph.written());
    // Other formats have no declarations, and no one's typing errors either.
    let imported = written
        .batches
        .iter()
        .filter(|batch| batch.layout.is_imported())
        .flat_map(|batch| written.edges_of(batch));
    let mut declared =
        BitSet::from_members(graph.node_count(), imported.flat_map(|edge| [edge.from, edge.to]));
    declared.union_with(&BitSet::from_members(
        graph.node_count(),
        graph.nodes().filter(|&node| graph.declaration(node).is_some()),
    ));

    let mut suggester = Suggester::default();
    let absent_names =
        absent.iter().filter(|it| it.mention.is_none()).map(|it| graph.text(it.symbol));
    let explain = |(name, (span, statement)): (&str, (Span, Span))| {
        let (file, spelled) = (evidence.sources.file(span), evidence.sources.text(span));
        // In a copy, the name to write is the one without the copy's prefix.
        let prefix = name.strip_suffix(spelled.trim_matches('"')).unwrap_or_default();
        let known = declared.iter().map(|node| graph.name(node)).chain(absent_names.clone());
        let known = known.filter_map(|name| name.strip_prefix(prefix));
        // A kind or a set may stand at the end of an edge too.
        let sets = graph.sets.iter().filter_map(|set| set.name.strip_prefix(prefix));
        let known = known.chain(sets).chain(graph.schema.kinds.iter().map(|kind| &*kind.name));
        let nearest = suggester.nearest(&name[prefix.len()..], known);
        let declaration = format!("node {spelled}");
        let mut error = Diagnostic::error(
            Code::Declared,
            format!("the node {} is not declared", in_backticks(name)),
        )
        .at(span, "no `node` statement has this name")
        .suggest(span, nearest)
        .help(format!(
            "if it is a new node, declare it with `node {}`",
            shown(&name[prefix.len()..])
        ))
        .fix(Fix::insert_statement(
            "declare the node",
            &declaration,
            statement.start,
            file,
        ));
        error.witness.nodes.push(name.to_owned());
        error
    };
    let present = graph.nodes().filter(|&node| !declared.contains(node));
    let present =
        present.map(|node| (graph.name(node), graph.first_mention(node, evidence.sources)));
    let skipped = absent.iter().filter_map(|it| Some((graph.text(it.symbol), it.mention?)));
    let mut errors: Vec<Diagnostic> = present.chain(skipped).map(explain).collect();
    errors.sort_by_key(Diagnostic::span);
    errors
}

pub(super) fn signatures(evidence: Evidence, left_out: &[LostEdge]) -> Vec<Diagnostic> {
    let (graph, schema) = (evidence.graph, &evidence.graph.schema);
    let signed = graph
        .written()
        .edges_by(|label| label.is_some_and(|label| schema.labels[label].signature.is_some()));
    let edges = signed.chain(left_out.iter().filter_map(|lost| as_edge(graph, lost)));
    edges.filter_map(|edge| signature(evidence, edge)).collect()
}

fn signature(evidence: Evidence, edge: Edge) -> Option<Diagnostic> {
    let (graph, schema) = (evidence.graph, &evidence.graph.schema);
    let label = &schema.labels[edge.label?];
    let (left, right) = label.signature?;
    let (from_kind, to_kind) =
        if label.modifiers.is_forward { (left, right) } else { (right, left) };
    if graph.fits_signature(edge) {
        return None;
    }
    let place = evidence.place(edge)?;
    let kind = |kind: KindId| format!("`{}`", shown(&schema.kinds[kind].name));
    let message = format!(
        "`{}` needs a node of the kind {} on its left, and of {} on its right",
        shown(&label.name),
        kind(left),
        kind(right)
    );
    let mut error = evidence.mark_edge(Diagnostic::error(Code::Signature, message), edge);
    for (node, wanted, span) in [(edge.from, from_kind, place.from), (edge.to, to_kind, place.to)] {
        if !graph.is_of_kind(node, wanted) {
            let own = graph
                .kind(node)
                .map_or("has no kind".to_owned(), |own| format!("is of the kind {}", kind(own)));
            error = error
                .at(span, format!("{} {own}, but {} is needed", graph.shown(node), kind(wanted)));
        }
    }
    if graph.is_of_kind(edge.from, to_kind) && graph.is_of_kind(edge.to, from_kind) {
        error = error.help("the two would fit the other way round");
    }
    Some(error.and(label.span, "the signature is declared here"))
}
