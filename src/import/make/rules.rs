//! Splits a depfile into rules and words, as GNU make does.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::import::importer::{Result, Word, error, span_of};
use crate::source::{SourceFile, Span};

const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];
const NOT_A_MAKEFILE: &str = "a depfile holds only rules: no variables, recipes or directives";

/// How g++ ends the name that it makes up for a module, which may hold a colon.
const MODULE_SUFFIXES: [&str; 2] = [".c++m", ".c++-module"];

pub(super) struct Rules<'s> {
    pub file: &'s SourceFile,
    pub rest: &'s str,
}

impl<'s> Rules<'s> {
    /// The targets and prerequisites of one line, with its continuations.
    pub(super) fn line(&mut self) -> Result<(Vec<Word<'s>>, Vec<Word<'s>>)> {
        let is_recipe = self.rest.starts_with('\t');
        match assigned_variable(self.rest) {
            // g++ lists the imported modules again here, for makefiles to use.
            Some("CXX_IMPORTS") => {
                self.skip_line();
                return Ok(Default::default());
            }
            Some(variable) => return Err(not_a_rule(span_of(self.file, variable))),
            None => {}
        }
        let targets = self.words(true)?;
        let colon = [":=", "::=", "::", "&:", ":"].into_iter().find(|it| self.rest.starts_with(it));
        let prerequisites = match (colon, &targets[..]) {
            (None, []) => Vec::new(),
            (Some(colon), []) => {
                let span = span_of(self.file, &self.rest[..colon.len()]);
                return Err(error("this rule has no target").at(span, "nothing comes before this"));
            }
            (None | Some(":=" | "::="), [first, ..]) => {
                return Err(not_a_rule(first.span));
            }
            (Some(_), [first, ..]) if is_recipe => {
                return Err(error("this line starts with a tab, so it is a recipe and not a rule")
                    .at(first.span, "a command for Make to run")
                    .note(NOT_A_MAKEFILE));
            }
            (Some(colon), _) => {
                self.rest = &self.rest[colon.len()..];
                // `a: X=1` sets a variable for the target, and names no prerequisite.
                if assigned_variable(self.rest).is_some() {
                    self.skip_line();
                    return Ok((targets, Vec::new()));
                }
                self.words(false)?
            }
        };
        if let Some(recipe) = self.rest.strip_prefix(';')
            && !recipe.trim_start_matches(BLANKS).starts_with(['\n', '\r', '#'])
            && !recipe.trim_start_matches(BLANKS).is_empty()
        {
            return Err(error("this rule has a recipe")
                .at(span_of(self.file, &self.rest[..1]), "a command for Make to run follows")
                .note(NOT_A_MAKEFILE));
        }
        self.skip_line();
        Ok((targets, prerequisites))
    }

    /// A line goes on after an odd number of backslashes, even in a comment.
    fn skip_line(&mut self) {
        loop {
            let (line, end) =
                self.rest.split_at(self.rest.find(LINE_ENDS).unwrap_or(self.rest.len()));
            self.rest = end.strip_prefix("\r\n").or(end.strip_prefix(LINE_ENDS)).unwrap_or(end);
            if (line.len() - line.trim_end_matches('\\').len()).is_multiple_of(2) {
                return;
            }
        }
    }

    fn words(&mut self, are_targets: bool) -> Result<Vec<Word<'s>>> {
        let mut words = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches(BLANKS);
            if let Some(next_line) = after_continuation(self.rest) {
                self.rest = next_line;
                continue;
            }
            // Order-only prerequisites come first like any other.
            if let Some(rest) = self.rest.strip_prefix('|') {
                self.rest = rest;
                continue;
            }
            let (written, rest) = self.rest.split_at(word_length(self.rest, are_targets));
            self.rest = rest;
            let span = span_of(self.file, written);
            match written {
                "" => return Ok(words),
                _ if is_makefile_syntax(written) || are_targets && is_pattern(written) => {
                    return Err(error("this is not the name of a file")
                        .at(span, "only Make can tell what this means")
                        .note(NOT_A_MAKEFILE));
                }
                _ if written.ends_with(':') && !written.ends_with("\\:") => {
                    return Err(error("this rule has a second colon")
                        .at(span, "a target among the prerequisites")
                        .help("start each rule on a line of its own, with no `\\` before it"));
                }
                _ => words.push(Word { text: unescape(written), span }),
            }
        }
    }
}

fn not_a_rule(span: Span) -> Diagnostic {
    error("this line is not a rule")
        .at(span, "expected `target: prerequisites`")
        .note(NOT_A_MAKEFILE)
        .help("if it continues the line above, end that line with `\\`")
}

/// The variable that `text` starts by setting.
fn assigned_variable(text: &str) -> Option<&str> {
    let mut text = text.trim_start_matches(BLANKS);
    while let Some(rest) =
        ["export ", "override ", "private "].iter().find_map(|it| text.strip_prefix(it))
    {
        text = rest.trim_start_matches(BLANKS);
    }
    let rest = text.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let name = &text[..text.len() - rest.len()];
    let operators = ["=", ":=", "::=", ":::=", "+=", "?=", "!="];
    let is_set = operators.iter().any(|it| rest.trim_start_matches(BLANKS).starts_with(it));
    // Compilers do not escape the `=` in a path such as `arch=arm/a.c`.
    let is_path = || {
        name.contains(char::is_lowercase)
            && rest.starts_with('=')
            && rest.split_ascii_whitespace().next().is_some_and(|word| word.contains('/'))
    };
    (!name.is_empty() && is_set && !is_path()).then_some(name)
}

/// Whether a target is like `%.o`. A `%` before two hexadecimal digits is part of an encoded name.
fn is_pattern(target: &str) -> bool {
    target.split_once('%').is_some_and(|(before, after)| {
        let is_encoded =
            after.get(..2).is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()));
        !is_encoded && !before.ends_with(|last: char| last.is_ascii_digit())
    })
}

fn is_makefile_syntax(written: &str) -> bool {
    matches!(written, "=" | "+=" | "?=" | ":=" | "$@" | "$<" | "$^" | "$*")
        || written.starts_with("*.")
        || written.contains("/*.")
        || written.split("$$").any(|part| part.contains("$(") || part.contains("${"))
}

/// The next line, if `text` starts with a backslash that ends this one.
fn after_continuation(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?.trim_start_matches(BLANKS);
    rest.strip_prefix("\r\n").or(rest.strip_prefix(LINE_ENDS)).or(rest.is_empty().then_some(rest))
}

fn word_length(text: &str, is_target: bool) -> usize {
    let bytes = text.as_bytes();
    let has_drive =
        matches!(bytes, [letter, b':', b'\\' | b'/', ..] if letter.is_ascii_alphabetic());
    let mut index = if has_drive { 2 } else { 0 };
    loop {
        index += match bytes[index..] {
            [] | [b' ' | b'\t' | b'\n' | b'\r' | b'#' | b';', ..] => return index,
            [b'|', ..] if !is_target => return index,
            [b':', ..] if is_target && ends_module_name(&text[index + 1..]) => 1,
            [b':', ..] | [b'&', b':', ..] if is_target => return index,
            [b'\\', ..] if after_continuation(&text[index..]).is_some() => return index,
            [b'\\', b'\\' | b' ' | b'\t' | b'#' | b':' | b';' | b'|', ..] => 2,
            _ => 1,
        };
    }
}

/// Whether `text` is the rest of a target such as `shapes:circle.c++m`, after its first colon.
fn ends_module_name(text: &str) -> bool {
    text.find([':', ' ', '\t', '\n', '\r']).is_some_and(|end| {
        text[end..].starts_with(':') && MODULE_SUFFIXES.iter().any(|it| text[..end].ends_with(it))
    })
}

/// Backslashes are doubled only before an escaped character, so Windows paths stay as they are.
fn unescape(written: &str) -> Cow<'_, str> {
    if !written.contains(['\\', '$']) {
        return written.into();
    }
    let mut text = String::new();
    let mut backslashes: usize = 0;
    for character in written.replace("$$", "$").chars() {
        if matches!(character, ' ' | '\t' | '#' | ':' | ';' | '|') {
            text.truncate(text.len() - backslashes.div_ceil(2));
        }
        backslashes = if character == '\\' { backslashes + 1 } else { 0 };
        text.push(character);
    }
    text.into()
}
