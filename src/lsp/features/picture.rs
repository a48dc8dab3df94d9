//! `graphc/picture`: the explorer's page for the graph at the cursor.

use std::collections::BTreeMap;

use gen_lsp_types::TextDocumentPositionParams;
use serde_json::{Value, json};

use crate::diagnostic::Diagnostic;
use crate::emit::{self, Job};
use crate::graph::dense::{BitSet, NodeId};
use crate::lsp::names::{Namespace, Uses, occurrences};
use crate::lsp::project::Project;
use crate::lsp::transport::{Answer, decode, member, refusal};
use crate::lsp::workspace::{Cursor, Workspace};
use crate::model::Graph;
use crate::names::spelling::in_source;
use crate::options::{OutputFormat, Settings};
use crate::plan::Plan;

/// A larger graph cannot be read beside the source, so only a part of it is drawn.
const MOST_NODES: usize = 60;
const NEIGHBOURHOOD: usize = 30;

/// Which picture this is. The editor gives back that of the one which it shows.
type Shown = (u64, String, Option<String>);

/// Null if the picture that is shown should stay, as it does while a statement is half typed.
pub(crate) fn picture(workspace: &Workspace, asked: Value) -> Answer<Value> {
    let last: Option<Shown> = member(&asked, "/shown")?;
    let cursor = workspace.cursor(&decode::<TextDocumentPositionParams>(asked)?)?;
    let project = cursor.project;
    if last.is_some() && project.has_syntax_error() {
        return Ok(Value::Null);
    }
    let Some((graph, node)) = subject(cursor, last.as_ref().map(|(_, graph, _)| &**graph)) else {
        return Ok(Value::Null);
    };
    let errors = errors_of(graph, project);
    let centre = (graph.node_count() > MOST_NODES).then(|| {
        let earlier = last.as_ref().and_then(|(.., centre)| centre.as_ref());
        let mut names = earlier.into_iter().chain(errors.iter().flat_map(|it| &it.witness.cycle));
        node.or_else(|| names.find_map(|name| graph.find(name))).unwrap_or(0)
    });
    let shown: Shown =
        (workspace.generation, graph.name.clone(), centre.map(|it| graph.name(it).to_owned()));
    let mut answer = match centre {
        _ if last.as_ref() == Some(&shown) => json!({}),
        None => page(graph, project, &errors)?,
        Some(centre) => {
            // Taking a part changes the graph, and other requests need all of it.
            let mut copy = workspace.compile(project.root.clone(), &Default::default());
            let mut graphs =
                std::mem::take(&mut copy.analysis.graphs).into_iter().map(|it| it.graph);
            let same =
                graphs.find(|it| it.name == graph.name && it.node_count() == graph.node_count());
            let mut part = same.ok_or_else(|| refusal("the files have just changed"))?;
            part.renumber(&neighbourhood(graph, centre, &errors));
            part.name = format!("{} around {}", graph.name, in_source(graph.name(centre)));
            page(&part, &copy, &errors)?
        }
    };
    answer["shown"] = json!(shown);
    answer["node"] = json!(node.map(|node| graph.name(node)));
    Ok(answer)
}

/// The graph to show, and the node at the cursor or else the first on its line. Of several graphs,
/// it prefers the one that is shown, and then the main one.
fn subject<'p>(cursor: Cursor<'p>, shown: Option<&str>) -> Option<(&'p Graph, Option<NodeId>)> {
    let Cursor { project, file, offset, .. } = cursor;
    let program = &project.analysis.program;
    let merit = |graph: &Graph| (Some(&*graph.name) != shown, !project.is_main(graph));

    let mut names =
        occurrences::within(project, file.span(file.line_range(file.line_at(cursor.index()))?));
    names.retain(|(_, it)| it.namespace == Namespace::Member);
    names.sort_by_key(|(span, _)| !(span.start..=span.end).contains(&offset));
    let uses = Uses::new(project);
    let node = names.iter().find_map(|(_, it)| {
        let copies = uses.copies(it, project).into_iter();
        let nodes = copies.filter_map(|(graph, name)| Some((graph, Some(graph.find(&name)?))));
        nodes.min_by_key(|(graph, _)| merit(graph))
    });
    let holds_cursor = |root| {
        let parts = program.reachable(root, |_| true).into_iter();
        parts
            .flat_map(|it| &program.graphs[it].blocks)
            .any(|(_, it)| (it.start..=it.end).contains(&offset))
    };
    let graphs = project.analysis.graphs.iter();
    node.or_else(|| {
        Some((&graphs.min_by_key(|it| (!holds_cursor(it.id), merit(&it.graph)))?.graph, None))
    })
}

/// A fault that several graphs share is reported for the first alone, so its edges tell whose it is.
fn errors_of(graph: &Graph, project: &Project) -> Vec<Diagnostic> {
    let has_edge = |(from, to): &(String, String)| {
        let ends = graph.find(from).zip(graph.find(to));
        ends.is_some_and(|(from, to)| graph.dependents().of(from).contains(&to))
    };
    let own_note = format!("in the graph `{}`", graph.name);
    let is_own = |it: &&Diagnostic| {
        let is_elsewhere =
            it.notes.first().is_some_and(|it| it.starts_with("in the graph `") && *it != own_note);
        !is_elsewhere || !it.witness.edges.is_empty() && it.witness.edges.iter().all(has_edge)
    };
    project.diagnostics.iter().filter(|it| it.is_error()).filter(is_own).cloned().collect()
}

/// The node, the cycles that errors show through it, and then the nodes nearest to it; ascending.
fn neighbourhood(graph: &Graph, centre: NodeId, errors: &[Diagnostic]) -> Vec<NodeId> {
    let cycles = errors.iter().map(|error| &error.witness.cycle);
    let own_cycles = cycles.filter(|cycle| cycle.iter().any(|name| name == graph.name(centre)));
    let on_cycles = own_cycles.flatten().filter_map(|name| graph.find(name)).take(MOST_NODES);
    let mut kept = BitSet::empty(graph.node_count());
    let mut found: Vec<NodeId> =
        [centre].into_iter().chain(on_cycles).filter(|&it| kept.insert(it)).collect();
    let mut next = 0;
    while next < found.len() && found.len() < NEIGHBOURHOOD {
        // In turns, so that a node with many dependencies still shows some dependents.
        let sides = [graph.dependencies(), graph.dependents()].map(|edges| edges.of(found[next]));
        let turns = 0..sides[0].len().max(sides[1].len());
        let near = turns.flat_map(|turn| sides.map(|side| side.get(turn))).flatten().copied();
        let room = NEIGHBOURHOOD - found.len();
        found.extend(near.filter(|&it| kept.insert(it)).take(room));
        next += 1;
    }
    found.sort_unstable();
    found
}

fn page(graph: &Graph, project: &Project, findings: &[Diagnostic]) -> Answer<Value> {
    let (sources, settings) = (&project.sources, &Settings::default());
    let has_failed = findings.iter().any(|finding| finding.is_error());
    let job = Job { plan: Plan::new(graph, false, None), settings, sources, findings, has_failed };
    let mut faults = Vec::new();
    let Some(page) = emit::render(&job, &[(OutputFormat::Html, None)], &mut faults).pop() else {
        return Err(refusal(faults.iter().map(|it| &*it.message).collect::<Vec<_>>().join("; ")));
    };
    let nodes: BTreeMap<_, _> = graph
        .nodes()
        .map(|it| (graph.name(it), project.location(graph.node_span(it, sources))))
        .collect();
    let files: BTreeMap<_, _> =
        sources.files().iter().map(|it| (it.path.to_string_lossy(), project.uri(it))).collect();
    Ok(json!({ "page": page.text, "nodes": nodes, "files": files }))
}
