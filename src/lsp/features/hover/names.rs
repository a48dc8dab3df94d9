//! What a name is, and where a node stands in the order.

use crate::graph::dense::NodeId;
use crate::lsp::features::built_in;
use crate::lsp::features::markup::{Page, code};
use crate::lsp::names::{Declaration, Entity, Namespace, Occurrence, Uses};
use crate::lsp::project::Project;
use crate::model::Graph;
use crate::names::spelling::{counted, listed, shown, thousands};
use crate::plan::Plan;

const MOST_COPIES: usize = 4;
const MOST_NAMES: usize = 12;
const LONGEST_SET_BODY: usize = 400;

pub(super) fn describe(entity: &Entity, occurrence: Occurrence, page: &mut Page) {
    let (project, name) = (entity.project, occurrence.text);
    let definitions = entity.definitions();
    let declarations = definitions.iter().filter_map(|hit| hit.occurrence.declaration());
    let doc = declarations.clone().find_map(Declaration::doc);
    let declaration = occurrence.declaration().or(declarations.clone().next());
    let heading = declaration.map(|declaration| declaration.heading(name, project));
    let mut introduce = |source: &str| {
        page.source(source);
        doc.into_iter().for_each(|doc| page.doc(doc));
    };
    match (declaration, entity.namespace) {
        (Some(Declaration::Node(_)) | None, Namespace::Member) if !definitions.is_empty() => {
            let heading = heading.unwrap_or_else(|| format!("node {}", shown(name)));
            describe_node(project, occurrence, &heading, doc, page);
        }
        (None, Namespace::Function) => {
            for (_, heading, doc) in built_in::functions().filter(|(own, ..)| *own == name) {
                page.source(&heading);
                page.doc(doc);
            }
        }
        (None, _) => {}
        (Some(Declaration::Kind(_)), _) => {
            let family = Uses::new(project).family(occurrence.graph);
            let mut graphs = family.into_iter().filter_map(|id| {
                project.settled().graph(&project.analysis.program.graphs[id].name)
            });
            let fields = graphs.find_map(|graph| fields_of_kind(graph, name)).unwrap_or_default();
            introduce(&with_entries(heading.unwrap_or_default(), &fields));
        }
        (Some(Declaration::Set(set)), namespace) => {
            let body = project.sources.text(set.body.span());
            let body = if body.len() > LONGEST_SET_BODY { "…" } else { body };
            introduce(&format!("{} = {body}", heading.unwrap_or_default()));
            if namespace == Namespace::Member && project.settled().is_resolved_fully() {
                describe_members(project, occurrence, page);
            }
        }
        (Some(_), _) => introduce(&heading.unwrap_or_default()),
    }
}

fn describe_node(
    project: &Project,
    occurrence: Occurrence,
    heading: &str,
    doc: Option<&str>,
    page: &mut Page,
) {
    let copies = Uses::new(project).copies(&occurrence, project.settled());
    let nodes: Vec<_> =
        copies.iter().filter_map(|(it, name)| Some((*it, it.find(name)?))).collect();
    let source = nodes.first().and_then(|&(graph, node)| typed_node(graph, node, occurrence.text));
    page.source(source.as_deref().unwrap_or(heading));
    if let Some(doc) = doc.or_else(|| nodes.iter().find_map(|(graph, node)| graph.node_doc(*node)))
    {
        page.doc(doc);
    }
    for (graph, name) in copies.iter().take(MOST_COPIES) {
        let mut sentences = Vec::new();
        let place = place(graph, name, occurrence.text);
        let Some(node) = graph.find(name) else {
            let mut graphs = project.settled().analysis.graphs.iter();
            let resolved = graphs.find(|it| it.graph.name == graph.name);
            let is_it = |symbol| graph.text(symbol) == name;
            let reason = match resolved {
                Some(it) if it.absent.iter().any(|it| is_it(it.symbol)) => {
                    "absent in this configuration"
                }
                Some(it) if it.removed.iter().any(|&it| is_it(it)) => "removed",
                _ => "no position until the errors are fixed",
            };
            page.say(format!("{place}: {reason}."));
            continue;
        };
        sentences.push(match project.settled().is_resolved_fully() {
            true => format!("{place}: {}.", standing(graph, node)),
            false => format!("{place}: no position until the errors are fixed."),
        });
        for (lead, edges) in [("Needs", graph.dependencies()), ("Needed by", graph.dependents())] {
            let ends = edges.of(node);
            sentences.push(format!("{lead} {}.", names(graph, ends.iter().copied(), ends.len())));
        }
        page.say(sentences.join(" "));
    }
    if copies.len() > MOST_COPIES {
        page.say(format!("And in {}.", counted(copies.len() - MOST_COPIES, "other place")));
    }
}

/// The node with the value of every field, if it has a kind.
fn typed_node(graph: &Graph, node: NodeId, name: &str) -> Option<String> {
    let kind = shown(&graph.schema.kinds[graph.kind(node)?].name);
    let values = graph.values(node).map(|(field, value)| {
        format!("{} = {}", shown(&graph.schema.fields[field].name), value.in_source(&graph.symbols))
    });
    Some(with_entries(format!("node {}: {kind}", shown(name)), &values.collect::<Vec<_>>()))
}

/// Numbered from 0, as in generated code.
fn standing(graph: &Graph, node: NodeId) -> String {
    let plan = Plan::new(graph, false, None);
    let position = plan.order().iter().take_while(|&&earlier| earlier != node).count();
    let layer = plan.layers().of[node as usize] as usize;
    let group = graph.cycle_groups().into_iter().find(|group| group.contains(&node));
    let group = group.map(|it| format!(", in a cycle group of {}", counted(it.len(), "node")));
    let [position, layer] = [position, layer].map(thousands);
    format!("position {position}, layer {layer}{}", group.unwrap_or_default())
}

fn describe_members(project: &Project, occurrence: Occurrence, page: &mut Page) {
    for (graph, name) in
        Uses::new(project).copies(&occurrence, project.settled()).into_iter().take(MOST_COPIES)
    {
        if let Some(set) = graph.sets.iter().find(|set| set.name == name) {
            let members = names(graph, set.members.iter(), set.members.iter().count());
            page.say(format!("{}: {members}.", place(graph, &name, occurrence.text)));
        }
    }
}

/// Inherited ones too.
fn fields_of_kind(graph: &Graph, name: &str) -> Option<Vec<String>> {
    let schema = &graph.schema;
    let fields = schema.kinds.iter().find(|kind| kind.name == name)?.fields.iter().map(|slot| {
        let field = &schema.fields[slot.field];
        let default = slot.default.map(|value| format!(" = {}", value.in_source(&graph.symbols)));
        let of_type = shown(schema.type_name(field.of_type));
        format!("{}: {of_type}{}", shown(&field.name), default.unwrap_or_default())
    });
    Some(fields.collect())
}

fn place(graph: &Graph, name: &str, written: &str) -> String {
    let alias = if name == written { String::new() } else { format!(" as {}", code(name)) };
    format!("In {}{alias}", code(&graph.name))
}

fn names(graph: &Graph, nodes: impl Iterator<Item = NodeId>, count: usize) -> String {
    let mut items: Vec<String> = nodes.take(MOST_NAMES).map(|it| code(graph.name(it))).collect();
    if count > MOST_NAMES {
        items.push(format!("{} more", thousands(count - MOST_NAMES)));
    }
    if items.is_empty() { "nothing".to_owned() } else { listed(&items, "and") }
}

fn with_entries(heading: String, entries: &[String]) -> String {
    if entries.is_empty() {
        heading
    } else {
        format!("{heading} {{\n  {}\n}}", entries.join("\n  "))
    }
}
