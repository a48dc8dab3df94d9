//! tsort's input, in an order of lines that mentions the nodes by rank.

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Job;
use crate::graph::dense::NodeId;

pub(in crate::emit) fn render(job: &Job) -> Result<String, Diagnostic> {
    refuse_what_cannot_be_held(job)?;
    let graph = job.plan.graph;
    let mut text = String::new();
    let mut write = |from, to| text.extend([graph.name(from), " ", graph.name(to), "\n"]);
    // Each edge is written at its later-ranked end, so no line mentions a node too early.
    let mut unmentioned: Option<NodeId> = None;
    for node in graph.nodes() {
        let [dependencies, dependents] = [graph.dependencies(), graph.dependents()]
            .map(|lists| lists.of(node))
            .map(|list| &list[..list.partition_point(|&other| other < node)]);
        let is_linked = !dependencies.is_empty() || !dependents.is_empty();
        let mut dependencies = dependencies;
        if let Some(previous) = unmentioned {
            let rest = dependencies.strip_suffix(&[previous]);
            write(previous, if rest.is_some() { node } else { previous });
            dependencies = rest.unwrap_or(dependencies);
        }
        dependencies.iter().for_each(|&dependency| write(dependency, node));
        dependents.iter().for_each(|&dependent| write(node, dependent));
        unmentioned = (!is_linked).then_some(node);
    }
    unmentioned.into_iter().for_each(|last| write(last, last));
    Ok(text)
}

fn refuse_what_cannot_be_held(job: &Job) -> Result<(), Diagnostic> {
    let graph = job.plan.graph;
    let refusal = |what: String| {
        Diagnostic::error(Code::Output, format!("the `pairs` output cannot hold {what}"))
            .help("`-emit graph` and `-emit json` can hold any graph")
    };
    // The last two would be taken for marks of an encoding.
    let is_lost =
        |character: char| character.is_whitespace() || matches!(character, '\0' | '\u{FEFF}');
    if let Some(node) = graph.nodes().find(|&node| graph.name(node).contains(is_lost)) {
        return Err(refusal(format!("the name {}", graph.shown(node)))
            .at(graph.node_span(node, job.sources), "it has white space or a NUL"));
    }
    if let Some(edge) = graph.written().edges().find(|edge| edge.from == edge.to) {
        let place = graph.written().place(edge.written, job.sources);
        return Err(refusal(format!("the edge from {} to itself", graph.shown(edge.from))).at(
            place.map_or_else(|| graph.node_span(edge.from, job.sources), |place| place.span),
            "as a pair, this would only declare the node",
        ));
    }
    Ok(())
}
