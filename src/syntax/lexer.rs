//! The tokens that the parser sees: comments are set aside, and a line end is kept only where it
//! ends a statement.

use std::cell::RefCell;
use std::convert::Infallible;
use std::ops::Range;

use super::ast::Places;
use super::lexeme::Lexeme;
use super::mistakes::notation;
use super::scanner::Scanner;
use super::statements::{Keywords, LineEnds};
use super::token::{Ending, Spelling, Token};
use crate::diagnostic::{Diagnostic, limits};
use crate::source::{SourceFile, Sources, Span};

const BATCH: usize = 256;

/// What the lexer finds besides tokens. The parser reads the comments while it runs, for documentation.
#[derive(Default)]
pub(super) struct LexerNotes {
    pub comments: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
    /// Where a comment cuts a word short, as in `c#`. The parser's error about that word is dropped.
    pub comments_in_words: Vec<u32>,
    /// Where lexing stopped early, at an unclosed comment or at brackets that nest too deeply.
    pub stopped_at: Option<u32>,
}

pub(super) struct Lexer<'s, 'a> {
    file: &'s SourceFile,
    scanner: Scanner<'s>,
    notes: &'a RefCell<LexerNotes>,
    /// The tokens lexed ahead, and how many of them the parser has taken.
    ready: Vec<(u32, Lexeme, u32)>,
    given: usize,
    /// A token that comes before any further one is lexed.
    held: Option<(Token, Range<usize>)>,
    previous: Token,
    keywords: Keywords,
    line_ends: LineEnds,
    brace_depth: usize,
}

impl<'s, 'a> Lexer<'s, 'a> {
    pub(super) fn new(file: &'s SourceFile, start: Token, notes: &'a RefCell<LexerNotes>) -> Self {
        let mut line_ends = LineEnds::default();
        if start == Token::StartExpression {
            // An expression is one statement, however many lines it has.
            line_ends.joined_until = usize::MAX;
        }
        Self {
            file,
            scanner: Scanner::new(&file.text),
            notes,
            ready: Vec::new(),
            given: 0,
            held: Some((start, 0..0)),
            previous: start,
            keywords: Keywords::OutsideRule,
            line_ends,
            brace_depth: 0,
        }
    }

    /// Lexes a batch of tokens, since the lexer and the parser are slower if they take turns at each.
    #[cold]
    #[inline(never)]
    fn lex_ahead(&mut self) {
        let mut ready = std::mem::take(&mut self.ready);
        ready.clear();
        while ready.len() < BATCH
            && let Some((token, range)) = self.next_token()
        {
            self.previous = token;
            let span = self.file.span(range);
            ready.push((span.start, token.into(), span.end));
        }
        (self.ready, self.given) = (ready, 0);
    }

    #[inline(always)]
    fn next_token(&mut self) -> Option<(Token, Range<usize>)> {
        if self.held.is_some() {
            return self.held.take();
        }
        loop {
            let Some((token, range)) = self.scanner.next() else { return self.final_end() };
            let kept = match token {
                Token::Word(Spelling::Ascii | Spelling::Quoted { .. }) | Token::Arrow => {
                    return Some((token, range));
                }
                Token::End(Ending::Line) => {
                    let is_end = !matches!(self.previous, Token::End(_))
                        && self.line_ends.ends_statement(range.start, self.previous, &self.scanner);
                    if is_end {
                        self.keywords = Keywords::OutsideRule;
                    }
                    is_end.then_some((token, range))
                }
                _ => self.adjust(token, range),
            };
            if kept.is_some() {
                return kept;
            }
        }
    }

    /// Handles all but the commonest tokens. `None` drops the token.
    #[inline(never)]
    fn adjust(&mut self, token: Token, range: Range<usize>) -> Option<(Token, Range<usize>)> {
        let span = self.file.span(range.clone());
        let token = self.keywords.read(token, self.previous, range.clone(), &self.scanner);
        match token {
            // Each branch is a statement of its own, whether or not `else` starts a line.
            Token::Else if self.previous == Token::CloseBrace => {
                return Some(self.end_before(token, range));
            }
            Token::OpenParen => {
                let depth = self.line_ends.open_parenthesis(range.clone(), &self.scanner, false);
                self.check_depth(depth, span)?;
            }
            Token::OpenBrace => {
                self.brace_depth += 1;
                self.check_depth(self.brace_depth, span)?;
            }
            Token::CloseBrace => {
                self.brace_depth = self.brace_depth.saturating_sub(1);
                return Some(self.end_before(token, range));
            }
            Token::LineComment | Token::BlockComment | Token::ForeignComment => {
                self.comment(token, span);
                return None;
            }
            Token::ForeignArrow | Token::BackwardArrow | Token::ForeignQuotes => {
                self.notes
                    .borrow_mut()
                    .diagnostics
                    .push(notation::foreign_token(token, span, self.file));
                return Some((token.meant(), range));
            }
            _ => {}
        }
        Some((token, range))
    }

    /// Gives the end of a statement, and keeps `token` to come next.
    fn end_before(&mut self, token: Token, range: Range<usize>) -> (Token, Range<usize>) {
        let end = range.start..range.start;
        self.held = Some((token, range));
        (Token::End(Ending::Implied), end)
    }

    fn comment(&mut self, token: Token, span: Span) {
        let mut notes = self.notes.borrow_mut();
        let text = self.file.slice(span);
        if token != Token::BlockComment && notation::touches_name(span, self.file) {
            notes.comments_in_words.push(span.start);
        }
        match token {
            Token::LineComment => {
                notes.comments.push(span);
                notes.diagnostics.extend(notation::touching_comment(span, self.file));
            }
            Token::BlockComment if text.len() < 4 || !text.ends_with("*)") => {
                notes.stopped_at = Some(span.start);
                notes.diagnostics.push(notation::unclosed_comment(span));
            }
            Token::BlockComment => {}
            _ => notes.diagnostics.push(notation::foreign_comment(span, self.previous, self.file)),
        }
    }

    /// Gives up the rest of the file if it nests too deeply.
    fn check_depth(&mut self, depth: usize, span: Span) -> Option<()> {
        if depth <= limits::NESTING.most {
            return Some(());
        }
        let mut notes = self.notes.borrow_mut();
        notes.diagnostics.push(limits::NESTING.exceeded().at(span, "too deep"));
        notes.stopped_at = Some(span.start);
        self.scanner.continue_at(self.file.text.len());
        None
    }

    fn final_end(&self) -> Option<(Token, Range<usize>)> {
        let end = self.file.text.len();
        (self.previous != Token::End(Ending::Implied))
            .then_some((Token::End(Ending::Implied), end..end))
    }
}

impl Iterator for Lexer<'_, '_> {
    type Item = Result<(u32, Lexeme, u32), Infallible>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.given == self.ready.len() {
            self.lex_ahead();
        }
        let token = self.ready.get(self.given)?.clone();
        self.given += 1;
        Some(Ok(token))
    }
}

impl Places {
    /// The span of each name, in order.
    pub(crate) fn spans<'a>(&'a self, sources: &'a Sources) -> Box<dyn Iterator<Item = Span> + 'a> {
        match self {
            Self::Imported(spans) => Box::new(spans.iter().copied()),
            Self::Within(run) => Box::new(
                Scanner::new(sources.text(*run))
                    .filter(|(token, _)| matches!(token, Token::Word(_) | Token::ForeignQuotes))
                    .map(|(_, range)| {
                        Span::new(run.start + range.start as u32, run.start + range.end as u32)
                    }),
            ),
        }
    }
}
