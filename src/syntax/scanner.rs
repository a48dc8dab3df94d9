//! Every token of a text, comments and line ends included, with no regard to statements.

use std::ops::Range;

use logos::Logos;

use super::token::{Spelling, Token};
use crate::names::spelling::name_length;
use crate::options::words::option_line_length;

/// Gives whole comments, whole option lines and whole names; never [`Token::Wide`].
#[derive(Clone)]
pub(crate) struct Scanner<'s> {
    text: &'s str,
    /// Over `text[base..]`.
    tokens: logos::Lexer<'s, Token>,
    base: usize,
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self { text, tokens: Token::lexer(text), base: 0 }
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'s str {
        &self.text[range]
    }

    /// The byte after the last token.
    #[inline]
    pub(super) fn next_byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.base + self.tokens.span().end).copied()
    }

    pub(super) fn continue_at(&mut self, index: usize) {
        self.tokens = Token::lexer(&self.text[index..]);
        self.base = index;
    }

    /// Finds the true end of a token that logos only began. `None` for white space.
    #[cold]
    fn complete(&mut self, token: Token, range: Range<usize>) -> Option<(Token, Range<usize>)> {
        let (seen, rest) = (&self.text[range.clone()], &self.text[range.start..]);
        let line_length = || memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        let length_up_to = |close| rest[2..].find(close).map_or(rest.len(), |index| index + 4);
        let (token, length) = match token {
            Token::BlockComment => (token, length_up_to("*)")),
            Token::ForeignComment if seen == "/*" => (token, length_up_to("*/")),
            Token::LineComment | Token::ForeignComment => (token, line_length()),
            // As in `.cost <-1`.
            Token::BackwardArrow if rest[2..].starts_with(|next: char| next.is_ascii_digit()) => {
                (Token::Less, 1)
            }
            Token::Minus if self.starts_option_line(range.start) => {
                (Token::OptionLine, option_line_length(rest))
            }
            Token::Wide => match name_length(rest) {
                0 if seen.chars().all(is_space) => return None,
                0 if seen == "→" || seen == "⇒" => (Token::ForeignArrow, seen.len()),
                0 => (Token::Invalid, seen.len()),
                // Lexed again by itself, since it may be a reserved word.
                length if length < seen.len() => (Self::new(&rest[..length]).next()?.0, length),
                length => (Token::Word(Spelling::Unicode), length),
            },
            _ => (token, seen.len()),
        };
        self.continue_at(range.start + length);
        Some((token, range.start..range.start + length))
    }

    fn starts_option_line(&self, dash: usize) -> bool {
        let before = self.text[..dash].trim_end_matches(is_space);
        self.next_byte().is_some_and(|next| next.is_ascii_alphabetic())
            && (before.is_empty() || before.ends_with(['\n', '\r']))
    }
}

impl Iterator for Scanner<'_> {
    type Item = (Token, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        use Token::*;
        loop {
            // For the automaton, a space would cost as much as a token.
            if self.tokens.remainder().starts_with(' ') {
                self.tokens.bump(1);
            }
            let token = self.tokens.next()?.unwrap_or(Invalid);
            let range = self.base + self.tokens.span().start..self.base + self.tokens.span().end;
            if !matches!(
                token,
                Minus | LineComment | BlockComment | Wide | ForeignComment | BackwardArrow
            ) {
                return Some((token, range));
            }
            if let Some(completed) = self.complete(token, range) {
                return Some(completed);
            }
        }
    }
}

/// White space within a line. A byte-order mark counts, as in files joined end to end.
pub(crate) fn is_space(character: char) -> bool {
    character == '\u{FEFF}' || character.is_whitespace() && !matches!(character, '\n' | '\r')
}
