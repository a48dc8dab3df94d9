//! A line of a source, to be named and quoted.

use std::borrow::Cow;
use std::fmt;

use super::boundary::Boundaries;
use super::{SourceFile, Sources, Span};

/// Of a longer line only the edge's own part is quoted, and of that no more bytes than this.
const LONGEST_QUOTE: usize = 160;

/// Where an edge or a node is written. Shown as `boot.graph:3`.
pub(crate) struct Citation<'a> {
    file: &'a SourceFile,
    span: Span,
    /// From 0.
    line: usize,
}

impl<'a> Citation<'a> {
    pub(crate) fn at(sources: &'a Sources, span: Span) -> Self {
        let file = sources.file(span);
        Self { file, span, line: file.line_at(file.range(span).start) }
    }

    pub(crate) fn path(&self) -> Cow<'a, str> {
        self.file.path.to_string_lossy()
    }

    /// From 1.
    pub(crate) fn line(&self) -> usize {
        self.line + 1
    }

    pub(crate) fn quote(&self) -> Cow<'a, str> {
        let line = self.file.line_range(self.line).filter(|line| line.len() <= LONGEST_QUOTE);
        let text = &self.file.text[line.unwrap_or_else(|| self.file.range(self.span))];
        let start = &text[..text.boundary_before(LONGEST_QUOTE)];
        let start = start.split(['\n', '\r']).next().unwrap_or_default();
        if start.len() == text.len() { text.trim().into() } else { format!("{start}…").into() }
    }
}

impl fmt::Display for Citation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.path(), self.line())
    }
}
