//! The ways in which the page can group a graph's nodes, the most useful first.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::outline::{Builder, MOST_PARTS, Outline, Part, Sort};
use crate::graph::dense::NodeId;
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
    // A dot in a few names, as in `python3.11`, does not make a hierarchy.
    let has_hierarchy = is_small || by_name.count_in(Sort::Name) * 2 >= graph.node_count();
    let mut outlines = vec![by_layer, by_order];
    if is_small {
        outlines.reverse();
    }
    if by_name.count_in(Sort::Name) > 0 && has_hierarchy {
        outlines.insert(0, by_name);
    } else if by_name.count_in(Sort::Name) > 0 {
        outlines.push(by_name);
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
    let prefix = |node, shared| &graph.name(node)[..segment_end(graph.name(node), shared)];
    let parts =
        partition(members, |node| prefix(node, shared)).into_iter().map(|(mut name, members)| {
            // Segments that all members share make one group, as in `src/main/java`.
            while let Some(longer) = Some(prefix(members[0], name.len()))
                .filter(|it| members.len() > 1 && it.len() > name.len())
                .filter(|&it| members.iter().all(|&node| prefix(node, name.len()) == it))
            {
                name = longer;
            }
            Part::new(Sort::Name, name.to_owned(), members)
        });
    let parts = builder.in_dependency_order(parts.collect());
    builder.add(&parts, 0, &|builder, part| {
        add_by_name(builder, &part.members, part.name.len(), depth + 1)
    });
}

/// Where the segment after the first `start` bytes ends. Separators that lead it are part of it.
fn segment_end(name: &str, start: usize) -> usize {
    let segment = name[start..].trim_start_matches(['.', '/', ':']);
    let separator = segment
        .match_indices(['.', '/', ':'])
        .find(|&(index, found)| found != ":" || segment[index..].starts_with("::"));
    name.len() - segment.len() + separator.map_or(segment.len(), |(index, _)| index)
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
