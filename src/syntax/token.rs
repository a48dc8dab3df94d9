//! The tokens, as logos finds them.

use logos::Logos;

/// The lexer turns the variants after `Invalid` into earlier ones, or drops them.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0C]+")]
#[logos(subpattern ascii = r"[A-Za-z0-9_]+([-.][A-Za-z0-9_]+)*")]
#[logos(subpattern segment = r"[A-Za-z_][A-Za-z0-9_]*")]
pub(crate) enum Token {
    #[regex(r#""[ !#-\[\]-~]+""#, |_| Spelling::Quoted { is_plain: true }, priority = 9)]
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#, |_| Spelling::Quoted { is_plain: false })]
    #[regex(r"(?&segment)?(::(?&segment))+", |_| Spelling::Value)]
    #[regex(r"[0-9][0-9_]*(\.[0-9_]+)?[eE]\+[0-9]+", |_| Spelling::Value)]
    Word(Spelling),
    #[regex(r"\r\n?|\n", |_| Ending::Line)]
    #[token(";", |_| Ending::Semicolon)]
    End(Ending),

    #[token("->")]
    Arrow,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("=")]
    Assign,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("|")]
    Bar,
    #[token("&")]
    Ampersand,
    #[token("-")]
    Minus,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterOrEqual,

    // `name_or_reserved` gives these. In the automaton, they would slow down every name.
    #[regex(r"(?&ascii)", |lexer| name_or_reserved(lexer.slice().as_bytes()), priority = 1)]
    Graph,
    Node,
    Edge,
    Kind,
    Extern,
    Set,
    Use,
    Remove,
    Order,
    Assert,
    Forbid,
    Tiers,
    Needs,
    All,

    // These are names too. `Keywords` gives them where no name could stand.
    Flag,
    If,
    Else,
    Directly,
    Via,
    Except,

    /// A whole line of options.
    OptionLine,
    StartFile,
    StartExpression,
    /// Text that is no token. It goes to the parser, since a lexer error would end recovery.
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*\\?"#, priority = 1)]
    Invalid,

    /// The first two characters of a `--` comment.
    #[token("--")]
    LineComment,
    /// The first two characters of a `(* *)` comment.
    #[token("(*")]
    BlockComment,
    /// Text up to its first character outside ASCII. Unicode's classes would make this automaton
    /// many times larger, so the scanner finishes such names.
    #[regex(r"((?&ascii)[-.]?)?[^\x00-\x7F]")]
    Wide,
    /// The start of a comment in another language.
    #[regex(r"//|#|/\*")]
    ForeignComment,
    /// Another language's `->`.
    #[regex(r"--+>|==?>")]
    ForeignArrow,
    #[token("<-")]
    BackwardArrow,
    /// A name in single or curly quotes.
    #[regex(r#"'[^'\r\n]+'|‘[^’\r\n]+’|[“„][^“”"\r\n]+[“”"]"#)]
    ForeignQuotes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    Ascii,
    /// ASCII that is a keyword in some places, such as `if`.
    LikeKeyword,
    Unicode,
    /// Between two quotation marks. A plain one has nothing to unescape or normalize.
    Quoted {
        is_plain: bool,
    },
    /// Fit only for a field's value: `a::b`, `1e+9`.
    Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Line,
    Semicolon,
    /// Takes no space: put before `}` and at the end of the file.
    Implied,
}

#[inline(always)]
pub(super) fn name_or_reserved(word: &[u8]) -> Token {
    match word {
        b"graph" => Token::Graph,
        b"node" => Token::Node,
        b"edge" => Token::Edge,
        b"kind" => Token::Kind,
        b"extern" => Token::Extern,
        b"set" => Token::Set,
        b"use" => Token::Use,
        b"remove" => Token::Remove,
        b"order" => Token::Order,
        b"assert" => Token::Assert,
        b"forbid" => Token::Forbid,
        b"tiers" => Token::Tiers,
        b"needs" => Token::Needs,
        b"all" => Token::All,
        b"flag" | b"if" | b"else" | b"directly" | b"via" | b"except" => {
            Token::Word(Spelling::LikeKeyword)
        }
        _ => Token::Word(Spelling::Ascii),
    }
}

impl Spelling {
    pub(crate) fn is_quoted(self) -> bool {
        matches!(self, Self::Quoted { .. })
    }
}

impl Token {
    /// The token that another language's arrow or quotation stands for. Any other stays as it is.
    pub(crate) fn meant(self) -> Self {
        match self {
            Self::ForeignArrow => Self::Arrow,
            Self::BackwardArrow => Self::Needs,
            Self::ForeignQuotes => Self::Word(Spelling::Quoted { is_plain: false }),
            token => token,
        }
    }

    /// Whether this is a comment or a line end.
    pub(crate) fn is_blank(self) -> bool {
        use Token::*;
        matches!(self, End(Ending::Line) | LineComment | BlockComment | ForeignComment)
    }

    #[inline]
    pub(crate) fn is_comparison(self) -> bool {
        use Token::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    pub(crate) fn starts_statement(self) -> bool {
        use Token::*;
        matches!(self, Graph | Node | Edge | Kind | Extern | Set | Use | Remove | Order)
            || matches!(self, Assert | Forbid | Tiers | Flag | If | Else)
    }
}
