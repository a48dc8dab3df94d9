//! The text of a hover, in which a user's words are never taken for Markdown.

use serde_json::{Value, json};

use crate::names::spelling::shown;

pub(super) struct Page {
    is_markdown: bool,
    paragraphs: Vec<String>,
}

impl Page {
    pub(super) fn new(is_markdown: bool) -> Self {
        Self { is_markdown, paragraphs: Vec::new() }
    }

    pub(super) fn source(&mut self, text: &str) {
        let fence = "`".repeat(longest_backticks(text).max(2) + 1);
        self.paragraphs.push(match self.is_markdown {
            true => format!("{fence}graphc\n{text}\n{fence}"),
            false => text.to_owned(),
        });
    }

    /// A comment. Only its `code` keeps a meaning.
    pub(super) fn doc(&mut self, text: &str) {
        self.paragraphs.push(match self.is_markdown {
            true => text.lines().map(escaped).collect::<Vec<_>>().join("\n"),
            false => text.to_owned(),
        });
    }

    /// Our own words, with each name passed through [`code`].
    pub(super) fn say(&mut self, text: String) {
        self.paragraphs.push(text);
    }

    /// `None` if it is empty.
    pub(super) fn finish(self) -> Option<Value> {
        let kind = if self.is_markdown { "markdown" } else { "plaintext" };
        let text = Some(self.paragraphs.join("\n\n")).filter(|text| !text.is_empty())?;
        Some(json!({ "kind": kind, "value": text }))
    }
}

/// A name within a sentence. One with a backtick is in quotes, so it cannot touch the fence.
pub(super) fn code(name: &str) -> String {
    let name = shown(name);
    let fence = "`".repeat(longest_backticks(&name) + 1);
    format!("{fence}{name}{fence}")
}

fn longest_backticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

fn escaped(line: &str) -> String {
    let has_code = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
    let (mut text, mut is_in_code) = (String::new(), false);
    for character in line.chars() {
        let is_in_word = character == '_' && text.ends_with(char::is_alphanumeric);
        if character == '`' && has_code {
            is_in_code = !is_in_code;
        } else if !is_in_code && !is_in_word && "\\`*_[<>#~&|".contains(character) {
            text.push('\\');
        }
        text.push(character);
    }
    text
}
