//! What may follow the start of a statement.

use std::borrow::Cow;

use crate::syntax::token::Token;

/// A statement up to the word being typed.
#[derive(Default)]
pub(super) struct Statement<'t> {
    /// The name of the block around it.
    pub graph: Option<Cow<'t, str>>,
    /// If `pieces` is an entry in braces, what stands before those.
    pub owner: Vec<Piece<'t>>,
    /// The first word of each earlier entry in those braces.
    pub given: Vec<Cow<'t, str>>,
    pub pieces: Vec<Piece<'t>>,
    /// How many `(` among the pieces are open.
    pub depth: usize,
    /// The index of the word being typed.
    pub start: usize,
    pub typed: Cow<'t, str>,
}

#[derive(Clone)]
pub(super) struct Piece<'t> {
    pub token: Token,
    pub text: Cow<'t, str>,
}

#[derive(Clone, Copy)]
pub(super) enum Expected<'s> {
    Words(&'static [&'static str]),
    Graphs,
    Nodes,
    Kinds,
    Sets,
    Functions,
    Labels,
    Types,
    Fields,
    /// Those of this kind that are not given yet.
    FieldsOf(&'s str),
    /// A value of this field.
    ValueOf(&'s str),
    /// The nodes and sets of this graph.
    MembersOf(&'s str),
    Parameter(&'s str),
}

const STATEMENTS: &[&str] = &[
    "graph", "node", "edge", "kind", "extern", "set", "use", "remove", "order by", "assert",
    "forbid", "tiers",
];
pub(super) const BOOLEANS: &[&str] = &["true", "false"];

impl<'t> Statement<'t> {
    pub(super) fn push(&mut self, piece: Piece<'t>) {
        let depth = if self.pieces.is_empty() { 0 } else { self.depth };
        self.depth = match piece.token {
            Token::OpenParen => depth + 1,
            Token::CloseParen => depth.saturating_sub(1),
            Token::Arrow => 0,
            _ => depth,
        };
        self.pieces.push(piece);
    }

    pub(super) fn is_in_parentheses(&self) -> bool {
        self.depth > 0 && !self.pieces.is_empty()
    }

    /// Whether it ends in a `.`, which only a field or the rest of a name can follow.
    pub(super) fn invites_a_name(&self) -> bool {
        let follows_dot = self.pieces.last().is_some_and(|last| last.token == Token::Dot);
        self.typed.ends_with('.') || self.typed.is_empty() && follows_dot
    }

    pub(super) fn expected(&self) -> Vec<Expected<'_>> {
        use Expected::*;
        use Token::*;
        if !self.owner.is_empty() {
            return self.expected_in_braces();
        }
        match tokens(&self.pieces)[..] {
            [] => vec![Words(STATEMENTS), Nodes, Kinds, Sets],
            [Use] => vec![Graphs],
            [Use, _] => vec![Words(&["as"])],
            [Node | Kind, .., Colon] => vec![Kinds],
            [Node] | [Node, .., Comma] => vec![Nodes],
            [Edge, .., OpenParen | Comma] => vec![Kinds],
            [Edge, _, ..] if !self.is_in_parentheses() => {
                vec![Words(&["forward", "strict", "weak"])]
            }
            [Order] => vec![Words(&["by"])],
            [Graph | Use | Node | Kind | Edge | Extern, ..] => Vec::new(),
            [Set, ref rest @ ..] if !rest.contains(&Assign) => Vec::new(),
            [.., Dot] => vec![Fields, Words(&["name"])],
            [
                ..,
                Dot,
                _,
                Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Tilde,
            ] => {
                vec![ValueOf(self.before_last())]
            }
            [.., Assign] if self.is_in_parentheses() => match self.before_last() {
                "via" => vec![Labels, Words(&["needs"])],
                _ => Vec::new(),
            },
            _ if self.lacks_operand() => self.operands(),
            _ if self.is_in_parentheses() => Vec::new(),
            [Order, ..] => vec![Words(&["desc"])],
            [Forbid, ref rest @ ..] if !rest.contains(&Needs) => vec![Words(&["needs"])],
            [Forbid | Assert | Tiers | Set, ..] => Vec::new(),
            _ => vec![Labels, Words(&["needs"])],
        }
    }

    fn expected_in_braces(&self) -> Vec<Expected<'_>> {
        use Expected::*;
        use Token::*;
        let owner_end = &self.owner[self.owner.len() - 1].text;
        match (&tokens(&self.owner)[..], &tokens(&self.pieces)[..]) {
            ([Node | Kind, .., Colon, _], []) => vec![FieldsOf(owner_end)],
            ([Node | Kind, ..], [_, Assign]) => vec![ValueOf(self.before_last())],
            ([Kind, ..], [_, Colon]) => vec![Types, Words(&["int", "float", "bool", "string"])],
            ([Kind, ..], [_, Colon, _, Assign]) if self.before_last() == "bool" => {
                vec![Words(BOOLEANS)]
            }
            ([Use, _, ..], []) => vec![MembersOf(&self.owner[1].text)],
            ([Use, ..], [_, Assign]) => vec![Nodes, Sets],
            _ => Vec::new(),
        }
    }

    fn operands(&self) -> Vec<Expected<'_>> {
        use Expected::*;
        use Token::*;
        let mut expected = vec![Nodes, Kinds, Sets, Functions, Words(&["all"])];
        match tokens(&self.pieces)[..] {
            [Remove, ..] => return vec![Nodes],
            [Assert] => {
                expected.push(Words(&["empty", "count", "ordered", "connected", "polytree"]))
            }
            [.., Comma] if self.is_in_parentheses() => expected.push(Words(&["depth", "via"])),
            _ => {}
        }
        if self.pieces[0].token == Set {
            let head = self.pieces.iter().skip(2).take_while(|piece| piece.token != Assign);
            let parameters = head.filter(|piece| matches!(piece.token, Word(_)));
            expected.extend(parameters.map(|piece| Parameter(&piece.text)));
        }
        expected
    }

    /// A word where no operand is due is a label or `by`, and makes one due.
    fn lacks_operand(&self) -> bool {
        self.pieces.iter().fold(true, |is_due, piece| match piece.token {
            Token::Word(_) => !is_due,
            Token::CloseParen | Token::All | Token::Order => false,
            _ => true,
        })
    }

    fn before_last(&self) -> &str {
        &self.pieces[self.pieces.len() - 2].text
    }
}

fn tokens(pieces: &[Piece]) -> Vec<Token> {
    pieces.iter().map(|piece| piece.token).collect()
}
