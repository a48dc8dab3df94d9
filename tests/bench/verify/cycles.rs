//! Cycle groups, cycle errors and cuts, by petgraph's algorithms.

use foldhash::HashSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use serde_json::Value;

use super::{edges, ensure, words};
use crate::Result;
use crate::workloads::{Edge, Workload};

/// How many errors graphc shows to people.
const ERRORS_SHOWN: usize = 20;

/// The groups of two nodes or more, sorted within and among themselves.
pub fn groups(edges: &[Edge]) -> Vec<Vec<usize>> {
    let graph = DiGraph::<(), (), usize>::from_edges(edges);
    let groups = kosaraju_scc(&graph).into_iter().filter(|group| group.len() > 1);
    sorted(groups.map(|group| group.iter().map(|node| node.index()).collect()).collect())
}

/// The output of `graphc cycles`.
pub fn listed(workload: &Workload, text: &str) -> Result {
    let listed = text.lines().map(|line| words(line).map(|name| workload.node(name)).collect());
    let listed = sorted(listed.collect::<Result<_>>()?);
    ensure(listed == groups(&workload.graph.edges), || "these are not the cycle groups".to_owned())
}

/// Errors as people see them: one for each group.
pub fn reported(workload: &Workload, stderr: &str) -> Result {
    let expected = groups(&workload.graph.edges).len().min(ERRORS_SHOWN);
    let found = stderr.matches("error[acyclic]").count();
    ensure(found == expected, || format!("{found} cycle errors, not {expected}"))
}

/// Errors as JSON: each group has one, and it shows a real cycle.
pub fn witnessed(workload: &Workload, stderr: &str) -> Result {
    let edges: HashSet<_> = workload.graph.edges.iter().copied().collect();
    let mut unreported = groups(&workload.graph.edges);
    for line in stderr.lines() {
        let names: Vec<String> =
            serde_json::from_value(serde_json::from_str::<Value>(line)?["cycle"].take())?;
        let cycle = names.iter().map(|name| workload.node(name)).collect::<Result<Vec<_>>>()?;
        let is_closed = cycle.len() > 1 && cycle.first() == cycle.last();
        let is_path = cycle.windows(2).all(|pair| edges.contains(&(pair[0], pair[1])));
        ensure(is_closed && is_path, || format!("{} is no cycle", names.join(" -> ")))?;
        let group = unreported.iter().position(|group| group.binary_search(&cycle[0]).is_ok());
        unreported.swap_remove(group.ok_or("a cycle group has two errors")?);
    }
    ensure(unreported.is_empty(), || format!("{} cycle groups have no error", unreported.len()))
}

/// Each cut is an edge, and no cycle is left without them.
pub fn cuts(workload: &Workload, text: &str) -> Result {
    let mut remaining: HashSet<_> = workload.graph.edges.iter().copied().collect();
    for line in cut_lines(text) {
        let was_there = remaining.remove(&edges::parse(workload, line)?);
        ensure(was_there, || format!("`{line}` is no edge, or is cut twice"))?;
    }
    let left = groups(&Vec::from_iter(remaining)).len();
    ensure(left == 0, || format!("{left} cycle groups are left after the cuts"))
}

pub fn cut_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| line.strip_prefix("remove "))
}

fn sorted(mut groups: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable();
    groups
}
