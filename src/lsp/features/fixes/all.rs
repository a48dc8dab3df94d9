//! `graphc fix` for one document, as an edit.

use foldhash::HashMap;
use gen_lsp_types::WorkspaceEdit;

use crate::diagnostic::{Edit, Fix};
use crate::format::fixes::{MOST_ROUNDS, chosen, edited};
use crate::lsp::features::formatting::changed_lines;
use crate::lsp::project::Project;
use crate::lsp::workspace::Workspace;
use crate::source::{Origin, SourceFile};

/// `None` if there is nothing to fix.
pub(super) fn edit(
    workspace: &Workspace,
    project: &Project,
    file: &SourceFile,
) -> Option<WorkspaceEdit> {
    if file.is_imported
        || !project.is_editable(file.span(0..0))
        || certain_fixes(project, &file.origin).is_empty()
    {
        return None;
    }
    let mut drafts = HashMap::default();
    for _ in 0..MOST_ROUNDS {
        let round = workspace.compile(project.root.clone(), &drafts);
        let fixes = certain_fixes(&round, &file.origin);
        if fixes.is_empty() {
            break;
        }
        let text = edited(round.file(&file.origin)?, fixes.iter().flat_map(|fix| &fix.edits));
        drafts.insert(file.origin.clone(), text);
    }
    let (range, text) = changed_lines(&file.text, drafts.get(&file.origin)?);
    let mut edit = WorkspaceEdit::default();
    project.add_edits(&[Edit { span: file.span(range), text: text.to_owned() }], &mut edit);
    Some(edit)
}

pub(super) fn certain_fixes<'p>(project: &'p Project, file: &Origin) -> Vec<&'p Fix> {
    let fixes = chosen(&project.diagnostics, &project.sources).into_iter();
    fixes
        .filter(|&(span, _)| project.sources.file(span).origin == *file)
        .map(|(_, fix)| fix)
        .collect()
}
