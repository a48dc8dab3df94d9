//! The errors, with the nodes and edges that they point at as the page numbers them.

use foldhash::HashSet;

use super::places::{self, Places};
use crate::base::json::JsonWriter;
use crate::check::evidence::Evidence;
use crate::diagnostic::{Code, Diagnostic, Witness};
use crate::emit::Job;
use crate::emit::picture::faults::blamed;
use crate::graph::dense::{NodeId, cuts, subgraph};
use crate::source::Span;

pub(super) fn write(json: &mut JsonWriter, job: &Job, places: &mut Places) {
    // Otherwise warnings stay out: a build that passes gives the same bytes with its checks off.
    let is_error = |it: &&Diagnostic| it.is_error() || job.settings.messages.deny_warnings;
    json.objects(job.findings.iter().filter(is_error), |json, error| {
        write_error(json, job, error, places)
    });
}

fn write_error(json: &mut JsonWriter, job: &Job, error: &Diagnostic, places: &mut Places) {
    let graph = job.plan.graph;
    json.key("code").string(error.code.name());
    json.key("message").string(&error.message);
    json.key("notes").strings(error.notes.iter().map(String::as_str));
    json.key("isCycle").literal(!error.witness.cycle.is_empty());
    let Witness { nodes, offenders, cuts, .. } = &error.witness;
    let nodes = if offenders.is_empty() { nodes } else { offenders };
    let nodes = nodes.iter().filter_map(|name| graph.find(name));
    json.key("nodes").array(nodes, JsonWriter::literal);

    let steps: Vec<u32> = error
        .witness
        .edges
        .iter()
        .filter_map(|(from, to)| edges(job, error, from, to).first().copied())
        .collect();
    json.key("steps").array(&steps, JsonWriter::literal);
    let cuts = match cuts.is_empty() {
        true => cycle_cuts(job, error, &steps),
        false => cuts.iter().flat_map(|(from, to)| edges(job, error, from, to)).collect(),
    };
    json.key("cuts").array(&cuts, JsonWriter::literal);
    json.key("isPartial").literal(steps.len() < error.witness.edges.len());

    // The page shows each step and cut at its line, so their labels would only repeat them.
    let shown: HashSet<Span> =
        steps.iter().chain(&cuts).filter_map(|&step| span_of(job, step)).collect();
    let labels = error.labels.iter().filter(|label| !shown.contains(&label.span));
    json.key("remarks").strings(labels.clone().map(|label| &*label.message));
    places::write(json.key("remarkPlaces"), labels.map(|label| places.of_span(label.span)));
}

fn span_of(job: &Job, edge: u32) -> Option<Span> {
    let graph = job.plan.graph;
    Evidence { graph, sources: job.sources }.span(graph.edges()[edge as usize])
}

/// The edges between two named nodes that the error means. `-keep` and `-O` may have left none.
fn edges(job: &Job, error: &Diagnostic, from: &str, to: &str) -> Vec<u32> {
    let graph = job.plan.graph;
    let ends = graph.find(from).zip(graph.find(to));
    ends.map_or_else(Vec::new, |(from, to)| blamed(job, error, from, to))
}

fn cycle_cuts(job: &Job, error: &Diagnostic, steps: &[u32]) -> Vec<u32> {
    let graph = job.plan.graph;
    let Some(&first) = steps.first().filter(|_| error.code == Code::Acyclic) else { return vec![] };
    let components = graph.components();
    let members = components.members(components.of(graph.edges()[first as usize].from));
    let group = subgraph::induced(graph.dependents(), members);
    if group.edge_count() == members.len() {
        // Any edge of a ring would do, and the message names one.
        let is_named = |step: &&u32| span_of(job, **step) == error.span();
        return steps.iter().find(is_named).into_iter().copied().collect();
    }
    let global = |node: NodeId| members[node as usize];
    cuts::quick(&group)
        .into_iter()
        .flat_map(|(a, b)| blamed(job, error, global(a), global(b)))
        .collect()
}
