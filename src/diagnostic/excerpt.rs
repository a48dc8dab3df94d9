//! Source files as codespan sees them: long lines are cut to a window around each label.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Sources, Span};

/// Lines longer than this many bytes are cut.
const LONG_LINE: usize = 160;
const CONTEXT: usize = 24;
/// A label over more lines than this is drawn on its first line alone.
const TALL_LABEL: usize = 4;

pub(super) struct Excerpts<'a> {
    sources: &'a Sources,
    excerpts: Vec<Excerpt<'a>>,
}

struct Excerpt<'a> {
    file: &'a SourceFile,
    /// `None` shows the whole file.
    window: Option<Window>,
}

/// Part of one long line, posing as a file of one line.
struct Window {
    text: String,
    /// The part of the file's text that is shown.
    shown: Range<usize>,
    /// The length of the ellipsis before it.
    lead: usize,
}

impl<'a> Excerpts<'a> {
    pub(super) fn new(sources: &'a Sources) -> Self {
        Self { sources, excerpts: Vec::new() }
    }

    /// The excerpt that shows `span`, and the range in it.
    pub(super) fn place(&mut self, span: Span) -> (usize, Range<usize>) {
        let file = self.sources.file(span);
        let mut range = file.range(span);
        let (first, last) = (file.line_at(range.start), file.line_at(range.end));
        let line = file.line_range(first).unwrap_or_default();
        let is_long = |line| file.line_range(line).is_some_and(|line| line.len() > LONG_LINE);
        if last - first >= TALL_LABEL || (first..=last).any(is_long) {
            range = range.start.min(line.end)..range.end.min(line.end);
        }
        if line.len() <= LONG_LINE {
            return (self.find_or_add(file, None, || None), range);
        }
        range.end = range.end.min(file.text.boundary_before(range.start + LONG_LINE / 2));
        let id = self.find_or_add(file, Some(&range), || Some(Window::new(file, &line, &range)));
        let shift = |index| match &self.excerpts[id].window {
            Some(window) => index - window.shown.start + window.lead,
            None => index,
        };
        (id, shift(range.start)..shift(range.end))
    }

    fn find_or_add(
        &mut self,
        file: &'a SourceFile,
        windowed: Option<&Range<usize>>,
        window: impl FnOnce() -> Option<Window>,
    ) -> usize {
        let fits = |excerpt: &Excerpt| match (&excerpt.window, windowed) {
            (Some(Window { shown, .. }), Some(range)) => {
                shown.start <= range.start && range.end <= shown.end
            }
            (window, range) => window.is_none() && range.is_none(),
        };
        let found = self.excerpts.iter().position(|old| old.file.start == file.start && fits(old));
        found.unwrap_or_else(|| {
            self.excerpts.push(Excerpt { file, window: window() });
            self.excerpts.len() - 1
        })
    }
}

impl Window {
    fn new(file: &SourceFile, line: &Range<usize>, label: &Range<usize>) -> Self {
        let start = file.text.boundary_before(label.start.saturating_sub(CONTEXT).max(line.start));
        let end = (label.end + CONTEXT).max(start + LONG_LINE / 2).min(line.end);
        let shown = start..file.text.boundary_after(end);
        let ellipsis = |is_cut| if is_cut { "…" } else { "" };
        let (lead, tail) = (ellipsis(shown.start > line.start), ellipsis(shown.end < line.end));
        Self { text: [lead, &file.text[shown.clone()], tail].concat(), shown, lead: lead.len() }
    }
}

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = usize;
    type Name = std::path::Display<'a>;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<Self::Name, Error> {
        Ok(self.excerpts[id].file.path.display())
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        let Excerpt { file, window } = &self.excerpts[id];
        Ok(window.as_ref().map_or(&file.text, |window| &window.text))
    }

    fn line_index(&'a self, id: usize, index: usize) -> Result<usize, Error> {
        let Excerpt { file, window } = &self.excerpts[id];
        Ok(file.line_at(window.as_ref().map_or(index, |window| window.shown.start)))
    }

    fn line_range(&'a self, id: usize, line: usize) -> Result<Range<usize>, Error> {
        let Excerpt { file, window } = &self.excerpts[id];
        if let Some(window) = window {
            return Ok(0..window.text.len());
        }
        // A long line gets here only as the unlabelled one between two labels.
        let range = file.line_range(line).ok_or(Error::FileMissing)?;
        Ok(range.start..range.end.min(file.text.boundary_before(range.start + LONG_LINE)))
    }

    fn line_number(&'a self, id: usize, line: usize) -> Result<usize, Error> {
        Ok(self.excerpts[id].file.lines_before + line + 1)
    }

    fn column_number(&'a self, id: usize, _line: usize, index: usize) -> Result<usize, Error> {
        let Excerpt { file, window } = &self.excerpts[id];
        let index =
            window.as_ref().map_or(index, |window| index - window.lead + window.shown.start);
        Ok(file.position(file.start + index as u32).column)
    }
}
