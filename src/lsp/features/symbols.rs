//! The outline of a document, and the search for a name in all projects.

use foldhash::HashSet;
use gen_lsp_types::{DocumentSymbolParams, SymbolKind, WorkspaceSymbolParams};
use serde_json::{Value, json};

use super::fit;
use crate::load::Program;
use crate::lsp::names::search::known_projects;
use crate::lsp::names::{Declaration, Namespace, Occurrence, Role, occurrences};
use crate::lsp::project::Project;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;
use crate::names::spelling::in_source;
use crate::source::Span;

const MOST_IN_AN_OUTLINE: usize = 10_000;
const MOST_FOUND: usize = 1000;

pub(crate) fn outline(workspace: &Workspace, asked: DocumentSymbolParams) -> Answer<Vec<Value>> {
    let (project, file) = workspace.find(&asked.text_document.uri)?[0];
    let mut here: Vec<(Span, Occurrence)> = symbols(project, |_| true)
        .into_iter()
        .map(|symbol| (symbol.span(&project.sources), symbol))
        .filter(|&(span, _)| project.sources.file(span).start == file.start)
        .take(MOST_IN_AN_OUTLINE)
        .collect();
    here.sort_by_key(|&(span, _)| span);
    if !workspace.client.nests_symbols {
        return Ok(here.iter().filter_map(|(_, symbol)| flat(project, symbol)).collect());
    }
    Ok(nested(project, &mut here.into_iter().peekable(), u32::MAX))
}

pub(crate) fn search(workspace: &Workspace, asked: WorkspaceSymbolParams) -> Answer<Vec<Value>> {
    let mut found = Vec::new();
    for project in known_projects(workspace) {
        let fitting = symbols(project, |name| fit(name, &asked.query).is_some());
        found.extend(fitting.into_iter().map(|symbol| (project, symbol)));
    }
    found.sort_by_cached_key(|(_, it)| (fit(it.text, &asked.query), it.text.len(), it.text));
    let mut seen = HashSet::default();
    let found = found.iter().filter_map(|(project, symbol)| flat(project, symbol));
    Ok(found.filter(|it| seen.insert(it["location"].to_string())).take(MOST_FOUND).collect())
}

/// The declarations, and then the first mention of each node that has none.
fn symbols(project: &Project, is_wanted: impl Fn(&str) -> bool) -> Vec<Occurrence<'_>> {
    let (mut declarations, mut mentions) = (Vec::new(), Vec::new());
    let (mut declared, mut mentioned) = (HashSet::default(), HashSet::default());
    occurrences::in_project(project, &mut |it| match (it.role, it.namespace) {
        (Role::Declares(Declaration::Parameter), _) => {}
        (Role::Declares(_), namespace) if is_wanted(it.text) => {
            declared.extend((namespace == Namespace::Member).then_some(it.text));
            declarations.push(it);
        }
        (Role::Creates, Namespace::Member) if mentioned.insert((it.graph, it.text)) => {
            mentions.extend(is_wanted(it.text).then_some(it));
        }
        _ => {}
    });
    declarations.extend(mentions.into_iter().filter(|it| !declared.contains(it.text)));
    declarations
}

/// The symbols that start before `end`. Recurses as deep as blocks nest, which is limited.
fn nested<'p>(
    project: &Project,
    symbols: &mut std::iter::Peekable<impl Iterator<Item = (Span, Occurrence<'p>)>>,
    end: u32,
) -> Vec<Value> {
    let mut siblings = Vec::new();
    while let Some((name, symbol)) = symbols.next_if(|(name, _)| name.start < end) {
        let declaration = symbol.declaration();
        let extent = declaration.map_or(name, |declaration| declaration.extent(name));
        let has_parts = matches!(
            declaration,
            Some(Declaration::Graph(..) | Declaration::Kind(_) | Declaration::Enumeration(_))
        );
        siblings.push(json!({
            "name": in_source(symbol.text),
            "kind": kind(declaration),
            "detail": declaration.map(|it| it.heading(symbol.text, project)).unwrap_or_default(),
            "range": project.range(extent),
            "selectionRange": project.range(name),
            "children": if has_parts { nested(project, symbols, extent.end) } else { Vec::new() },
        }));
    }
    siblings
}

fn flat(project: &Project, symbol: &Occurrence) -> Option<Value> {
    let mut information = json!({
        "name": in_source(symbol.text),
        "kind": kind(symbol.declaration()),
        "location": project.location(symbol.span(&project.sources))?,
    });
    if symbol.namespace != Namespace::Graph && symbol.graph != Program::MAIN {
        information["containerName"] = json!(project.analysis.program.graphs[symbol.graph].name);
    }
    Some(information)
}

fn kind(declaration: Option<Declaration>) -> SymbolKind {
    match declaration {
        None | Some(Declaration::Node(_) | Declaration::Parameter) => SymbolKind::Variable,
        Some(Declaration::Graph(..)) => SymbolKind::Module,
        Some(Declaration::Copy(_)) => SymbolKind::Namespace,
        Some(Declaration::Label(_)) => SymbolKind::Operator,
        Some(Declaration::Kind(_)) => SymbolKind::Struct,
        Some(Declaration::Field(_)) => SymbolKind::Field,
        Some(Declaration::Flag(_)) => SymbolKind::Boolean,
        Some(Declaration::Enumeration(_)) => SymbolKind::Enum,
        Some(Declaration::Value(_)) => SymbolKind::EnumMember,
        Some(Declaration::Extern) => SymbolKind::Interface,
        Some(Declaration::Set(set)) if set.parameters.is_some() => SymbolKind::Function,
        Some(Declaration::Set(_)) => SymbolKind::Constant,
    }
}
