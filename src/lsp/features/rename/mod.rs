//! Renames in every project of the workspace, but only if each then still says the same.

mod obstacles;
mod patterns;
mod renaming;
mod verify;

use gen_lsp_types::{RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use serde_json::{Value, json};

use crate::lsp::names::{Entity, Namespace, occurrences, search};
use crate::lsp::transport::{Answer, refusal};
use crate::lsp::workspace::{Cursor, Workspace};
use crate::names::spelling::normalized;
use crate::syntax::literal::{inside_quotes, unescape};
use renaming::{Drafts, Renaming};

/// Lets the editor refuse before it asks for the new name.
pub(crate) fn prepare(workspace: &Workspace, asked: TextDocumentPositionParams) -> Answer<Value> {
    let Cursor { project, offset, .. } = workspace.cursor(&asked)?;
    let Some((entity, span)) = Entity::at(project, offset)? else { return Ok(Value::Null) };
    obstacles::ensure_renamable(std::slice::from_ref(&entity))?;
    Ok(json!({ "range": project.range(span), "placeholder": entity.name }))
}

pub(crate) fn rename(workspace: &Workspace, asked: RenameParams) -> Answer<WorkspaceEdit> {
    let place = &asked.text_document_position_params;
    let known = search::known_projects(workspace);
    let dormant = search::dormant_projects(workspace, &known);
    let projects: Vec<_> = known.into_iter().chain(&dormant).collect();
    let entities = search::entities(workspace, &projects, place)?;
    let old = &entities.first().ok_or_else(|| refusal("there is no name here"))?.name;
    obstacles::ensure_renamable(&entities)?;

    // On `uart0.tx`, the new name may come with the copy's prefix or without it.
    let Cursor { project, offset, .. } = workspace.cursor(place)?;
    let prefix = occurrences::at(project, offset).and_then(|it| it.text.strip_suffix(old));
    let typed = unquoted(&asked.new_name)?;
    let new = typed.strip_prefix(prefix.unwrap_or("")).unwrap_or(&typed);
    if new.is_empty() {
        return Err(refusal("a name cannot be empty"));
    }
    if entities[0].namespace == Namespace::Graph && [old, new].contains(&"Main") {
        return Err(refusal("`Main` is the graph of the statements outside any block"));
    }

    let renaming = Renaming { old, new, entities: &entities };
    let mut drafts = Drafts::default();
    renaming.edit_names(&mut drafts);
    projects.iter().for_each(|project| patterns::edit(&renaming, project, &mut drafts));
    let (edit, texts) = drafts.finish();
    for project in projects {
        if texts.keys().any(|file| project.file(file).is_some()) {
            verify::is_unchanged(&renaming, project, workspace, &texts)?;
        }
    }
    Ok(edit)
}

fn unquoted(typed: &str) -> Answer<String> {
    let typed = typed.trim();
    let name = match typed.len() >= 2 && typed.starts_with('"') && typed.ends_with('"') {
        true => {
            unescape(inside_quotes(typed)).map_err(|_| refusal("the name has an unknown escape"))?
        }
        false => typed.into(),
    };
    Ok(normalized(&name).into_owned())
}
