//! Finds the end of a word. Words are too short for a call of memchr to pay, and a loop over their
//! bytes mispredicts its last step.

const WINDOW: usize = 32;

/// The index of the first byte that `is_end`, or else the length. `is_end` must have no branches,
/// so that it is compiled to vector instructions.
#[inline(always)]
pub(crate) fn length_before(bytes: &[u8], is_end: impl Fn(u8) -> bool) -> usize {
    let mut length = 0;
    while let Some(window) = bytes[length..].first_chunk::<WINDOW>() {
        let mut ends = [[0; WINDOW / 2]; 2];
        for (end, &byte) in ends.as_flattened_mut().iter_mut().zip(window) {
            *end = if is_end(byte) { u8::MAX } else { 0 };
        }
        let (near, far) = (u128::from_le_bytes(ends[0]), u128::from_le_bytes(ends[1]));
        let found = (near.trailing_zeros() + u32::from(near == 0) * far.trailing_zeros()) / 8;
        length += found as usize;
        if found < WINDOW as u32 {
            return length;
        }
    }
    length + bytes[length..].iter().take_while(|&&byte| !is_end(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_end_is_found_wherever_it_stands() {
        for (word, rest) in (0..100).flat_map(|word| (0..40).map(move |rest| (word, rest))) {
            let text = "a".repeat(word) + &" b".repeat(rest);
            assert_eq!(length_before(text.as_bytes(), |byte| byte == b' '), word);
        }
    }
}
