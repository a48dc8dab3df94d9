//! Groups words into options with their values.

use std::iter::Peekable;

use super::InputFormat;
use super::directive::{Directive, choice_of};
use super::mistakes::{format_of_extension, split_check_flag, unknown_option};
use super::table::{self, Takes};
use super::words::Word;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::suggest::nearest;
use crate::names::spelling::listed;

/// Leaves out each option that has an error.
pub(crate) fn parse(words: Vec<Word>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Directive> {
    let mut directives = Vec::new();
    let mut words = words.into_iter().peekable();
    while let Some(word) = words.next() {
        if word.value == "--" && !word.is_quoted {
            directives.extend(words.by_ref().map(bare));
        } else if !is_option(&word) {
            directives.push(bare(word));
        } else {
            match option(word, &mut words) {
                Ok(directive) => directives.push(directive),
                Err(error) => {
                    diagnostics.push(error);
                    // These would only be taken for files.
                    while words.next_if(|next| !is_option(next) && !names_input(next)).is_some() {}
                }
            }
        }
    }
    directives
}

fn bare(word: Word) -> Directive {
    Directive { spec: None, word, values: Vec::new() }
}

fn option(
    word: Word,
    words: &mut Peekable<impl Iterator<Item = Word>>,
) -> Result<Directive, Diagnostic> {
    let text = word.text().into_owned();
    let (spelled, attached) = match (text.strip_prefix("-D"), text.split_once('=')) {
        // As for a C compiler, `-DNAME` is `-D NAME`.
        (Some(flag), _) if !flag.is_empty() && !flag.starts_with('=') => ("-D", Some(flag)),
        (_, Some((name, value))) => (name, Some(value)),
        _ => (&*text, None),
    };
    let name = spelled.strip_prefix("--").unwrap_or(&spelled[1..]);
    let spec = table::find(name).ok_or_else(|| unknown_option(&word, spelled))?;
    if let Some(error) = words.peek().and_then(|next| split_check_flag(spec, &word, next)) {
        return Err(error);
    }
    let mut values: Vec<Word> =
        attached.map(|value| Word { value: value.into(), ..word.clone() }).into_iter().collect();

    let (least, wanted) = match spec.takes {
        Takes::Nothing if attached.is_some() => {
            return Err(word.error(format!("`{spelled}` takes no value"), ""));
        }
        Takes::Nothing | Takes::Graphs => (0, String::new()),
        Takes::One(placeholder) => (1, format!("a value: `{spelled} {placeholder}`")),
        Takes::OneOf(choices) => (1, format!("one of {}", listed(choices, "or"))),
        Takes::FileAndGraphs => {
            (2, format!("a file and the graphs in it: `{spelled} FILE GRAPH...`"))
        }
        Takes::GraphAndFiles => (2, format!("a graph and its headers: `{spelled} GRAPH FILE...`")),
    };
    if least > 0 && values.is_empty() {
        // In `-list boot.graph` the number is missing, and the file is still an input.
        let is_plain =
            matches!(spec.takes, Takes::One("N" | "FLAG[=n]" | "SEED" | "GRAPH" | "NAME"));
        values.extend(words.next_if(|next| !(is_option(next) || is_plain && names_input(next))));
    }
    let continues_list = |next: &Word| match spec.takes {
        // Taken, so that the error says what is wrong with it.
        Takes::GraphAndFiles if is_linker_flag(next) => true,
        _ if is_option(next) || names_input(next) => false,
        // No graph has such a name, so it is a file of a format given by `-format`.
        Takes::Graphs | Takes::FileAndGraphs => !next.text().contains(['.', '/']),
        takes => takes == Takes::GraphAndFiles,
    };
    values.extend(std::iter::from_fn(|| words.next_if(continues_list)));
    if values.len() < least {
        return Err(word.error(format!("`{spelled}` needs {wanted}"), "incomplete"));
    }
    if let Takes::OneOf(choices) = spec.takes
        && choice_of(choices, &values[0]).is_none()
    {
        let (value, text) = (&values[0], values[0].text());
        let error =
            value.error(format!("`{spelled}` needs {wanted}, not `{text}`"), "not one of these");
        let meant =
            format_of_extension(spec.id, &text).or_else(|| nearest(&text, choices.iter().copied()));
        return Err(error.suggest(if attached.is_none() { value.span } else { None }, meant));
    }
    Ok(Directive { spec: Some(spec), word, values })
}

fn is_option(word: &Word) -> bool {
    let rest = word.value.as_encoded_bytes().strip_prefix(b"-");
    !word.is_quoted
        && rest.is_some_and(|rest| {
            rest.first().is_some_and(|&next| next == b'-' || next.is_ascii_alphabetic())
        })
}

/// As in `-lm` and `-L/usr/lib`.
fn is_linker_flag(word: &Word) -> bool {
    let text = word.text();
    let name = text.strip_prefix('-').filter(|name| name.starts_with(['l', 'L']));
    name.is_some_and(|name| table::find(name.split('=').next().unwrap_or(name)).is_none())
}

fn names_input(word: &Word) -> bool {
    word.value == "-"
        || InputFormat::of_path(word.path()).is_some()
        || InputFormat::is_command_file(word.path())
}
