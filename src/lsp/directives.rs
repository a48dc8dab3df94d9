//! The options that a file holds, each at its place.

use crate::options::words::{self, Word};
use crate::options::{self, Directive};
use crate::source::host::{Host, System};
use crate::source::{SourceFile, Span};
use crate::syntax::scanner::Scanner;
use crate::syntax::token::Token;

pub(crate) fn of_command_file(file: &SourceFile) -> Vec<Directive> {
    parse(file, file.span(0..file.text.len()))
}

pub(crate) fn of_graph_file(file: &SourceFile) -> Vec<Directive> {
    let lines = Scanner::new(&file.text).filter(|(token, _)| *token == Token::OptionLine);
    lines.flat_map(|(_, line)| parse(file, file.span(line))).collect()
}

fn parse(file: &SourceFile, span: Span) -> Vec<Directive> {
    options::parse(split(file, span).0, &mut Vec::new())
}

/// The words in `span`, and a quotation or a comment that is never closed.
pub(crate) fn split(file: &SourceFile, span: Span) -> (Vec<Word>, Option<Span>) {
    let mut faults = Vec::new();
    let mut variable = |name: &str| Some(System.variable(name).unwrap_or_default());
    let words = words::split(file, span, &mut variable, &mut faults);
    (words, faults.iter().rfind(|fault| fault.is_error()).and_then(|fault| fault.span()))
}

/// A path as a command file must spell it.
pub(crate) fn as_word(path: &str) -> String {
    let path = path.replace('$', "$$");
    let is_bare =
        !path.starts_with(['-', '(']) && !path.contains(|it: char| it == '"' || it.is_whitespace());
    if is_bare { path } else { format!("\"{}\"", path.replace('\\', r"\\").replace('"', "\\\"")) }
}
