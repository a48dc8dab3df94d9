//! The ways in which the page can group a graph's nodes, the most useful first.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::outline::{Builder, MOST_PARTS, Outline, Part, Sort};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::plan::Plan;

/// Names are split no further than this, which bounds both the recursion and the work.
const DEEPEST: usize = 24;
/// So many nodes of a wide layer stay out of its ranges.
const LEADING_NODES: usize = 16;

pub(super) fn outlines(plan: &Plan) -> Vec<Outline> {
    let graph = plan.graph;
    let by_name = outline(plan, "name", |builder| add_by_name(builder, plan.order(), 0, 0));
    let by_layer = outline(plan, "layer", |builder| add_by_layer(builder, plan));
    let by_order = outline(plan, "order", |builder| add_flat(builder, plan.order()));
    let is_small = graph.node_count() <= MOST_PARTS;
    let mut outlines = if is_small { vec![by_order, by_layer] } else { vec![by_layer, by_order] };
    match by_name.count_in(Sort::Name) {
        0 => {}
        grouped if is_small || grouped * 2 >= graph.node_count() => outlines.insert(0, by_name),
        // A dot in a few names, as in `python3.11`, does not make a hierarchy.
        _ => outlines.push(by_name),
    }
    if graph.nodes().any(|node| graph.kind(node).is_some()) {
        outlines.push(outline(plan, "kind", add_by_kind));
    }
    outlines
}

fn outline(plan: &Plan, by: &'static str, add: impl FnOnce(&mut Builder)) -> Outline {
    let mut builder = Builder::new(plan, by);
    add(&mut builder);
    builder.finish()
}

/// `members` share their first `shared` bytes, which are whole segments.
fn add_by_name(builder: &mut Builder, members: &[NodeId], shared: usize, depth: usize) {
    if depth == DEEPEST {
        return add_flat(builder, members);
    }
    let graph = builder.graph;
    let parts = partition(members, |node| prefix(graph.name(node), shared));
    let parts = parts.into_iter().map(|(name, members)| match members[..] {
        [node] => Part::node(node),
        _ => Part::group(Sort::Name, longest_prefix(graph, &members, name).to_owned(), members),
    });
    let parts = builder.in_dependency_order(parts.collect());
    builder.add(&parts, 0, &|builder, part| {
        add_by_name(builder, &part.members, part.name.len(), depth + 1)
    });
}

/// Segments that all members share make one group, as in `src/main/java`.
fn longest_prefix<'g>(graph: &'g Graph, members: &[NodeId], mut shared: &'g str) -> &'g str {
    loop {
        let longer = prefix(graph.name(members[0]), shared.len());
        let is_shared = |&node: &NodeId| prefix(graph.name(node), shared.len()) == longer;
        if longer == shared || !members.iter().all(is_shared) {
            return shared;
        }
        shared = longer;
    }
}

/// The first `shared` bytes of a name and its next segment, with the separators before that.
fn prefix(name: &str, shared: usize) -> &str {
    let rest = name[shared..].trim_start_matches(['.', '/', ':']);
    let separator = rest
        .match_indices(['.', '/', ':'])
        .find(|&(index, found)| found != ":" || rest[index..].starts_with("::"));
    &name[..name.len() - rest.len() + separator.map_or(rest.len(), |(index, _)| index)]
}

fn add_by_layer(builder: &mut Builder, plan: &Plan) {
    let (graph, layers) = (plan.graph, &plan.layers().members);
    let parts: Vec<Part> = layers
        .nodes()
        .filter(|&layer| !layers.of(layer).is_empty())
        .map(|layer| Part::group(Sort::Layer, format!("layer {layer}"), layers.of(layer).to_vec()))
        .collect();
    builder.add(&parts, 0, &|builder, layer| {
        // No edge orders the parts of a layer, so the most needed can go first.
        let mut parts = cycle_parts(builder, &layer.members);
        let dependents = |&node: &NodeId| graph.dependents().of(node).len();
        parts.sort_by_cached_key(|part| Reverse(part.members.iter().map(dependents).max()));
        builder.add(&parts, LEADING_NODES, &add_members);
    });
}

fn add_by_kind(builder: &mut Builder) {
    let graph = builder.graph;
    let parts =
        partition(builder.order, |node| graph.kind(node)).into_iter().map(|(kind, members)| {
            let name = kind.map_or("no kind", |kind| &graph.schema.kinds[kind].name);
            Part::group(Sort::Kind, name.to_owned(), members)
        });
    let parts = builder.in_dependency_order(parts.collect());
    builder.add(&parts, 0, &|builder, kind| add_flat(builder, &kind.members));
}

/// Adds the nodes as they come, with each cycle group as one part.
fn add_flat(builder: &mut Builder, members: &[NodeId]) {
    builder.add(&cycle_parts(builder, members), 0, &add_members);
}

/// Adds the members of a cycle group.
fn add_members(builder: &mut Builder, group: &Part) {
    let parts: Vec<Part> = group.members.iter().map(|&node| Part::node(node)).collect();
    builder.add_block(|builder| builder.add(&parts, 0, &|_, _| {}));
}

/// The order keeps the members of a cycle group together, and so does any part of the order.
fn cycle_parts(builder: &Builder, members: &[NodeId]) -> Vec<Part> {
    let (graph, components) = (builder.graph, builder.graph.components());
    let part = |group: &[NodeId]| match *group {
        [node] => Part::node(node),
        _ => {
            Part::group(Sort::Cycle, format!("cycle with {}", graph.name(group[0])), group.to_vec())
        }
    };
    members
        .chunk_by(|&left, &right| components.of(left) == components.of(right))
        .map(part)
        .collect()
}

/// The members for each key, in the order of their first appearance.
fn partition<Key: Copy + Eq + std::hash::Hash>(
    members: &[NodeId],
    key_of: impl Fn(NodeId) -> Key,
) -> Vec<(Key, Vec<NodeId>)> {
    let mut indices = HashMap::default();
    let mut parts: Vec<(Key, Vec<NodeId>)> = Vec::new();
    for &node in members {
        let key = key_of(node);
        let index = *indices.entry(key).or_insert(parts.len());
        if index == parts.len() {
            parts.push((key, Vec::new()));
        }
        parts[index].1.push(node);
    }
    parts
}
