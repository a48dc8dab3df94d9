//! Semantic tokens: what each word is, where highlighting by patterns could only guess.

use foldhash::{HashMap, HashSet};
use serde_json::{Value, json};

use super::keywords;
use crate::load::GraphId;
use crate::lsp::client::TOKEN_TYPES;
use crate::lsp::documents::Language;
use crate::lsp::names::{Namespace, Occurrence, Uses, occurrences};
use crate::lsp::project::Project;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::Statement;
use crate::syntax::statements::{Role, Statements};

/// In a longer file, the tokens of all of it would hold up the next edit. Editors then ask for
/// those of the lines in view.
const MOST_BYTES: usize = 500_000;

/// The bits of the modifiers.
const DECLARATION: u32 = 1;
const READONLY: u32 = 2;

/// A place, its type, and its modifiers.
type Token = (Span, &'static str, u32);

pub(crate) fn of_document(workspace: &Workspace, asked: Value) -> Answer<Value> {
    let (_, file, _) = workspace.part(&asked)?;
    if file.text.len() > MOST_BYTES { Ok(Value::Null) } else { of_range(workspace, asked) }
}

pub(crate) fn of_range(workspace: &Workspace, asked: Value) -> Answer<Value> {
    let (project, file, part) = workspace.part(&asked)?;
    let mut members = Members { project, uses: Uses::new(project), of_graph: HashMap::default() };
    let names = occurrences::within(project, part);
    let mut tokens: Vec<Token> =
        names.iter().filter_map(|(span, it)| members.token(*span, it)).collect();
    let is_graph =
        workspace.documents.of(&file.origin).is_some_and(|it| it.language == Language::Graph);
    if is_graph && file.text.len() <= MOST_BYTES {
        let is_name = |span: Span| names.binary_search_by_key(&span, |&(own, _)| own).is_ok();
        tokens
            .extend(keywords_in(file).filter(|&span| !is_name(span)).map(|it| (it, "keyword", 0)));
    }
    let skipped = skipped_branches(project, file);
    tokens.retain(|(span, ..)| {
        let next = skipped.partition_point(|branch| branch.end <= span.start);
        skipped.get(next).is_none_or(|branch| span.start < branch.start)
    });
    tokens.extend(skipped.iter().flat_map(|&it| lines_of(it, file)).map(|it| (it, "comment", 0)));
    tokens.retain(|(span, ..)| span.start < part.end && part.start < span.end);
    tokens.sort_unstable();

    let (mut data, mut line, mut column) = (Vec::new(), 0, 0);
    for (span, name, modifiers) in tokens {
        let range = project.range(span);
        let index =
            TOKEN_TYPES.iter().position(|&it| it == name).expect("the legend has each type");
        let offset = range.start.character - if range.start.line == line { column } else { 0 };
        let length = range.end.character - range.start.character;
        data.extend([range.start.line - line, offset, length, index as u32, modifiers]);
        (line, column) = (range.start.line, range.start.character);
    }
    Ok(json!({ "data": data }))
}

/// Tells kinds and sets from nodes, with which they share their names.
struct Members<'p> {
    project: &'p Project,
    uses: Uses<'p>,
    /// The kinds, and the sets, that a graph can name.
    of_graph: HashMap<GraphId, [HashSet<String>; 2]>,
}

impl Members<'_> {
    fn token(&mut self, span: Span, it: &Occurrence) -> Option<Token> {
        let mut modifiers = if it.declaration().is_some() { DECLARATION } else { 0 };
        let name = match it.namespace {
            Namespace::Member => {
                let [kinds, sets] = self.kinds_and_sets(it.graph);
                modifiers |= if sets.contains(it.text) { READONLY } else { 0 };
                if kinds.contains(it.text) { "class" } else { "variable" }
            }
            Namespace::Graph | Namespace::Copy => "namespace",
            Namespace::Function => "function",
            Namespace::Label => "method",
            Namespace::Field => "property",
            Namespace::Type => "type",
            Namespace::Parameter(_) => "parameter",
            Namespace::Flag => "macro",
            Namespace::Value(_) => "enumMember",
            Namespace::Pattern(_) => return None,
        };
        // The sign and the digits of a faulty value may be on two lines, and no token may.
        (!self.project.sources.text(span).contains(['\n', '\r'])).then_some((span, name, modifiers))
    }

    fn kinds_and_sets(&mut self, graph: GraphId) -> &[HashSet<String>; 2] {
        let (project, uses) = (self.project, &self.uses);
        let statements = |graph| &project.analysis.program.graphs[graph].statements;
        self.of_graph.entry(graph).or_insert_with(|| {
            let [mut kinds, mut sets] = [HashSet::default(), HashSet::default()];
            for statement in uses.family(graph).into_iter().flat_map(statements) {
                if let Statement::Kind(kind) = statement {
                    kinds.insert(project.text(kind.name).to_owned());
                }
            }
            for (part, prefix) in uses.visible(graph) {
                for statement in statements(part) {
                    if let Statement::Set(set) = statement
                        && set.parameters.is_none()
                    {
                        sets.insert([&prefix, project.text(set.name)].concat());
                    }
                }
            }
            [kinds, sets]
        })
    }
}

/// Each word that is spelled like a keyword.
fn keywords_in(file: &SourceFile) -> impl Iterator<Item = Span> {
    let mut previous = None;
    Statements::new(&file.text, false).filter(|piece| piece.role != Role::Blank).filter_map(
        move |piece| {
            let is_keyword = keywords::describe(&piece, previous.as_ref(), &file.text).is_some();
            is_keyword.then_some(file.span(previous.insert(piece).range.clone()))
        },
    )
}

/// The inside of each outermost branch in the file that no graph takes.
fn skipped_branches(project: &Project, file: &SourceFile) -> Vec<Span> {
    let all = project.analysis.graphs.iter().flat_map(|resolved| &resolved.graph.flags.branches);
    let mut here: Vec<_> =
        all.filter(|it| project.sources.file(it.body).start == file.start).collect();
    // Of the graphs that share a branch, one that takes it speaks for all.
    here.sort_by_key(|branch| (branch.body, !branch.is_taken));
    here.dedup_by_key(|branch| branch.body);
    here.retain(|branch| !branch.is_taken);
    here.dedup_by(|inner, outer| inner.body.start < outer.body.end);
    let inside = |body: Span| {
        let is_closed = file.slice(body).ends_with('}');
        Span::new(body.start + 1, body.end - u32::from(is_closed))
    };
    here.iter().map(|branch| inside(branch.body)).collect()
}

/// The text of a span, a line at a time and without the white space around it.
fn lines_of(span: Span, file: &SourceFile) -> impl Iterator<Item = Span> {
    let mut next = file.range(span).start;
    file.slice(span).split_inclusive(['\n', '\r']).filter_map(move |line| {
        let start = next + line.len() - line.trim_start().len();
        next += line.len();
        (!line.trim().is_empty()).then(|| file.span(start..start + line.trim().len()))
    })
}
