//! Takes apart JSON that is known to be valid, which needs only its brackets and its quotes.

use crate::base::bytes::length_before;

/// The items of an array, or the keys and the values of an object in turns.
#[derive(Clone, Default)]
pub(super) struct Parts<'s> {
    rest: &'s str,
}

impl<'s> Parts<'s> {
    /// `compound` starts with its bracket. Whatever follows its end is not looked at.
    pub(super) fn of(compound: &'s str) -> Self {
        Self { rest: &compound[1..] }
    }

    /// The text from the next part on.
    #[inline(always)]
    pub(super) fn ahead(&self) -> &'s str {
        &self.rest[self.rest.bytes().take_while(is_gap).count()..]
    }

    /// Moves past a part that is the start of [`Self::ahead`].
    pub(super) fn skip_part(&mut self, part: &str) {
        self.rest = &self.ahead()[part.len()..];
    }
}

fn is_gap(byte: &u8) -> bool {
    matches!(byte, 0..=b' ' | b',' | b':')
}

impl<'s> Iterator for Parts<'s> {
    type Item = &'s str;

    #[inline(always)]
    fn next(&mut self) -> Option<&'s str> {
        let rest = self.ahead();
        let bytes = rest.as_bytes();
        let length = match bytes.first()? {
            b']' | b'}' => return None,
            b'"' => string_end(bytes, 0),
            b'[' | b'{' => compound_length(bytes),
            _ => bytes.iter().position(|byte| is_gap(byte) || matches!(byte, b']' | b'}'))?,
        };
        self.rest = &rest[length..];
        Some(&rest[..length])
    }
}

/// The index after the string that starts at `start`.
#[inline(always)]
fn string_end(bytes: &[u8], start: usize) -> usize {
    let mut index = start + 1;
    loop {
        index += length_before(&bytes[index..], |byte| (byte == b'"') | (byte == b'\\'));
        if bytes[index] == b'"' {
            return index + 1;
        }
        index += 2;
    }
}

fn compound_length(bytes: &[u8]) -> usize {
    let (mut index, mut depth) = (1, 1usize);
    while depth > 0 {
        match bytes[index] {
            b'"' => index = string_end(bytes, index) - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        index += 1;
    }
    index
}

#[cfg(test)]
mod tests {
    use serde_json::value::RawValue;

    use super::*;

    #[test]
    fn an_array_has_the_items_that_serde_finds() {
        let values =
            [r#""a\"]\\""#, r#""é,:""#, "-1.5e+3", "null", "[]", r#"{ "]" :[{"b":"}"}, 1] }"#];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut pick = |texts: &[&'static str]| *random.choice(texts).unwrap();
            let mut item =
                || [pick(&["", " ", "\r\n\t"]), pick(&values), pick(&["", "\n"])].concat();
            let array = format!("[{},{},{}]", item(), item(), item());
            let expected: Vec<&RawValue> = serde_json::from_str(&array).unwrap();
            assert!(Parts::of(&array).eq(expected.iter().map(|item| item.get())), "{array}");
        }
    }
}
