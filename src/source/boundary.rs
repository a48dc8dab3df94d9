//! Rounds an index to the start of a character. `str` itself does so only from Rust 1.91 on.

pub(crate) trait Boundaries {
    /// The greatest boundary up to `index`.
    fn boundary_before(&self, index: usize) -> usize;
    /// The least boundary from `index` on, or else the end.
    fn boundary_after(&self, index: usize) -> usize;
}

impl Boundaries for str {
    fn boundary_before(&self, index: usize) -> usize {
        (0..=index.min(self.len())).rfind(|&index| self.is_char_boundary(index)).unwrap_or(0)
    }

    fn boundary_after(&self, index: usize) -> usize {
        (index..self.len()).find(|&index| self.is_char_boundary(index)).unwrap_or(self.len())
    }
}

/// The index after each line end whose last byte lies in `range`.
pub(crate) fn line_starts(
    text: &str,
    range: std::ops::Range<usize>,
) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', &bytes[range.clone()])
        .map(move |index| range.start + index)
        .filter(|&index| !bytes[index..].starts_with(b"\r\n"))
        .map(|index| index + 1)
}
