//! Puts the parser's "unexpected token" into a user's words.

use std::convert::Infallible;

use lalrpop_util::ParseError;

use super::advice::right_form;
use super::lexeme::Lexeme;
use super::scanner::{Scanner, is_space};
use super::token::{Ending, Token};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::names::spelling::{RESERVED, disturbs_terminal, listed, quoted, shown, starts_name};
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};

/// How far around an error its statement is looked at, so that many errors on one line stay cheap.
const LOOKAROUND: usize = 400;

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
        Self {
            file,
            found,
            span,
            expected,
            before: tokens_before(span, file),
            after: tokens_after(span, file),
        }
    }

    pub(super) fn explain(&self) -> Diagnostic {
        self.invalid_text()
            .or_else(|| self.other_language())
            .or_else(|| self.reserved_word())
            .or_else(|| self.incomplete_edge())
            .unwrap_or_else(|| self.unexpected())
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

    fn invalid_text(&self) -> Option<Diagnostic> {
        let text = self.file.slice(self.span);
        let character = text.chars().next().filter(|_| self.found == Some(Token::Invalid))?;
        if character == '"' {
            return Some(
                error("this quotation is never closed")
                    .at(self.span, "needs a `\"` on the same line"),
            );
        }
        let is_visible = !disturbs_terminal(character) && character.escape_debug().len() <= 2;
        let name = if is_visible {
            format!("`{character}`")
        } else {
            format!("U+{:04X}", u32::from(character))
        };
        let diagnostic =
            error(format!("unexpected character {name}")).at(self.span, "not part of the language");
        Some(match character {
            '[' => diagnostic.help("a list has no brackets (`a -> b, c`), an edge has no attributes, and a node's fields go in braces"),
            _ if is_visible => self.offer_quotes(diagnostic),
            _ => diagnostic.help("delete it; in a quoted name it can be written as an escape"),
        })
    }

    /// If the error lies inside a word such as `c++` or `a/b`, shows it quoted.
    fn offer_quotes(&self, diagnostic: Diagnostic) -> Diagnostic {
        let (text, range) = (&self.file.text, self.file.range(self.span));
        let ends_word =
            |character: char| character.is_whitespace() || ",;(){}\"".contains(character);
        let before = text
            [text.boundary_before(range.start.saturating_sub(LOOKAROUND))..range.start]
            .rsplit(ends_word)
            .next();
        let after =
            text[range.end..text.boundary_after(range.end + LOOKAROUND)].split(ends_word).next();
        let before = before.and_then(|before| before.rsplit("->").next()).unwrap_or_default();
        let after = after.and_then(|after| after.split("->").next()).unwrap_or_default();
        let span = self.file.span(range.start - before.len()..range.end + after.len());
        let word = self.file.slice(span);
        if !word.contains(starts_name) || before.is_empty() && self.found != Some(Token::Invalid) {
            return diagnostic;
        }
        diagnostic
            .help(format!("if it is part of a name, write `{}`", shown(word)))
            .fix(Fix::replace("quote the name", span, quoted(word)))
    }

    fn other_language(&self) -> Option<Diagnostic> {
        let &(first, start) = self.before.first()?;
        let word = self.file.slice(start);
        let is_word = matches!(first, Token::Word(_));
        let has_brace = self.found == Some(Token::OpenBrace)
            || self.after.iter().any(|(token, _)| *token == Token::OpenBrace);
        if has_brace && ["digraph", "strict", "subgraph"].contains(&word) {
            return Some(
                error("this is Graphviz's DOT, not a .graph file")
                    .at(start, "write `graph Name {`, or no block at all")
                    .help("graphc reads DOT from a file that ends in `.dot`, and `graphc convert` translates it"),
            );
        }
        let is_among_fields = self.expects("\"=\"");
        if is_word && self.before.len() == 1 && self.found == Some(Token::Colon) && !is_among_fields
        {
            return Some(self.make_rule(start));
        }
        let keyword = nearest(word, RESERVED[..12].iter().copied())
            .filter(|_| is_word && self.before.len() > 1)?;
        let is_edge =
            self.before.iter().any(|(token, _)| matches!(token, Token::Arrow | Token::Comma));
        (!is_edge).then(|| {
            error(format!("no statement starts with `{word}`"))
                .at(start, format!("did you mean `{keyword}`?"))
                .fix(Fix::replace(format!("change it to `{keyword}`"), start, keyword))
        })
    }

    /// `a: b c`
    fn make_rule(&self, target: Span) -> Diagnostic {
        let name = self.file.slice(target);
        let words: Vec<&str> = self
            .after
            .iter()
            .filter(|(token, _)| *token != Token::Comma)
            .map(|&(_, span)| self.file.slice(span))
            .collect();
        let is_list =
            self.after.iter().all(|(token, _)| matches!(token, Token::Word(_) | Token::Comma));
        let diagnostic = error("`:` does not make an edge");
        let (Some(&(_, last)), true) = (self.after.last(), is_list) else {
            return diagnostic.at(
                self.span,
                format!("write `{name} needs ...`, or `node {name}: Kind` for a typed node"),
            );
        };
        let right = format!("{name} needs {}", words.join(", "));
        let mut fix = Fix::replace("write it with `needs`", target.to(last), &right);
        // `a: Driver` may be a declaration without its `node`.
        fix.is_certain = words.len() > 1 && self.file.slice(target.to(last)).len() < LOOKAROUND / 2;
        let diagnostic = diagnostic.at(self.span, format!("write `{right}`")).fix(fix);
        match words[..] {
            [kind] if kind.starts_with(char::is_uppercase) => {
                diagnostic.help(format!("for a typed node, write `node {name}: {kind}`"))
            }
            _ => diagnostic,
        }
    }

    fn reserved_word(&self) -> Option<Diagnostic> {
        let is_reserved = |span| RESERVED.contains(&self.file.slice(span));
        let starts_next_statement = self.found.is_some_and(Token::starts_statement)
            && matches!(self.after.first(), Some((Token::Word(_), _)))
            && self.is_first_on_line();
        let span = match self.before[..] {
            _ if self.compares_bare_field() => return None,
            [(_, first)]
                if is_reserved(first)
                    && matches!(self.found, Some(Token::Arrow | Token::Needs | Token::Comma)) =>
            {
                first
            }
            [] if self.found == Some(Token::Needs)
                && !matches!(self.after.first(), Some((Token::Arrow, _))) =>
            {
                return None;
            }
            _ if is_reserved(self.span)
                && self.expects("WORD")
                && !self.expects("\"->\"")
                && !starts_next_statement =>
            {
                self.span
            }
            _ => return None,
        };
        let word = self.file.slice(span);
        Some(
            error(format!("`{word}` is a reserved word"))
                .at(span, format!("to use it as a name, write `\"{word}\"`"))
                .fix(Fix::replace("quote the name", span, quoted(word)).certain()),
        )
    }

    fn incomplete_edge(&self) -> Option<Diagnostic> {
        let is_at_end = self.found.is_none_or(|token| matches!(token, Token::End(_)));
        match self.before[..] {
            [(Token::Word(_), name)] if is_at_end && self.expects("\"->\"") => {
                Some(self.lone_name(name))
            }
            _ if !(self.expects("\"all\"") && (is_at_end || self.is_first_on_line())) => None,
            [(Token::Word(_), first), (Token::Word(_), _)]
                if ["import", "include"].contains(&self.file.slice(first)) =>
            {
                Some(
                    error(format!("no statement starts with `{}`", self.file.slice(first)))
                        .at(first, "write `-com FILE` to read a file, or `use NAME` for a graph"),
                )
            }
            [(Token::Word(_), _), (Token::Word(_), second)] => {
                Some(missing_arrow(second, self.file))
            }
            [.., (_, last)] if ends_in_label(&self.before) => Some(
                error("this word is read as a label, and no name follows it")
                    .at(last, "a `,` or `->` may be missing before this")
                    .help(
                        "edges are written `a -> b, c` or `c needs a, b`, and a label is one word",
                    ),
            ),
            _ => None,
        }
    }

    fn lone_name(&self, name: Span) -> Diagnostic {
        let (text, rest) =
            (self.file.slice(name), self.file.slice(Span::new(name.end, self.span.start)));
        let diagnostic = error("a name alone is not a statement")
            .at(name, "expected `->`, `needs` or a label after this");
        let Some(comment) = rest.trim_start().strip_prefix("--") else {
            return diagnostic
                .help(format!("to declare a node, write `node {text}`"))
                .fix(Fix::replace("declare the node", Span::at(name.start), "node "));
        };
        let dashes = self.span.start - comment.len() as u32 - 2;
        let dashes = Span::new(dashes, dashes + 2);
        diagnostic
            .and(dashes, "this starts a comment")
            .help(format!("write `{text} -> ...` for an edge, or `node {text}` to declare a node"))
            .fix(Fix::replace("write `->`", dashes, "->"))
    }

    fn unexpected(&self) -> Diagnostic {
        let found = match self.found {
            Some(Token::End(Ending::Line)) => "the end of the line".to_owned(),
            Some(Token::OptionLine) => "a line of options".to_owned(),
            Some(Token::End(Ending::Implied))
                if self.file.range(self.span).end < self.file.text.len() =>
            {
                "`}`".to_owned()
            }
            Some(Token::End(Ending::Implied)) | None => "the end of the input".to_owned(),
            Some(_) => {
                format!("`{}`", self.file.slice(self.span).chars().take(40).collect::<String>())
            }
        };
        let expected = listed(&self.expectations(), "or");
        let diagnostic = error(format!("expected {expected}, found {found}"));
        let is_at_end = self.found.is_none_or(|token| matches!(token, Token::End(_)));
        let mut diagnostic = match self.before.last() {
            Some(&(_, last)) if is_at_end => {
                diagnostic.at(last, format!("expected {expected} after this"))
            }
            Some(&(_, last)) if self.is_first_on_line() => {
                diagnostic.at(self.span, "unexpected").and(last, "the statement goes on after this")
            }
            _ => diagnostic.at(self.span, "unexpected"),
        };
        let before: Vec<Token> = self.before.iter().map(|&(token, _)| token).collect();
        let advice = self.found.and_then(|found| right_form(&before, found));
        match (self.before.first(), self.found) {
            _ if self.compares_bare_field() => {
                diagnostic = diagnostic
                    .help("a field on the left of a comparison of sets needs parentheses");
            }
            (None, Some(Token::Minus)) => {
                diagnostic =
                    diagnostic.help("if this is an option, it must be the first thing on its line");
            }
            _ if advice.is_some() => diagnostic = diagnostic.help(advice.unwrap_or_default()),
            (_, Some(Token::Colon | Token::Dot | Token::Tilde | Token::Assign)) => {
                diagnostic = self.offer_quotes(diagnostic)
            }
            _ => {}
        }
        diagnostic
    }

    /// The expected tokens, with whole classes of them named as one.
    fn expectations(&self) -> Vec<String> {
        if self.expects("\"graph\"") || self.expected.is_empty() {
            return vec!["a statement".to_owned()];
        }
        let word = match self.before[..] {
            _ if self.expects("\"all\"") => "a name or a set",
            _ if self.expects("\"->\"") => "a label",
            [(Token::Order, _)] => "`by`",
            [(Token::Order, _), ..] if self.expects("IMPLIED") => "`desc`",
            [(Token::Use, _), _] => "`as`",
            [(Token::Edge, _), ..] if self.expects("IMPLIED") => "a modifier",
            [(Token::Forbid | Token::Tiers | Token::Assert, _), ..] if self.expects("IMPLIED") => {
                "a message"
            }
            _ if self.expects("\"-\"") && !self.expects("\"|\"") => "a value",
            _ => "a name",
        };
        let mut phrases: Vec<String> = ["->", "needs", ",", ":", "=", ")", "{", "}"]
            .into_iter()
            .filter(|token| self.expects(&format!("\"{token}\"")))
            .map(|token| format!("`{token}`"))
            .collect();
        let classes = [
            ("WORD", word),
            ("\"|\"", "an operator"),
            ("\"==\"", "a comparison"),
            ("IMPLIED", "the end of the line"),
        ];
        phrases.extend(
            classes
                .into_iter()
                .filter(|(token, _)| self.expects(token))
                .map(|(_, phrase)| phrase.to_owned()),
        );
        phrases
    }

    /// As in `assert .optional <= all`, where a value is expected for the field.
    fn compares_bare_field(&self) -> bool {
        matches!(self.before[..], [(Token::Assert, _), .., (Token::Dot, _), _, _])
            && !self.expects("\"all\"")
    }

    fn expects(&self, token: &str) -> bool {
        self.expected.iter().any(|expected| expected == token)
    }

    fn is_first_on_line(&self) -> bool {
        let before = self.file.text[..self.file.range(self.span).start].trim_end_matches(is_space);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }
}

/// `a b`, as in tsort's input.
fn missing_arrow(second: Span, file: &SourceFile) -> Diagnostic {
    error("an edge needs an arrow, or a name after its label")
        .at(second, format!("write `-> {}`, or finish the edge", file.slice(second)))
        .fix(Fix::replace("insert `->`", Span::at(second.start), "-> "))
}

pub(super) fn unclosed_brace(brace: Span) -> Diagnostic {
    error("this `{` is never closed").at(brace, "needs a `}`")
}

pub(super) fn expected_one_of(keywords: &[&str], span: Span, file: &SourceFile) -> Diagnostic {
    let keywords: Vec<String> = keywords.iter().map(|keyword| format!("`{keyword}`")).collect();
    error(format!("expected {}, found `{}`", listed(&keywords, "or"), file.slice(span)))
        .at(span, "unexpected")
}

fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}

/// In an edge, every second word of a run is a label.
fn ends_in_label(statement: &[(Token, Span)]) -> bool {
    let is_word = |(token, _): &&(Token, Span)| matches!(token, Token::Word(_));
    let run = statement.iter().rev().take_while(is_word).count();
    let is_edge = matches!(
        statement[..statement.len() - run],
        [] | [(Token::Word(_), _), .., (Token::Arrow | Token::Needs | Token::Comma, _)]
    );
    is_edge && run > 0 && run % 2 == 0
}

fn tokens_before(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let end = file.range(found).start;
    let start = file.text.boundary_before(end.saturating_sub(LOOKAROUND));
    let line_start = file.text[start..end]
        .find(['\n', '\r'])
        .filter(|_| start > 0)
        .map_or(start, |index| start + index);
    let mut statement: Vec<(Token, Span)> = Vec::new();
    for (token, span) in tokens_in(line_start..end, file) {
        let goes_on = || {
            ends_in_label(&statement)
                || statement.last().is_some_and(|(last, _)| last.continues_line())
        };
        match token {
            Token::End(Ending::Line) if goes_on() => {}
            Token::End(_) | Token::OpenBrace => statement.clear(),
            _ => statement.push((token, span)),
        }
    }
    statement
}

fn tokens_after(found: Span, file: &SourceFile) -> Vec<(Token, Span)> {
    let start = file.range(found).end;
    let end = file.text.boundary_after(start + LOOKAROUND);
    tokens_in(start..end, file).take_while(|(token, _)| !matches!(token, Token::End(_))).collect()
}

fn tokens_in(
    range: std::ops::Range<usize>,
    file: &SourceFile,
) -> impl Iterator<Item = (Token, Span)> {
    Scanner::new(&file.text[range.clone()])
        .filter(|(token, _)| {
            !matches!(token, Token::LineComment | Token::BlockComment | Token::ForeignComment)
        })
        .map(move |(token, found)| {
            (token, file.span(range.start + found.start..range.start + found.end))
        })
}
