//! Whether a space stands between two tokens of a line.

use super::structure::Role;
use crate::syntax::token::{Ending, Token};

/// A token in its place.
#[derive(Clone, Copy)]
pub(super) struct Piece<'s> {
    pub token: Token,
    pub text: &'s str,
    pub role: Option<Role>,
    pub starts_line: bool,
}

pub(super) fn is_spaced(left: Piece, right: Piece) -> bool {
    use Token::*;
    match (left.token, right.token) {
        (_, LineComment) => true,
        (_, Comma | Colon | CloseParen | End(Ending::Semicolon))
        | (OpenParen, _)
        | (OpenBrace, CloseBrace) => false,
        (_, BlockComment) => true,
        (Dot | Bang, _) => false,
        // `deps(a)`, but `a uses (b | c)`.
        (Word(_), OpenParen) => left.role != Some(Role::Operand),
        // At the start of a line, `-inf` would be an option.
        (Minus, _) if left.role == Some(Role::Sign) => {
            left.starts_line && right.text.starts_with(|first: char| first.is_ascii_alphabetic())
        }
        _ => true,
    }
}
