//! Whether a space stands between two tokens of a line.

use crate::syntax::statements::Role;
use crate::syntax::token::{Ending, Token};

/// A token in its place.
#[derive(Clone, Copy)]
pub(super) struct Placed<'s> {
    pub token: Token,
    pub text: &'s str,
    pub role: Role,
    pub starts_line: bool,
}

pub(super) fn is_spaced(left: Placed, right: Placed) -> bool {
    use Token::*;
    match (left.token, right.token) {
        (_, LineComment) => true,
        (_, Comma | Colon | CloseParen | End(Ending::Semicolon))
        | (OpenParen, _)
        | (OpenBrace, CloseBrace) => false,
        (_, BlockComment) => true,
        (Dot | Bang, _) => false,
        // `deps(a)`, but `a uses (b | c)`.
        (Word(_), OpenParen) => left.role != Role::Operand,
        // At the start of a line, `-inf` would be an option.
        (Minus, _) if left.role == Role::Sign => {
            left.starts_line && right.text.starts_with(|first: char| first.is_ascii_alphabetic())
        }
        _ => true,
    }
}
