//! The grammar's actions: they check what a grammar cannot, and hand the result to the builder.

mod conditions;
mod declarations;
mod expressions;
pub(super) mod rules;

use std::borrow::Cow;
use std::cell::RefCell;

use lalrpop_util::ParseError;

use super::ast::{Chain, Doc, Expr, Hop, Link, Literal, Name, Statement};
use super::builder::Builder;
use super::lexeme::Lexeme;
use super::lexer::LexerNotes;
use super::literal::{inside_quotes, unescape};
use super::mistakes::{self, Mistake};
use super::scanner::is_space;
use super::token::{Spelling, Token};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::names::spelling::quoted;
use crate::source::Span;

type ParserError = ParseError<u32, Lexeme, std::convert::Infallible>;

pub(crate) struct Actions<'s, 'r, 'b> {
    pub builder: &'b mut Builder<'s, 'r>,
    notes: &'b RefCell<LexerNotes>,
    /// The `{` of the latest list of fields, until it is reported as unclosed.
    entries_brace: Option<Span>,
    /// Where the latest syntax error was found.
    last_mistake: Option<u32>,
    /// Where the latest branch ended, if an `else` may follow it.
    last_if_end: Option<u32>,
    /// Whether a `{` was reported missing, and its `}` has not come yet.
    awaits_brace: bool,
}

/// A word whose role is not yet known.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub spelling: Spelling,
    pub span: Span,
}

impl Word {
    #[inline]
    pub(super) fn new(Lexeme { token, .. }: Lexeme, span: Span) -> Self {
        let Token::Word(spelling) = token else { unreachable!("the grammar matched a word") };
        Self { spelling, span }
    }
}

/// One side of an edge statement. A lone name needs no allocation.
pub(crate) enum Side {
    Name(Word),
    List(Vec<Expr>),
}

impl<'s, 'r, 'b> Actions<'s, 'r, 'b> {
    pub(super) fn new(builder: &'b mut Builder<'s, 'r>, notes: &'b RefCell<LexerNotes>) -> Self {
        Self {
            builder,
            notes,
            entries_brace: None,
            last_mistake: None,
            last_if_end: None,
            awaits_brace: false,
        }
    }

    #[inline(always)]
    pub(super) fn arrow(&mut self, left: Word, link: Link, right: Word) {
        let (left, right) = (self.name(left), self.name(right));
        self.builder.arrow(left, right, matches!(link, Link::Arrow(_)));
    }

    pub(super) fn edge(&mut self, left: Side, link: Link, right: Side) {
        let chain = self.start_chain(left);
        let chain = self.extend_chain(chain, link, right);
        self.builder.push(Statement::Edges(chain));
    }

    pub(super) fn start_chain(&mut self, side: Side) -> Chain {
        Chain { first: self.side(side), hops: Vec::with_capacity(1) }
    }

    pub(super) fn extend_chain(&mut self, mut chain: Chain, link: Link, side: Side) -> Chain {
        if let Some(middle) = chain.hops.last() {
            self.refuse_joined_lines(&middle.side, link);
        }
        chain.hops.push(Hop { link, side: self.side(side) });
        chain
    }

    /// A stray comma in `a -> b,` would quietly join that line to a following `c -> d`.
    fn refuse_joined_lines(&mut self, middle: &[Expr], link: Link) {
        let mut gaps =
            middle.windows(2).map(|pair| Span::new(pair[0].span().end, pair[1].span().start));
        if let Some(gap) = gaps.rfind(|&gap| self.text(gap).contains(['\n', '\r'])) {
            let comma = gap.start + self.text(gap).find(',').unwrap_or(0) as u32;
            let comma = Span::new(comma, comma + 1);
            self.builder.report(
                Diagnostic::error(Code::Syntax, "this comma joins two statements")
                    .at(comma, "the list goes on in the next line")
                    .and(link.span(), "so this would apply to the whole list")
                    .help("delete the comma; or, if that is meant, put the list on one line")
                    .fix(Fix::replace("delete the comma", comma, "")),
            );
        }
    }

    fn side(&mut self, side: Side) -> Vec<Expr> {
        match side {
            Side::Name(word) => vec![Expr::Name(self.name(word))],
            Side::List(list) => list,
        }
    }

    #[inline(always)]
    pub(super) fn name(&mut self, word: Word) -> Name {
        match word.spelling {
            Spelling::Ascii | Spelling::LikeKeyword => self.builder.plain_name(word.span, 0),
            Spelling::Quoted { is_plain: true } => self.builder.plain_name(word.span, 1),
            _ => self.rare_name(word),
        }
    }

    #[inline(never)]
    fn rare_name(&mut self, word: Word) -> Name {
        let text = self.word_text(word);
        if word.spelling == Spelling::Value {
            let fix = Fix::replace("quote the name", word.span, quoted(&text)).certain();
            let error = Diagnostic::error(Code::Syntax, "this name needs double quotes");
            self.builder.report(error.at(word.span, format!("write `{}`", quoted(&text))).fix(fix));
        }
        self.builder.name(&text, word.span)
    }

    pub(super) fn literal(&mut self, minus: Option<Span>, word: Word) -> Literal {
        let is_quoted = word.spelling.is_quoted();
        let text = self.word_text(word);
        let Some(minus) = minus else { return self.builder.literal(&text, is_quoted, word.span) };
        if is_quoted {
            self.error("a string cannot have a sign", minus, "delete this");
        }
        self.builder.literal(&format!("-{text}"), is_quoted, minus.to(word.span))
    }

    /// What a word says, without quotes and escapes.
    fn word_text(&mut self, word: Word) -> Cow<'s, str> {
        let text = self.text(word.span);
        if !word.spelling.is_quoted() {
            return text.into();
        }
        let inside = inside_quotes(text);
        if !text.starts_with('"') {
            return inside.into();
        }
        unescape(inside).unwrap_or_else(|bad| {
            let start = word.span.start + 1;
            self.builder.report(
                Diagnostic::error(Code::Syntax, "unknown escape")
                    .at(
                        Span::new(start + bad.start as u32, start + bad.end as u32),
                        r"write `\\` for a backslash",
                    )
                    .note(r#"the escapes are \\ \" \' \n \r \t \0 \x7F and \u{10FFFF}"#),
            );
            inside.into()
        })
    }

    /// The `--` lines directly above a declaration that is first on its line.
    fn doc(&self, start: u32) -> Doc {
        let file = self.builder.file;
        let before = |offset| file.slice(Span::new(file.start, offset)).trim_end_matches(is_space);
        let comments = &self.notes.borrow().comments;
        let mut lines = Vec::new();
        let mut below = start;
        for &comment in
            comments[..comments.partition_point(|comment| comment.start <= start)].iter().rev()
        {
            let above = before(below);
            let line_end = ["\r\n", "\n", "\r"].into_iter().find_map(|end| above.strip_suffix(end));
            let is_directly_above =
                line_end.is_some_and(|above| file.start + above.len() as u32 == comment.end);
            if !is_directly_above
                || before(comment.start).ends_with(|last| !matches!(last, '\n' | '\r'))
            {
                break;
            }
            let text = file.slice(comment).trim_start_matches('-');
            lines.push(text.strip_prefix(is_space).unwrap_or(text).trim_end());
            below = comment.start;
        }
        lines.reverse();
        let doc = lines.join("\n");
        Some(doc.trim_matches('\n')).filter(|doc| !doc.is_empty()).map(Into::into)
    }

    pub(super) fn mistake(&mut self, error: ParserError) {
        self.builder.end_run();
        let mistake = Mistake::new(error, self.builder.file);
        self.awaits_brace |= mistake.lacks_open_brace();
        let diagnostic = match (mistake.found, self.builder.current_block()) {
            (None, _) if self.builder.current_branch().is_some() => mistakes::unclosed_brace(
                self.builder.current_branch().map_or(mistake.span, |it| it.brace),
            ),
            (None, Some(block)) => {
                mistakes::unclosed_brace(Span::new(block.span.end - 1, block.span.end))
            }
            // The end of the file only echoes an earlier error.
            (None, None) if self.last_mistake.is_some() => return,
            (Some(Token::CloseBrace), None) if std::mem::take(&mut self.awaits_brace) => return,
            _ if mistake.is_already_reported() => return,
            _ => match self.entries_brace {
                Some(brace) if mistake.is_among_fields() && mistake.looks_like_statement() => {
                    mistakes::unclosed_brace(brace)
                }
                _ => mistakes::explain(&mistake),
            },
        };
        self.report_once(diagnostic, mistake.span.start);
    }

    pub(super) fn open_entries(&mut self, brace: Span) {
        self.entries_brace = Some(brace);
    }

    pub(super) fn mistake_in_entries(&mut self, error: ParserError) {
        let Some(brace) = self.entries_brace else { return };
        let mistake = Mistake::new(error, self.builder.file);
        let is_unclosed = !mistake.follows_fields() && mistake.looks_like_statement();
        let diagnostic =
            if is_unclosed { mistakes::unclosed_brace(brace) } else { mistakes::explain(&mistake) };
        self.report_once(diagnostic, mistake.span.start);
        if is_unclosed || mistake.follows_fields() {
            // The parser takes the statements that follow for fields, so it finds only echoes.
            (self.entries_brace, self.last_mistake) = (None, Some(u32::MAX));
        }
    }

    fn report_once(&mut self, diagnostic: Diagnostic, offset: u32) {
        if self.last_mistake < Some(offset) {
            self.last_mistake = Some(offset);
            self.builder.report(diagnostic);
        }
    }

    fn text(&self, span: Span) -> &'s str {
        self.builder.file.slice(span)
    }

    fn error(&mut self, message: impl Into<String>, span: Span, label: impl Into<String>) {
        self.builder.report(Diagnostic::error(Code::Syntax, message).at(span, label));
    }
}
