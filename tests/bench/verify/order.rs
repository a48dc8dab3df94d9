//! Orders, and the outputs that hold one.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::{cycles, ensure};
use crate::Result;
use crate::race::Output;
use crate::workloads::Workload;

/// A verifier for a program that prints a name a line.
pub fn printed(workload: &Workload) -> impl Fn(&Output) -> Result + Copy {
    |output| valid(workload, output.stdout.lines())
}

/// Every node comes once, and only an edge within a cycle group may point backwards.
pub fn valid<'a>(workload: &Workload, order: impl IntoIterator<Item = &'a str>) -> Result {
    let positions = numbering(workload, order.into_iter().zip(0..))?;
    let graph = &workload.graph;
    let backward: Vec<_> =
        graph.edges.iter().filter(|&&(from, to)| positions[from] > positions[to]).collect();
    if backward.is_empty() {
        return Ok(());
    }
    let mut group_of = vec![None; graph.names.len()];
    for (group, members) in cycles::groups(&graph.edges).iter().enumerate() {
        members.iter().for_each(|&member| group_of[member] = Some(group));
    }
    backward.into_iter().try_for_each(|&(from, to)| {
        ensure(group_of[from].is_some() && group_of[from] == group_of[to], || {
            format!("`{}` must come before `{}`", graph.names[from], graph.names[to])
        })
    })
}

/// In an acyclic graph, each node is one layer above its highest dependency.
pub fn layers(workload: &Workload, text: &str) -> Result {
    let members = text
        .lines()
        .zip(0..)
        .flat_map(|(line, layer)| line.split(' ').map(move |name| (name, layer)));
    let layers = numbering(workload, members)?;
    let mut expected = vec![0; layers.len()];
    for &(from, to) in &workload.graph.edges {
        expected[to] = expected[to].max(layers[from] + 1);
    }
    ensure(layers == expected, || "a node is in the wrong layer".to_owned())
}

/// Without strict edges there is one stratum, which lists the order.
pub fn strata(workload: &Workload, text: &str) -> Result {
    valid(workload, text.trim_end().split(' '))
}

pub fn json(workload: &Workload, text: &str) -> Result {
    // Raw values, because a tree of five million edges would take gigabytes.
    let document: BTreeMap<&str, &RawValue> = serde_json::from_str(text)?;
    let member = |key| document.get(key).map(|it| it.get()).ok_or(format!("`{key}` is missing"));
    let graph = &workload.graph;
    for (key, expected) in [("nodes", graph.names.len()), ("edges", graph.edges.len())] {
        let found = serde_json::from_str::<Vec<&RawValue>>(member(key)?)?.len();
        ensure(found == expected, || format!("{found} {key}, not {expected}"))?;
    }
    valid(workload, serde_json::from_str::<Vec<&str>>(member("order")?)?)
}

/// The number given to each node, which must be named exactly once.
fn numbering<'a>(
    workload: &Workload,
    entries: impl Iterator<Item = (&'a str, usize)>,
) -> Result<Vec<usize>> {
    let names = &workload.graph.names;
    let mut numbers = vec![None; names.len()];
    for (name, number) in entries {
        let earlier = numbers[workload.node(name)?].replace(number);
        ensure(earlier.is_none(), || format!("`{name}` comes twice"))?;
    }
    let numbers = numbers.into_iter().zip(names);
    numbers
        .map(|(number, name)| number.ok_or_else(|| format!("`{name}` is missing").into()))
        .collect()
}
