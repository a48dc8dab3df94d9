//! The values of quoted text, numbers and paths.

use std::borrow::Cow;
use std::ops::Range;

use crate::names::spelling::is_identifier;
use crate::source::boundary::Boundaries;

/// `text` without its first and last character.
pub(crate) fn inside_quotes(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

/// Replaces Rust's escapes. Fails with the range of the first bad one.
pub(crate) fn unescape(text: &str) -> Result<Cow<'_, str>, Range<usize>> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let mut result = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, after)) = rest.split_once('\\') {
        let start = text.len() - after.len() - 1;
        let (character, length) =
            escape(after).ok_or_else(|| start..text.boundary_after(start + 2))?;
        result.push_str(plain);
        result.push(character);
        rest = &after[length..];
    }
    Ok((result + rest).into())
}

/// The character that follows a backslash, and the length of its spelling.
fn escape(text: &str) -> Option<(char, usize)> {
    let hexadecimal = |digits| char::from_u32(unsigned(digits, 16)?.try_into().ok()?);
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        same @ ('\\' | '"' | '\'') => (same, 1),
        'x' => (hexadecimal(text.get(1..3)?).filter(char::is_ascii)?, 3),
        'u' => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            (hexadecimal(digits)?, digits.len() + 3)
        }
        _ => return None,
    })
}

/// A decimal, `0x` or `0b` integer that fits 64 bits with its sign.
pub(crate) fn integer(text: &str) -> Option<i64> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let magnitude = match text.split_at_checked(2) {
        Some(("0x", digits)) => unsigned(digits, 16),
        Some(("0b", digits)) => unsigned(digits, 2),
        _ => unsigned(text, 10),
    }?;
    (sign * i128::from(magnitude)).try_into().ok()
}

fn unsigned(digits: &str, radix: u32) -> Option<u64> {
    if digits.is_empty() || digits.starts_with('_') || digits.ends_with('_') {
        return None;
    }
    digits.chars().filter(|&digit| digit != '_').try_fold(0u64, |value, digit| {
        value.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into())
    })
}

/// A finite number, with or without a fraction and an exponent.
pub(crate) fn float(text: &str) -> Option<f64> {
    let is_number = text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
    let parsed = text.parse().or_else(|_| text.replace('_', "").parse()).ok();
    let parsed = parsed.or_else(|| integer(text).map(|whole| whole as f64));
    parsed.filter(|value: &f64| is_number && !text.ends_with('_') && value.is_finite())
}

/// Whether `text` is a path that Rust and C can take: `uart_init`, `drivers::uart::init`.
pub(crate) fn is_path(text: &str) -> bool {
    text.strip_prefix("::").unwrap_or(text).split("::").all(is_identifier)
}
