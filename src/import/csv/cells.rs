//! The ways in which people write references to other rows into one cell.

/// What people and programs write in a list of tasks for "needs nothing".
const NOTHING: [&str; 9] = ["-", "–", "—", "none", "n/a", "#n/a", "null", "nan", "[]"];

/// The separators of a list, in the order tried. A comma may also be part of a number.
const SEPARATORS: [&[char]; 4] = [
    &[',', ';', '\n'],
    &[';', '\n'],
    &[',', ';', '\n', '|', '&'],
    &[',', ';', '\n', '|', '&', ' ', '\t'],
];

/// Finish-to-start and its like, as planning programs write them in English, German and French.
const LINK_TYPES: [&str; 11] = ["FS", "SS", "FF", "SF", "EA", "AA", "EE", "AE", "FD", "DD", "DF"];

/// What a cell refers to, given the names that have rows.
pub(super) enum Cell<'t> {
    /// Each of these has a row. There may be none.
    Resolved {
        names: Vec<&'t str>,
        has_link_types: bool,
    },
    /// Probably a list, but only some items have rows, or its separator is an unusual one.
    Partial,
    Unresolved,
}

impl<'t> Cell<'t> {
    /// Takes the first way of splitting the text under which every item has a row.
    pub(super) fn read(text: &'t str, has_row: impl Fn(&str) -> bool) -> Self {
        if has_row(text) {
            return Self::Resolved { names: vec![text], has_link_types: false };
        }
        if is_nothing(text) {
            return Self::Resolved { names: Vec::new(), has_link_types: false };
        }
        let resolve = |item: &'t str| {
            if has_row(item) {
                Some(item)
            } else {
                without_link_type(item).filter(|it| has_row(it))
            }
        };
        let mut is_partial = false;
        for separators in SEPARATORS {
            let written: Vec<&str> = split(text, separators).collect();
            let names: Vec<&str> = written.iter().copied().filter_map(resolve).collect();
            if names.len() == written.len() {
                return Self::Resolved { has_link_types: names != written, names };
            }
            // One word of a longer name often is another name, so spaces need more evidence.
            let least = if separators.contains(&' ') { written.len() / 2 + 1 } else { 1 };
            is_partial |= names.len() >= least;
        }
        // These join the parts of one name too often to be taken for separators.
        is_partial |= text.split(['/', '+']).all(|item| has_row(item.trim()));
        if is_partial { Self::Partial } else { Self::Unresolved }
    }
}

pub(super) fn is_nothing(text: &str) -> bool {
    NOTHING.iter().any(|nothing| nothing.eq_ignore_ascii_case(text))
}

/// The items between the usual separators.
pub(super) fn items(text: &str) -> impl Iterator<Item = &str> {
    split(text, SEPARATORS[0])
}

/// A list that a program wrote may have brackets and quotes, as in `['a', 'b']`.
fn split<'t>(text: &'t str, separators: &'static [char]) -> impl Iterator<Item = &'t str> {
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let list = [('[', ']'), ('{', '}')].into_iter().find_map(inside);
    let quotes: &[char] = if list.is_some() { &['"', '\''] } else { &[] };
    let items = list.unwrap_or(text).split(separators);
    items.map(move |item| item.trim().trim_matches(quotes)).filter(|item| !item.is_empty())
}

/// The task in `2SS`, `1FS+2 days` or `3+1d`.
pub(super) fn without_link_type(item: &str) -> Option<&str> {
    let before_lag = item.rfind(['+', '-']).and_then(|sign| {
        let lag = item[sign + 1..].trim_start();
        lag.starts_with(|first: char| first.is_ascii_digit()).then(|| item[..sign].trim_end())
    });
    let before_type = |text: &str| {
        let (task, link) = text.split_at_checked(text.len().checked_sub(2)?)?;
        let is_numbered = task.trim_end().ends_with(|last: char| last.is_ascii_digit());
        let is_link = match is_numbered {
            true => LINK_TYPES.iter().any(|known| known.eq_ignore_ascii_case(link)),
            false => LINK_TYPES[..4].contains(&link),
        };
        is_link.then(|| task.trim_end_matches([' ', ':']).len())
    };
    if let Some(length) = before_type(item).or_else(|| before_type(before_lag?)) {
        return Some(&item[..length]);
    }
    // Without a type, only a unit tells a lag from a name such as `1-2`.
    let has_unit = item.ends_with(|last: char| last.is_alphabetic() || last == '%');
    before_lag.filter(|task| has_unit && task.bytes().all(|byte| b"0123456789.".contains(&byte)))
}
