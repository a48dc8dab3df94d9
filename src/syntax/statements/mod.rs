//! Where statements end, in text that need not parse.
//!
//! [`LineEnds`] decides all that the neighbouring tokens tell, which is all that the lexer needs.
//! [`Statements`] adds what the parser knows from its state: which words are labels, and what braces
//! hold. The formatter, completion and the advice on mistakes read that, and have no rules of their own.

mod keywords;
mod line_ends;

use std::ops::Range;

pub(super) use keywords::Keywords;
pub(super) use line_ends::LineEnds;

use super::scanner::Scanner;
use super::token::{Ending, Token};

/// A token and its part in a statement. An entry in braces, such as a field, counts as a statement.
#[derive(Clone)]
pub(crate) struct Piece {
    pub token: Token,
    pub range: Range<usize>,
    pub role: Role,
    pub starts_statement: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// A comment, or a line end that ends nothing.
    Blank,
    /// A line end, a `;`, or a `,` between entries.
    Separator,
    OpensBlock,
    OpensEntries,
    /// A name, a value or `all`, or the `)` that ends an operand.
    Operand,
    /// A word that needs an operand after it, even if that is on a later line.
    Label,
    /// The `-` of a negative value.
    Sign,
    #[default]
    Other,
}

/// Gives every token of a text as a [`Piece`].
#[derive(Clone)]
pub(crate) struct Statements<'s> {
    scanner: Scanner<'s>,
    line_ends: LineEnds,
    keywords: Keywords,
    is_cut_short: bool,
    /// `None` between statements.
    current: Option<Statement>,
    is_among_entries: bool,
}

#[derive(Clone, Copy)]
struct Statement {
    first: Token,
    last: Token,
    last_role: Role,
    can_have_labels: bool,
}

impl<'s> Statements<'s> {
    /// A text `is_cut_short` if it stops before the end of its file, as at the cursor.
    pub(crate) fn new(text: &'s str, is_cut_short: bool) -> Self {
        let (scanner, (line_ends, keywords)) = (Scanner::new(text), Default::default());
        Self { scanner, line_ends, keywords, is_cut_short, current: None, is_among_entries: false }
    }

    fn is_ended_at(&mut self, line_end: usize) -> bool {
        self.current.is_some_and(|statement| {
            statement.last_role != Role::Label
                && self.line_ends.ends_statement(line_end, statement.last, &self.scanner)
        })
    }

    /// Adds a token to the current statement, or starts one with it.
    fn take_in(&mut self, token: Token) -> Role {
        use Token::*;
        let can_have_labels =
            !self.is_among_entries && (token == Remove || !token.starts_statement());
        let new = Statement { first: token, last: token, last_role: Role::Other, can_have_labels };
        let statement = self.current.get_or_insert(new);
        let follows_operand = statement.last_role == Role::Operand;
        let role = match token {
            End(_) => Role::Separator,
            Comma if self.is_among_entries => Role::Separator,
            OpenBrace if matches!(statement.first, Graph | If | Else) => Role::OpensBlock,
            OpenBrace => Role::OpensEntries,
            Word(_) if follows_operand && statement.can_have_labels => Role::Label,
            // Such a word is `by`, `as`, `desc`, a modifier or a message.
            Word(_) if follows_operand || statement.last == Order => Role::Other,
            Word(_) | All | CloseParen => Role::Operand,
            Minus if !follows_operand => Role::Sign,
            _ => Role::Other,
        };
        (statement.last, statement.last_role) = (token, role);
        // A Makefile's `a: b c` is no edge.
        statement.can_have_labels &= token != Colon;
        if matches!(token, OpenBrace | CloseBrace) {
            self.is_among_entries = role == Role::OpensEntries;
        }
        if matches!(role, Role::Separator | Role::OpensBlock | Role::OpensEntries) {
            self.current = None;
        }
        role
    }
}

impl Iterator for Statements<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let (token, range) = self.scanner.next()?;
        if self.current.is_none() {
            self.keywords = Keywords::OutsideRule;
        }
        let last = self.current.map_or(Token::StartFile, |statement| statement.last);
        let token = self.keywords.read(token, last, range.clone(), &self.scanner);
        let is_end = token == Token::End(Ending::Line) && self.is_ended_at(range.start);
        if token.is_blank() && !is_end {
            return Some(Piece { token, range, role: Role::Blank, starts_statement: false });
        }
        if token == Token::OpenParen {
            self.line_ends.open_parenthesis(range.clone(), &self.scanner, self.is_cut_short);
        }
        // A keyword always starts a statement, so that a forgotten `)` or `}` spoils only one.
        if token.starts_statement() && last != Token::Else {
            (self.current, self.is_among_entries) = (None, false);
        }
        let starts_statement = self.current.is_none();
        Some(Piece { token, range, role: self.take_in(token.meant()), starts_statement })
    }
}
