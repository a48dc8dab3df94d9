//! The words of command files and option lines, as far as they are typed.

use super::directives::split;
use super::documents::Language;
use super::workspace::Cursor;
use crate::options::table::{self, Spec, Takes};
use crate::options::words::Word;
use crate::source::Span;
use crate::syntax::scanner::Scanner;
use crate::syntax::token::Token;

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

/// `-has FILE GRAPH...`
pub(crate) fn usage(spec: &Spec) -> String {
    let values = match spec.takes {
        Takes::Nothing => "",
        Takes::One(placeholder) => placeholder,
        Takes::OneOf(choices) => &choices.join("|"),
        Takes::Graphs => "[GRAPH...]",
        Takes::FileAndGraphs => "FILE GRAPH...",
        Takes::GraphAndFiles => "GRAPH FILE...",
    };
    format!("-{} {values}", spec.name).trim_end().to_owned()
}
