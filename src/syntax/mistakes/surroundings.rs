//! The tokens of the statement around a mistake, lexed again since the parser keeps none.

use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};
use crate::syntax::scanner::Scanner;
use crate::syntax::token::{Ending, Token};

/// How far around an error its statement is looked at, so that many errors on one line stay cheap.
pub(super) const LOOKAROUND: usize = 400;

/// In an edge, every second word of a run is a label.
pub(in crate::syntax) fn ends_in_label(statement: &[(Token, Span)]) -> bool {
    let is_word = |(token, _): &&(Token, Span)| matches!(token, Token::Word(_));
    let run = statement.iter().rev().take_while(is_word).count();
    let is_edge = matches!(
        statement[..statement.len() - run],
        [] | [(Token::Word(_), _), .., (Token::Arrow | Token::Needs | Token::Comma, _)]
    );
    is_edge && run > 0 && run % 2 == 0
}

/// How many blanks stand directly before a word.
pub(super) fn indent(word: Span, file: &SourceFile) -> usize {
    let before = file.text[..file.range(word).start].bytes().rev().take(LOOKAROUND);
    before.take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

/// The tokens of the last few lines, up to `found`.
pub(super) fn earlier_tokens(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let end = file.range(found).start;
    let start = file.text.boundary_before(end.saturating_sub(LOOKAROUND));
    let line_start = file.text[start..end]
        .find(['\n', '\r'])
        .filter(|_| start > 0)
        .map_or(start, |index| start + index);
    tokens_in(line_start..end, file).collect()
}

pub(super) fn tokens_before(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let mut statement: Vec<(Token, Span)> = Vec::new();
    for (token, span) in earlier_tokens(found, file) {
        let goes_on = || {
            ends_in_label(&statement)
                || statement.last().is_some_and(|(last, _)| last.continues_line())
        };
        match token {
            Token::End(Ending::Line) if goes_on() => {}
            Token::End(_) | Token::OpenBrace => statement.clear(),
            _ => statement.push((token, span)),
        }
    }
    statement
}

pub(super) fn tokens_after(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let start = file.range(found).end;
    let end = file.text.boundary_after(start + LOOKAROUND);
    tokens_in(start..end, file).take_while(|(token, _)| !matches!(token, Token::End(_))).collect()
}

fn tokens_in(
    range: std::ops::Range<usize>,
    file: &SourceFile,
) -> impl Iterator<Item = (Token, Span)> {
    Scanner::new(&file.text[range.clone()])
        .filter(|(token, _)| {
            !matches!(token, Token::LineComment | Token::BlockComment | Token::ForeignComment)
        })
        .map(move |(token, found)| {
            (token, file.span(range.start + found.start..range.start + found.end))
        })
}
