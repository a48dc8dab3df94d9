//! `weak` and `dangling`: edges that are written but not in the graph.

use super::evidence::Evidence;
use crate::config::Branch;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::path::Finder;
use crate::model::{Edge, Graph};
use crate::names::spelling::{shown, some_of};
use crate::resolve::{Loss, LostEdge};

pub(super) fn weak(evidence: Evidence, left_out: &[LostEdge]) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    if left_out.is_empty() {
        return Vec::new();
    }
    let mut finder = Finder::new(graph.node_count());
    let ways_back: Vec<_> = left_out
        .iter()
        .filter_map(|lost| as_edge(graph, lost))
        .filter_map(|edge| {
            Some((
                edge,
                finder.between(
                    graph.dependents(),
                    graph.dependencies(),
                    edge.to,
                    edge.from,
                    |_| true,
                )?,
            ))
        })
        .collect();
    let index = graph.index_among(ways_back.iter().flat_map(|(_, path)| path.iter().copied()));
    let explain = |(edge, mut cycle): (Edge, Vec<_>)| {
        cycle.push(edge.to);
        let mut steps = index.along(&cycle[..cycle.len() - 1], |_| true);
        steps.push(edge);
        let message = format!(
            "the weak edge `{}` is left out, since it would close a cycle",
            evidence.statement(edge)
        );
        let mut warning = evidence
            .label_steps(Diagnostic::warning(Code::Weak, message), &steps, Some((steps.len() - 1, "; left out")))
            .note(format!("the cycle would be {}", evidence.chain(&cycle, " -> ")))
            .help("if that is as it should be, delete the edge, or turn this warning off with `-chk_no_weak`")
            .fix(evidence.deletion(format!("delete `{}`", evidence.statement(edge)), edge));
        // The edges that stay are not at fault.
        warning.witness.edges.clear();
        warning
    };
    ways_back.into_iter().map(explain).collect()
}

/// One error for each removed or absent node, with every edge that still needs it.
pub(super) fn dangling(evidence: Evidence, dangling: &[(LostEdge, Loss)]) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    let mut dangling = dangling.to_vec();
    dangling.sort_by_key(|(edge, loss)| (*loss, edge.from, edge.to));
    dangling.dedup_by_key(|(edge, _)| (edge.from, edge.to));
    let explain = |same: &[(LostEdge, Loss)]| {
        let (lost, first) = (shown(graph.text(same[0].0.from)), shown(graph.text(same[0].0.to)));
        let dependents = some_of(same.iter().map(|(edge, _)| graph.text(edge.to)), same.len());
        let verb = if same.len() == 1 { "depends" } else { "depend" };
        let error = |state| {
            Diagnostic::error(
                Code::Dangling,
                format!("`{lost}` is {state}, but {dependents} still {verb} on it"),
            )
        };
        let mut error = match same[0].1 {
            Loss::Removed(span) => error("removed").at(span, "removed here").help(format!(
                "remove the dependent too, or only its edge with `remove {lost} -> {first}`, or make the edge weak"
            )),
            Loss::Absent(branch) => {
                let Branch { head, condition, .. } = graph.flags.branches[branch];
                error("absent")
                    .and(head, format!("`{lost}` comes with this branch, but {}", graph.flags.describe(condition)))
                    .help("give the dependent the same condition, or tie the flags with `needs`, or make the edge optional")
            }
        };
        for (index, (edge, loss)) in same.iter().enumerate() {
            let span = graph.written().place(edge.written, evidence.sources).map(|it| it.span);
            let message = format!("`{}` depends on `{lost}`", shown(graph.text(edge.to)));
            let is_primary = index == 0 && matches!(loss, Loss::Absent(_));
            error = if is_primary { error.at(span, message) } else { error.and(span, message) };
            error.witness.nodes.push(graph.text(edge.to).to_owned());
        }
        error
    };
    dangling.chunk_by(|left, right| left.0.from == right.0.from).map(explain).collect()
}

/// `None` if one of its nodes is gone too.
pub(super) fn as_edge(graph: &Graph, lost: &LostEdge) -> Option<Edge> {
    Some(Edge {
        from: graph.node_of(lost.from)?,
        to: graph.node_of(lost.to)?,
        label: lost.label,
        written: lost.written,
    })
}
