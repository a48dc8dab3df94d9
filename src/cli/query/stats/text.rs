//! The figures as a table for people.

use super::critical::CriticalPath;
use super::{Peak, Stats};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{counted, in_source, thousands};

/// A critical path of more nodes than this is shown by its two ends.
const LONGEST_LISTED: usize = 100;
const LISTED_AT_EACH_END: usize = 10;

pub(super) fn render(stats: &Stats, graph: &Graph) -> String {
    let most = |peak: Option<Peak>| match peak {
        Some(Peak { at, count }) => format!("{} ({})", thousands(count), in_source(graph.name(at))),
        None => "0".to_owned(),
    };
    let width = match stats.widest_layer {
        Some(Peak { at, count }) => format!("{} (layer {at})", counted(count, "node")),
        None => counted(0, "node"),
    };
    let groups = match stats.group_sizes[..] {
        [] => "0".to_owned(),
        [size] => format!("1, of {}", counted(size, "node")),
        _ => format!(
            "{}, of {} in all; the largest has {}",
            thousands(stats.group_sizes.len()),
            counted(stats.cyclic_nodes(), "node"),
            thousands(stats.largest_group())
        ),
    };
    let rows = [
        ("graph", graph.name.clone()),
        ("shape", stats.shape.name().to_owned()),
        ("nodes", thousands(stats.nodes)),
        ("edges", thousands(stats.edges)),
        ("sources", thousands(stats.sources)),
        ("sinks", thousands(stats.sinks)),
        ("isolated", thousands(stats.isolated)),
        ("mean degree", format!("{:.2}", stats.mean_degree)),
        ("most dependencies", most(stats.most_dependencies)),
        ("most dependents", most(stats.most_dependents)),
        ("depth", counted(stats.depth, "layer")),
        ("width", width),
        ("pieces", thousands(stats.pieces)),
        ("cycle groups", groups),
        ("critical path", summary(&stats.critical_path, graph)),
    ];
    let table: String = rows.iter().map(|(name, value)| format!("{name:<19}{value}\n")).collect();
    table + &listing(&stats.critical_path, graph)
}

fn summary(path: &CriticalPath, graph: &Graph) -> String {
    let mut text = counted(path.nodes.len(), "node");
    if let Some(field) = path.field {
        text += &format!(
            ", with a total {} of {}",
            in_source(&graph.schema.fields[field].name),
            path.weight
        );
    }
    if graph.strict_order().is_none() {
        text += ", leaving out edges that run against the order";
    }
    text
}

/// A node a line, each after its weight.
fn listing(path: &CriticalPath, graph: &Graph) -> String {
    let line = |&node: &NodeId| {
        let value = path.field.and_then(|field| graph.value(node, field));
        let weight = value.map(|value| value.in_source(&graph.symbols)).unwrap_or_default();
        format!("{weight:>17}  {}\n", in_source(graph.name(node)))
    };
    let lines = |nodes: &[NodeId]| nodes.iter().map(line).collect::<String>();
    if path.nodes.len() <= LONGEST_LISTED {
        return lines(&path.nodes);
    }
    let (start, rest) = path.nodes.split_at(LISTED_AT_EACH_END);
    let (middle, end) = rest.split_at(rest.len() - LISTED_AT_EACH_END);
    format!("{}{:19}… {} more\n{}", lines(start), "", thousands(middle.len()), lines(end))
}
