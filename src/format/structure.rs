//! Follows statements and brackets, to tell how far each line is indented.

use crate::syntax::statements::Piece;
use crate::syntax::token::Token;

/// Each depth is a number of levels of indentation.
#[derive(Default)]
pub(super) struct Structure {
    /// Each open bracket, with the depth of the closing one if that starts a line.
    brackets: Vec<(Token, usize)>,
    statement_depth: usize,
    pub line_depth: usize,
}

impl Structure {
    /// The depth of a line that starts with `piece`.
    pub(super) fn depth_of(&self, piece: &Piece) -> usize {
        match (piece.token, self.brackets.last()) {
            (Token::CloseBrace | Token::CloseParen, Some(&(_, depth))) => depth,
            (_, Some((Token::OpenParen, _))) => self.inner_depth(),
            _ if piece.starts_statement => self.inner_depth(),
            (Token::OpenBrace, _) => self.statement_depth,
            _ => self.statement_depth + 1,
        }
    }

    /// The depth of a comment: it goes with the code under it, but stays inside its brackets.
    pub(super) fn depth_above(&self, next: Option<Piece>) -> usize {
        next.filter(|next| !matches!(next.token, Token::CloseBrace | Token::CloseParen))
            .map_or(self.inner_depth(), |next| self.depth_of(&next))
    }

    pub(super) fn advance(&mut self, piece: &Piece) {
        if piece.starts_statement {
            self.statement_depth = self.line_depth;
        }
        match piece.token {
            Token::OpenParen => self.brackets.push((piece.token, self.line_depth)),
            Token::OpenBrace => self.brackets.push((piece.token, self.statement_depth)),
            Token::CloseParen | Token::CloseBrace => drop(self.brackets.pop()),
            _ => {}
        }
    }

    fn inner_depth(&self) -> usize {
        self.brackets.last().map_or(0, |(_, depth)| depth + 1)
    }
}
