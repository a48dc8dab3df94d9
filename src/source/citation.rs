//! A line of a source, to be named and quoted.

use std::borrow::Cow;
use std::fmt;

use super::boundary::Boundaries;
use super::follower::Follower;
use super::host::Host;
use super::pointer::{Line, Pointer};
use super::{SourceFile, Sources, Span};

/// Of a longer line only the edge's own part is quoted, and of that no more bytes than this.
const LONGEST_QUOTE: usize = 160;

/// Where an edge or a node is written. Shown as `boot.graph:3`.
pub(crate) struct Citation<'a> {
    path: Cow<'a, str>,
    /// From 1.
    line: usize,
    /// Empty if the line cannot be shown.
    quote: Cow<'a, str>,
}

impl<'a> Citation<'a> {
    pub(crate) fn at(sources: &'a Sources, span: Span) -> Self {
        let file = sources.file(span);
        let index = file.line_at(file.range(span).start);
        Self {
            path: file.path.to_string_lossy(),
            line: file.lines_before + index + 1,
            quote: quote(file, index, span),
        }
    }

    /// An edge is cited at the line that its export names, if any, but that file is not read.
    pub(crate) fn of_edge(sources: &'a Sources, span: Span) -> Self {
        match sources.pointer(span) {
            Some(Pointer { path, line: Line::Number(line), .. }) => {
                Self { path: Cow::Borrowed(path), line: *line as usize, quote: "".into() }
            }
            _ => Self::at(sources, span),
        }
    }

    /// [`Self::of_edge`], with the line read from the file that the export names.
    pub(crate) fn of_edge_with_line(sources: &'a Sources, span: Span, host: &dyn Host) -> Self {
        let (export, mut shown) = (&sources.file(span).path, Sources::default());
        let found =
            sources.pointer(span).and_then(|it| Follower::new(host).follow(it, export, &mut shown));
        let Some(found) = found else { return Self::at(sources, span) };
        let Citation { path, line, quote } = Citation::at(&shown, found);
        Self { path: path.into_owned().into(), line, quote: quote.into_owned().into() }
    }

    pub(crate) fn path(&self) -> Cow<'a, str> {
        self.path.clone()
    }

    /// From 1.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    pub(crate) fn quote(&self) -> Cow<'a, str> {
        self.quote.clone()
    }
}

fn quote(file: &SourceFile, line_index: usize, span: Span) -> Cow<'_, str> {
    let line = file.line_range(line_index).filter(|line| line.len() <= LONGEST_QUOTE);
    let text = &file.text[line.unwrap_or_else(|| file.range(span))];
    let start = &text[..text.boundary_before(LONGEST_QUOTE)];
    let start = start.split(['\n', '\r']).next().unwrap_or_default();
    if start.len() == text.len() { text.trim().into() } else { format!("{start}…").into() }
}

impl fmt::Display for Citation<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.path(), self.line())
    }
}
