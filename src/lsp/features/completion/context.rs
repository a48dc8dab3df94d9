//! Finds the statement that is being typed. It is rarely whole, so this reads tokens, not the tree.

use std::borrow::Cow;
use std::mem::take;
use std::ops::Range;

use super::statement::{Piece, Statement};
use crate::names::spelling::{name_length, normalized};
use crate::syntax::literal::{inside_quotes, unescape};
use crate::syntax::scanner::{Scanner, is_space};
use crate::syntax::token::{Ending, Spelling, Token};

pub(super) enum Context<'t> {
    Comment,
    /// An option line, from this index.
    Options {
        start: usize,
    },
    Statement(Statement<'t>),
}

/// `text` is all that stands before the cursor.
pub(super) fn read(text: &str) -> Context<'_> {
    let mut reader = Reader { text, statement: Statement::default(), line_above: Vec::new() };
    // The last two tokens are held back, since they may be the word being typed.
    let (mut earlier, mut last) = (None, None);
    for token in Scanner::new(text) {
        if let Some(old) = std::mem::replace(&mut earlier, last.replace(token)) {
            reader.take_in(old);
        }
    }
    let mut start = text.len();
    if let Some((token, range)) = last.clone().filter(|(_, range)| range.end == text.len()) {
        let written = &text[range.clone()];
        let before = text[..range.start].trim_end_matches(is_space);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
        let joined = earlier.clone().map(|(_, word)| word).filter(|word| {
            word.end == range.start && name_length(&text[word.clone()]) == word.len()
        });
        match (token, joined) {
            (Token::BlockComment, _) if written.len() >= 4 && written.ends_with("*)") => {}
            (Token::LineComment | Token::BlockComment | Token::ForeignComment, _) => {
                return Context::Comment;
            }
            (Token::OptionLine | Token::Minus, _) if starts_line => {
                return Context::Options { start: range.start };
            }
            // As in `uart0.` and `libfoo-`.
            (Token::Dot | Token::Minus, Some(word)) => start = word.start,
            _ if written.starts_with('"') || name_length(written) == written.len() => {
                start = range.start;
            }
            _ => {}
        }
    }
    let finished = earlier.into_iter().chain(last).filter(|(_, range)| range.start < start);
    finished.for_each(|token| reader.take_in(token));
    let word = &text[start..];
    let typed = word.strip_prefix('"').map_or(word, |rest| rest.trim_end_matches('"'));
    Context::Statement(Statement { start, typed: name(typed), ..reader.statement })
}

struct Reader<'t> {
    text: &'t str,
    statement: Statement<'t>,
    /// The last statement, which a leading `->` or `{` would take up again.
    line_above: Vec<Piece<'t>>,
}

impl<'t> Reader<'t> {
    fn take_in(&mut self, (token, range): (Token, Range<usize>)) {
        use Token::*;
        let statement = &mut self.statement;
        if matches!(token, Arrow | OpenBrace) && statement.pieces.is_empty() {
            statement.pieces = take(&mut self.line_above);
        }
        let continues = || {
            let last = statement.pieces.last();
            last.is_some_and(|last| last.token.continues_line()) || statement.is_in_parentheses()
        };
        match token {
            LineComment | BlockComment | ForeignComment | OptionLine => {}
            End(Ending::Line) if statement.pieces.is_empty() || continues() => {}
            Comma if !statement.owner.is_empty() => self.end_statement(),
            End(_) => self.end_statement(),
            OpenBrace => match &take(&mut statement.pieces)[..] {
                [Piece { token: Graph, .. }, name] => statement.graph = Some(name.text.clone()),
                owner => (statement.owner, statement.given) = (owner.to_vec(), Vec::new()),
            },
            CloseBrace => {
                statement.pieces.clear();
                if take(&mut statement.owner).is_empty() {
                    statement.graph = None;
                }
            }
            _ => {
                // So that a forgotten `)` or `}` spoils one statement alone.
                if token.starts_statement() {
                    statement.pieces.clear();
                    statement.owner.clear();
                }
                statement.push(match (token, &self.text[range]) {
                    (Word(Spelling::Quoted { .. }), text) => {
                        Piece { token, text: name(inside_quotes(text)) }
                    }
                    (_, text) => Piece { token, text: normalized(text) },
                });
            }
        }
    }

    fn end_statement(&mut self) {
        let statement = &mut self.statement;
        if !statement.owner.is_empty() {
            statement.given.extend(statement.pieces.first().map(|first| first.text.clone()));
        }
        std::mem::swap(&mut self.line_above, &mut statement.pieces);
        statement.pieces.clear();
    }
}

/// The name that stands between two quotation marks.
fn name(escaped: &str) -> Cow<'_, str> {
    match unescape(escaped) {
        Ok(Cow::Owned(text)) => normalized(&text).into_owned().into(),
        _ => normalized(escaped),
    }
}
