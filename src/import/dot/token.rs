//! DOT's tokens, as Graphviz's scanner has them.

use std::borrow::Cow;

use logos::{FilterResult, Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0C]+")]
pub(super) enum Token {
    /// A name or a keyword. Any character outside ASCII counts as a letter.
    #[regex(r"[A-Za-z_\u{80}-\u{10FFFF}][A-Za-z0-9_\u{80}-\u{10FFFF}]*")]
    Bare,
    #[regex(r"-?(\.[0-9]+|[0-9]+(\.[0-9]*)?)")]
    Numeral,
    #[token("\"", finish_quoted)]
    Quoted,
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
        matches!(self, Self::Bare | Self::Numeral | Self::Quoted | Self::Html)
    }

    /// What an id that is spelled `written` says.
    #[inline]
    pub(super) fn text(self, written: &str) -> Cow<'_, str> {
        let inside = || &written[1..written.len() - 1];
        match self {
            Self::Quoted | Self::Html if has_escapes(written) => unescape(inside(), self).into(),
            Self::Quoted | Self::Html => inside().into(),
            _ => written.into(),
        }
    }
}

/// Without an early exit, so that it is compiled to vector instructions.
#[inline]
fn has_escapes(written: &str) -> bool {
    written.bytes().fold(false, |so_far, byte| so_far | matches!(byte, b'\\' | b'\r'))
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
fn finish_quoted(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut index = 0;
    while let Some(found) = rest.get(index..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        if rest[index + found] == b'"' {
            lexer.bump(index + found + 1);
            return true;
        }
        index += found + 2;
    }
    false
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
