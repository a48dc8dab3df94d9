//! Inlay hints: each node's position in the order, and the size of each set.

use foldhash::{HashMap, HashSet};
use serde_json::{Value, json};

use crate::lsp::names::{Declaration, Namespace, Role, Uses, occurrences};
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;
use crate::model::Graph;
use crate::names::spelling::{counted, in_source, thousands};
use crate::plan::Plan;
use crate::source::Span;

const MOST_HINTS: usize = 2000;
/// A hint shows so many values, for a name that several graphs or copies hold.
const MOST_VALUES: usize = 3;

/// A node has its hint at each `node` statement or, without one, at its first mention.
pub(crate) fn inlay_hints(workspace: &Workspace, asked: Value) -> Answer<Vec<Value>> {
    let (project, _, part) = workspace.part(&asked)?;
    let (uses, results) = (Uses::new(project), project.settled());
    let mut hints = Vec::new();
    if !results.is_resolved_fully() {
        return Ok(hints);
    }
    let mut positions: HashMap<&str, Vec<usize>> = HashMap::default();
    let mut mentioned = HashSet::default();
    for (span, it) in occurrences::within(project, part) {
        let is_set = matches!(it.role, Role::Declares(Declaration::Set(_)));
        let is_mention = matches!(it.role, Role::Creates) && mentioned.insert((it.graph, it.text));
        let has_hint =
            is_set || is_mention || matches!(it.role, Role::Declares(Declaration::Node(_)));
        if !has_hint || it.namespace != Namespace::Member || hints.len() == MOST_HINTS {
            continue;
        }
        let (mut values, mut tooltip) = (Vec::new(), Vec::new());
        for (graph, name) in uses.copies(&it, results) {
            let value = if is_set {
                graph
                    .sets
                    .iter()
                    .find(|set| set.name == name)
                    .map(|set| counted(set.members.count(), "node"))
            } else {
                // The graph of the text as it is now tells where the first mention stands.
                let is_first = |now: &Graph| {
                    now.find(&name)
                        .is_some_and(|node| now.node_span(node, &project.sources) == span)
                };
                let is_shown = !is_mention || project.graph(&graph.name).is_some_and(is_first);
                let node = if is_shown { graph.find(&name) } else { None };
                node.map(|node| {
                    let positions =
                        positions.entry(&graph.name).or_insert_with(|| positions_in(graph));
                    format!("#{}", thousands(positions[node as usize]))
                })
            };
            if let Some(value) = value {
                tooltip.push(format!("{} in {}: {value}", in_source(&name), graph.name));
                values.extend(Some(value).filter(|value| !values.contains(value)));
            }
        }
        if values.len() > MOST_VALUES {
            values.splice(MOST_VALUES.., ["…".to_owned()]);
        }
        if !values.is_empty() {
            hints.push(json!({
                "position": project.range(Span::at(span.end)).end,
                "label": values.join(", "),
                "tooltip": tooltip[..tooltip.len().min(20)].join("\n"),
                "paddingLeft": true,
            }));
        }
    }
    Ok(hints)
}

/// By node, counted from 0 as in generated code.
fn positions_in(graph: &Graph) -> Vec<usize> {
    let mut positions = vec![0; graph.node_count()];
    for (position, &node) in Plan::new(graph, false, None).order().iter().enumerate() {
        positions[node as usize] = position;
    }
    positions
}
