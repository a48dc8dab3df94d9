//! Numbers as people write them: `1,5`, `1.234,5`, `1 200` or `3 days`.

use super::table::{Entry, Notation};

/// What a value says of the mark that starts the decimals in its column.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    None,
    Mark(char),
    /// As in `1,234`, where the mark may as well group thousands.
    Either(char),
}

/// How the numbers of one column are written.
pub(super) struct NumberStyle<'c> {
    decimal_mark: char,
    /// A value that could be read in two ways, if no other value tells which is right.
    pub ambiguous: Option<&'c Entry>,
    /// The unit of the first value that has one. The others may have no other.
    unit: &'c str,
}

impl<'c> NumberStyle<'c> {
    pub(super) fn of(entries: &'c [Entry]) -> Self {
        let typed = || entries.iter().filter(|it| matches!(it.notation, Notation::Table { .. }));
        let clue_of = |entry: &Entry| clue(split_unit(&entry.text).0);
        let sure = typed()
            .find_map(|it| if let Clue::Mark(mark) = clue_of(it) { Some(mark) } else { None });
        let usual = match typed().next().map(|entry| entry.notation) {
            Some(Notation::Table { prefers_decimal_comma: true }) => ',',
            _ => '.',
        };
        // The mark that is usual beside the file's separator starts decimals; the other is in doubt.
        let is_in_doubt =
            |entry: &&Entry| matches!(clue_of(entry), Clue::Either(mark) if mark != usual);
        let ambiguous = if sure.is_some() { None } else { typed().find(is_in_doubt) };
        let values = entries.iter().filter(|entry| !entry.is_no_value());
        let unit = values.map(|it| split_unit(&it.text).1).find(|unit| !unit.is_empty());
        Self { decimal_mark: sure.unwrap_or(usual), ambiguous, unit: unit.unwrap_or("") }
    }

    pub(super) fn has_unit(&self) -> bool {
        !self.unit.is_empty()
    }

    /// The value as the language writes it, if it is a finite number in this style.
    pub(super) fn read(&self, entry: &Entry) -> Option<String> {
        let (digits, unit) = split_unit(&entry.text);
        if !unit.is_empty() && !is_same_unit(unit, self.unit) {
            return None;
        }
        let mark =
            if matches!(entry.notation, Notation::Table { .. }) { self.decimal_mark } else { '.' };
        let (sign, digits) = match digits.strip_prefix(['-', '−']) {
            Some(rest) => ("-", rest),
            None => ("", digits.strip_prefix('+').unwrap_or(digits)),
        };
        let (whole, decimals) =
            digits.split_once(mark).map_or((digits, None), |(a, b)| (a, Some(b)));
        let groups: Vec<&str> =
            whole.split(|it| is_space(it) || matches!(it, '.' | ',' | '\'' | '’')).collect();
        let is_grouped_well = groups.len() == 1
            || (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|it| it.len() == 3);
        let whole = groups.concat();
        let text =
            format!("{sign}{whole}{}", decimals.map_or(String::new(), |it| format!(".{it}")));
        if !is_grouped_well {
            return None;
        }
        match text.parse::<i64>() {
            Ok(integer) => Some(integer.to_string()),
            Err(_) => {
                text.parse::<f64>().ok().filter(|it| it.is_finite()).map(|it| format!("{it:?}"))
            }
        }
    }
}

/// `3 days?` gives `3` and `days`. Planners mark an estimate with `?`.
fn split_unit(text: &str) -> (&str, &str) {
    let text = text.trim().trim_end_matches('?');
    let digits = text.trim_end_matches(|it: char| it.is_alphabetic() || "%€$£".contains(it));
    match digits.is_empty() {
        true => (text, ""),
        false => (digits.trim_end(), &text[digits.len()..]),
    }
}

/// `day` and `days`, or `Tag` and `Tage`, but not `m` and `ms`.
fn is_same_unit(one: &str, other: &str) -> bool {
    let (one, other) = (one.to_lowercase(), other.to_lowercase());
    let is_plural = |long: &str, short: &str| {
        short.len() > 1
            && long.strip_prefix(short).is_some_and(|end| matches!(end, "s" | "e" | "n"))
    };
    one == other || is_plural(&one, &other) || is_plural(&other, &one)
}

fn clue(digits: &str) -> Clue {
    let Some(index) = digits.rfind(['.', ',']) else { return Clue::None };
    let (mark, other) = if digits.as_bytes()[index] == b'.' { ('.', ',') } else { (',', '.') };
    let (before, after) =
        (digits[..index].trim_start_matches(['-', '+', '−']), &digits[index + 1..]);
    if before.contains(mark) {
        Clue::Mark(other)
    } else if after.len() == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0') {
        Clue::Either(mark)
    } else {
        Clue::Mark(mark)
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\u{A0}' | '\u{202F}' | '\u{2009}')
}
