//! `graphc fmt`, as an edit.

use gen_lsp_types::{DocumentFormattingParams, Range, TextEdit};
use lsp_server::ErrorCode;

use crate::lsp::documents::Language;
use crate::lsp::transport::{Answer, error};
use crate::lsp::workspace::Workspace;

/// Nothing for a command file, or after a syntax error.
pub(crate) fn format(
    workspace: &Workspace,
    asked: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let uri = &asked.text_document.uri;
    let not_open = || error(ErrorCode::InvalidParams, format!("`{}` is not open", uri.0));
    let document = workspace.documents.named(uri).ok_or_else(not_open)?;
    let old = document.buffer.text();
    let new = (document.language == Language::Graph).then(|| crate::format::format(old)).flatten();
    Ok(new.map(|new| {
        if new == old {
            return Vec::new();
        }
        // The lines that stay at either end are left out, so that marks and folds there survive.
        let start = shared_length(lines(old), lines(&new));
        let tail = shared_length(lines(&old[start..]).rev(), lines(&new[start..]).rev());
        let position = |index| document.buffer.position(index, workspace.client.encoding);
        let range = Range::new(position(start), position(old.len() - tail));
        vec![TextEdit::new(range, new[start..new.len() - tail].to_owned())]
    }))
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}

fn shared_length<'t>(
    old: impl Iterator<Item = &'t str>,
    new: impl Iterator<Item = &'t str>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
