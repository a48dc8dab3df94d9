//! Copies the compiler's model into the public types, so that the model stays free to change.

use super::{Compiled, Enumeration, Field, Kind, Label, Node, Set, Value};
use crate::api::diagnostics::Diagnostic;
use crate::graph::Graph;
use crate::graph::dense::{NodeId, order};
use crate::model;
use crate::plan::{Levels, Plan};

impl Compiled {
    pub(in crate::api) fn new(plan: &Plan, warnings: String, diagnostics: Vec<Diagnostic>) -> Self {
        let model = plan.graph;
        let positions = order::positions(plan.order());
        Self {
            name: model.name.clone(),
            doc: model.doc.as_deref().map(String::from),
            graph: graph(model),
            nodes: model.nodes().map(|rank| node(model, rank)).collect(),
            ranks: model.nodes().map(|rank| (model.name(rank).to_owned(), rank)).collect(),
            kinds: model.schema.kinds.iter().map(|own| kind(model, own)).collect(),
            enumerations: model
                .schema
                .enumerations
                .iter()
                .map(|own| enumeration(model, own))
                .collect(),
            labels: model.schema.labels.iter().map(|own| label(model, own)).collect(),
            sets: model.sets.iter().map(|own| set(model, own, &positions)).collect(),
            flags: model.flags.values().map(|(name, is_on)| (name.to_owned(), is_on)).collect(),
            order: plan.order().to_vec(),
            layers: lists(plan.layers()),
            strata: plan.strata().ok().map(lists),
            warnings,
            diagnostics,
        }
    }
}

fn graph(model: &model::Graph) -> Graph<String, Option<String>> {
    let mut graph = Graph::with_capacity(model.node_count(), model.edges().len());
    let ids: Vec<_> = model.nodes().map(|rank| graph.intern(model.name(rank).to_owned())).collect();
    for edge in model.edges() {
        let label = edge.label.map(|label| model.schema.labels[label].name.clone());
        graph.connect(ids[edge.from as usize], ids[edge.to as usize], label);
    }
    graph
}

fn node(model: &model::Graph, rank: NodeId) -> Node {
    let fields = model.values(rank);
    Node {
        name: model.name(rank).to_owned(),
        doc: model.node_doc(rank).map(String::from),
        kind: model.kind(rank).map(|kind| kind_name(model, kind)),
        fields: fields
            .map(|(field, own)| (model.schema.fields[field].name.clone(), value(model, own)))
            .collect(),
    }
}

fn kind(model: &model::Graph, kind: &model::Kind) -> Kind {
    let fields = kind.fields.iter().map(|slot| {
        let field = &model.schema.fields[slot.field];
        Field {
            name: field.name.clone(),
            doc: field.doc.as_deref().map(String::from),
            type_name: model.schema.type_name(field.of_type).to_owned(),
            default: slot.default.map(|default| value(model, default)),
        }
    });
    Kind {
        name: kind.name.clone(),
        doc: kind.doc.as_deref().map(String::from),
        parent: kind.parent.map(|parent| kind_name(model, parent)),
        fields: fields.collect(),
    }
}

fn enumeration(model: &model::Graph, enumeration: &model::Enumeration) -> Enumeration {
    Enumeration {
        name: enumeration.name.clone(),
        doc: enumeration.doc.as_deref().map(String::from),
        values: enumeration.values.iter().map(|&value| model.text(value).to_owned()).collect(),
    }
}

fn label(model: &model::Graph, label: &model::Label) -> Label {
    Label {
        name: label.name.clone(),
        doc: label.doc.as_deref().map(String::from),
        is_forward: label.modifiers.is_forward,
        is_strict: label.modifiers.is_strict,
        is_weak: label.modifiers.is_weak,
        is_optional: label.modifiers.is_optional,
        signature: (label.signature)
            .map(|(left, right)| (kind_name(model, left), kind_name(model, right))),
    }
}

fn set(model: &model::Graph, set: &model::NamedSet, positions: &[u32]) -> Set {
    let mut members: Vec<NodeId> = set.members.iter().collect();
    members.sort_unstable_by_key(|&rank| positions[rank as usize]);
    Set {
        name: set.name.clone(),
        doc: set.doc.as_deref().map(String::from),
        members: members.into_iter().map(|rank| model.name(rank).to_owned()).collect(),
    }
}

fn value(model: &model::Graph, value: model::Value) -> Value {
    match value {
        model::Value::Int(number) => Value::Int(number),
        model::Value::Float(number) => Value::Float(number),
        model::Value::Bool(truth) => Value::Bool(truth),
        model::Value::String(text) => Value::String(model.text(text).to_owned()),
        model::Value::Enumerated { name, .. } => Value::Enumerated(model.text(name).to_owned()),
        model::Value::Extern(path) => Value::Extern(model.text(path).to_owned()),
    }
}

fn kind_name(model: &model::Graph, kind: model::KindId) -> String {
    model.schema.kinds[kind].name.clone()
}

fn lists(levels: &Levels) -> Vec<Vec<NodeId>> {
    levels.members.nodes().map(|level| levels.members.of(level).to_vec()).collect()
}
