//! Every token of a text, comments and line ends included, with no regard to statements.

use std::ops::Range;

use logos::Logos;

use super::token::{Ending, Spelling, Token, name_or_reserved};
use crate::base::bytes::length_before;
use crate::names::spelling::name_length;
use crate::options::words::option_line_length;

/// Gives whole comments, whole option lines and whole names; never [`Token::Wide`].
#[derive(Clone)]
pub(crate) struct Scanner<'s> {
    text: &'s str,
    /// Where the last token ends.
    position: usize,
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self { text, position: 0 }
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'s str {
        &self.text[range]
    }

    /// The byte after the last token.
    #[inline]
    pub(super) fn next_byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    pub(super) fn continue_at(&mut self, index: usize) {
        self.position = index;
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
            let (bytes, mut start) = (self.text.as_bytes(), self.position);
            while bytes.get(start) == Some(&b' ') {
                start += 1;
            }
            if let Some((token, length)) = common_token(&bytes[start..]) {
                self.position = start + length;
                return Some((token, start..start + length));
            }
            let mut tokens = Token::lexer(&self.text[start..]);
            let token = tokens.next()?.unwrap_or(Invalid);
            let range = start + tokens.span().start..start + tokens.span().end;
            self.position = range.end;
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

/// The token that `rest` starts with and its length, for the three that most of a large file
/// consists of. The automaton takes a step for each byte, and a call for each token.
#[inline(always)]
fn common_token(rest: &[u8]) -> Option<(Token, usize)> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_');
    match *rest {
        [first, ..] if is_plain(first) => {
            let (word, after) = rest.split_at(length_before(rest, |byte| !is_plain(byte)));
            // These go on as in `a.b`, `a-b`, `1e+9`, `café` and `a::b`.
            let goes_on =
                matches!(after, [b'.' | b'-' | b'+' | 0x80..=0xFF, ..] | [b':', b':', ..]);
            (!goes_on).then(|| (name_or_reserved(word), word.len()))
        }
        [b'\n', ..] => Some((Token::End(Ending::Line), 1)),
        [b'-', b'>', ..] => Some((Token::Arrow, 2)),
        _ => None,
    }
}

/// White space within a line. A byte-order mark counts, as in files joined end to end.
pub(crate) fn is_space(character: char) -> bool {
    character == '\u{FEFF}' || character.is_whitespace() && !matches!(character, '\n' | '\r')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_automaton() {
        let (mut random, mut taken) = (fastrand::Rng::with_seed(1), 0);
        let parts = [
            "a",
            "_Z",
            "1",
            "1e",
            "node",
            "if",
            "abcdefghijk",
            " ",
            ".",
            "-",
            ":",
            "+",
            "é",
            "@",
            ">",
            "->",
            "`",
            "\n",
        ];
        for _ in 0..20_000 {
            let text: String = (0..20).map(|_| random.choice(parts).unwrap()).collect();
            if let Some((token, length)) = common_token(text.as_bytes()) {
                let expected = Token::lexer(&text).spanned().next();
                assert_eq!(Some((Ok(token), 0..length)), expected, "{text}");
                taken += 1;
            }
        }
        assert!(taken > 1000);
    }
}
