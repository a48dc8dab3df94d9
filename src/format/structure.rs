//! Follows statements and brackets through the tokens of a file that is known to parse.

use crate::syntax::token::{Ending, Token};

/// What a token is, where its kind does not tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A name, a value or `all`, or the `)` that ends an operand.
    Operand,
    /// The label of an edge, after which a statement goes on.
    Label,
    /// The `-` of a negative value.
    Sign,
}

#[derive(Default)]
pub(super) struct Structure {
    brackets: Vec<Bracket>,
    /// `None` between statements. A field in braces counts as a statement.
    statement: Option<Statement>,
    line_depth: usize,
    /// Whether a line has ended since the last token that is not a comment.
    is_after_line_end: bool,
}

#[derive(Clone, Copy)]
struct Bracket {
    contents: Contents,
    /// That of the closing bracket, if it starts a line.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Contents {
    Statements,
    Fields,
    Expressions,
}

#[derive(Clone, Copy)]
struct Statement {
    first: Token,
    last: Token,
    last_role: Option<Role>,
    depth: usize,
}

impl Structure {
    /// The levels of indentation of a line that starts with `token`.
    pub(super) fn depth_of(&self, token: Token) -> usize {
        match (token, self.brackets.last(), self.continued_by(token)) {
            (Token::CloseBrace | Token::CloseParen, Some(bracket), _) => bracket.depth,
            (Token::OpenBrace, _, Some(statement)) => statement.depth,
            (_, _, Some(statement)) if !self.is_within(Contents::Expressions) => {
                statement.depth + 1
            }
            _ => self.inner_depth(),
        }
    }

    /// Those of a comment: it goes with the code under it, but stays inside its brackets.
    pub(super) fn depth_above(&self, next: Option<Token>) -> usize {
        match next {
            None | Some(Token::CloseBrace | Token::CloseParen) => self.inner_depth(),
            Some(token) => self.depth_of(token),
        }
    }

    pub(super) fn start_line(&mut self, depth: usize) {
        self.line_depth = depth;
    }

    pub(super) fn end_line(&mut self) {
        self.is_after_line_end = true;
    }

    /// Takes in a token that is neither a comment nor a line end.
    pub(super) fn advance(&mut self, token: Token) -> Option<Role> {
        let fresh =
            Statement { first: token, last: token, last_role: None, depth: self.line_depth };
        let statement = self.continued_by(token).unwrap_or(fresh);
        let role = statement.role_of(token);
        let is_separator = matches!(token, Token::OpenBrace | Token::End(Ending::Semicolon))
            || token == Token::Comma && self.is_within(Contents::Fields);
        self.statement =
            (!is_separator).then_some(Statement { last: token, last_role: role, ..statement });
        self.is_after_line_end = false;
        match token {
            Token::OpenParen => self.open(Contents::Expressions, self.line_depth),
            Token::OpenBrace if statement.first == Token::Graph => {
                self.open(Contents::Statements, statement.depth)
            }
            Token::OpenBrace => self.open(Contents::Fields, statement.depth),
            Token::CloseParen | Token::CloseBrace => drop(self.brackets.pop()),
            _ => {}
        }
        role
    }

    /// The statement under way, if `token` belongs to it.
    fn continued_by(&self, token: Token) -> Option<Statement> {
        self.statement.filter(|statement| {
            !self.is_after_line_end
                || self.is_within(Contents::Expressions)
                || statement.last.continues_line()
                || statement.last_role == Some(Role::Label)
                || matches!(token, Token::Arrow | Token::OpenBrace)
        })
    }

    fn open(&mut self, contents: Contents, depth: usize) {
        self.brackets.push(Bracket { contents, depth });
    }

    fn is_within(&self, contents: Contents) -> bool {
        self.brackets.last().is_some_and(|bracket| bracket.contents == contents)
    }

    fn inner_depth(&self) -> usize {
        self.brackets.last().map_or(0, |bracket| bracket.depth + 1)
    }
}

impl Statement {
    fn role_of(self, token: Token) -> Option<Role> {
        let follows_operand = self.last_role == Some(Role::Operand);
        let has_edges = self.first == Token::Remove || !self.first.starts_statement();
        match token {
            // Elsewhere such a word is `as`, `desc`, a modifier or a message.
            Token::Word(_) if follows_operand => has_edges.then_some(Role::Label),
            Token::Word(_) if self.last == Token::Order => None,
            Token::Word(_) | Token::All | Token::CloseParen => Some(Role::Operand),
            Token::Minus if !follows_operand => Some(Role::Sign),
            _ => None,
        }
    }
}
