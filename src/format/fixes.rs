//! Applies the fixes that are certain to a text, for `graphc fix` and for editors.

use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::{SourceFile, Sources, Span};

/// A fix may uncover another, but a statement seldom hides more than a few.
pub(crate) const MOST_ROUNDS: usize = 64;

/// Certain fixes that do not touch each other, in order, each with the span that it changes.
pub(crate) fn chosen<'d>(diagnostics: &'d [Diagnostic], sources: &Sources) -> Vec<(Span, &'d Fix)> {
    let file_start = |offset| sources.file(Span::at(offset)).start;
    let mut fixes: Vec<(Span, &Fix)> = diagnostics
        .iter()
        .filter_map(|diagnostic| diagnostic.fixes.iter().find(|fix| fix.is_certain))
        .filter_map(|fix| Some((fix.edits.iter().map(|edit| edit.span).reduce(Span::to)?, fix)))
        .filter(|(span, _)| file_start(span.start) == file_start(span.end))
        .collect();
    fixes.sort_by_key(|&(span, _)| span);
    fixes.dedup_by(|(later, _), (kept, _)| later.start <= kept.end);
    fixes
}

pub(crate) fn edited<'a>(file: &SourceFile, edits: impl Iterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<&Edit> = edits.collect();
    edits.sort_by_key(|edit| edit.span);
    let mut text = String::with_capacity(file.text.len());
    let mut copied = 0;
    for edit in edits {
        let range = file.range(edit.span);
        text.extend([&file.text[copied..range.start], &edit.text]);
        copied = range.end;
    }
    text + &file.text[copied..]
}
