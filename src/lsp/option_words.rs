//! The words of command files and option lines, as far as they are typed.

use super::documents::Language;
use super::workspace::Cursor;
use crate::options::table::{self, Spec};
use crate::options::words::{self, Word};
use crate::source::host::{Host, System};
use crate::source::{SourceFile, Span};
use crate::syntax::scanner::Scanner;
use crate::syntax::token::Token;

/// The words in `span`, and a quotation or a comment that is never closed.
pub(crate) fn split(file: &SourceFile, span: Span) -> (Vec<Word>, Option<Span>) {
    let mut faults = Vec::new();
    let mut variable = |name: &str| Some(System.variable(name).unwrap_or_default());
    let words = words::split(file, span, &mut variable, &mut faults);
    (words, faults.iter().rfind(|fault| fault.is_error()).and_then(|fault| fault.span()))
}

/// The word under the cursor, if that is among options.
pub(crate) fn at(cursor: Cursor) -> Option<Word> {
    let file = cursor.file;
    let options = match cursor.language {
        Language::Imported => return None,
        Language::Commands => 0..file.text.len(),
        Language::Graph => {
            let line = file.line_range(file.line_at(cursor.index()))?;
            let (first, _) = Scanner::new(&file.text[line.clone()]).next()?;
            (first == Token::OptionLine).then_some(line)?
        }
    };
    let touches = |span: Span| (span.start..=span.end).contains(&cursor.offset);
    split(file, file.span(options)).0.into_iter().find(|word| word.span.is_some_and(touches))
}

/// The option that a word names, with or without `=VALUE`.
pub(crate) fn spec(word: &Word) -> Option<&'static Spec> {
    let name = word.value.to_str()?.strip_prefix('-')?.split('=').next()?;
    if word.is_quoted { None } else { table::find(name) }
}
