//! Code actions: the diagnostics' fixes, those that only an editor offers, and all certain ones at once.

mod all;
mod missing;

use gen_lsp_types::{CodeAction, CodeActionKind, WorkspaceEdit};
use lsp_server::ErrorCode;
use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Label};
use crate::lsp::client::{APPLY_COMMAND, FIX_ALL};
use crate::lsp::diagnostics;
use crate::lsp::transport::{self, Answer, error, member};
use crate::lsp::workspace::Workspace;

pub(crate) fn actions(workspace: &Workspace, asked: Value) -> Answer<Vec<Value>> {
    let only: Option<Vec<String>> = member(&asked, "/context/only")?;
    // Kinds are nested, so `source` asks for `source.fixAll` too.
    let is_named = |kind: &str| {
        only.iter()
            .flatten()
            .any(|it| it.is_empty() || format!("{kind}.").starts_with(&format!("{it}.")))
    };
    let quick = if only.is_none() || is_named("quickfix") {
        quick_fixes(workspace, &asked)?
    } else {
        Vec::new()
    };
    let (project, file, _) = workspace.part(&asked)?;
    // Unasked, it is worth a place in the menu only beside a certain fix that is one of several.
    let is_useful = only.is_none()
        && quick.iter().any(|action| action.is_preferred == Some(true))
        && all::certain_fixes(project, &file.origin).len() > 1;
    let mut actions: Vec<Value> = quick.iter().map(|action| json!(action)).collect();
    if (is_useful || is_named(FIX_ALL))
        && let Some(edit) = all::edit(workspace, project, file)
    {
        actions.push(json!({ "title": "Apply all certain fixes", "kind": FIX_ALL, "edit": edit }));
    }
    if !workspace.client.takes_action_literals {
        for it in &mut actions {
            *it = json!({ "title": it["title"], "command": APPLY_COMMAND, "arguments": [it["edit"]] });
        }
    }
    Ok(actions)
}

/// Hands the edit of a command back to the editor, which alone can apply it.
pub(crate) fn execute(_: &Workspace, asked: Value) -> Answer<()> {
    if asked["command"] != APPLY_COMMAND {
        return Err(error(
            ErrorCode::InvalidParams,
            format!("there is no command {}", asked["command"]),
        ));
    }
    let edit: WorkspaceEdit = member(&asked, "/arguments/0")?;
    transport::request("workspace/applyEdit", json!({ "edit": edit }));
    Ok(())
}

/// Those of every diagnostic that has a label on one of the lines asked about.
fn quick_fixes(workspace: &Workspace, asked: &Value) -> Answer<Vec<CodeAction>> {
    let lines: gen_lsp_types::Range = member(asked, "/range")?;
    let mut actions: Vec<CodeAction> = Vec::new();
    for (project, file) in workspace.find(&member(asked, "/textDocument/uri")?)? {
        let is_near = |label: &Label| {
            project.sources.file(label.span).start == file.start && {
                let range = project.range(label.span);
                range.start.line <= lines.end.line && lines.start.line <= range.end.line
            }
        };
        let is_wanted = |it: &&Diagnostic| it.labels.iter().any(is_near);
        for diagnostic in diagnostics::shown(project).filter(is_wanted) {
            let added = missing::fixes(workspace, project, diagnostic);
            if diagnostic.fixes.is_empty() && added.is_empty() {
                continue;
            }
            let shown_here: Vec<_> = diagnostics::in_each_file(project, diagnostic)
                .into_iter()
                .filter_map(|(uri, shown)| (Some(&uri) == project.uri(file)).then_some(shown))
                .collect();
            for fix in diagnostic.fixes.iter().chain(&added) {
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
