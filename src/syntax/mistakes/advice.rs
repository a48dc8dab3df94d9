//! Advice on the right form of a statement, chosen by the tokens up to its mistake.

use crate::syntax::token::Token::{self, *};

const COMBINING: &str = "sets are combined as `a | b` (either), `a & b` (both), `a - b` and `!a`";
const CONDITIONS: &str =
    "a condition joins flags with `&` (both), `|` (either), `^` and `!`, as in `SPI & !DEBUG`";
const LISTS: &str = "a list is only names and commas: `a -> b, c`";
const FIELD_TYPES: &str =
    "a field is one `int`, `float`, `bool`, `string` or extern value; a default makes it optional";

/// `before` holds the statement's tokens up to `found`. In braces, it starts after the `{`.
pub(super) fn for_token(before: &[Token], found: Token) -> Option<&'static str> {
    match before {
        [Set | Forbid | Tiers | Assert | Order, ..] => sets_and_rules(before, found),
        [If | Else, ..] | [Flag, .., Needs, _] | [Flag, .., Ampersand | Bar] => Some(CONDITIONS),
        [Flag, ..] => Some("a flag is declared as in `flag MMC = false needs SPI`"),
        [Graph | Node | Edge | Kind | Extern | Use, ..] => declarations(before, found),
        _ => fields(before, found).or_else(|| edges(before, found)),
    }
}

/// For a character that is no token. If there is no advice, it may be part of a name.
pub(super) fn for_character(
    before: &[Token],
    character: char,
    touches_word: bool,
) -> Option<&'static str> {
    Some(match (before, character) {
        ([Word(_), .., Colon] | [Word(_), .., Assign], '[') | ([Word(_), Colon, _], '?' | '[') => {
            FIELD_TYPES
        }
        ([Set | Forbid | Tiers | Assert, ..], '[') => COMBINING,
        ([Set | Forbid | Tiers | Assert, ..], '+') if !touches_word => COMBINING,
        ([Set | Forbid | Tiers | Assert, ..], '*') => {
            "`all` is every node, and `.name ~ \"lib*\"` those whose name matches"
        }
        ([Node, ..], '[') => "fields go in braces: `node a: Kind { cost = 1 }`",
        ([.., Word(_)], '[') => {
            "an edge has no attributes; a label stands between its ends: `b uses a`"
        }
        (_, '[') => LISTS,
        _ => return None,
    })
}

fn declarations(before: &[Token], found: Token) -> Option<&'static str> {
    Some(match (before, found) {
        ([Graph], OpenBrace) => "name the graph, as in `graph Boot {`, or leave the block out",
        ([Graph, _], _) => "a graph's statements go in braces: `graph Boot { a -> b }`",
        ([Node | Edge, ..], Arrow | Needs) => "an edge has no keyword in front: `a -> b`",
        ([Node, .., Colon, _], OpenParen | Word(_)) => {
            "fields go in braces: `node a: Kind { cost = 1 }`"
        }
        ([Node, .., Colon, _], Comma) => {
            "a node has one kind; for several nodes, write `node a, b: Kind`"
        }
        ([Node, _], Word(_)) => "put `,` between names, and `:` before a kind",
        ([Kind, _, Assign, ..], _) => "an enumeration reads `kind Level = early | normal | late`",
        ([Kind, _], Word(_)) => "a kind's parent follows a colon: `kind Bus: Driver`",
        ([Edge, _], Colon | Assign) => "modifiers follow the label directly: `edge wants weak`",
        ([Edge | Kind | Use, _], Comma) => "write a statement for each",
        ([Extern, _], Word(_) | Assign | Colon | OpenParen) => {
            "`extern` names only types, as in `extern InitFn`; their values need no declaration"
        }
        _ => return None,
    })
}

fn fields(before: &[Token], found: Token) -> Option<&'static str> {
    Some(match (before, found) {
        ([Word(_)] | [Word(_), Assign, .., Comma, Word(_)], Colon) => {
            "a field's value follows `=`, as in `cost = 1`"
        }
        ([Word(_)], Word(_)) => "write `cost: int` in a kind, and `cost = 1` in a node",
        ([.., Assign | Colon, Word(_)], Word(_)) => "put `,` or a line end between fields",
        ([.., Assign], Dot) => "a number starts with a digit: `0.5`",
        ([.., Assign], Ampersand) | ([.., Assign, Word(_)], OpenParen) => {
            "an extern value is only a path, such as `uart_init`"
        }
        _ => return None,
    })
}

fn edges(before: &[Token], found: Token) -> Option<&'static str> {
    Some(match (before, found) {
        ([Word(_)], Assign) => "to name a set, write `set NAME = ...`",
        ([Word(_)] | [Word(_), .., Minus | Arrow], Greater) => "an arrow is written `->`",
        ([Word(_)], Less) => "write `a -> b` if a comes first, or `a needs b` if b does",
        ([.., Arrow | Needs], OpenBrace | Colon)
        | ([Word(_), .., OpenParen, _], Comma)
        | ([], Minus) => LISTS,
        ([.., Word(_), Word(_)], Arrow | Needs) => {
            "put `,` between two names, or double quotes around a name with a space"
        }
        ([Word(_), Word(_)], OpenBrace) => "a typed node is written `node a: Kind { cost = 1 }`",
        ([.., Arrow | Needs, Word(_)], Colon) => "a label stands between the ends: `b uses a`",
        ([Word(_), .., Comma, Word(_)], End(_)) => "to declare nodes, write `node a, b`",
        ([.., Arrow | Needs, Word(_)], Dot) => "a name that ends in `.` needs double quotes",
        ([], OpenBrace) => "a block starts with `graph Name`; JSON is read after `-format json`",
        ([], Needs) => "an edge is a statement of its own, with both ends: `a needs b`",
        _ => return None,
    })
}

fn sets_and_rules(before: &[Token], found: Token) -> Option<&'static str> {
    Some(match (before, found) {
        ([Order], _) => "the statement reads `order by KEY, ...`",
        ([Set, _], OpenBrace | Colon) => "a set is named as in `set Core = clock | gpio`",
        ([.., Comma, Word(_)], Colon) => "an option's value follows `=`, as in `depth = 1`",
        ([.., Dot, Word(_)] | [Assert, ..], Assign) => "compare with `==`",
        ([.., Via] | [.., Via, _], _) => "the labels follow as in `via uses | needs`",
        (_, _) if before.contains(&Except) => "exceptions read `except S needs T, U needs V`",
        ([Forbid, ..], Comma) => "join sets with `|`, as in `forbid a | b needs c`",
        ([Forbid, ..], Arrow | Needs | Word(_) | End(_)) => {
            "the rule reads `forbid DEPENDENTS needs DEPENDENCIES`"
        }
        ([Tiers, ..], Arrow | Less | Greater) => {
            "list the tiers from the bottom up, with commas: `tiers Hal, Drivers, Apps`"
        }
        ([Assert, ..], Arrow | Needs) => {
            "to require that b depends on a, write `assert a <= deps(b)`"
        }
        ([Assert, ..], Comma) => "a rule makes one claim, and its message follows without a comma",
        ([Set, .., Word(_)], Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual) => {
            "only a field can be compared, and it starts with a dot: `.cost > 2`"
        }
        ([Set, _, Assign, ..], OpenBrace | Comma | Word(_)) | (_, Ampersand | Bar) => COMBINING,
        _ => return None,
    })
}
