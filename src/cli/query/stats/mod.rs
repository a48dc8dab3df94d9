//! `stats`: a graph's size and shape, in linear time.

mod critical;
mod report;

use std::cmp::Reverse;

use super::answer::Subject;
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{Adjacency, NodeId, connectivity};
use crate::model::Graph;
use crate::plan::Plan;
use critical::CriticalPath;

pub(super) struct Stats {
    nodes: usize,
    edges: usize,
    sources: usize,
    sinks: usize,
    isolated: usize,
    /// Neighbours on one side, however many labels link each.
    mean_degree: f64,
    most_dependencies: Option<Peak>,
    most_dependents: Option<Peak>,
    /// The number of layers.
    depth: usize,
    widest_layer: Option<Peak>,
    pieces: usize,
    group_sizes: Vec<usize>,
    shape: Shape,
    critical_path: CriticalPath,
}

/// The first node or layer with the longest list.
#[derive(Clone, Copy)]
struct Peak {
    at: NodeId,
    count: usize,
}

/// A graph has the first of these that fits it.
#[derive(Clone, Copy)]
enum Shape {
    Empty,
    Cyclic,
    Dag,
    Forest,
    Chain,
    Tree,
    Polytree,
}

pub(super) fn answer(subject: Subject) -> Result<Stats, Diagnostic> {
    let graph = subject.graph;
    // The figures are the graph's own, whichever way its order is to be listed.
    let plan = Plan::new(graph, false, None);
    let critical_path = CriticalPath::find(&plan, subject.settings.query.weight.as_deref())?;
    let (dependencies, dependents) = (graph.dependencies(), graph.dependents());
    let count_lacking = |sides: &[&Adjacency]| {
        graph.nodes().filter(|&node| sides.iter().all(|side| side.of(node).is_empty())).count()
    };
    let (_, pieces) = connectivity::pieces(dependents);
    let layers = &plan.layers().members;
    Ok(Stats {
        nodes: graph.node_count(),
        edges: graph.edges().len(),
        sources: count_lacking(&[dependencies]),
        sinks: count_lacking(&[dependents]),
        isolated: count_lacking(&[dependencies, dependents]),
        mean_degree: dependents.edge_count() as f64 / graph.node_count().max(1) as f64,
        most_dependencies: Peak::of(dependencies),
        most_dependents: Peak::of(dependents),
        depth: layers.node_count(),
        widest_layer: Peak::of(layers),
        pieces,
        group_sizes: graph.cycle_groups().iter().map(|group| group.len()).collect(),
        shape: Shape::of(graph, pieces),
        critical_path,
    })
}

impl Peak {
    /// `None` if every list is empty.
    fn of(lists: &Adjacency) -> Option<Self> {
        let all = lists.nodes().map(|at| Self { at, count: lists.of(at).len() });
        all.min_by_key(|peak| Reverse(peak.count)).filter(|peak| peak.count > 0)
    }
}

impl Shape {
    fn of(graph: &Graph, pieces: usize) -> Self {
        let branches = |side| Peak::of(side).is_some_and(|peak| peak.count > 1);
        match (branches(graph.dependencies()), branches(graph.dependents())) {
            _ if pieces == 0 => Self::Empty,
            _ if graph.strict_order().is_none() => Self::Cyclic,
            _ if graph.dependents().edge_count() + pieces > graph.node_count() => Self::Dag,
            _ if pieces > 1 => Self::Forest,
            (false, false) => Self::Chain,
            (true, true) => Self::Polytree,
            _ => Self::Tree,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Cyclic => "cyclic",
            Self::Dag => "DAG",
            Self::Forest => "forest",
            Self::Chain => "chain",
            Self::Tree => "tree",
            Self::Polytree => "polytree",
        }
    }
}

impl Stats {
    fn cyclic_nodes(&self) -> usize {
        self.group_sizes.iter().sum()
    }

    fn largest_group(&self) -> usize {
        self.group_sizes.iter().copied().max().unwrap_or(0)
    }
}
