//! Decides from the tokens on either side of a line end whether it ends a statement.

use std::ops::Range;

use crate::syntax::scanner::Scanner;
use crate::syntax::token::{Ending, Token};

#[derive(Clone, Default)]
pub(in crate::syntax) struct LineEnds {
    /// No line end before this index ends a statement.
    pub joined_until: usize,
    /// The parentheses before this index have been matched already.
    matched_until: usize,
}

impl LineEnds {
    /// For the line end at `index`. `previous` is the last token before it that is no comment, and
    /// `rest` gives the tokens after it.
    #[inline]
    pub(in crate::syntax) fn ends_statement(
        &mut self,
        index: usize,
        previous: Token,
        rest: &Scanner,
    ) -> bool {
        if index < self.joined_until || continues_below(previous) {
            return false;
        }
        // Most lines start with a name, and so need no look ahead.
        let starts_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'"';
        rest.next_byte().is_some_and(starts_word) || !self.joins_next_line(previous, rest)
    }

    #[inline(never)]
    fn joins_next_line(&mut self, previous: Token, rest: &Scanner) -> bool {
        match rest.clone().find(|(token, _)| !token.is_blank()) {
            Some((token, range))
                if continues_above(token.meant()) && previous != Token::OptionLine =>
            {
                self.joined_until = range.start;
                true
            }
            _ => false,
        }
    }

    /// Joins the lines from the `(` at `open` to its `)`, and returns how deeply they nest. If the
    /// `)` is missing, none are joined, so that it spoils one statement alone. In a text that
    /// `is_cut_short`, it may still come.
    pub(in crate::syntax) fn open_parenthesis(
        &mut self,
        open: Range<usize>,
        rest: &Scanner,
        is_cut_short: bool,
    ) -> usize {
        use Token::*;
        if open.start < self.matched_until {
            return 0;
        }
        let (mut depth, mut deepest, mut is_closed) = (1, 1, is_cut_short);
        self.matched_until = usize::MAX;
        for (token, range) in rest.clone() {
            depth = depth + usize::from(token == OpenParen) - usize::from(token == CloseParen);
            deepest = deepest.max(depth);
            let cannot_be_inside =
                matches!(token, Arrow | OpenBrace | CloseBrace | End(Ending::Semicolon));
            if depth == 0 || cannot_be_inside || token.starts_statement() {
                (self.matched_until, is_closed) = (range.start, depth == 0);
                break;
            }
        }
        if is_closed {
            self.joined_until = self.joined_until.max(self.matched_until);
        }
        deepest
    }
}

/// Whether a line that ends in this token goes on in the next.
#[inline]
fn continues_below(last: Token) -> bool {
    use Token::*;
    matches!(last, Arrow | Needs | Comma | Colon | Assign | Via | Except)
        || matches!(last, Bar | Ampersand | Minus | Caret | Bang | Tilde)
        || last.is_comparison()
}

/// Whether a line that starts with this token belongs to the statement above.
fn continues_above(first: Token) -> bool {
    matches!(first, Token::Arrow | Token::OpenBrace)
}
