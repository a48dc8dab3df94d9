//! Writes the tokens again, line by line.

use super::spacing::{Placed, is_spaced};
use super::structure::Structure;
use crate::syntax::scanner::Scanner;
use crate::syntax::statements::Statements;
use crate::syntax::token::{Ending, Token};

const INDENT: &str = "  ";

/// `text` must have no syntax error.
pub(super) fn lay_out(text: &str) -> String {
    let line_end = first_line_end(text);
    let mut output = String::with_capacity(text.len() + line_end.len());
    let mut structure = Structure::default();
    let mut pieces = Statements::new(text, false);
    let mut previous: Option<Placed> = None;
    let mut line_ends = 0;
    // Kept, so that a run of comment lines is looked past only once.
    let mut comment_depth = None;
    while let Some(piece) = pieces.next() {
        let token = piece.token;
        if token == Token::End(Ending::Line) {
            line_ends += 1;
            continue;
        }
        let text = text[piece.range.clone()].trim_end();
        let starts_line = previous.is_none() || line_ends > 0;
        let placed = Placed { token, text, role: piece.role, starts_line };
        if starts_line {
            if let Some(previous) = previous {
                let is_at_brace = previous.token == Token::OpenBrace || token == Token::CloseBrace;
                let count = if is_at_brace { 1 } else { line_ends.min(2) };
                output.extend(std::iter::repeat_n(line_end, count));
            }
            let next_code = || pieces.clone().find(|next| !next.token.is_blank());
            structure.line_depth = if token.is_blank() {
                *comment_depth.get_or_insert_with(|| structure.depth_above(next_code()))
            } else {
                structure.depth_of(&piece)
            };
            output.extend(std::iter::repeat_n(INDENT, structure.line_depth));
        } else if previous.is_some_and(|previous| is_spaced(previous, placed)) {
            output.push(' ');
        }
        if !token.is_blank() {
            structure.advance(&piece);
            comment_depth = None;
        }
        output.push_str(text);
        (previous, line_ends) = (Some(placed), 0);
    }
    output.extend(previous.map(|_| line_end));
    output
}

fn first_line_end(text: &str) -> &str {
    let first = Scanner::new(text).find(|(token, _)| *token == Token::End(Ending::Line));
    first.map_or("\n", |(_, range)| &text[range])
}
