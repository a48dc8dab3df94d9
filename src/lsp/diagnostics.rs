//! Shows each project's diagnostics in the files that they concern, and takes them back.

use foldhash::{HashMap, HashSet};
use gen_lsp_types::{
    self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location,
    PublishDiagnosticsParams, Uri,
};

use super::project::Project;
use super::workspace::Workspace;
use super::{transport, uri};
use crate::diagnostic::{Code, Diagnostic, Label, Severity};
use crate::names::spelling::counted;
use crate::source::Span;

/// Editors slow down with more, and nobody reads them.
const MOST_IN_A_PROJECT: usize = 1000;
const MOST_RELATED: usize = 100;

/// What the editor was last told of each file.
#[derive(Default)]
pub(crate) struct Publisher {
    shown: HashMap<Uri, Shown>,
    /// Of the projects and of the documents.
    generation: (u64, u64),
}

#[derive(Default, PartialEq)]
struct Shown {
    version: Option<i32>,
    diagnostics: Vec<lsp::Diagnostic>,
}

impl Publisher {
    /// Sends what has changed. Each new version of a document gets an answer, even an empty one.
    /// Returns whether any project or document has changed.
    pub(crate) fn publish(&mut self, workspace: &Workspace) -> bool {
        let generation = (workspace.generation, workspace.documents.revisions);
        if std::mem::replace(&mut self.generation, generation) == generation {
            return false;
        }
        let mut current: HashMap<Uri, Shown> = HashMap::default();
        for document in workspace.documents.all() {
            current.entry(document.uri.clone()).or_default().version = Some(document.version);
        }
        // Two projects may share a file, and find the same fault in it.
        let mut seen = HashSet::default();
        for (uri, diagnostic) in workspace.projects.iter().flat_map(of_project) {
            if seen.insert((uri.clone(), diagnostic.range, headline(&diagnostic).to_owned())) {
                current.entry(uri).or_default().diagnostics.push(diagnostic);
            }
        }

        // Cleared first, since a file may stay under another spelling of its URI.
        let nothing = Shown::default();
        let cleared = self
            .shown
            .iter()
            .filter(|(uri, old)| !current.contains_key(*uri) && !old.diagnostics.is_empty());
        let mut changed: Vec<_> =
            current.iter().filter(|&(uri, new)| self.shown.get(uri) != Some(new)).collect();
        changed.sort_by_key(|(uri, _)| &uri.0);
        for (uri, shown) in cleared.map(|(uri, _)| (uri, &nothing)).chain(changed) {
            let parameters = PublishDiagnosticsParams::new(
                uri.clone(),
                shown.version,
                shown.diagnostics.clone(),
            );
            transport::notify("textDocument/publishDiagnostics", parameters);
        }
        self.shown = current;
        true
    }
}

fn headline(diagnostic: &lsp::Diagnostic) -> &str {
    match &diagnostic.message {
        lsp::Message::String(text) => text.lines().next().unwrap_or_default(),
        lsp::Message::MarkupContent(content) => &content.value,
    }
}

/// The diagnostics that are shown: errors first.
pub(crate) fn shown(project: &Project) -> impl Iterator<Item = &Diagnostic> {
    let (all, is_error) = (project.diagnostics.iter(), |it: &&Diagnostic| it.is_error());
    all.clone().filter(is_error).chain(all.filter(move |it| !is_error(it))).take(MOST_IN_A_PROJECT)
}

fn of_project(project: &Project) -> Vec<(Uri, lsp::Diagnostic)> {
    let rest = project.diagnostics.len().checked_sub(MOST_IN_A_PROJECT).filter(|&rest| rest > 0);
    let rest = rest.map(|count| {
        let message = format!("{} not shown", counted(count, "further diagnostic"));
        Diagnostic::warning(Code::Limit, message).help("`graphc check -max_errors 0` lists all")
    });
    shown(project).chain(&rest).flat_map(|diagnostic| in_each_file(project, diagnostic)).collect()
}

/// The diagnostic, once for each file that it concerns.
pub(crate) fn in_each_file(
    project: &Project,
    diagnostic: &Diagnostic,
) -> Vec<(Uri, lsp::Diagnostic)> {
    use Code::*;
    // Any of the places of such a fault may be the one to fix.
    let is_shared = matches!(
        diagnostic.code,
        Acyclic | Stratified | Tiers | Assert | Dangling | Weak | Use | Include | Conflict | Main
    );
    let mut labels: Vec<&Label> =
        diagnostic.labels.iter().filter(|label| project.is_editable(label.span)).collect();
    labels.sort_by_key(|label| !label.is_primary);
    let has_primary = labels.first().is_some_and(|label| label.is_primary);
    let mut files = HashSet::default();
    labels.retain(|label| {
        (label.is_primary || is_shared || !has_primary)
            && files.insert(project.sources.file(label.span).start)
    });

    let at = |span: Span, anchor| {
        let Location { uri, range } = project.location(span)?;
        Some((uri, convert(project, diagnostic, range, anchor)))
    };
    if labels.is_empty() {
        let root = project.file(&uri::origin(&project.root.path));
        let start = root.map(|file| Span::at(file.start)).filter(|&it| project.is_editable(it));
        return start.and_then(|start| at(start, None)).into_iter().collect();
    }
    labels.into_iter().filter_map(|label| at(label.span, Some(label))).collect()
}

fn convert(
    project: &Project,
    diagnostic: &Diagnostic,
    range: lsp::Range,
    anchor: Option<&Label>,
) -> lsp::Diagnostic {
    let lines = [&diagnostic.message].into_iter().chain(anchor.map(|label| &label.message));
    let lines = lines.chain(&diagnostic.notes).map(String::as_str).filter(|line| !line.is_empty());
    let related = |label: &Label| {
        let message = if label.message.is_empty() { &diagnostic.message } else { &label.message };
        Some(DiagnosticRelatedInformation::new(project.location(label.span)?, message.clone()))
    };
    let others = diagnostic.labels.iter().filter(|&label| Some(label) != anchor);
    let related: Vec<_> = others.filter_map(related).take(MOST_RELATED).collect();
    let is_needless = matches!(diagnostic.code, Code::Unused | Code::Duplicate | Code::Redundant);
    lsp::Diagnostic {
        range,
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
            Severity::Note => DiagnosticSeverity::Information,
        }),
        code: Some(lsp::Code::String(diagnostic.code.name().to_owned())),
        code_description: None,
        source: Some("graphc".to_owned()),
        message: lsp::Message::String(lines.collect::<Vec<_>>().join("\n")),
        tags: is_needless.then(|| vec![DiagnosticTag::Unnecessary]),
        related_information: Some(related).filter(|related| !related.is_empty()),
        data: None,
    }
}
