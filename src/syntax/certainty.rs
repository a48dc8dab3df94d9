//! Takes back the certainty of a fix whose surroundings allow a second reading.
//!
//! In `app needs //lib:core`, the `//` may start a comment or a name. As a comment, it would make
//! the next line finish this statement.

use super::scanner::Scanner;
use super::statements::{Piece, Role, Statements};
use super::token::{Ending, Token};
use crate::diagnostic::Diagnostic;
use crate::source::{SourceFile, Sources, Span};

/// Leaves a fix certain only if all mistakes on its line have certain fixes, and that line is not
/// joined to one that could be a statement of its own.
pub(super) fn review_lines(mistakes: &mut [Diagnostic], file: &SourceFile) {
    let is_certain = |mistake: &Diagnostic| mistake.fixes.iter().any(|fix| fix.is_certain);
    if !mistakes.iter().any(is_certain) {
        return;
    }
    let line_of = |span: Span| file.position(span.start).line;
    let mut doubtful = vec![false; file.line_at(file.text.len()) + 2];
    for mistake in mistakes.iter().filter(|mistake| !is_certain(mistake)) {
        mistake.labels.iter().for_each(|label| doubtful[line_of(label.span)] = true);
    }
    for (upper, lower) in doubtful_joins(file) {
        doubtful[line_of(upper)..=line_of(lower)].fill(true);
    }
    for mistake in mistakes {
        if mistake.span().is_some_and(|span| doubtful[line_of(span)]) {
            mistake.fixes.iter_mut().for_each(|fix| fix.is_certain = false);
        }
    }
}

/// `app: requires db` is no list of two nodes if `requires` is a label, nor `spi: Driver, Bus` if
/// those are kinds. Any file may declare them, so this runs once all are read.
pub(crate) fn review_names(
    mistakes: &mut [Diagnostic],
    sources: &Sources,
    is_label_or_kind: impl Fn(&str) -> bool,
) {
    let replaces_one = |span: Span| {
        let text = sources.text(span);
        Scanner::new(text)
            .any(|(token, range)| matches!(token, Token::Word(_)) && is_label_or_kind(&text[range]))
    };
    for fix in mistakes.iter_mut().flat_map(|mistake| &mut mistake.fixes) {
        fix.is_certain = fix.is_certain && !fix.edits.iter().any(|edit| replaces_one(edit.span));
    }
}

/// The tokens on both sides of each line end that joins lines which may not belong together.
fn doubtful_joins(file: &SourceFile) -> Vec<(Span, Span)> {
    let pieces: Vec<Piece> = Statements::new(&file.text, false).collect();
    let mut joins = Vec::new();
    for statement in
        pieces.split(|piece| piece.role == Role::Separator || piece.token == Token::OpenBrace)
    {
        let code = |line: &[Piece]| -> Vec<(Token, Span)> {
            let code = line.iter().filter(|piece| piece.role != Role::Blank);
            code.map(|piece| (piece.token.meant(), file.span(piece.range.clone()))).collect()
        };
        let lines = statement.split(|piece| piece.token == Token::End(Ending::Line)).map(code);
        let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
        for (upper, lower) in lines.iter().zip(lines.iter().skip(1)) {
            let ((_, last), (token, first)) = (upper[upper.len() - 1], lower[0]);
            let is_foreign_arrow = token == Token::Arrow && file.slice(first) != "->";
            if can_stand_alone(if is_foreign_arrow { upper } else { lower }) {
                joins.push((last, first));
            }
        }
    }
    joins
}

/// Whether a line looks like a statement, rather than like a field or the rest of a list.
fn can_stand_alone(line: &[(Token, Span)]) -> bool {
    use Token::*;
    let has_link = line.windows(2).any(|pair| {
        matches!((pair[0].0, pair[1].0), (_, Arrow | Needs) | (Word(_) | All | CloseParen, Word(_)))
    });
    match line {
        [(Arrow, _), ..] | [(_, _), (Colon | Assign, _), _] => false,
        [(first, _), (second, _), ..] if first.starts_statement() => {
            has_link || !matches!(second, Comma | Colon | Assign)
        }
        _ => has_link,
    }
}
