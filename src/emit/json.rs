//! The whole graph as JSON. docs/outputs.md describes the format, whose members are never removed.

use super::Job;
use crate::base::json::JsonWriter;
use crate::graph::dense::{NodeId, order};
use crate::model::{Graph, Kind, Label, Type, Value};
use crate::plan::Levels;

const VERSION: u32 = 1;

pub(super) fn render(job: &Job) -> String {
    let (plan, graph) = (&job.plan, job.plan.graph);
    let schema = &graph.schema;
    let names = |json: &mut JsonWriter, nodes: &[NodeId]| {
        json.strings(nodes.iter().map(|&node| graph.name(node)))
    };
    let levels = |json: &mut JsonWriter, levels: &Levels| {
        json.array(levels.members.nodes(), |json, level| names(json, levels.members.of(level)));
    };
    let positions = order::positions(plan.order());
    let in_order = |mut nodes: Vec<NodeId>| {
        nodes.sort_unstable_by_key(|&node| positions[node as usize]);
        nodes
    };
    let mut groups: Vec<Vec<NodeId>> =
        graph.cycle_groups().into_iter().map(|group| in_order(group.to_vec())).collect();
    groups.sort_unstable_by_key(|group| positions[group[0] as usize]);

    let mut json = JsonWriter::new(job.settings.pretty);
    json.object(|json| {
        json.key("version").literal(VERSION);
        json.key("graph").string(&graph.name);
        json.key("nodes").objects(graph.nodes(), |json, node| write_node(json, graph, node));
        json.key("edges").objects(graph.edges(), |json, edge| {
            json.key("from").string(graph.name(edge.from));
            json.key("to").string(graph.name(edge.to));
            json.key("label").string_or_null(edge.label.map(|label| &*schema.labels[label].name));
            if graph.bundles.is_some() {
                json.key("count").literal(graph.bundle(*edge).map_or(0, |bundle| bundle.count));
            }
        });
        json.key("labels").objects(&schema.labels, |json, label| write_label(json, graph, label));
        json.key("kinds").objects(&schema.kinds, |json, kind| write_kind(json, graph, kind));
        if !graph.flags.list.is_empty() {
            json.key("flags").object(|json| {
                graph.flags.values().for_each(|(name, is_on)| json.key(name).literal(is_on))
            });
        }
        if !schema.enumerations.is_empty() {
            json.key("enumerations").objects(&schema.enumerations, |json, enumeration| {
                json.key("name").string(&enumeration.name);
                json.key("doc").string_or_null(enumeration.doc.as_deref());
                json.key("values").strings(enumeration.values.iter().map(|&it| graph.text(it)));
            });
        }
        names(json.key("order"), plan.order());
        levels(json.key("layers"), plan.layers());
        match plan.strata() {
            Ok(strata) => levels(json.key("strata"), strata),
            Err(_) => json.key("strata").null(),
        }
        json.key("cycles").array(&groups, |json, group| names(json, group));
        json.key("sets").object(|json| {
            graph.sets.iter().for_each(|set| {
                names(json.key(&set.name), &in_order(set.members.iter().collect()))
            });
        });
    });
    json.finish()
}

fn write_node(json: &mut JsonWriter, graph: &Graph, node: NodeId) {
    json.key("name").string(graph.name(node));
    json.key("kind").string_or_null(graph.kind(node).map(|kind| &*graph.schema.kinds[kind].name));
    json.key("doc").string_or_null(graph.node_doc(node));
    json.key("fields").object(|json| {
        graph.values(node).for_each(|(field, value)| {
            write_value(json.key(&graph.schema.fields[field].name), graph, value)
        });
    });
}

fn write_label(json: &mut JsonWriter, graph: &Graph, label: &Label) {
    json.key("name").string(&label.name);
    json.key("doc").string_or_null(label.doc.as_deref());
    json.key("forward").literal(label.modifiers.is_forward);
    json.key("strict").literal(label.modifiers.is_strict);
    json.key("weak").literal(label.modifiers.is_weak);
    if label.modifiers.is_optional {
        json.key("optional").literal(true);
    }
    match label.signature {
        Some((left, right)) => {
            json.key("signature").strings([left, right].map(|kind| &*graph.schema.kinds[kind].name))
        }
        None => json.key("signature").null(),
    }
}

fn write_kind(json: &mut JsonWriter, graph: &Graph, kind: &Kind) {
    let schema = &graph.schema;
    json.key("name").string(&kind.name);
    json.key("doc").string_or_null(kind.doc.as_deref());
    json.key("parent").string_or_null(kind.parent.map(|parent| &*schema.kinds[parent].name));
    json.key("fields").objects(&kind.fields, |json, slot| {
        let field = &schema.fields[slot.field];
        json.key("name").string(&field.name);
        json.key("doc").string_or_null(field.doc.as_deref());
        json.key("type").string(schema.type_name(field.of_type));
        // It also tells the built-in `u8` from an extern type of that name.
        if let Type::Sized(integer) = field.of_type {
            let (least, most) = integer.range().into_inner();
            json.key("range").array([least, most], |json, bound| json.literal(bound));
        }
        match slot.default {
            Some(value) => write_value(json.key("default"), graph, value),
            None => json.key("default").null(),
        }
    });
}

fn write_value(json: &mut JsonWriter, graph: &Graph, value: Value) {
    match value {
        Value::String(text) | Value::Extern(text) | Value::Enumerated { name: text, .. } => {
            json.string(graph.text(text))
        }
        // The language spells numbers and Booleans as JSON does.
        _ => json.literal(value.in_source(&graph.symbols)),
    }
}
