//! The text of the standard library, which is in no file that an editor could open.

use gen_lsp_types::{TextDocumentContentParams, TextDocumentContentResult};
use lsp_server::ErrorCode;

use crate::load::library;
use crate::lsp::transport::{Answer, error};
use crate::lsp::uri;
use crate::lsp::workspace::Workspace;

pub(crate) fn content(
    _: &Workspace,
    asked: TextDocumentContentParams,
) -> Answer<TextDocumentContentResult> {
    let unknown =
        || error(ErrorCode::InvalidParams, format!("`{}` is no library file", asked.uri.0));
    let name = library::name_of(&uri::to_path(&asked.uri)).ok_or_else(unknown)?;
    Ok(TextDocumentContentResult::new(library::text(name).to_owned()))
}
