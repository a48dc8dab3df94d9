//! The protocol's positions, and text that is edited by them.

use gen_lsp_types::{self as lsp, Position};

use crate::source::boundary::{Boundaries, line_starts};
use crate::source::{SourceFile, Span};

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub(crate) fn width(self, text: &str) -> u32 {
        (if self == Self::Utf8 { text.len() } else { text.encode_utf16().count() }) as u32
    }

    /// The index of a column in a line. One inside a character, or past the end, moves back.
    fn index(self, line: &str, column: u32) -> usize {
        if self == Self::Utf8 {
            return line.boundary_before(column as usize);
        }
        let mut units = 0;
        let passes_column = |character: char| {
            units += character.len_utf16();
            units > column as usize
        };
        line.find(passes_column).unwrap_or(line.len())
    }

    /// The offset, among all sources, of a position in `file`.
    pub(crate) fn offset(self, file: &SourceFile, position: Position) -> u32 {
        let index = file.line_range(position.line as usize).map_or(file.text.len(), |line| {
            line.start + self.index(&file.text[line], position.character)
        });
        file.start + index as u32
    }

    pub(crate) fn range(self, file: &SourceFile, span: Span) -> lsp::Range {
        lsp::Range::new(self.position(file, span.start), self.position(file, span.end))
    }

    fn position(self, file: &SourceFile, offset: u32) -> Position {
        let counted = file.position(offset);
        let start = file.line_range(counted.line - 1).map_or(0, |line| line.start);
        let before = &file.text[start..(offset - file.start) as usize];
        let is_ascii = before.len() == counted.column - 1;
        let column = if is_ascii { before.len() as u32 } else { self.width(before) };
        Position::new(counted.line as u32 - 1, column)
    }
}

/// A text that keeps track of its lines, so that an edit never scans all of it.
pub(crate) struct Buffer {
    text: String,
    line_starts: Vec<usize>,
}

impl Buffer {
    pub(crate) fn new(text: String) -> Self {
        let line_starts = [0].into_iter().chain(line_starts(&text, 0..text.len())).collect();
        Self { text, line_starts }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn replace(&mut self, range: lsp::Range, new_text: &str, encoding: Encoding) {
        let (one, other) = (self.index(range.start, encoding), self.index(range.end, encoding));
        let (start, end) = (one.min(other), one.max(other));
        self.text.replace_range(start..end, new_text);

        // The byte before the edit is looked at again, since a `\r` there may gain or lose its `\n`.
        let first = self.line_starts.partition_point(|&line| line < start).max(1);
        let kept = self.line_starts.partition_point(|&line| line <= end);
        for line in &mut self.line_starts[kept..] {
            *line = *line + new_text.len() - (end - start);
        }
        let changed = start.saturating_sub(1)..start + new_text.len();
        self.line_starts.splice(first..kept, line_starts(&self.text, changed));
    }

    /// The position of an index into the text.
    pub(crate) fn position(&self, index: usize, encoding: Encoding) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= index) - 1;
        Position::new(line as u32, encoding.width(&self.text[self.line_starts[line]..index]))
    }

    fn index(&self, position: Position, encoding: Encoding) -> usize {
        let start_of = |line| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let (start, end) = (start_of(position.line as usize), start_of(position.line as usize + 1));
        let line = self.text[start..end].trim_end_matches(['\r', '\n']);
        start + encoding.index(line, position.character)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_agree_with_a_plain_string() {
        let mut random = fastrand::Rng::with_seed(7);
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let (mut buffer, mut plain) = (Buffer::new(String::new()), String::new());
            for _ in 0..3000 {
                let splits_line_end =
                    |index| plain[..index].ends_with('\r') && plain[index..].starts_with('\n');
                let places: Vec<usize> = (0..=plain.len())
                    .filter(|&index| plain.is_char_boundary(index) && !splits_line_end(index))
                    .collect();
                let first = random.usize(..places.len());
                let last = (first + random.usize(..5)).min(places.len() - 1);
                let (start, end) = (places[first], places[last]);
                let new_text: String = (0..random.usize(..4))
                    .map(|_| ["a", "é", "😀", "\n", "\r"][random.usize(..5)])
                    .collect();

                let [from, to] = [start, end].map(|index| buffer.position(index, encoding));
                buffer.replace(lsp::Range::new(from, to), &new_text, encoding);
                plain.replace_range(start..end, &new_text);
                assert_eq!(buffer.text, plain);
                assert_eq!(buffer.line_starts, Buffer::new(plain.clone()).line_starts);
            }
        }
    }
}
