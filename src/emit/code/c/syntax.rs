//! A user's text as C literals, comments and `#line` directives.

use std::borrow::Cow;

use crate::emit::code::text::{Text, visible};
use crate::model::Integer;

/// C99 promises no more, and `-pedantic` holds a program to that.
pub(super) const LONGEST_LITERAL: usize = 4095;

pub(super) fn integer_type(integer: Integer) -> String {
    format!("{}int{}_t", if integer.is_signed { "" } else { "u" }, integer.bits)
}

pub(super) fn last_segment(path: &str) -> &str {
    path.rsplit(':').next().unwrap_or(path)
}

pub(super) fn doc(text: &mut Text, comment: &str) {
    if comment.contains('\n') {
        text.line(&["/**"]);
        for line in comment.lines() {
            text.line(&[if line.is_empty() { " *" } else { " * " }, &in_comment(line)]);
        }
        text.line(&[" */"]);
    } else if !comment.is_empty() {
        text.line(&["/** ", &in_comment(comment), " */"]);
    }
}

/// One line of a comment, with a space inside whatever would end it, nest it or be a trigraph.
pub(super) fn in_comment(comment: &str) -> Cow<'_, str> {
    let comment = visible(comment);
    if !comment.contains('/') {
        return comment;
    }
    comment.replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /").into()
}

pub(super) fn line_directive(text: &mut Text, line: usize, path: &str) {
    text.push("#line ");
    text.number(line as u64);
    text.push(" ");
    literal(text, path, "");
    text.push("\n");
}

/// In ASCII alone, so that the bytes do not depend on the compiler's character set. `ending`
/// is written as it is, before the closing quote.
pub(super) fn literal(text: &mut Text, string: &str, ending: &str) {
    text.push("\"");
    if string.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"\\?".contains(&byte)) {
        text.push(string);
    } else {
        let mut previous = 0;
        for byte in string.bytes() {
            character(text, byte, byte == b'"' || [previous, byte] == *b"??");
            previous = byte;
        }
    }
    text.push(ending);
    text.push("\"");
}

/// The braces that fill an array with a string which is too long for a literal.
pub(super) fn characters(text: &mut Text, string: &str) {
    text.push("{\n");
    for line in string.as_bytes().chunks(16) {
        text.push("   ");
        for &byte in line {
            text.push(" '");
            character(text, byte, byte == b'\'');
            text.push("',");
        }
        text.push("\n");
    }
    text.push("    0,\n}");
}

fn character(text: &mut Text, byte: u8, needs_backslash: bool) {
    match byte {
        b'\n' => text.push("\\n"),
        b'\t' => text.push("\\t"),
        b' '..=b'~' => {
            text.push(if needs_backslash || byte == b'\\' { "\\" } else { "" });
            text.push(char::from(byte).encode_utf8(&mut [0]));
        }
        // Unlike a hexadecimal escape, an octal one ends after three digits.
        _ => text.push_formatted(format_args!("\\{byte:03o}")),
    }
}
