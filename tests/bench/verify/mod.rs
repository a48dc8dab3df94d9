//! Checks outputs against answers that owe nothing to graphc.

pub mod code;
pub mod cycles;
pub mod edges;
pub mod order;

use crate::Result;

pub fn ensure(holds: bool, problem: impl FnOnce() -> String) -> Result {
    if holds { Ok(()) } else { Err(problem().into()) }
}

/// The names of a generated graph that a text holds, among its other words.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

pub fn mentions(text: &str, expected: &[&str]) -> Result {
    expected.iter().try_for_each(|&expected| {
        ensure(words(text).any(|word| word == expected), || {
            format!("`{expected}` is not mentioned")
        })
    })
}
