//! What each keyword does, be it reserved or not.

use crate::syntax::statements::Piece;
use crate::syntax::token::{Spelling, Token};

/// Each word, how it is used, and what it does.
#[rustfmt::skip]
const KEYWORDS: &[(&str, &str, &str)] = &[
    ("graph", "graph Name { ... }", "A named graph. Blocks of one name are merged."),
    ("node", "node a, b: Kind { field = value }", "Declares nodes, with their kind and values."),
    ("edge", "edge label(Kind, Kind) MODIFIER...", "Declares a label. `a label b` means that a needs b, unless the label is `forward`."),
    ("kind", "kind Name: Parent { field: type = default }\nkind Name = value | value", "Declares a kind of node with its fields, or an enumeration."),
    ("extern", "extern Name", "Declares a field type that your own code defines."),
    ("set", "set Name = SET\nset name(S) = SET", "Names a set of nodes, or a function on sets."),
    ("use", "use Graph as copy { inner = outer }", "Takes in another graph: merged, or with `as` as a copy."),
    ("as", "use Graph as copy", "Makes a copy, whose names start with `copy.`."),
    ("remove", "remove a\nremove a needs b", "Takes nodes or edges out of the graph."),
    ("order", "order by KEY desc, ...", "Decides between nodes that the edges leave free."),
    ("by", "order by KEY\ntiers by .field\nacyclic(by = KEY)", "Names what the nodes are sorted or grouped by."),
    ("desc", "order by KEY desc", "Reverses this key."),
    ("assert", "assert CLAIM \"message\"", "A rule: it is an error if the claim does not hold."),
    ("forbid", "forbid S needs T \"message\"", "A rule: no node of S may depend on one of T, directly or not."),
    ("tiers", "tiers LOWEST, ..., HIGHEST\ntiers by .field", "A rule: no node may depend on one of a higher tier."),
    ("needs", "a needs b", "b comes before a."),
    ("all", "all", "The set of all nodes."),
    ("flag", "flag NAME = true needs CONDITION", "Declares a switch and its default. `-D` and `-config` set it."),
    ("if", "if CONDITION { ... }", "These statements count only where the condition holds."),
    ("else", "if CONDITION { ... } else { ... }", "These statements count only where no branch before them is taken."),
    ("directly", "RULE directly", "The rule looks at single edges, not at chains."),
    ("via", "RULE via label | label\ndeps(S, via = label)", "Only edges with these labels count."),
    ("except", "RULE except S needs T, ...", "This rule alone ignores these edges."),
    ("depth", "deps(S, depth = N)", "Follows at most so many edges."),
    ("forward", "edge label forward", "In `a label b`, a comes first, as in `a -> b`."),
    ("strict", "edge label strict", "Such an edge may not lie on a cycle, even where cycles are allowed."),
    ("weak", "edge label weak", "Such an edge is left out if it would close a cycle."),
    ("optional", "edge label optional", "Such an edge orders two nodes if both are there, and goes quietly if not."),
    ("empty", "assert empty(S)", "S has no node."),
    ("count", "assert count(S) <= N", "Compares the number of nodes in S."),
    ("ordered", "assert ordered(S)", "Of any two nodes of S, one depends on the other."),
    ("connected", "assert connected(S)", "The edges among S join all of it, when direction is ignored."),
    ("polytree", "assert polytree(S)", "The edges among S make a tree, when direction is ignored."),
    ("unique", "assert unique(.field)", "No two nodes have the same value of the field."),
    ("acyclic", "assert acyclic(S, by = KEY)", "The edges among these nodes, or among their groups, make no cycle."),
    ("independent", "assert independent(S, T, ...)\nassert independent(by = KEY)", "No node depends on one of another set or group, directly or not."),
];

/// How a piece is used and what it does, if it is a keyword. It must not be one of the program's names.
pub(super) fn describe(
    piece: &Piece,
    previous: Option<&Piece>,
    text: &str,
) -> Option<(&'static str, &'static str)> {
    let is_value = previous.is_some_and(|it| it.token == Token::Assign || it.token.is_comparison());
    if matches!(piece.token, Token::Word(Spelling::Ascii | Spelling::LikeKeyword)) && is_value {
        return None;
    }
    let word = &text[piece.range.clone()];
    KEYWORDS.iter().find(|(own, ..)| *own == word).map(|&(_, usage, doc)| (usage, doc))
}
