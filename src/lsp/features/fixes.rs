//! The diagnostics' fixes, as code actions.

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, WorkspaceEdit};

use crate::diagnostic::{Diagnostic, Label};
use crate::lsp::diagnostics;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;

/// Those of every diagnostic that has a label on one of the lines asked about.
pub(crate) fn quick_fixes(
    workspace: &Workspace,
    asked: CodeActionParams,
) -> Answer<Vec<CodeAction>> {
    let projects = workspace.find(&asked.text_document.uri)?;
    let mut actions: Vec<CodeAction> = Vec::new();
    if asked.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QuickFix)) {
        return Ok(actions);
    }
    for (project, file) in projects {
        let is_near = |label: &Label| {
            project.sources.file(label.span).start == file.start && {
                let range = project.range(label.span);
                range.start.line <= asked.range.end.line && asked.range.start.line <= range.end.line
            }
        };
        let is_wanted = |it: &&Diagnostic| !it.fixes.is_empty() && it.labels.iter().any(is_near);
        for diagnostic in diagnostics::shown(project).filter(is_wanted) {
            let shown_here: Vec<_> = diagnostics::in_each_file(project, diagnostic)
                .into_iter()
                .filter_map(|(uri, shown)| (Some(&uri) == project.uri(file)).then_some(shown))
                .collect();
            for fix in &diagnostic.fixes {
                let mut edit = WorkspaceEdit::default();
                project.add_edits(&fix.edits, &mut edit);
                let is_new = actions.iter().all(|action| action.edit.as_ref() != Some(&edit));
                if is_new && fix.edits.iter().all(|edit| project.is_editable(edit.span)) {
                    actions.push(CodeAction {
                        title: capitalized(&fix.message),
                        kind: Some(CodeActionKind::QuickFix),
                        diagnostics: Some(shown_here.clone()),
                        is_preferred: Some(fix.is_certain),
                        edit: Some(edit),
                        ..CodeAction::default()
                    });
                }
            }
        }
    }
    Ok(actions)
}

fn capitalized(message: &str) -> String {
    let mut characters = message.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
