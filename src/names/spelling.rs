//! How names and numbers are written in sources, outputs and messages.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::base::terminal::{disturbs_terminal, is_printable_ascii};

/// The words that need quotes to be names. Adding one would break the files that use it as a name.
pub(crate) const RESERVED: [&str; 14] = [
    "graph", "node", "edge", "kind", "extern", "set", "use", "remove", "order", "assert", "forbid",
    "tiers", "needs", "all",
];

/// Messages cut names to this many characters.
const LONGEST_SHOWN: usize = 72;

pub(crate) fn starts_name(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

pub(crate) fn continues_name(character: char) -> bool {
    starts_name(character) || is_combining_mark(character)
}

/// The length in bytes of the unquoted name that `text` starts with; 0 if there is none.
pub(crate) fn name_length(text: &str) -> usize {
    let mut length = 0;
    let mut is_between_parts = true;
    for (index, character) in text.char_indices() {
        if starts_name(character) || !is_between_parts && continues_name(character) {
            length = index + character.len_utf8();
            is_between_parts = false;
        } else if matches!(character, '-' | '.') && !is_between_parts {
            is_between_parts = true;
        } else {
            break;
        }
    }
    length
}

/// The form in which names are compared: Unicode's NFC, so that `é` is one name however it is typed.
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) {
        name.into()
    } else {
        name.nfc().collect::<String>().into()
    }
}

/// A name as a `.graph` file must spell it.
pub(crate) fn in_source(name: &str) -> Cow<'_, str> {
    let is_bare = !name.is_empty() && name_length(name) == name.len() && !RESERVED.contains(&name);
    if is_bare { name.into() } else { quoted(name).into() }
}

/// A name for a message: as in a source, but cut short if long.
pub(crate) fn shown(name: &str) -> Cow<'_, str> {
    match name.char_indices().nth(LONGEST_SHOWN) {
        Some((cut, _)) => format!("{}…", in_source(&name[..cut])).into(),
        None => in_source(name),
    }
}

/// A name in backticks, for a message. It is quoted too only if it would be hard to read otherwise.
pub(crate) fn in_backticks(name: &str) -> String {
    let is_plain = name.len() <= LONGEST_SHOWN && among_words(name) == name && !name.contains('`');
    format!("`{}`", if is_plain { name.into() } else { shown(name) })
}

/// A name alone on a line: as it is, unless it has a control character.
pub(crate) fn on_own_line(name: &str) -> Cow<'_, str> {
    if is_printable_ascii(name) || !name.contains(disturbs_terminal) {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// A name among others that spaces separate.
pub(crate) fn among_words(name: &str) -> Cow<'_, str> {
    if name.contains(|character: char| character == '"' || character.is_whitespace()) {
        quoted(name).into()
    } else {
        on_own_line(name)
    }
}

/// `text` in double quotes, with Rust's escapes.
pub(crate) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(character.escape_default()),
            _ if disturbs_terminal(character) => quoted.extend(character.escape_unicode()),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// `1234567` as "1,234,567".
pub(crate) fn thousands(number: usize) -> String {
    let mut digits = number.to_string();
    for index in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
        digits.insert(index, ',');
    }
    digits
}

/// "1 node", "2,000 nodes".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// "a", "a or b", "a, b or c".
pub(crate) fn listed(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "`a`, `b` and 12 more", of `count` names in all.
pub(crate) fn some_of<'a>(names: impl IntoIterator<Item = &'a str>, count: usize) -> String {
    const MOST: usize = 8;
    let mut items: Vec<String> = names.into_iter().take(MOST).map(in_backticks).collect();
    if count > items.len() {
        items.push(format!("{} more", thousands(count - items.len())));
    }
    listed(&items, "and")
}

/// Whether Rust and C can take `text` as an identifier.
pub(crate) fn is_identifier(text: &str) -> bool {
    text != "_"
        && text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
