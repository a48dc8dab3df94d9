//! Puts the parser's "unexpected token" into a user's words.

mod advice;
mod names;
mod statements;
mod surroundings;
mod unexpected;

use std::convert::Infallible;

use lalrpop_util::ParseError;

use super::lexeme::Lexeme;
use super::scanner::is_space;
use super::token::{Spelling, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::{continues_name, listed};
use crate::source::{SourceFile, Span};
use surroundings::{tokens_after, tokens_before};

pub(super) struct Mistake<'s> {
    file: &'s SourceFile,
    /// `None` at the end of the file.
    pub found: Option<Token>,
    pub span: Span,
    /// The grammar's names of the tokens that would have fitted.
    expected: Vec<String>,
    /// The tokens of the statement before and after the one found.
    before: Vec<(Token, Span)>,
    after: Vec<(Token, Span)>,
    is_after_label: bool,
}

impl<'s> Mistake<'s> {
    pub(super) fn new(error: ParseError<u32, Lexeme, Infallible>, file: &'s SourceFile) -> Self {
        let (found, span, expected) = match error {
            ParseError::UnrecognizedToken {
                token: (start, Lexeme { token, .. }, end),
                expected,
            } => (Some(token), Span::new(start, end), expected),
            ParseError::ExtraToken { token: (start, Lexeme { token, .. }, end) } => {
                (Some(token), Span::new(start, end), Vec::new())
            }
            ParseError::UnrecognizedEof { location, expected } => {
                (None, Span::at(location), expected)
            }
            ParseError::InvalidToken { location } => (None, Span::at(location), Vec::new()),
        };
        let (before, is_after_label) = tokens_before(span, file);
        Self {
            file,
            found,
            span,
            expected,
            before,
            is_after_label,
            after: tokens_after(span, file),
        }
    }

    pub(super) fn explain(&self) -> Diagnostic {
        self.invalid_text()
            .or_else(|| self.field_without_braces())
            .or_else(|| self.other_language())
            .or_else(|| self.reserved_word())
            .or_else(|| self.incomplete_edge())
            .unwrap_or_else(|| self.unexpected())
    }

    /// Whether an earlier error covers this: the rest of `<->`, or a later field without braces.
    pub(super) fn is_echo(&self) -> bool {
        if let Some((_, earlier_fields)) = self.owner_of_field() {
            return earlier_fields > 0;
        }
        matches!(self.before.last(), Some(&(Token::BackwardArrow, arrow)) if arrow.end == self.span.start)
            && matches!(self.found, Some(Token::Greater | Token::Minus))
    }

    /// Whether a `{` is missing here, so that its `}` would be a second error.
    pub(super) fn lacks_open_brace(&self) -> bool {
        let next_brace = self
            .after
            .iter()
            .find(|(token, _)| matches!(token, Token::OpenBrace | Token::CloseBrace));
        match (&self.before[..], self.found) {
            ([(Token::Graph, _), _], Some(Token::End(_))) => true,
            _ if self.expects("\"{\"") => matches!(next_brace, Some((Token::CloseBrace, _))),
            _ => self.owner_of_field().is_some(),
        }
    }

    pub(super) fn is_among_fields(&self) -> bool {
        self.expects("\"}\"") && self.expects("\",\"")
    }

    /// Whether a mistake that recovery blames on a list of fields lies after that list's `}`.
    pub(super) fn follows_fields(&self) -> bool {
        self.expects("IMPLIED") && !self.expects("\",\"")
    }

    /// Whether what was found among fields is the next statement, after a forgotten `}`.
    pub(super) fn looks_like_statement(&self) -> bool {
        let is_field = matches!(self.after.first(), Some((Token::Assign | Token::Colon, _)));
        match self.found {
            Some(Token::Arrow | Token::Needs) => self.before.len() == 1,
            found => found.is_none_or(|token| {
                token.starts_statement() && !is_field && self.before.is_empty()
            }),
        }
    }

    /// Whether a name's character stands directly before or after what was found.
    fn touches_word(&self) -> bool {
        let range = self.file.range(self.span);
        self.file.text[..range.start].ends_with(continues_name)
            || self.file.text[range.end..].starts_with(continues_name)
    }

    /// As in `assert .optional <= all`, where a value is expected for the field.
    fn compares_bare_field(&self) -> bool {
        matches!(self.before[..], [(Token::Assert, _), .., (Token::Dot, _), _, _])
            && !self.expects("\"all\"")
    }

    /// The statement so far. An expression by itself, as in a query, counts as the body of a `set`.
    fn statement(&self) -> Vec<Token> {
        let tokens: Vec<Token> = self.before.iter().map(|&(token, _)| token).collect();
        let is_expression = self.expects("IMPLIED")
            && !self.expects("\",\"")
            && tokens.first().is_some_and(|first| !first.starts_statement())
            && !tokens.contains(&Token::CloseBrace);
        let head = [Token::Set, Token::Word(Spelling::Ascii), Token::Assign];
        head.into_iter().filter(|_| is_expression).chain(tokens).collect()
    }

    fn expects(&self, token: &str) -> bool {
        self.expected.iter().any(|expected| expected == token)
    }

    fn is_first_on_line(&self) -> bool {
        let before = self.file.text[..self.file.range(self.span).start].trim_end_matches(is_space);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }
}

pub(super) fn unclosed_brace(brace: Span) -> Diagnostic {
    error("this `{` is never closed").at(brace, "needs a `}`")
}

pub(super) fn expected_one_of(keywords: &[&str], span: Span, file: &SourceFile) -> Diagnostic {
    let keywords: Vec<String> = keywords.iter().map(|keyword| format!("`{keyword}`")).collect();
    let found = file.slice(span);
    let label = match found {
        "asc" => "delete this: keys ascend unless `desc` follows",
        _ if keywords.len() > 1 => "only modifiers follow the label's name",
        _ => "unexpected",
    };
    error(format!("expected {}, found `{found}`", listed(&keywords, "or"))).at(span, label)
}

fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}
