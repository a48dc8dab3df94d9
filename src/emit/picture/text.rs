//! Makes a user's text fit to be drawn: visible, measured and wrapped.

use unicode_width::UnicodeWidthChar;

use crate::base::terminal::disturbs_terminal;
use crate::names::spelling::quoted;

const NAME_COLUMNS: usize = 28;
const NAME_LINES: usize = 3;

/// A name as it is, or in quotes and with escapes if some of it could not be seen.
pub(super) fn spelled(name: &str) -> String {
    match name.trim() != name || name.contains(is_invisible) {
        true => visible(&quoted(name)),
        false => name.to_owned(),
    }
}

pub(super) fn name_lines(name: &str) -> Vec<String> {
    wrapped(&spelled(name), NAME_COLUMNS, NAME_LINES)
}

/// A name on one line.
pub(super) fn brief(name: &str) -> String {
    wrapped(&spelled(name), NAME_COLUMNS * 2, 1).concat()
}

/// `text` with an escape for each character that cannot be seen, or that XML forbids.
pub(super) fn visible(text: &str) -> String {
    let mut visible = String::with_capacity(text.len());
    for character in text.chars() {
        match is_invisible(character) {
            true => visible.extend(character.escape_unicode()),
            false => visible.push(character),
        }
    }
    visible
}

fn is_invisible(character: char) -> bool {
    disturbs_terminal(character)
        || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Breaks after a separator where it can. Of too long a text, the start and the end are kept.
pub(super) fn wrapped(text: &str, columns: usize, most_lines: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text;
    loop {
        let fitting = fitting_bytes(rest.chars(), columns);
        if fitting == rest.len() {
            lines.push(rest.to_owned());
            return lines;
        }
        if lines.len() + 1 == most_lines {
            let start = if lines.is_empty() { fitting_bytes(rest.chars(), columns / 2) } else { 0 };
            let room = columns - 1 - width(&rest[..start]);
            let end = &rest[start..];
            let end = &end[end.len() - fitting_bytes(end.chars().rev(), room)..];
            lines.push(format!("{}…{end}", &rest[..start]));
            return lines;
        }
        let after = |separators: &[char]| {
            rest[..fitting]
                .rfind(separators)
                .map(|index| index + 1)
                .filter(|&end| end > fitting / 2)
        };
        let end = after(&[' ']).or_else(|| after(&['/', '.', '-', '_', ':'])).unwrap_or(fitting);
        lines.push(rest[..end].to_owned());
        rest = &rest[end..];
    }
}

/// How much fits in a line. Marks take no room, so their number has a bound of its own.
fn fitting_bytes(characters: impl Iterator<Item = char>, columns: usize) -> usize {
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used <= columns
    };
    characters.take(columns * 4).take_while(fits).map(char::len_utf8).sum()
}

/// In columns of a fixed-width font.
pub(super) fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

/// Visible text, as XML holds it.
pub(super) fn in_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
