//! One token of lookahead, whole ids, and the errors for a token that is out of place.

use logos::{Lexer, Logos};

use super::token::Token;
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Result, Word, error, warning};
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};

pub(super) struct Cursor<'s> {
    pub token: Token,
    /// The first number that runs into a word, as in `1a`. Graphviz takes these for two ids.
    pub split_number: Option<Diagnostic>,
    pub file: &'s SourceFile,
    lexer: Lexer<'s, Token>,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(file: &'s SourceFile) -> Self {
        let lexer = Token::lexer(&file.text);
        let mut cursor = Self { token: Token::End, split_number: None, file, lexer };
        cursor.advance();
        cursor
    }

    #[inline]
    pub(super) fn span(&self) -> Span {
        self.file.span(self.lexer.span())
    }

    #[inline]
    pub(super) fn advance(&mut self) {
        self.token = match self.lexer.next() {
            Some(Ok(Token::Bare)) => Token::of_bare(self.lexer.slice()),
            Some(token) => token.unwrap_or(Token::Invalid),
            None => Token::End,
        };
    }

    /// Passes over `token` if it is next.
    #[inline]
    pub(super) fn skip(&mut self, token: Token) -> bool {
        let is_next = self.token == token;
        if is_next {
            self.advance();
        }
        is_next
    }

    pub(super) fn expect(&mut self, token: Token, expected: &str) -> Result {
        if self.skip(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// An id, with any strings that `+` joins to it.
    #[inline(always)]
    pub(super) fn id(&mut self, expected: &str) -> Result<Word<'s>> {
        let token = self.token;
        if !token.is_id() {
            return Err(self.unexpected(expected));
        }
        if token == Token::Numeral {
            self.check_number();
        }
        let mut id = Word { text: token.text(self.lexer.slice()), span: self.span() };
        self.advance();
        if token.is_string() && self.token == Token::Plus {
            self.join_strings(&mut id)?;
        }
        Ok(id)
    }

    #[cold]
    fn join_strings(&mut self, id: &mut Word<'s>) -> Result {
        while self.skip(Token::Plus) {
            if !self.token.is_string() {
                return Err(self.unexpected("a quoted string"));
            }
            id.text.to_mut().push_str(&self.token.text(self.lexer.slice()));
            id.span.end = self.span().end;
            self.advance();
        }
        Ok(())
    }

    fn check_number(&mut self) {
        let continues = |next: char| next.is_alphabetic() || matches!(next, '_' | '.' | '-');
        let rest = self.lexer.remainder();
        if self.split_number.is_none() && rest.starts_with(continues) && !rest.starts_with("->") {
            self.split_number = Some(
                warning("this number runs into the text after it, and is read as an id of its own")
                    .at(self.span(), "the id ends here, as it does for Graphviz")
                    .help("put the whole id in double quotes"),
            );
        }
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Diagnostic {
        let text = &self.file.text;
        let range = self.lexer.span();
        let range = text.boundary_before(range.start)..text.boundary_after(range.end);
        let (found, span) = (&text[range.clone()], self.file.span(range));
        let unclosed =
            |what| error(format!("this {what} is never closed")).at(span, "it starts here");
        let general = error("this file is not valid DOT").at(span, format!("expected {expected}"));
        match (self.token, found) {
            (Token::Invalid, "\"") => unclosed("string"),
            (Token::Invalid, "<") => unclosed("HTML string"),
            (Token::Invalid, "/*") => unclosed("comment"),
            (Token::Invalid, _) => general.help(
                "an id with anything but letters, digits and `_` needs straight double quotes",
            ),
            (Token::Dashes, _) => {
                error("`--` is an undirected edge, which has no place in a `digraph`")
                    .at(span, "write `->`")
            }
            (Token::Node | Token::Edge | Token::Graph | Token::Strict, _) => {
                general.help(format!("`{found}` is a keyword; as an id it needs double quotes"))
            }
            _ => general,
        }
    }
}
