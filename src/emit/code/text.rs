//! The buffer that code is written into.

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use crate::base::memory::large_vec;
use crate::base::terminal::{disturbs_terminal, is_printable_ascii};

/// It holds bytes rather than a `String`, so that digits are not checked as UTF-8 one by one.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
    depth: usize,
    /// How far line ends have been counted, and how many there were.
    counted: (usize, usize),
}

/// Many short strings in one allocation.
#[derive(Default)]
pub(super) struct Pool {
    text: String,
    ends: Vec<usize>,
}

impl Text {
    /// With room for about this many table entries.
    pub(super) fn for_entries(count: usize) -> Self {
        Self { bytes: large_vec(count * 16), ..Self::default() }
    }

    #[inline]
    pub(super) fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    pub(super) fn push_formatted(&mut self, arguments: fmt::Arguments) {
        self.bytes.write_fmt(arguments).expect("a vector takes any bytes");
    }

    #[inline(always)]
    pub(super) fn number(&mut self, number: u64) {
        if number >= 100_000_000 {
            return self.push_formatted(format_args!("{number}"));
        }
        let digits = eight_digits(number);
        let zeros = (digits.trailing_zeros() / 8).min(7);
        let end = self.bytes.len() + 8 - zeros as usize;
        // Growing by a fixed amount and cutting back is quicker than a copy of varying length.
        let text = digits >> (8 * zeros) | u64::from_le_bytes([b'0'; 8]);
        self.bytes.extend_from_slice(&text.to_le_bytes());
        self.bytes.truncate(end);
    }

    pub(super) fn hexadecimal(&mut self, word: u32) {
        self.push("0x");
        self.hex_digits(word, 8);
    }

    /// The last `count` of the word's eight digits.
    #[inline(always)]
    pub(super) fn hex_digits(&mut self, word: u32, count: usize) {
        // Each step spreads all digits at once, until each has a byte.
        let mut digits = u64::from(word << (32 - 4 * count));
        digits = (digits | digits << 16) & 0x0000_FFFF_0000_FFFF;
        digits = (digits | digits << 8) & 0x00FF_00FF_00FF_00FF;
        digits = (digits | digits << 4) & 0x0F0F_0F0F_0F0F_0F0F;
        let each = |byte: u8| u64::from_be_bytes([byte; 8]);
        let letters = (digits + each(6)) >> 4 & each(1);
        let text = digits + each(b'0') + letters * u64::from(b'a' - b'9' - 1);
        let end = self.bytes.len() + count;
        self.bytes.extend_from_slice(&text.to_be_bytes());
        self.bytes.truncate(end);
    }

    #[inline]
    pub(super) fn start_line(&mut self) {
        (0..self.depth).for_each(|_| self.push("    "));
    }

    pub(super) fn line(&mut self, parts: &[&str]) {
        self.start_line();
        parts.iter().for_each(|part| self.push(part));
        self.push("\n");
    }

    pub(super) fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    /// Writes whole lines, with each `$letters` replaced. An empty value takes a space with it.
    ///
    /// A line that starts with `?letters ` is left out if that value is empty, and one that starts
    /// with `?!letters ` if it is not. Alone on a line, such a test applies to all lines up to the
    /// matching `?end`.
    pub(super) fn template(&mut self, template: &str, values: &[(&str, impl AsRef<str>)]) {
        let value_of = |name: &str| {
            let found = values.iter().find(|(known, _)| *known == name);
            found.expect("each of a template's variables is given").1.as_ref()
        };
        let holds =
            |test: &str| value_of(test.trim_start_matches('!')).is_empty() == test.starts_with('!');
        // For each open block, whether its lines are written.
        let mut blocks = Vec::new();
        for line in template.lines() {
            let is_shown = blocks.last() != Some(&false);
            let line = match line.strip_prefix('?').map(|rest| (rest, rest.split_once(' '))) {
                None if is_shown => line,
                Some((_, Some((test, rest)))) if is_shown && holds(test) => rest,
                Some(("end", None)) => {
                    blocks.pop();
                    continue;
                }
                Some((test, None)) => {
                    blocks.push(is_shown && holds(test));
                    continue;
                }
                _ => continue,
            };
            if !line.is_empty() {
                self.start_line();
            }
            let mut pieces = line.split('$');
            self.push(pieces.next().expect("a split has a first piece"));
            for piece in pieces {
                let rest = piece.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
                let value = value_of(&piece[..piece.len() - rest.len()]);
                self.push(value);
                self.push(if value.is_empty() { rest.trim_start() } else { rest });
            }
            self.push("\n");
        }
    }

    /// A hash of the text so far, the same on every machine.
    pub(super) fn fingerprint(&self) -> u32 {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let (words, rest) = self.bytes.as_chunks();
        let words = words.iter().map(|&word| u64::from_le_bytes(word));
        let hash = words.chain(rest.iter().map(|&byte| byte.into())).fold(0, mix);
        (mix(hash, self.bytes.len() as u64) >> 32) as u32
    }

    /// The number of the line being written, from 1.
    pub(super) fn line_number(&mut self) -> usize {
        let (end, lines) = self.counted;
        let more = memchr::memchr_iter(b'\n', &self.bytes[end..]).count();
        self.counted = (self.bytes.len(), lines + more);
        lines + more + 1
    }

    pub(super) fn finish(self) -> String {
        String::from_utf8(self.bytes).expect("only whole strings and ASCII are written")
    }
}

impl Pool {
    /// Adds one string: whatever `write` appends.
    pub(super) fn add(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.text);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }
}

/// The value of a template's variable that is only ever tested.
pub(super) fn flag(is_set: bool) -> String {
    if is_set { "yes" } else { "" }.to_owned()
}

/// A digit in each byte, the first one lowest. Each step divides every lane of the word at once.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    tens | (twos - tens * 10) << 8
}

/// `text` for one line of a comment: what would break or reorder the line is spelled as an escape.
pub(super) fn visible(text: &str) -> Cow<'_, str> {
    if is_printable_ascii(text) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown.push(' '),
            _ if disturbs_terminal(character) => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown.into()
}

#[cfg(test)]
mod tests {
    use super::Text;

    #[test]
    fn numbers_are_written_in_decimal() {
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000, half * 10_001]);
        for number in halves.chain([99_999_999, 100_000_000, u64::MAX]) {
            let mut text = Text::default();
            text.number(number);
            assert_eq!(text.finish(), number.to_string());
        }
    }
}
