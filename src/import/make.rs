//! Depfiles: `target: prerequisites`, with the escapes that compilers write for Make.

use std::borrow::Cow;

use super::importer::{Direction, Importer, Result, Word, error, span_of};
use crate::source::SourceFile;

const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];
const NOT_A_MAKEFILE: &str = "a depfile holds only rules: no variables, recipes or directives";

pub(super) fn read(importer: &mut Importer) -> Result {
    let mut rules = Rules { file: importer.file, rest: &importer.file.text };
    while !rules.rest.is_empty() {
        let (targets, prerequisites) = rules.line()?;
        if !targets.iter().any(is_special) {
            importer.edges(targets, Direction::Needs, prerequisites)?;
        }
    }
    Ok(())
}

/// `.PHONY` and its like are settings, not files.
fn is_special(target: &Word) -> bool {
    const SPECIAL: [&str; 6] =
        [".PHONY", ".PRECIOUS", ".SECONDARY", ".INTERMEDIATE", ".SUFFIXES", ".DELETE_ON_ERROR"];
    SPECIAL.contains(&&*target.text)
}

struct Rules<'s> {
    file: &'s SourceFile,
    rest: &'s str,
}

impl<'s> Rules<'s> {
    /// The targets and prerequisites of one line, with its continuations.
    fn line(&mut self) -> Result<(Vec<Word<'s>>, Vec<Word<'s>>)> {
        let is_recipe = self.rest.starts_with('\t');
        let targets = self.words(true)?;
        let colon = [":=", "::=", "::", "&:", ":"].into_iter().find(|it| self.rest.starts_with(it));
        let prerequisites = match (colon, &targets[..]) {
            (None, []) => Vec::new(),
            (Some(colon), []) => {
                let span = span_of(self.file, &self.rest[..colon.len()]);
                return Err(error("this rule has no target").at(span, "nothing comes before this"));
            }
            (None | Some(":=" | "::="), [first, ..]) => {
                return Err(error("this line is not a rule")
                    .at(first.span, "expected `target: prerequisites`")
                    .note(NOT_A_MAKEFILE)
                    .help("if it continues the line above, end that line with `\\`"));
            }
            (Some(_), [first, ..]) if is_recipe => {
                return Err(error("this line starts with a tab, so it is a recipe and not a rule")
                    .at(first.span, "a command for Make to run")
                    .note(NOT_A_MAKEFILE));
            }
            (Some(colon), _) => {
                self.rest = &self.rest[colon.len()..];
                self.words(false)?
            }
        };
        // What is left of the line is a comment.
        self.rest = self.rest.split_once(LINE_ENDS).map_or("", |(_, next)| next);
        Ok((targets, prerequisites))
    }

    fn words(&mut self, are_targets: bool) -> Result<Vec<Word<'s>>> {
        let mut words = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches(BLANKS);
            if let Some(next_line) = after_continuation(self.rest) {
                self.rest = next_line;
                continue;
            }
            let (written, rest) = self.rest.split_at(word_length(self.rest, are_targets));
            self.rest = rest;
            let span = span_of(self.file, written);
            match written {
                "" => return Ok(words),
                // Order-only prerequisites come first like any other.
                "|" => {}
                _ if is_makefile_syntax(written) => {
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

fn is_makefile_syntax(written: &str) -> bool {
    matches!(written, "=" | "+=" | "?=" | ":=" | ";")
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
            [] | [b' ' | b'\t' | b'\n' | b'\r' | b'#', ..] => return index,
            [b':', ..] | [b'&', b':', ..] if is_target => return index,
            [b'\\', ..] if after_continuation(&text[index..]).is_some() => return index,
            [b'\\', b'\\' | b' ' | b'\t' | b'#' | b':', ..] => 2,
            _ => 1,
        };
    }
}

/// Backslashes are doubled only before an escaped character, so Windows paths stay as they are.
fn unescape(written: &str) -> Cow<'_, str> {
    if !written.contains(['\\', '$']) {
        return written.into();
    }
    let mut text = String::new();
    let mut backslashes: usize = 0;
    for character in written.replace("$$", "$").chars() {
        if matches!(character, ' ' | '\t' | '#' | ':') {
            text.truncate(text.len() - backslashes.div_ceil(2));
        }
        backslashes = if character == '\\' { backslashes + 1 } else { 0 };
        text.push(character);
    }
    text.into()
}
