//! An unexpected token and the statement around it, lexed again since the parser keeps no tokens.

use std::convert::Infallible;

use lalrpop_util::ParseError;

use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::continues_name;
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};
use crate::syntax::lexeme::Lexeme;
use crate::syntax::scanner::{Scanner, is_space};
use crate::syntax::statements::{Role, Statements};
use crate::syntax::token::Token::{self, *};
use crate::syntax::token::{Ending, Spelling};

/// How many bytes on each side of a mistake are read, so that many on one long line stay cheap.
pub(super) const LOOKAROUND: usize = 400;

/// Among the expected tokens, these stand for any word and for any end of a statement.
pub(super) const ANY_WORD: Token = Word(Spelling::Ascii);
pub(super) const ANY_END: Token = End(Ending::Implied);

pub(in crate::syntax) struct Mistake<'s> {
    pub(super) file: &'s SourceFile,
    /// `None` at the end of the file.
    pub found: Option<Token>,
    pub span: Span,
    /// The tokens that would have fitted.
    pub(super) expected: Vec<Token>,
    /// The tokens of the statement before the one found. In braces, those since the `{`.
    pub(super) before: Vec<Token>,
    pub(super) spans_before: Vec<Span>,
    pub(super) is_after_label: bool,
    /// The tokens after the one found, up to the end of its line or a `;`.
    pub(super) after: Vec<Token>,
    pub(super) spans_after: Vec<Span>,
}

impl<'s> Mistake<'s> {
    pub(in crate::syntax) fn new(
        error: ParseError<u32, Lexeme, Infallible>,
        file: &'s SourceFile,
    ) -> Self {
        let located =
            |(start, lexeme, end): (u32, Lexeme, u32)| (Some(lexeme.token), Span::new(start, end));
        let ((found, span), expected) = match error {
            ParseError::UnrecognizedToken { token, expected } => (located(token), expected),
            ParseError::ExtraToken { token } => (located(token), Vec::new()),
            ParseError::UnrecognizedEof { location, expected } => {
                ((None, Span::at(location)), expected)
            }
            ParseError::InvalidToken { location } => ((None, Span::at(location)), Vec::new()),
        };
        let expected = expected.iter().filter_map(|name| token_named(name)).collect();
        let earlier = earlier_tokens(span, file);
        let statement = earlier.rsplit(|(token, ..)| matches!(token, End(_) | OpenBrace)).next();
        let (before, spans_before) =
            statement.into_iter().flatten().map(|&(token, span, _)| (token, span)).unzip();
        let is_after_label = matches!(earlier[..], [.., (_, _, Role::Label)]);

        let start = file.range(span).end;
        let (after, spans_after) =
            Scanner::new(&file.text[start..file.text.boundary_after(start + LOOKAROUND)])
                .take_while(|(token, _)| !matches!(token, End(_)))
                .filter(|(token, _)| !token.is_blank())
                .map(|(token, range)| (token, file.span(start + range.start..start + range.end)))
                .unzip();
        Self {
            file,
            found,
            span,
            expected,
            before,
            spans_before,
            is_after_label,
            after,
            spans_after,
        }
    }

    pub(super) fn expects(&self, token: Token) -> bool {
        self.expected.contains(&token)
    }

    pub(in crate::syntax) fn is_among_fields(&self) -> bool {
        self.expects(CloseBrace) && self.expects(Comma)
    }

    /// Whether the statement could end here and is in no list. Recovery may blame such a mistake
    /// on a list of fields although it lies after the `}`.
    pub(in crate::syntax) fn follows_fields(&self) -> bool {
        self.expects(ANY_END) && !self.expects(Comma)
    }

    /// Whether what was found among fields is the next statement, after a forgotten `}`.
    pub(in crate::syntax) fn looks_like_statement(&self) -> bool {
        let is_field = matches!(self.after[..], [Assign | Colon, ..]);
        match self.found {
            None => true,
            _ if self.is_closed_on_line() => false,
            Some(Arrow | Needs) => self.before.len() == 1,
            Some(token) => token.starts_statement() && !is_field && self.before.is_empty(),
        }
    }

    /// Whether the rest of the line has a `}` for the braces that the mistake is in.
    fn is_closed_on_line(&self) -> bool {
        let (text, start) = (&self.file.text, self.file.range(self.span).start);
        let mut depth = 1;
        Scanner::new(&text[start..text.boundary_after(start + LOOKAROUND)])
            .take_while(|(token, _)| *token != End(Ending::Line))
            .any(|(token, _)| {
                depth += i32::from(token == OpenBrace) - i32::from(token == CloseBrace);
                depth == 0
            })
    }

    pub(super) fn is_at_end(&self) -> bool {
        matches!(self.found, None | Some(End(_)))
    }

    pub(super) fn is_first_on_line(&self) -> bool {
        let before = self.file.text[..self.file.range(self.span).start].trim_end_matches(is_space);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }

    /// Whether a name's character stands directly before or after what was found.
    pub(super) fn touches_word(&self) -> bool {
        let range = self.file.range(self.span);
        self.file.text[..range.start].ends_with(continues_name)
            || self.file.text[range.end..].starts_with(continues_name)
    }

    /// As in `assert .optional <= all`, where a value is expected for the field.
    pub(super) fn compares_bare_field(&self) -> bool {
        matches!(self.before[..], [Assert, .., Dot, _, _]) && !self.expects(All)
    }

    /// The statement so far. An expression by itself, as in a query, counts as the body of a `set`.
    pub(super) fn statement(&self) -> Vec<Token> {
        let is_expression = self.follows_fields()
            && self.before.first().is_some_and(|first| !first.starts_statement())
            && !self.before.contains(&CloseBrace);
        let head: &[Token] = if is_expression { &[Set, ANY_WORD, Assign] } else { &[] };
        [head, &self.before].concat()
    }
}

/// lalrpop gives the expected tokens by their names in the grammar: `WORD`, or a quoted spelling.
fn token_named(name: &str) -> Option<Token> {
    match name {
        "WORD" => Some(ANY_WORD),
        "IMPLIED" => Some(ANY_END),
        _ => Some(Scanner::new(name.strip_prefix('"')?.strip_suffix('"')?).next()?.0),
    }
}

/// The tokens of the last few lines, up to `found`. A line end is among them if it ends a statement.
pub(super) fn earlier_tokens(found: Span, file: &SourceFile) -> Vec<(Token, Span, Role)> {
    let (text, range) = (&file.text, file.range(found));
    let mut start = text.boundary_before(range.start.saturating_sub(LOOKAROUND));
    if start > 0 {
        start += text[start..range.start].find(['\n', '\r']).unwrap_or(0);
    }
    // What follows can join the lines before, as a `)` or a leading `->` does.
    let end = text.boundary_after(range.end + LOOKAROUND);
    Statements::new(&text[start..end], end < text.len())
        .take_while(|piece| start + piece.range.start < range.start)
        .filter(|piece| piece.role != Role::Blank)
        .map(|it| (it.token, file.span(start + it.range.start..start + it.range.end), it.role))
        .collect()
}

pub(super) fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}
