//! Finds what the errors point at. `-keep` and `-O` may have taken some of it away.

use crate::diagnostic::Diagnostic;
use crate::emit::Job;
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{Edge, Graph};

pub(super) struct Faults {
    pub nodes: BitSet,
    /// Indices into the graph's distinct edges.
    pub edges: BitSet,
    /// The nodes of the cycles that errors show.
    pub on_cycles: BitSet,
}

impl Faults {
    pub(super) fn new(job: &Job) -> Self {
        let graph = job.plan.graph;
        let (mut nodes, mut edges, mut on_cycles) = (Vec::new(), Vec::new(), Vec::new());
        for error in job.findings.iter().filter(|finding| finding.is_error()) {
            nodes.extend(error.witness.nodes.iter().filter_map(|name| graph.find(name)));

            // `-keep` joins what is left of a cycle into a shorter one.
            let cycle: Vec<NodeId> =
                error.witness.cycle.iter().skip(1).filter_map(|name| graph.find(name)).collect();
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                edges.extend(blamed(job, error, from, to));
            }
            on_cycles.extend(cycle);

            for (from, to) in &error.witness.edges {
                let (from, to) = (graph.find(from), graph.find(to));
                match from.zip(to).map(|(from, to)| blamed(job, error, from, to)) {
                    Some(found) if !found.is_empty() => edges.extend(found),
                    _ => nodes.extend(from.into_iter().chain(to)),
                }
            }
        }
        nodes.extend(&on_cycles);
        Self {
            nodes: BitSet::from_members(graph.node_count(), nodes),
            edges: BitSet::from_members(graph.edges().len(), edges),
            on_cycles: BitSet::from_members(graph.node_count(), on_cycles),
        }
    }
}

/// Whether the error points at nodes, and none of them is drawn.
pub(super) fn lies_outside(error: &Diagnostic, graph: &Graph) -> bool {
    let ends = error.witness.edges.iter().flat_map(|(from, to)| [from, to]);
    let mut names = error.witness.nodes.iter().chain(&error.witness.cycle).chain(ends).peekable();
    names.peek().is_some() && names.all(|name| graph.find(name).is_none())
}

/// The edges between two nodes. Of several, those that the error underlines, if it does any.
pub(in crate::emit) fn blamed(job: &Job, error: &Diagnostic, from: NodeId, to: NodeId) -> Vec<u32> {
    let graph = job.plan.graph;
    let edges = graph.edges();
    let start = edges.partition_point(|edge| (edge.from, edge.to) < (from, to)) as u32;
    let end = edges.partition_point(|edge| (edge.from, edge.to) <= (from, to)) as u32;
    let is_underlined = |edge: Edge| {
        let place = graph.written().place(edge.written, job.sources);
        place.is_some_and(|place| error.labels.iter().any(|label| label.span == place.span))
    };
    let underlined: Vec<u32> = (start..end)
        .filter(|&index| end - start > 1 && is_underlined(edges[index as usize]))
        .collect();
    if underlined.is_empty() { (start..end).collect() } else { underlined }
}
