//! A user's text as Rust comments and paths.

use std::borrow::Cow;

use crate::emit::code::places::Place;
use crate::emit::code::text::{Text, visible};

/// Of every edition so far, those held in reserve included.
pub(super) const KEYWORDS: &str = "Self abstract as async await become box break const continue \
    crate do dyn else enum extern false final fn for gen if impl in let loop macro match mod move \
    mut override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// The keywords that mean something in a path or as a value.
const PATH_KEYWORDS: [&str; 6] = ["Self", "crate", "self", "super", "true", "false"];

/// Appends a comment to the line.
pub(super) fn comment(text: &mut Text, comment: &str) {
    text.push(" // ");
    text.push(visible(comment).trim_end());
}

/// Ends a variant or an arm.
pub(super) fn end_row(text: &mut Text, place: Option<Place>) {
    text.push(",");
    if let Some(place) = place {
        comment(text, &place.to_string());
    }
    text.push("\n");
}

/// An extern path, with keywords as raw identifiers.
pub(super) fn path(path: &str) -> Cow<'_, str> {
    let is_raw = |segment: &str| {
        segment.len() <= "continue".len()
            && KEYWORDS.split(' ').any(|keyword| keyword == segment)
            && !PATH_KEYWORDS.contains(&segment)
    };
    if !path.split("::").any(is_raw) {
        return path.into();
    }
    let raw = |segment| [if is_raw(segment) { "r#" } else { "" }, segment].concat();
    path.split("::").map(raw).collect::<Vec<_>>().join("::").into()
}

/// A doc comment that shows `comment` as it is. Of Markdown, only `code` keeps its meaning, so
/// nothing becomes a doctest, a link or HTML.
pub(super) fn doc(text: &mut Text, comment: &str) {
    for line in comment.trim_end().lines() {
        let line = visible(line);
        let has_spans = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
        let mut is_in_span = false;
        text.start_line();
        text.push("///");
        // Single spaces, since four would start a block of code.
        for (index, word) in line.split_whitespace().enumerate() {
            text.push(" ");
            for (offset, character) in word.char_indices() {
                let is_markup = match character {
                    '`' => !has_spans,
                    '#' | '>' => index == 0 && offset == 0,
                    '_' => offset == 0,
                    _ => matches!(character, '\\' | '[' | ']' | '<' | '*' | '~' | '|'),
                };
                is_in_span ^= character == '`' && has_spans;
                text.push(if is_markup && !is_in_span { "\\" } else { "" });
                text.push(character.encode_utf8(&mut [0; 4]));
            }
        }
        text.push("\n");
    }
}
