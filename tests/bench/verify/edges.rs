//! Outputs that list the edges of a generated graph.

use super::{ensure, words};
use crate::Result;
use crate::workloads::{Edge, Graph, Workload};

/// A line that holds two names and only punctuation besides.
pub fn parse(workload: &Workload, line: &str) -> Result<Edge> {
    let mut names = words(line);
    let (Some(from), Some(to), None) = (names.next(), names.next(), names.next()) else {
        return Err(format!("`{line}` is not one edge").into());
    };
    Ok((workload.node(from)?, workload.node(to)?))
}

pub fn pairs(workload: &Workload, text: &str, expected: &[Edge]) -> Result {
    let mut found = text.lines().map(|line| parse(workload, line)).collect::<Result<Vec<_>>>()?;
    // A pair of equal names only declares a node.
    found.retain(|(from, to)| from != to);
    same(found, expected)
}

/// DOT or `.graph` text with an edge statement a line, whose ends may be lists.
pub fn arrows(workload: &Workload, text: &str, expected: &[Edge]) -> Result {
    let nodes = |list| words(list).map(|name| workload.node(name)).collect::<Result<Vec<_>>>();
    let mut found = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with("--")) {
        let needs = || line.split_once(" needs ").map(|(after, before)| (before, after));
        if let Some((before, after)) = line.split_once("->").or_else(needs) {
            let after = nodes(after)?;
            for from in nodes(before)? {
                found.extend(after.iter().map(|&to| (from, to)));
            }
        }
    }
    same(found, expected)
}

/// A picture's text names every node, and has an arrow for every edge.
pub fn picture(workload: &Workload, text: &str) -> Result {
    let mut is_named = vec![false; workload.graph.names.len()];
    let nodes = words(text).filter(|word| word.contains('_'));
    nodes.filter_map(|name| workload.node(name).ok()).for_each(|node| is_named[node] = true);
    ensure(!is_named.contains(&false), || "the picture lacks a node".to_owned())?;
    let arrows = text.matches("->").count();
    ensure(arrows >= workload.graph.edges.len(), || format!("the picture has only {arrows} arrows"))
}

/// The transitive reduction of a graph whose edges all run from lower to higher numbers.
pub fn reduction(graph: &Graph) -> Vec<Edge> {
    let mut ancestors: Vec<Vec<u64>> = Vec::new();
    let mut kept = Vec::new();
    for (node, mut dependencies) in graph.dependencies().into_iter().enumerate() {
        let mut reached = vec![0u64; node / 64 + 1];
        // Highest first: only a higher dependency can imply a lower one.
        dependencies.sort_unstable();
        for dependency in dependencies.into_iter().rev() {
            let (word, bit) = (dependency / 64, 1 << (dependency % 64));
            if reached[word] & bit == 0 {
                kept.push((dependency, node));
                reached[word] |= bit;
                reached.iter_mut().zip(&ancestors[dependency]).for_each(|(own, more)| *own |= more);
            }
        }
        ancestors.push(reached);
    }
    kept
}

fn same(mut found: Vec<Edge>, expected: &[Edge]) -> Result {
    let mut expected = expected.to_vec();
    expected.sort_unstable();
    found.sort_unstable();
    ensure(found == expected, || {
        format!("the {} edges are not the {} expected", found.len(), expected.len())
    })
}
