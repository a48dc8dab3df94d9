//! Tells where a word such as `if` is a keyword. No word is reserved for it: `if -> else` is an edge.

use std::ops::Range;

use crate::syntax::scanner::Scanner;
use crate::syntax::token::Token::{self, *};
use crate::syntax::token::{Ending, Spelling};

/// How far the statement at hand is into a rule.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::syntax) enum Keywords {
    #[default]
    OutsideRule,
    InRule,
    AfterVia,
}

impl Keywords {
    /// What `token`, which `rest` has just given, is after the token `previous`. Set the state back
    /// at a line end that ends a statement.
    pub(in crate::syntax) fn read(
        &mut self,
        token: Token,
        previous: Token,
        range: Range<usize>,
        rest: &Scanner,
    ) -> Token {
        let token = match token {
            Word(Spelling::LikeKeyword) => {
                keyword(rest.text(range), previous, *self != Self::OutsideRule, rest)
            }
            // Among labels it links nothing, so the rule may end after it.
            Needs if *self == Self::AfterVia && matches!(previous, Via | Bar) => {
                Word(Spelling::Ascii)
            }
            _ => token,
        };
        match token {
            Assert | Forbid | Tiers | Except => *self = Self::InRule,
            Via => *self = Self::AfterVia,
            End(Ending::Semicolon) | CloseBrace => *self = Self::OutsideRule,
            _ => {}
        }
        token
    }
}

#[cold]
fn keyword(word: &str, previous: Token, is_in_rule: bool, rest: &Scanner) -> Token {
    let is_first = matches!(previous, StartFile | End(_) | OpenBrace);
    // In a rule, only a message in quotes could follow a set.
    let follows_set = is_in_rule && matches!(previous, Word(_) | All | CloseParen | Directly);
    let next = || rest.clone().map(|(token, _)| token).filter(|&token| token != BlockComment);
    match word {
        "flag" if is_first && matches!(Vec::from_iter(next().take(2))[..], [Word(_), Assign]) => {
            Flag
        }
        "if" if (is_first || previous == Else) && leads_to_brace(rest, false) => If,
        "else" if (is_first || previous == CloseBrace) && leads_to_brace(rest, true) => Else,
        "directly" if follows_set => Directly,
        "via" if follows_set => Via,
        "except" if follows_set => Except,
        _ => Word(Spelling::LikeKeyword),
    }
}

/// Whether a `{` comes before the statement could end or turn out to be an edge. Whatever stands
/// before that is taken for a condition, so that a faulty one gets its own advice.
fn leads_to_brace(rest: &Scanner, may_be_empty: bool) -> bool {
    let (mut is_empty, mut goes_on, mut is_new_line, mut depth) = (true, false, false, 0usize);
    for (token, range) in rest.clone() {
        match token {
            OpenBrace => return may_be_empty || !is_empty,
            End(Ending::Line) => is_new_line = !goes_on && depth == 0,
            _ if token.is_blank() => {}
            Arrow | Needs | Comma | CloseBrace | End(_) => return false,
            _ if is_new_line || token.starts_statement() => return false,
            // Stopping at the next `if` keeps a file that is full of them from being read for each.
            Word(Spelling::LikeKeyword)
                if !is_empty && matches!(rest.text(range), "if" | "else") =>
            {
                return false;
            }
            _ => {
                depth = (depth + usize::from(token == OpenParen))
                    .saturating_sub(usize::from(token == CloseParen));
                (is_empty, goes_on) = (false, matches!(token, Bar | Ampersand | Caret | Bang));
            }
        }
    }
    false
}
