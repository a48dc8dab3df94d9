//! What can be typed next.

mod context;
mod names;
mod offers;
mod options;
mod statement;

use gen_lsp_types::CompletionParams;
use serde_json::{Value, json};

use crate::lsp::documents::Language;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;
use context::Context;
use offers::Offers;

pub(crate) fn complete(workspace: &Workspace, asked: CompletionParams) -> Answer<Value> {
    let cursor = workspace.cursor(&asked.text_document_position_params)?;
    let is_unasked = asked.context.is_some_and(|context| context.trigger_character.is_some());
    let offers = match cursor.language {
        Language::Imported => None,
        Language::Commands => options::offer(cursor, 0),
        Language::Graph => match context::read(&cursor.file.text[..cursor.index()]) {
            Context::Comment => None,
            Context::Options { start } => options::offer(cursor, start),
            // The `-` of an arrow must not open a list.
            Context::Statement(it) if is_unasked && !it.invites_a_name() => None,
            Context::Statement(statement) => Some(names::offer(cursor, &statement)),
        },
    };
    Ok(offers.map_or_else(|| json!({ "isIncomplete": false, "items": [] }), Offers::finish))
}
