//! Fixes that add what is missing: a declaration, an include or a value. They guess, so a person
//! must look at the result, and the compiler does not offer them.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::lsp::directives::as_word;
use crate::lsp::documents::Language;
use crate::lsp::names::{Declaration, Entity, Namespace, Occurrence, occurrences};
use crate::lsp::paths::{relative, without_parent_steps};
use crate::lsp::project::Project;
use crate::lsp::uri;
use crate::lsp::workspace::Workspace;
use crate::names::spelling::{in_backticks, in_source, is_identifier, listed};
use crate::source::decode::decode;
use crate::source::host::names_beside;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::{FieldDeclaration, Literal, NodeDeclaration, Statement};
use crate::syntax::literal::{float, integer};
use crate::syntax::scanner::Scanner;
use crate::syntax::statements::{Role, Statements};
use crate::syntax::token::Token;

const MOST_INCLUDES: usize = 5;

pub(super) fn fixes(workspace: &Workspace, project: &Project, error: &Diagnostic) -> Vec<Fix> {
    let is_about_name = matches!(error.code, Code::Unknown | Code::Field);
    let (true, Some(span)) = (is_about_name, error.span()) else { return Vec::new() };
    let Some(name) = occurrences::at(project, span.start) else { return Vec::new() };
    let file = project.sources.file(span);
    let declare = |what: &str, text: String| {
        let message = format!("declare the {what} {}", in_backticks(name.text));
        Fix::insert_statement(message, &text, unconditional_start(file, span), file)
    };
    let spelled = in_source(name.text);
    match (name.namespace, name.declaration()) {
        _ if file.is_imported => Vec::new(),
        (_, Some(Declaration::Node(node))) => {
            required_values(project, error, node, name.text).into_iter().collect()
        }
        _ if error.code != Code::Unknown => Vec::new(),
        (Namespace::Graph, _) => includes(workspace, project, file, name.text),
        (Namespace::Label, _) => vec![declare("label", format!("edge {spelled}"))],
        (Namespace::Flag, _) if Language::of_path(&file.path) != Some(Language::Commands) => {
            vec![declare("flag", format!("flag {spelled} = false"))]
        }
        (Namespace::Member, _) if error.message.starts_with("there is no kind named") => {
            vec![declare("kind", format!("kind {spelled}{}", fields_in_use(project, &name)))]
        }
        _ => Vec::new(),
    }
}

/// The offset of the statement that holds `span` or, in a branch, of the outermost `if`.
fn unconditional_start(file: &SourceFile, span: Span) -> u32 {
    // For each open `{`, whether it is that of a graph.
    let (mut open, mut first, mut start) = (Vec::new(), Token::StartFile, 0);
    for piece in
        Statements::new(&file.text, false).take_while(|it| it.range.start <= file.range(span).start)
    {
        if piece.starts_statement {
            first = piece.token;
            if first != Token::Else && open.last().is_none_or(|&is_graph| is_graph) {
                start = piece.range.start;
            }
        }
        match piece.role {
            Role::OpensBlock | Role::OpensEntries => open.push(first == Token::Graph),
            _ if piece.token == Token::CloseBrace => drop(open.pop()),
            _ => {}
        }
    }
    file.start + start as u32
}

/// The braces of a new kind, with each field that its nodes give a value for.
fn fields_in_use(project: &Project, kind: &Occurrence) -> String {
    let mut fields: Vec<(&str, &str)> = Vec::new();
    for statement in &project.analysis.program.graphs[kind.graph].statements {
        let Statement::Nodes(nodes) = statement else { continue };
        if nodes.kind.is_some_and(|own| project.text(own) == kind.text) {
            for value in &nodes.values {
                let name = project.text(value.field);
                let is_new = fields.iter().all(|&(known, _)| known != name);
                fields.extend(is_new.then(|| (name, type_of(value.literal, project))));
            }
        }
    }
    let fields: Vec<_> =
        fields.iter().map(|(name, of_type)| format!("{}: {of_type}", in_source(name))).collect();
    if fields.is_empty() { String::new() } else { format!(" {{ {} }}", fields.join(", ")) }
}

fn type_of(literal: Literal, project: &Project) -> &'static str {
    match project.sources.text(literal.span) {
        "true" | "false" => "bool",
        text if integer(text).is_some() => "int",
        text if float(text).is_some() => "float",
        _ => "string",
    }
}

/// The error's other labels stand at the fields that lack a value.
fn required_values(
    project: &Project,
    error: &Diagnostic,
    node: &NodeDeclaration,
    name: &str,
) -> Option<Fix> {
    let others = error.labels.iter().filter(|label| !label.is_primary);
    let fields = others.filter_map(|label| {
        let it = occurrences::at(project, label.span.start)?;
        let Declaration::Field(field) = it.declaration()? else { return None };
        field.default.is_none().then_some((it, field))
    });
    let (names, values): (Vec<_>, Vec<_>) = fields
        .map(|(it, field)| {
            let value = placeholder(project, &it, field, name);
            (in_backticks(it.text), format!("{} = {value}", in_source(it.text)))
        })
        .unzip();
    if names.is_empty() {
        return None;
    }
    let (message, values) = (format!("add {}", listed(&names, "and")), values.join(", "));
    Some(match node.values.last() {
        Some(last) => Fix::replace(message, Span::at(last.literal.span.end), format!(", {values}")),
        None => {
            let head = node.kind.or(node.names.last().copied())?.span.end;
            Fix::replace(message, Span::new(head, node.span.end), format!(" {{ {values} }}"))
        }
    })
}

fn placeholder(
    project: &Project,
    name: &Occurrence,
    field: &FieldDeclaration,
    node: &str,
) -> String {
    let of_type = field.of_type.map_or("", |it| project.text(it));
    let entity = Entity::named(project, Namespace::Type, name.graph, of_type).ok();
    match (
        entity.and_then(|it| it.hits.iter().find_map(|hit| hit.occurrence.declaration())),
        of_type,
    ) {
        (Some(Declaration::Enumeration(it)), _) => {
            in_source(project.text(it.values[0])).into_owned()
        }
        (Some(_), _) => {
            let function = format!("{node}_{}", name.text).replace(['.', '-'], "_");
            if is_identifier(&function) { function } else { "todo".to_owned() }
        }
        (None, "bool") => "false".to_owned(),
        (None, "float") => "0.0".to_owned(),
        (None, "string") => "\"\"".to_owned(),
        (None, _) => "0".to_owned(),
    }
}

/// A `-com` line for each file of the workspace, or beside this one, that has a block of the graph.
fn includes(workspace: &Workspace, project: &Project, file: &SourceFile, graph: &str) -> Vec<Fix> {
    let folder = without_parent_steps(&project.folder_of(file));
    let own = folder.join(file.path.file_name().unwrap_or_default());
    let beside = names_beside(&own).map(|name| folder.join(name));
    let mut paths: Vec<PathBuf> =
        workspace.index.wait().files.iter().cloned().chain(beside).collect();
    paths.sort();
    paths.dedup();
    paths.retain(|path| {
        Language::of_path(path) == Some(Language::Graph) && has_block(workspace, path, graph)
    });
    let mut words: Vec<String> =
        paths.iter().map(|path| as_word(&relative(&folder, path))).collect();
    words.sort_by_key(|word| word.matches('/').count());

    let line_end = if file.text.contains("\r\n") { "\r\n" } else { "\n" };
    let fix = |word: &String| {
        Fix::replace(
            format!("add `-com {word}`"),
            Span::at(file.start),
            format!("-com {word}{line_end}"),
        )
    };
    words.iter().take(MOST_INCLUDES).map(fix).collect()
}

fn has_block(workspace: &Workspace, path: &Path, graph: &str) -> bool {
    let holds = |text: &str| {
        let tokens = Scanner::new(text);
        text.contains(graph)
            && tokens
                .clone()
                .zip(tokens.skip(1))
                .any(|((first, _), (_, name))| first == Token::Graph && text[name] == *graph)
    };
    match workspace.documents.of(&uri::origin(path)) {
        Some(document) => holds(document.buffer.text()),
        None => {
            path.is_file()
                && std::fs::read(path).is_ok_and(|it| decode(it).is_ok_and(|text| holds(&text)))
        }
    }
}
