//! The text of every file read, and positions in it.

pub(crate) mod boundary;
#[cfg(feature = "cli")]
pub(crate) mod citation;
pub(crate) mod decode;
pub(crate) mod follower;
pub(crate) mod host;
pub(crate) mod pointer;
mod span;
pub(crate) mod text;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use pointer::{Line, Pointer};
pub(crate) use span::Span;
use text::Text;

/// All files of one compilation, in the order read.
#[derive(Debug, Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
    /// What `-has` names. These are inputs even if nothing needed them read.
    pub lazy: Vec<Origin>,
    /// The folders that globs searched.
    pub folders: BTreeSet<PathBuf>,
}

impl Sources {
    pub(crate) fn add(
        &mut self,
        path: PathBuf,
        origin: Origin,
        text: impl Into<Text>,
    ) -> &mut SourceFile {
        let start = self.size() as u32;
        self.files.push(SourceFile { path, origin, start, ..SourceFile::alone(text.into()) });
        let last = self.files.len() - 1;
        &mut self.files[last]
    }

    /// The offsets in use. One is left between files, so that each file's end is its own.
    pub(crate) fn size(&self) -> usize {
        self.files.last().map_or(0, |file| file.start as usize + file.text.len() + 1)
    }

    pub(crate) fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub(crate) fn file(&self, span: Span) -> &SourceFile {
        &self.files[self.files.partition_point(|file| file.start <= span.start) - 1]
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        self.file(span).slice(span)
    }

    /// `boot.graph:3:1`
    pub(crate) fn address(&self, span: Span) -> String {
        let file = self.file(span);
        let Position { line, column } = file.position(span.start);
        format!("{}:{line}:{column}", file.path.display())
    }

    #[cfg(feature = "import")]
    pub(crate) fn set_pointers(&mut self, export: Span, pointers: Vec<Pointer>) {
        let index = self.files.partition_point(|file| file.start <= export.start) - 1;
        self.files[index].pointers = pointers;
    }

    /// The pointer of the edge whose text ends where `span` does.
    pub(crate) fn pointer(&self, span: Span) -> Option<&Pointer> {
        let pointers = &self.file(span).pointers;
        let next = pointers.partition_point(|pointer| pointer.edge.end < span.end);
        pointers.get(next).filter(|pointer| pointer.edge.start < span.end)
    }

    /// [`Self::address`] for an edge, which an export may place in another file.
    pub(crate) fn edge_address(&self, span: Span) -> String {
        match self.pointer(span) {
            Some(Pointer { path, line: Line::Number(line), .. }) => format!("{path}:{line}"),
            _ => self.address(span),
        }
    }
}

/// Where a file's text came from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// A file, by the path that all its spellings share.
    Disk(PathBuf),
    /// A file of the embedded standard library, by its name.
    Library(&'static str),
    /// Standard input, a variable or an argument; or a file that is only quoted in messages.
    Given,
}

#[derive(Debug)]
pub(crate) struct SourceFile {
    /// As the user would write it.
    pub path: PathBuf,
    pub origin: Origin,
    /// Decoded, without a byte-order mark, line ends untouched.
    pub text: Text,
    /// The offset of the first byte.
    pub start: u32,
    /// An earlier order, which the new one may replace although it is an input.
    pub is_hints: bool,
    /// In another tool's format, which no fix may edit.
    pub is_imported: bool,
    /// In an export, where its edges are really written; in the order of the file.
    pointers: Vec<Pointer>,
    /// Not 0 only in the blank that stands in for a line which cannot be shown.
    pub lines_before: usize,
    lines: OnceLock<Lines>,
}

/// Built on first use: a build without errors never needs positions.
#[derive(Debug)]
struct Lines {
    starts: Vec<u32>,
    /// How many characters stand before each `STRIDE`th byte, so that a long line is not counted
    /// again for each position in it. Empty if all is ASCII.
    characters: Vec<u32>,
}

const STRIDE: usize = 256;

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    /// A text that is in no [`Sources`], so that its offsets start at 0.
    pub(crate) fn alone(text: Text) -> Self {
        Self {
            path: PathBuf::new(),
            origin: Origin::Given,
            text,
            start: 0,
            is_hints: false,
            is_imported: false,
            pointers: Vec::new(),
            lines_before: 0,
            lines: OnceLock::new(),
        }
    }

    /// The span of a range of `text`.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.start + range.start as u32, self.start + range.end as u32)
    }

    /// The range of `text` that a span covers.
    pub(crate) fn range(&self, span: Span) -> Range<usize> {
        (span.start - self.start) as usize..(span.end - self.start) as usize
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[self.range(span)]
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let index = (offset - self.start) as usize;
        let line = self.line_at(index);
        let start = self.lines().starts[line] as usize;
        let column = self.characters_before(index) - self.characters_before(start);
        Position { line: self.lines_before + line + 1, column: column + 1 }
    }

    fn characters_before(&self, index: usize) -> usize {
        self.lines().characters.get(index / STRIDE).map_or(index, |&counted| {
            counted as usize
                + count_characters(&self.text.as_bytes()[index / STRIDE * STRIDE..index])
        })
    }

    /// The line, from 0, that holds this index into `text`.
    pub(crate) fn line_at(&self, index: usize) -> usize {
        self.lines().starts.partition_point(|&start| start as usize <= index) - 1
    }

    /// The range of `text` that a line covers, without its line end.
    pub(crate) fn line_range(&self, line: usize) -> Option<Range<usize>> {
        let starts = &self.lines().starts;
        let start = *starts.get(line)? as usize;
        let end = starts.get(line + 1).map_or(self.text.len(), |&next| next as usize);
        Some(start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let later = boundary::line_starts(&self.text, 0..bytes.len());
            let starts = [0].into_iter().chain(later.map(|start| start as u32)).collect();
            let mut characters = Vec::new();
            if !bytes.is_ascii() {
                characters.push(0);
                for (index, stride) in bytes.chunks_exact(STRIDE).enumerate() {
                    characters.push(characters[index] + count_characters(stride) as u32);
                }
            }
            Lines { starts, characters }
        })
    }
}

/// Counts the characters that start in a piece of UTF-8.
fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_on_lines_of_any_length() {
        let text = format!("é\n{}\r\n{}", "aé€𝄞".repeat(100), "é".repeat(137));
        let mut sources = Sources::default();
        let file = sources.add("a".into(), Origin::Given, text.clone());
        for index in (0..=text.len()).filter(|&index| text.is_char_boundary(index)) {
            let lines: Vec<&str> = text[..index].split('\n').collect();
            let column = lines[lines.len() - 1].chars().count() + 1;
            assert_eq!(file.position(index as u32), Position { line: lines.len(), column });
        }
    }
}
