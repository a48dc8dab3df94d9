//! The checks that are off unless asked for.

use super::evidence::Evidence;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::path::Finder;
use crate::graph::dense::{Adjacency, BitSet, reduction};
use crate::model::{Edge, EdgeIndex};
use crate::resolve::Declared;
use crate::source::Sources;

/// Only so many redundant edges are shown with the path that implies them, since each takes a search.
const MOST_EXPLAINED: usize = 1000;

pub(super) fn duplicate(evidence: Evidence) -> Vec<Diagnostic> {
    let index = EdgeIndex::new(evidence.graph, |_| true);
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
    let is_weak = |label| graph.schema.modifiers(label).is_weak;
    if graph.written().edges_by(is_weak).next().is_none() {
        return implied_within(graph.dependents(), evidence, |_| true);
    }
    // Weak edges can give way, and rules ignore them, so they stand in only for each other.
    let firm = graph.dependents_by(|label| !is_weak(label));
    let mut warnings = implied_within(&firm, evidence, |edge| !is_weak(edge.label));
    warnings.extend(implied_within(graph.dependents(), evidence, |edge| is_weak(edge.label)));
    warnings.sort_by_key(Diagnostic::span);
    warnings
}

/// Warns of the suspects that other edges of `dependents` imply. It holds them and all strict edges.
fn implied_within(
    dependents: &Adjacency,
    evidence: Evidence,
    is_suspect: impl Fn(Edge) -> bool,
) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    let slot = |edge: Edge| {
        let earlier = dependents.of(edge.from).partition_point(|&to| to < edge.to);
        (dependents.slots(edge.from).start + earlier) as u32
    };
    let strict = graph.written().edges_by(|label| graph.schema.modifiers(label).is_strict);
    let strict = BitSet::from_members(dependents.edge_count(), strict.map(slot));
    let implied = reduction::implied(dependents, &strict);
    let mut edges: Vec<Edge> = graph
        .edges()
        .iter()
        .filter(|&&edge| {
            is_suspect(edge) && implied.contains(slot(edge)) && evidence.is_named(edge)
        })
        .copied()
        .collect();
    edges.sort_by_key(|edge| edge.written);

    let needed = dependents
        .edges()
        .zip(0..)
        .filter(|&(_, slot)| !implied.contains(slot))
        .map(|(ends, _)| ends);
    let needed = Adjacency::from_edges(graph.node_count(), needed);
    let (backward, mut finder) = (needed.transposed(), Finder::new(graph.node_count()));
    let explain = |(index, edge): (usize, Edge)| {
        let path = (index < MOST_EXPLAINED)
            .then(|| finder.between(&needed, &backward, edge.from, edge.to, |_| true))
            .flatten();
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
