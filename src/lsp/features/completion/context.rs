//! Finds the statement that is being typed. It is rarely whole, so this reads tokens, not the tree.

use std::borrow::Cow;
use std::mem::take;

use super::statement::{Piece, Statement};
use crate::names::spelling::{name_length, normalized};
use crate::syntax::literal::{inside_quotes, unescape};
use crate::syntax::scanner::{Scanner, is_space};
use crate::syntax::statements::{Role, Statements};
use crate::syntax::token::{Spelling, Token};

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
    // The last two tokens may be the word being typed.
    let (earlier, last) =
        Scanner::new(text).fold((None, None), |(_, last), token| (last, Some(token)));
    let mut start = text.len();
    if let Some((token, range)) = last.filter(|(_, range)| range.end == text.len()) {
        let written = &text[range.clone()];
        let before = text[..range.start].trim_end_matches(is_space);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
        let joined = earlier.map(|(_, word)| word).filter(|word| {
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
    let word = &text[start..];
    let typed = word.strip_prefix('"').map_or(word, |rest| rest.trim_end_matches('"'));
    Context::Statement(Statement { start, typed: name(typed), ..last_statement(&text[..start]) })
}

/// The statement that is under way at the end of `text`.
fn last_statement(text: &str) -> Statement<'_> {
    let mut statement = Statement::default();
    // For each open block, the name of its graph. A branch has none.
    let mut blocks: Vec<Option<Cow<str>>> = Vec::new();
    for piece in Statements::new(text, true) {
        let (token, written) = (piece.token, &text[piece.range]);
        match piece.role {
            Role::Blank => {}
            Role::Separator => {
                if !statement.owner.is_empty() {
                    statement.given.extend(statement.pieces.first().map(|it| it.text.clone()));
                }
                statement.pieces.clear();
            }
            Role::OpensBlock => {
                blocks.push(match &take(&mut statement.pieces)[..] {
                    [first, name, ..] if first.token == Token::Graph => Some(name.text.clone()),
                    _ => None,
                });
            }
            Role::OpensEntries => {
                (statement.owner, statement.given) = (take(&mut statement.pieces), Vec::new());
            }
            _ if token == Token::CloseBrace => {
                statement.pieces.clear();
                if take(&mut statement.owner).is_empty() {
                    statement.follows_branch = blocks.pop() == Some(None);
                }
            }
            _ => {
                if token.starts_statement() {
                    statement.pieces.clear();
                    statement.owner.clear();
                }
                let is_quoted = matches!(token, Token::Word(Spelling::Quoted { .. }));
                let text =
                    if is_quoted { name(inside_quotes(written)) } else { normalized(written) };
                // Only the `{` or the `=` that is yet to come would tell that these are keywords.
                let is_first = statement.pieces.is_empty() && statement.owner.is_empty();
                let follows_else =
                    matches!(statement.pieces[..], [Piece { token: Token::Else, .. }]);
                let token = match written {
                    "if" if is_first || follows_else => Token::If,
                    "else" if is_first => Token::Else,
                    "flag" if is_first => Token::Flag,
                    _ => token,
                };
                let is_edge = matches!(token, Token::Arrow | Token::Comma | Token::Needs);
                if is_edge
                    && let [first @ Piece { token: Token::If | Token::Else | Token::Flag, .. }] =
                        &mut statement.pieces[..]
                {
                    first.token = Token::Word(Spelling::Ascii);
                }
                statement.follows_branch = false;
                statement.push(Piece { token, text });
            }
        }
    }
    statement.is_in_branch = blocks.last() == Some(&None);
    statement.graph = blocks.into_iter().flatten().last();
    statement
}

/// The name that stands between two quotation marks.
fn name(escaped: &str) -> Cow<'_, str> {
    match unescape(escaped) {
        Ok(Cow::Owned(text)) => normalized(&text).into_owned().into(),
        _ => normalized(escaped),
    }
}
