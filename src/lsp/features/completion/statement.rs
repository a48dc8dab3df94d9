//! What may follow the start of a statement.

use std::borrow::Cow;

use crate::syntax::token::Token;

/// A statement up to the word being typed.
#[derive(Default)]
pub(super) struct Statement<'t> {
    /// The name of the block around it.
    pub graph: Option<Cow<'t, str>>,
    pub is_in_branch: bool,
    /// Whether it comes right after the `}` of a branch.
    pub follows_branch: bool,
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
    /// Likewise, of the kind that this node has elsewhere.
    FieldsOfNode(&'s str),
    Flags,
    /// A value of this enumeration or built-in type.
    ValueOfType(&'s str),
    /// A value of this field.
    ValueOf(&'s str),
    /// The nodes and sets of this graph.
    MembersOf(&'s str),
    Parameter(&'s str),
}

const STATEMENTS: &[&str] =
    &["node", "use", "remove", "order by", "assert", "forbid", "tiers", "if"];
/// These cannot stand in a branch.
const DECLARATIONS: &[&str] = &["edge", "kind", "extern", "set", "flag"];
const CLAIMS: &[&str] =
    &["empty", "count", "ordered", "connected", "polytree", "unique", "acyclic", "independent"];
const CLAUSES: &[&str] = &["directly", "via", "except"];
const TYPES: &[&str] = &["int", "float", "bool", "string", "u8", "u16", "u32", "i8", "i16", "i32"];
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
            [] => {
                let mut expected = vec![Words(STATEMENTS), Nodes, Kinds, Sets];
                expected.extend(self.follows_branch.then_some(Words(&["else"])));
                expected.extend((!self.is_in_branch).then_some(Words(DECLARATIONS)));
                expected.extend(
                    (!self.is_in_branch && self.graph.is_none()).then_some(Words(&["graph"])),
                );
                expected
            }
            [Else] => vec![Words(&["if"])],
            [Flag, _, Assign] => vec![Words(BOOLEANS)],
            [Flag, _, Assign, _] => vec![Words(&["needs"])],
            [If | Else, ..] | [Flag, _, Assign, _, Needs, ..] if self.lacks_operand() => {
                vec![Flags]
            }
            [If | Else | Flag, ..] => Vec::new(),
            [Use] => vec![Graphs],
            [Use, _] => vec![Words(&["as"])],
            [Node | Kind, .., Colon] => vec![Kinds],
            [Node] | [Node, .., Comma] => vec![Nodes],
            [Edge, .., OpenParen | Comma] => vec![Kinds],
            [Edge, _, ..] if !self.is_in_parentheses() => {
                vec![Words(&["forward", "strict", "weak", "optional"])]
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
            [.., Via] => vec![Labels, Words(&["needs"])],
            [.., Bar] if self.is_listing_labels() => vec![Labels, Words(&["needs"])],
            [Tiers, Word(_), Dot, _] => vec![Words(&["desc"]), Words(CLAUSES)],
            [Tiers, Word(_), Dot, _, Word(_)] | [.., Directly] => self.clauses(),
            _ if self.lacks_operand() => self.operands(),
            _ if self.is_in_parentheses() => Vec::new(),
            [Order, ..] => vec![Words(&["desc"])],
            [Forbid, ref rest @ ..] if !rest.contains(&Needs) => vec![Words(&["needs"])],
            [Forbid | Assert | Tiers, ..] => self.clauses(),
            [Set, ..] => Vec::new(),
            _ => vec![Labels, Words(&["needs"])],
        }
    }

    /// What may follow a whole set in a rule.
    fn clauses(&self) -> Vec<Expected<'_>> {
        let tokens = tokens(&self.pieces);
        let exception = tokens.rsplit(|token| matches!(token, Token::Except | Token::Comma)).next();
        if tokens.contains(&Token::Except)
            && exception.is_some_and(|it| !it.contains(&Token::Needs))
        {
            return vec![Expected::Words(&["needs"])];
        }
        let takes_clauses = tokens[0] != Token::Assert || self.is_about_groups();
        let is_new = |word: &&[&str]| self.pieces.iter().all(|piece| piece.text != word[0]);
        if takes_clauses {
            CLAUSES.chunks(1).filter(is_new).map(Expected::Words).collect()
        } else {
            Vec::new()
        }
    }

    fn is_about_groups(&self) -> bool {
        matches!(&self.pieces[..], [first, claim, ..]
            if first.token == Token::Assert && matches!(&*claim.text, "acyclic" | "independent"))
    }

    /// Whether it ends in `via a | b |`, or in `via = a |`.
    fn is_listing_labels(&self) -> bool {
        let is_in_list = |it: &&Piece| {
            matches!(it.token, Token::Word(_) | Token::Bar | Token::Needs | Token::Assign)
        };
        let mut earlier = self.pieces.iter().rev();
        let list: Vec<&Piece> = earlier.clone().take_while(is_in_list).collect();
        earlier.nth(list.len()).is_some_and(|it| it.token == Token::Via)
            || matches!(list[..], [.., assign, option] if assign.token == Token::Assign && option.text == "via")
    }

    fn expected_in_braces(&self) -> Vec<Expected<'_>> {
        use Expected::*;
        use Token::*;
        let owner_end = &self.owner[self.owner.len() - 1].text;
        match (&tokens(&self.owner)[..], &tokens(&self.pieces)[..]) {
            ([Node | Kind, .., Colon, _], []) => vec![FieldsOf(owner_end)],
            ([Node, ..], []) => vec![FieldsOfNode(owner_end)],
            ([Node | Kind, ..], [_, Assign]) => vec![ValueOf(self.before_last())],
            ([Kind, ..], [_, Colon]) => vec![Types, Words(TYPES)],
            ([Kind, ..], [_, Colon, _, Assign]) => vec![ValueOfType(self.before_last())],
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
            [Remove, ..] => return vec![Nodes, Kinds, Sets],
            [Assert] => expected.push(Words(CLAIMS)),
            [Tiers] => expected.push(Words(&["by"])),
            [.., OpenParen | Comma] if self.depth == 1 && self.is_about_groups() => {
                expected.push(Words(&["by"]))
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
            Token::CloseParen | Token::All | Token::Order | Token::Directly => false,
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
