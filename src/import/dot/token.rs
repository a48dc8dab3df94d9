//! DOT's tokens, as Graphviz's scanner has them.

use std::borrow::Cow;

use logos::{FilterResult, Lexer, Logos};

use crate::base::bytes::length_before;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0C]+")]
pub(super) enum Token {
    /// A name or a keyword. Any character outside ASCII counts as a letter.
    #[regex(r"[A-Za-z_\u{80}-\u{10FFFF}][A-Za-z0-9_\u{80}-\u{10FFFF}]*")]
    Bare,
    #[regex(r"-?(\.[0-9]+|[0-9]+(\.[0-9]*)?)")]
    Numeral,
    #[token("\"", finish_quoted)]
    Quoted(Escapes),
    #[token("<", finish_html)]
    Html,
    #[token("->")]
    Arrow,
    #[token("--")]
    Dashes,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("+")]
    Plus,
    /// Also stands for comments, which are skipped unless they are never closed.
    #[regex(r"//|#", skip_line)]
    #[token("/*", skip_comment)]
    Invalid,

    // The parser tells these from other bare words.
    Strict,
    Digraph,
    Graph,
    Subgraph,
    Node,
    Edge,
    End,
}

/// Whether a string has a backslash or a carriage return, and so may differ from its spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Escapes {
    Absent,
    Present,
}

impl Token {
    /// Keywords may be in any letter case.
    #[inline]
    pub(super) fn of_bare(word: &str) -> Self {
        const KEYWORDS: [(&str, Token); 6] = [
            ("node", Token::Node),
            ("edge", Token::Edge),
            ("graph", Token::Graph),
            ("strict", Token::Strict),
            ("digraph", Token::Digraph),
            ("subgraph", Token::Subgraph),
        ];
        let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
        keyword.map_or(Self::Bare, |&(_, token)| token)
    }

    pub(super) fn is_id(self) -> bool {
        matches!(self, Self::Bare | Self::Numeral | Self::Quoted(_) | Self::Html)
    }

    pub(super) fn is_string(self) -> bool {
        matches!(self, Self::Quoted(_) | Self::Html)
    }

    /// What an id that is spelled `written` says.
    #[inline(always)]
    pub(super) fn text(self, written: &str) -> Cow<'_, str> {
        let inside = || &written[1..written.len() - 1];
        match self {
            Self::Quoted(Escapes::Present) => unescape(inside(), self).into(),
            Self::Html if written.contains('\r') => unescape(inside(), self).into(),
            Self::Quoted(Escapes::Absent) | Self::Html => inside().into(),
            _ => written.into(),
        }
    }
}

/// DOT has two escapes: `\"`, and a backslash that joins two lines. Even `\\` stays as it is.
fn unescape(inside: &str, token: Token) -> String {
    let text = inside.replace("\r\n", "\n").replace('\r', "\n");
    if token == Token::Html {
        return text;
    }
    let parts = text.split(r"\\").map(|part| part.replace("\\\"", "\"").replace("\\\n", ""));
    parts.collect::<Vec<_>>().join(r"\\")
}

#[inline]
fn finish_quoted(lexer: &mut Lexer<Token>) -> Option<Escapes> {
    let rest = lexer.remainder().as_bytes();
    let (mut index, mut escapes) = (0, Escapes::Absent);
    loop {
        let is_special = |byte: u8| (byte == b'"') | (byte == b'\\') | (byte == b'\r');
        index += length_before(rest.get(index..)?, is_special);
        match rest.get(index)? {
            b'"' => break,
            b'\\' => index += 2,
            _ => index += 1,
        }
        escapes = Escapes::Present;
    }
    lexer.bump(index + 1);
    Some(escapes)
}

fn finish_html(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut depth = 1;
    let end = memchr::memchr2_iter(b'<', b'>', rest).find(|&index| {
        depth += if rest[index] == b'<' { 1 } else { -1 };
        depth == 0
    });
    end.map(|end| lexer.bump(end + 1)).is_some()
}

fn skip_line(lexer: &mut Lexer<Token>) -> logos::Skip {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
    logos::Skip
}

fn skip_comment(lexer: &mut Lexer<Token>) -> FilterResult<(), ()> {
    let Some(end) = lexer.remainder().find("*/") else { return FilterResult::Error(()) };
    lexer.bump(end + 2);
    FilterResult::Skip
}
