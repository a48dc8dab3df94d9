//! Writes the tokens again, line by line.

use super::spacing::{Piece, is_spaced};
use super::structure::Structure;
use crate::syntax::scanner::Scanner;
use crate::syntax::token::{Ending, Token};

const INDENT: &str = "  ";

/// `text` must have no syntax error.
pub(super) fn lay_out(text: &str) -> String {
    let line_end = first_line_end(text);
    let mut output = String::with_capacity(text.len() + line_end.len());
    let mut structure = Structure::default();
    let mut scanner = Scanner::new(text);
    let mut previous: Option<Piece> = None;
    let mut line_ends = 0;
    // Kept, so that a run of comment lines is looked past only once.
    let mut comment_depth = None;
    while let Some((token, range)) = scanner.next() {
        if token == Token::End(Ending::Line) {
            line_ends += 1;
            structure.end_line();
            continue;
        }
        let before = previous.filter(|_| line_ends == 0);
        let text = text[range].trim_end();
        if before.is_none() {
            if let Some(previous) = previous {
                let is_at_brace = previous.token == Token::OpenBrace || token == Token::CloseBrace;
                let count = if is_at_brace { 1 } else { line_ends.min(2) };
                output.extend(std::iter::repeat_n(line_end, count));
            }
            let depth = if is_comment(token) {
                *comment_depth.get_or_insert_with(|| structure.depth_above(next_code(&scanner)))
            } else {
                structure.depth_of(token)
            };
            structure.start_line(depth);
            output.extend(std::iter::repeat_n(INDENT, depth));
        }
        let mut piece = Piece { token, text, role: None, starts_line: before.is_none() };
        if !is_comment(token) {
            piece.role = structure.advance(token);
            comment_depth = None;
        }
        if before.is_some_and(|before| is_spaced(before, piece)) {
            output.push(' ');
        }
        output.push_str(text);
        (previous, line_ends) = (Some(piece), 0);
    }
    output.extend(previous.map(|_| line_end));
    output
}

fn first_line_end(text: &str) -> &str {
    let first = Scanner::new(text).find(|(token, _)| *token == Token::End(Ending::Line));
    first.map_or("\n", |(_, range)| &text[range])
}

fn next_code(scanner: &Scanner) -> Option<Token> {
    let mut tokens = scanner.clone().map(|(token, _)| token);
    tokens.find(|&token| !is_comment(token) && token != Token::End(Ending::Line))
}

fn is_comment(token: Token) -> bool {
    matches!(token, Token::LineComment | Token::BlockComment)
}
