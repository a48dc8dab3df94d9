//! The tokens of the statement around a mistake, lexed again since the parser keeps none.

use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};
use crate::syntax::scanner::Scanner;
use crate::syntax::statements::{Role, Statements};
use crate::syntax::token::Token;

/// How far around an error its statement is looked at, so that many errors on one line stay cheap.
pub(super) const LOOKAROUND: usize = 400;

/// How many blanks stand directly before a word.
pub(super) fn indent(word: Span, file: &SourceFile) -> usize {
    let before = file.text[..file.range(word).start].bytes().rev().take(LOOKAROUND);
    before.take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

/// The tokens of the last few lines, up to `found`.
pub(super) fn earlier_tokens(
    found: Span,
    file: &SourceFile,
) -> impl Iterator<Item = (Token, Span, Role)> {
    let (text, range) = (&file.text, file.range(found));
    let mut start = text.boundary_before(range.start.saturating_sub(LOOKAROUND));
    if start > 0 {
        start += text[start..range.start].find(['\n', '\r']).unwrap_or(0);
    }
    // What follows can join the lines before, as a `)` or a leading `->` does.
    let end = text.boundary_after(range.end + LOOKAROUND);
    Statements::new(&text[start..end], end < text.len())
        .filter(|piece| piece.role != Role::Blank)
        .map(move |it| (it.token, file.span(start + it.range.start..start + it.range.end), it.role))
        .take_while(move |(_, span, _)| span.start < found.start)
}

/// The tokens of the statement up to `found`, and whether the last is a label.
pub(super) fn tokens_before(found: Span, file: &SourceFile) -> (Vec<(Token, Span)>, bool) {
    let (mut statement, mut is_after_label) = (Vec::new(), false);
    for (token, span, role) in earlier_tokens(found, file) {
        is_after_label = role == Role::Label;
        match token {
            Token::End(_) | Token::OpenBrace => statement.clear(),
            _ => statement.push((token, span)),
        }
    }
    (statement, is_after_label)
}

/// The tokens after `found`, up to the end of its line or a `;`.
pub(super) fn tokens_after(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let start = file.range(found).end;
    Scanner::new(&file.text[start..file.text.boundary_after(start + LOOKAROUND)])
        .take_while(|(token, _)| !matches!(token, Token::End(_)))
        .filter(|(token, _)| !token.is_blank())
        .map(|(token, range)| (token, file.span(start + range.start..start + range.end)))
        .collect()
}
