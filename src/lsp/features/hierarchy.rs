//! The call hierarchy: a node's outgoing calls are what it needs, and its incoming ones what needs it.

use gen_lsp_types::{SymbolKind, TextDocumentPositionParams};
use serde_json::{Value, json};

use crate::graph::dense::NodeId;
use crate::lsp::names::{Namespace, Uses, occurrences};
use crate::lsp::project::Project;
use crate::lsp::transport::{Answer, member};
use crate::lsp::workspace::{Cursor, Workspace};
use crate::model::{Edge, Graph};
use crate::names::spelling::in_source;

const MOST_ITEMS: usize = 1000;

/// One item, though several graphs or copies may hold the node: VS Code cannot unfold more.
/// It is of the main graph, if that is among them.
pub(crate) fn prepare(
    workspace: &Workspace,
    asked: TextDocumentPositionParams,
) -> Answer<Option<Vec<Value>>> {
    let Cursor { project, offset, .. } = workspace.cursor(&asked)?;
    let occurrence =
        occurrences::at(project, offset).filter(|it| it.namespace == Namespace::Member);
    let copies = occurrence.iter().flat_map(|it| Uses::new(project).copies(it, project));
    let nodes = copies.filter_map(|(graph, name)| Some((graph, graph.find(&name)?)));
    let best = nodes.min_by_key(|(graph, _)| !project.is_main(graph));
    Ok(best
        .and_then(|(graph, node)| item(project, graph, node, &graph.name))
        .map(|item| vec![item]))
}

pub(crate) fn dependencies(workspace: &Workspace, asked: Value) -> Answer<Vec<Value>> {
    neighbours(workspace, &asked, "to", |edge| [edge.to, edge.from])
}

pub(crate) fn dependents(workspace: &Workspace, asked: Value) -> Answer<Vec<Value>> {
    neighbours(workspace, &asked, "from", |edge| [edge.from, edge.to])
}

/// `ends` gives the end of an edge that must be the item's node, and then the other.
fn neighbours(
    workspace: &Workspace,
    asked: &Value,
    key: &str,
    ends: fn(&Edge) -> [NodeId; 2],
) -> Answer<Vec<Value>> {
    let [root, graph, node]: [String; 3] = member(asked, "/item/data")?;
    let mut projects =
        workspace.projects.iter().filter(|it| it.root.path.to_string_lossy() == root);
    // The tree may be older than the text.
    let Some((project, graph, node)) = projects.find_map(|project| {
        let graph = project.graph(&graph)?;
        Some((project, graph, graph.find(&node)?))
    }) else {
        return Ok(Vec::new());
    };
    let edges: Vec<&Edge> = graph.edges().iter().filter(|edge| ends(edge)[0] == node).collect();
    let call = |same: &[&Edge]| {
        let labels: Vec<&str> =
            same.iter().filter_map(|it| Some(&*graph.schema.labels[it.label?].name)).collect();
        // The protocol has these ranges lie in the caller's file.
        let caller = project.sources.file(graph.node_span(same[0].to, &project.sources)).start;
        let places =
            same.iter().filter_map(|edge| graph.written().place(edge.written, &project.sources));
        let places = places.filter(|place| project.sources.file(place.span).start == caller);
        let ranges: Vec<_> = places.map(|place| project.range(place.span)).collect();
        Some(
            json!({ key: item(project, graph, ends(same[0])[1], &labels.join(", "))?, "fromRanges": ranges }),
        )
    };
    Ok(edges
        .chunk_by(|one, next| ends(one) == ends(next))
        .take(MOST_ITEMS)
        .filter_map(call)
        .collect())
}

fn item(project: &Project, graph: &Graph, node: NodeId, detail: &str) -> Option<Value> {
    let location = project.location(graph.node_span(node, &project.sources))?;
    Some(json!({
        "name": in_source(graph.name(node)),
        "kind": SymbolKind::Variable,
        "detail": detail,
        "uri": location.uri,
        "range": location.range,
        "selectionRange": location.range,
        "data": [project.root.path.to_string_lossy(), graph.name, graph.name(node)],
    }))
}
