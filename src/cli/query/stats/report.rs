//! The figures as a table for people, or as JSON.

use super::critical::CriticalPath;
use super::{Peak, Stats};
use crate::base::json::JsonWriter;
use crate::cli::query::answer::{Answer, Subject, write_names};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{counted, in_source, thousands};

/// A critical path of more nodes than this is shown by its two ends.
const LONGEST_LISTED: usize = 100;
const LISTED_AT_EACH_END: usize = 10;

impl Answer for Stats {
    fn text(&self, subject: Subject) -> String {
        table(self, subject.graph)
    }

    fn json(&self, Subject { graph, .. }: Subject, json: &mut JsonWriter) {
        let counts = [
            ("nodes", self.nodes),
            ("edges", self.edges),
            ("sources", self.sources),
            ("sinks", self.sinks),
            ("isolated", self.isolated),
            ("depth", self.depth),
            ("width", self.widest_layer.map_or(0, |peak| peak.count)),
            ("pieces", self.pieces),
            ("cycle_groups", self.group_sizes.len()),
            ("cyclic_nodes", self.cyclic_nodes()),
            ("largest_cycle_group", self.largest_group()),
        ];
        counts.into_iter().for_each(|(key, count)| json.key(key).literal(count));
        json.key("mean_degree").literal(format!("{:?}", self.mean_degree));
        for (key, peak) in [
            ("most_dependencies", self.most_dependencies),
            ("most_dependents", self.most_dependents),
        ] {
            json.key(key).object(|json| {
                json.key("count").literal(peak.map_or(0, |peak| peak.count));
                json.key("node").string_or_null(peak.map(|peak| graph.name(peak.at)));
            });
        }
        json.key("shape").string(&self.shape.name().to_lowercase());
        let path = &self.critical_path;
        json.key("critical_path").object(|json| {
            json.key("field").string_or_null(path.field.map(|id| &*graph.schema.fields[id].name));
            json.key("weight").literal(&path.weight);
            write_names(json.key("nodes"), graph, &path.nodes);
        });
    }
}

fn table(stats: &Stats, graph: &Graph) -> String {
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
