//! Types, kinds, labels, nodes and sets as statements.

use std::borrow::Cow;
use std::ops::Range;

use super::page::{Page, wrapped};
use crate::graph::dense::NodeId;
use crate::model::{Graph, Kind, KindId, Label, Value};
use crate::names::spelling::in_source;

pub(super) fn schema(page: &mut Page, graph: &Graph) {
    let schema = &graph.schema;
    list(page, "extern", schema.externs.iter().map(|name| in_source(name)).collect());
    for enumeration in &schema.enumerations {
        page.doc(enumeration.doc.as_deref());
        let values: Vec<_> =
            enumeration.values.iter().map(|&it| in_source(graph.text(it))).collect();
        alternatives(page, &format!("kind {} =", in_source(&enumeration.name)), &values);
    }
    let mut parents_first: Vec<KindId> = schema.kinds.ids().collect();
    parents_first.sort_by_cached_key(|&kind| schema.lineage(kind).count());
    parents_first.into_iter().for_each(|id| kind(page, graph, &schema.kinds[id]));
    schema.labels.iter().for_each(|declared| label(page, graph, declared));
}

/// Declares these nodes in turn. Those with nothing but a name share lines.
pub(super) fn nodes(page: &mut Page, graph: &Graph, nodes: Range<NodeId>) {
    let mut plain = Vec::new();
    for node in nodes {
        if has_details(graph, node) {
            list(page, "node", std::mem::take(&mut plain));
            detailed_node(page, graph, node);
        } else {
            plain.push(in_source(graph.name(node)));
        }
    }
    list(page, "node", plain);
}

pub(super) fn has_details(graph: &Graph, node: NodeId) -> bool {
    graph.kind(node).is_some() || graph.node_doc(node).is_some()
}

/// Each set by its members, since its expression may speak of what is no longer there.
pub(super) fn sets(page: &mut Page, graph: &Graph) {
    for set in &graph.sets {
        page.doc(set.doc.as_deref());
        let head = format!("set {} =", in_source(&set.name));
        let members: Vec<_> = set.members.iter().map(|node| in_source(graph.name(node))).collect();
        alternatives(page, &head, &members);
    }
}

/// `head`, then the names with `|` between them, or the empty set if there are none.
fn alternatives(page: &mut Page, head: &str, names: &[Cow<str>]) {
    let lines: Vec<String> = wrapped(names, head.len(), |name| name.len() + " | ".len())
        .map(|names| names.join(" | "))
        .collect();
    let ending = |index: usize| if index + 1 < lines.len() { " |" } else { "" };
    page.line(&format!("{head} {}{}", lines.first().map_or("!all", |line| line), ending(0)));
    page.indented(|page| {
        for (index, line) in lines.iter().enumerate().skip(1) {
            page.line(&format!("{line}{}", ending(index)));
        }
    });
}

fn list(page: &mut Page, keyword: &str, names: Vec<Cow<str>>) {
    for line in wrapped(&names, keyword.len(), |name| name.len() + ", ".len()) {
        page.line(&format!("{keyword} {}", line.join(", ")));
    }
}

fn kind(page: &mut Page, graph: &Graph, kind: &Kind) {
    let schema = &graph.schema;
    let parent = kind.parent.map(|parent| &schema.kinds[parent]);
    let inherited = parent.map_or(&[][..], |parent| &parent.fields);
    let fields = kind.fields.iter().enumerate().filter_map(|(index, slot)| {
        let field = &schema.fields[slot.field];
        let (name, default) = (in_source(&field.name), assignment(graph, slot.default));
        match inherited.get(index) {
            Some(old) if assignment(graph, old.default) == default => None,
            Some(_) => Some((None, format!("{name}{default}"))),
            None => {
                let of_type = in_source(schema.type_name(field.of_type));
                Some((field.doc.as_deref(), format!("{name}: {of_type}{default}")))
            }
        }
    });
    page.doc(kind.doc.as_deref());
    let head = format!("kind {}{}", in_source(&kind.name), kind_suffix(parent));
    page.braces(&head, &fields.collect::<Vec<_>>());
}

fn label(page: &mut Page, graph: &Graph, label: &Label) {
    let mut line = format!("edge {}", in_source(&label.name));
    if let Some((left, right)) = label.signature {
        let [left, right] = [left, right].map(|kind| in_source(&graph.schema.kinds[kind].name));
        line += &format!("({left}, {right})");
    }
    line.extend(label.modifiers.words().flat_map(|word| [" ", word]));
    page.doc(label.doc.as_deref());
    page.line(&line);
}

fn detailed_node(page: &mut Page, graph: &Graph, node: NodeId) {
    let kind = graph.kind(node).map(|kind| &graph.schema.kinds[kind]);
    let slots = kind.iter().flat_map(|kind| &kind.fields);
    let values: Vec<_> = graph
        .values(node)
        .zip(slots)
        .map(|((_, value), slot)| (slot, assignment(graph, Some(value))))
        .filter(|(slot, value)| *value != assignment(graph, slot.default))
        .map(|(slot, value)| {
            (None, format!("{}{value}", in_source(&graph.schema.fields[slot.field].name)))
        })
        .collect();
    page.doc(graph.node_doc(node));
    let head = format!("node {}{}", in_source(graph.name(node)), kind_suffix(kind));
    if values.is_empty() { page.line(&head) } else { page.braces(&head, &values) }
}

fn kind_suffix(kind: Option<&Kind>) -> String {
    kind.map_or(String::new(), |kind| format!(": {}", in_source(&kind.name)))
}

/// Values are compared in this form, in which 0.0 and -0.0 differ.
fn assignment(graph: &Graph, value: Option<Value>) -> String {
    value.map_or(String::new(), |value| format!(" = {}", value.in_source(&graph.symbols)))
}
