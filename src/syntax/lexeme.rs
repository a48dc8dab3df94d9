//! Tokens in the form that lalrpop's driver handles fastest.

use super::token::{Ending, Token};

#[derive(Clone, Debug)]
pub(crate) struct Lexeme {
    pub terminal: Terminal,
    pub token: Token,
}

/// Only a type that has drop code is moved off the parser's stack; for any other, the whole entry
/// is copied and then dropped by a call.
impl Drop for Lexeme {
    #[inline(always)]
    fn drop(&mut self) {}
}

macro_rules! terminals {
    ($($name:ident $(= $token:pat)?,)*) => {
        /// In the order of the grammar's `extern` block, so that each is its own column in the
        /// parse table and needs no lookup. Another order would only be slower.
        #[derive(Clone, Copy, Debug)]
        #[repr(usize)]
        pub(crate) enum Terminal { $($name,)* }

        impl From<Token> for Lexeme {
            #[inline(always)]
            fn from(token: Token) -> Self {
                let terminal = match token {
                    $(terminals!(@token $name $($token)?) => Terminal::$name,)*
                    _ => Terminal::Invalid,
                };
                Self { terminal, token }
            }
        }
    };
    (@token $name:ident) => { Token::$name };
    (@token $name:ident $token:pat) => { $token };
}

terminals! {
    StartFile,
    StartExpression,
    Word = Token::Word(_),
    NewLine = Token::End(Ending::Line),
    Semicolon = Token::End(Ending::Semicolon),
    Implied = Token::End(Ending::Implied),
    OptionLine,
    Invalid,
    Arrow,
    Comma,
    Colon,
    Dot,
    Assign,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    Bar,
    Ampersand,
    Minus,
    Caret,
    Bang,
    Tilde,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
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
    Flag,
    If,
    Else,
    Directly,
    Via,
    Except,
}
