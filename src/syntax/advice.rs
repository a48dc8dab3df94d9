//! The right form of a statement, told from the token at which it went wrong.

use super::token::Token::{self, *};

/// `before` holds the statement's tokens up to `found`.
pub(super) fn right_form(before: &[Token], found: Token) -> Option<&'static str> {
    Some(match (before, found) {
        ([Forbid, ..], Arrow | Word(_) | End(_)) => {
            "the rule reads `forbid DEPENDENTS needs DEPENDENCIES`"
        }
        ([Graph], OpenBrace) => "name the graph, as in `graph Boot {`, or leave the block out",
        ([Graph, _], _) => "a graph's statements go in braces: `graph Boot { a -> b }`",
        ([Node | Edge, ..], Arrow | Needs) => "an edge has no keyword in front: `a -> b`",
        ([Node, .., Colon, _], OpenParen) => "fields go in braces: `node a: Kind { cost = 1 }`",
        ([Node, _], Word(_)) => "put `,` between names, and `:` before a kind",
        ([Kind, _], Word(_)) => "a kind's parent follows a colon: `kind Bus: Driver`",
        ([Word(_)], Colon) => "a field's value follows `=`, as in `cost = 1`",
        ([.., Dot, Word(_)], Assign) => "compare with `==`",
        ([Word(_)], Assign) => "to name a set, write `set NAME = ...`",
        ([Word(_)] | [Word(_), .., Minus], Greater) => "an arrow is written `->`",
        ([.., Arrow | Needs], OpenBrace | Colon) | ([Word(_), .., OpenParen, _], Comma) => {
            "a list is only names and commas: `a -> b, c`"
        }
        ([Set, .., Word(_)], Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual) => {
            "only a field can be compared, and it starts with a dot: `.cost > 2`"
        }
        ([Set, _, Assign, ..], OpenBrace | Comma | Ampersand | Bar | Word(_)) => {
            "sets are combined as `a | b` (either), `a & b` (both), `a - b` and `!a`"
        }
        _ => return None,
    })
}
