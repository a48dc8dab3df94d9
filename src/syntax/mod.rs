//! Text to tree. Knows nothing of other files, or of what names mean.

mod actions;
pub(crate) mod ast;
pub(crate) mod builder;
pub(crate) mod certainty;
mod lexeme;
mod lexer;
pub(crate) mod literal;
mod mistakes;
pub(crate) mod pieces;
pub(crate) mod scanner;
pub(crate) mod statements;
pub(crate) mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports, unused_parens)]
    grammar,
    "/graph.rs"
);

use std::cell::RefCell;

use crate::diagnostic::Diagnostic;
use crate::names::Symbols;
use crate::names::mentions::Mentions;
use crate::source::SourceFile;
use actions::Actions;
use ast::{Expr, Tree};
use builder::Builder;
use lexer::{Lexer, LexerNotes};
use token::Token;

/// The names of all files parsed so far.
#[derive(Debug, Default)]
pub(crate) struct Names {
    pub symbols: Symbols,
    pub mentions: Mentions,
}

impl Names {
    pub(crate) fn text(&self, name: ast::Name) -> &str {
        self.symbols.text(self.mentions.symbol(name.mention))
    }
}

/// Parses a `.graph` file. The tree holds every statement that has no syntax error.
pub(crate) fn parse(
    file: &SourceFile,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    run_parser(Token::StartFile, file, names, diagnostics).0
}

/// Parses a set expression, such as the argument of `-keep`.
pub(crate) fn parse_expression(
    file: &SourceFile,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Expr> {
    run_parser(Token::StartExpression, file, names, diagnostics).1
}

/// Gives `fill` a builder for the tree of `file`. Readers of other formats come in here.
pub(crate) fn build<'s, T>(
    file: &'s SourceFile,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
    fill: impl FnOnce(&mut Builder<'s, '_>) -> T,
) -> (Tree, T) {
    names.mentions.record(&mut names.symbols, &file.text, |recorder| {
        let mut builder = Builder::new(file, recorder);
        let result = fill(&mut builder);
        (builder.finish(diagnostics), result)
    })
}

fn run_parser(
    start: Token,
    file: &SourceFile,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Tree, Option<Expr>) {
    let notes = RefCell::new(LexerNotes::default());
    let mut found = Vec::new();
    let (mut tree, expression) =
        build(file, names, &mut found, |builder| run_grammar(start, builder, &notes));
    let notes = notes.into_inner();
    if let Some(stop) = notes.stopped_at {
        // What the parser made of a file that was cut short would only mislead.
        found.retain(|diagnostic| diagnostic.labels.iter().all(|label| label.span.end < stop));
    }
    found.retain(|error| {
        error.span().is_none_or(|span| notes.comments_in_words.binary_search(&span.end).is_err())
    });
    found.extend(notes.diagnostics);
    found.sort_by_key(Diagnostic::span);
    certainty::review_lines(&mut found, file);
    diagnostics.append(&mut found);
    tree.comments = notes.comments;
    (tree, expression)
}

fn run_grammar(start: Token, builder: &mut Builder, notes: &RefCell<LexerNotes>) -> Option<Expr> {
    let tokens = Lexer::new(builder.file, start, notes);
    let mut actions = Actions::new(builder, notes);
    grammar::SourceParser::new().parse(&mut actions, tokens).unwrap_or_else(|error| {
        actions.mistake(error);
        None
    })
}
