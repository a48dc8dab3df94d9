//! The checks that are off unless asked for.

use super::evidence::Evidence;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::BitSet;
use crate::graph::dense::path::Finder;
use crate::model::{ByLabel, Edge, Strength};
use crate::resolve::Declared;
use crate::source::Sources;

/// Only so many redundant edges are shown with the path that implies them, since each takes a search.
const MOST_EXPLAINED: usize = 1000;

pub(super) fn duplicate(evidence: Evidence) -> Vec<Diagnostic> {
    let index = evidence.graph.index(|_| true);
    let mut warnings = Vec::new();
    for same in index.all().chunk_by(Edge::repeats).filter(|same| same.len() > 1) {
        let mut named = same
            .iter()
            .filter(|edge| evidence.is_named(**edge))
            .filter_map(|&edge| Some((edge, evidence.place(edge)?)));
        let Some((_, first)) = named.next() else { continue };
        // Two copies of one statement may meet in an edge, which is still written once.
        for (edge, place) in
            named.filter(|(_, place)| (place.from, place.to) != (first.from, first.to))
        {
            let fix = evidence.deletion("delete the repeated edge".to_owned(), edge);
            let warning = Diagnostic::warning(
                Code::Duplicate,
                format!("the edge `{}` is written twice", evidence.statement(edge)),
            );
            warnings.push(
                warning
                    .at(place.span, "again here")
                    .and(first.span, "first here")
                    .help("delete one of them")
                    .fix(fix),
            );
        }
    }
    warnings.sort_by_key(Diagnostic::span);
    warnings
}

pub(super) fn redundant(evidence: Evidence) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    let mut edges = graph.implied_edges();
    let implied =
        BitSet::from_members(graph.written().ends.len(), edges.iter().map(|edge| edge.written));
    edges.sort_unstable();
    edges.dedup_by(|later, first| later.repeats(first));
    edges.retain(|&edge| evidence.is_named(edge));
    edges.sort_by_key(|edge| edge.written);

    // A labelled edge counts under its label, and also as a plain one unless it is weak or optional.
    let needed = graph.written().edges().filter(|edge| !implied.contains(edge.written));
    let firm =
        needed.clone().filter(|edge| graph.schema.strength(edge.label) == Strength::Required);
    let needed = ByLabel::new(needed.chain(firm.map(|edge| Edge { label: None, ..edge })));
    let (backward, mut finder) =
        (needed.dependents.transposed(), Finder::new(needed.vertices.len()));
    let mut path_beside = |edge: Edge| {
        let (from, to) = needed.ends(edge);
        let path = finder.between(&needed.dependents, &backward, from, to, |_| true)?;
        Some(path.into_iter().map(|vertex| needed.node(vertex)).collect::<Vec<_>>())
    };
    let explain = |(index, edge): (usize, Edge)| {
        let path = if index < MOST_EXPLAINED { path_beside(edge) } else { None };
        let remark = path.map_or(String::new(), |path| {
            format!("already follows from {}", evidence.chain(&path, " -> "))
        });
        Diagnostic::warning(
            Code::Redundant,
            format!("other edges imply `{}`", evidence.statement(edge)),
        )
        .at(evidence.span(edge), remark)
        .help("delete it, unless it records a dependency that should outlast the others")
        .fix(evidence.deletion("delete the redundant edge".to_owned(), edge))
    };
    edges.into_iter().enumerate().map(explain).collect()
}

pub(super) fn isolated(evidence: Evidence) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    let linked = BitSet::from_members(
        graph.node_count(),
        graph.written().pairs().flat_map(|(from, to)| [from, to]),
    );
    let explain = |node| {
        Diagnostic::warning(Code::Isolated, format!("the node {} has no edges", graph.shown(node)))
            .at(graph.node_span(node, evidence.sources), "nothing orders it")
            .help("give it an edge, or delete it")
    };
    graph.nodes().filter(|&node| !linked.contains(node)).map(explain).collect()
}

pub(super) fn unused(sources: &Sources, unused: &[Declared]) -> Vec<Diagnostic> {
    let explain = |&Declared { what, span }: &Declared| {
        Diagnostic::warning(
            Code::Unused,
            format!("the {what} `{}` is never used", sources.text(span)),
        )
        .at(span, "declared here")
        .help("use it, or delete it")
    };
    let mut warnings: Vec<Diagnostic> = unused.iter().map(explain).collect();
    warnings.sort_by_key(Diagnostic::span);
    warnings
}
