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
        let (range, text) = changed_lines(old, &new);
        let position = |index| document.buffer.position(index, workspace.client.encoding);
        vec![TextEdit::new(Range::new(position(range.start), position(range.end)), text.to_owned())]
    }))
}

/// The part of `old` to replace, and its new text. The lines that stay at either end are left
/// out, so that marks and folds there survive.
pub(super) fn changed_lines<'n>(old: &str, new: &'n str) -> (std::ops::Range<usize>, &'n str) {
    let start = shared_length(lines(old), lines(new));
    let tail = shared_length(lines(&old[start..]).rev(), lines(&new[start..]).rev());
    (start..old.len() - tail, &new[start..new.len() - tail])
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
