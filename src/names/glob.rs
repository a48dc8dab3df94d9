//! Globs over characters: `*`, `?`, `[a-z]`, `[!a-z]`, and `\` before a character meant as itself.

use std::ops::RangeInclusive;

pub(crate) struct Glob(Vec<Part>);

enum Part {
    Star,
    /// One character that is in one of the ranges or, if negated, in none.
    Class {
        ranges: Vec<RangeInclusive<char>>,
        is_negated: bool,
    },
}

impl Glob {
    /// Every pattern is valid: a `[` that is never closed stands for itself.
    pub(crate) fn new(pattern: &str) -> Self {
        let pattern: Vec<char> = pattern.chars().collect();
        let exactly = |only: char| Part::Class { ranges: vec![only..=only], is_negated: false };
        let last_close = pattern.iter().rposition(|&character| character == ']').unwrap_or(0);
        let mut parts = Vec::new();
        let mut index = 0;
        while index < pattern.len() {
            let (part, length) = match pattern[index..] {
                ['*', ..] => (Part::Star, 1),
                ['?', ..] => (Part::Class { ranges: Vec::new(), is_negated: true }, 1),
                ['\\', escaped, ..] => (exactly(escaped), 2),
                ['[', ..] if index < last_close => {
                    class(&pattern[index..]).unwrap_or((exactly('['), 1))
                }
                _ => (exactly(pattern[index]), 1),
            };
            parts.push(part);
            index += length;
        }
        Self(parts)
    }

    /// Backs up only to the latest star, so the time is at most the product of the lengths.
    pub(crate) fn matches(&self, text: &str) -> bool {
        let (mut parts, mut rest) = (&self.0[..], text.chars());
        let mut retry = None;
        loop {
            if let [Part::Star, after @ ..] = parts {
                parts = after;
                retry = Some((parts, rest.clone()));
                continue;
            }
            match (parts, rest.next(), &mut retry) {
                ([], None, _) => return true,
                ([Part::Class { ranges, is_negated }, after @ ..], Some(next), _)
                    if ranges.iter().any(|range| range.contains(&next)) != *is_negated =>
                {
                    parts = after;
                }
                (_, Some(_), Some((after_star, taken))) => {
                    taken.next();
                    (parts, rest) = (after_star, taken.clone());
                }
                _ => return false,
            }
        }
    }
}

pub(crate) fn has_wildcard(text: &str) -> bool {
    text.contains(['*', '?', '['])
}

/// The class that `pattern` starts with, and its length.
fn class(pattern: &[char]) -> Option<(Part, usize)> {
    let is_negated = matches!(pattern.get(1), Some('!' | '^'));
    let first = 1 + usize::from(is_negated);
    // A `]` in first place is a member.
    let close =
        first + 1 + pattern.get(first + 1..)?.iter().position(|&character| character == ']')?;
    let mut ranges = Vec::new();
    let mut rest = &pattern[first..close];
    while let [low, after @ ..] = rest {
        let (high, after) =
            if let ['-', high, after @ ..] = after { (high, after) } else { (low, after) };
        ranges.push(*low..=*high);
        rest = after;
    }
    Some((Part::Class { ranges, is_negated }, close + 1))
}
