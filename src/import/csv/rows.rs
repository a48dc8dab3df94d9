//! Rows and cells, by RFC 4180 with padding allowed. The csv crate gives no cell's position, and
//! takes a quote after padding for text.

use std::borrow::Cow;

use crate::import::importer::{Result, Word, error, span_of};
use crate::source::{SourceFile, Span};

/// How far down a header is looked for, and how many rows tell the separator.
pub(super) const SAMPLE_ROWS: usize = 30;
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// A row with any text, without the empty cells at its end.
pub(super) struct Row<'s> {
    pub cells: Vec<Word<'s>>,
    /// Whether it has a separator, even one between empty cells.
    pub is_separated: bool,
}

#[derive(Clone)]
pub(super) struct Rows<'s> {
    file: &'s SourceFile,
    rest: &'s str,
    pub separator: char,
}

impl<'s> Row<'s> {
    /// A cell that is not empty.
    pub(super) fn cell(&self, column: usize) -> Option<&Word<'s>> {
        self.cells.get(column).filter(|cell| !cell.text.is_empty())
    }

    pub(super) fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count()
    }

    pub(super) fn repeats(&self, other: &Row) -> bool {
        self.cells.iter().map(|cell| &cell.text).eq(other.cells.iter().map(|cell| &cell.text))
    }

    pub(super) fn span(&self) -> Span {
        self.cells[0].span.to(self.cells[self.cells.len() - 1].span)
    }
}

impl<'s> Rows<'s> {
    /// `text` is the end of the file's own text.
    pub(super) fn new(file: &'s SourceFile, text: &'s str, separator: char) -> Self {
        Self { file, rest: text, separator }
    }

    /// The rows before the first error, for looking ahead.
    pub(super) fn readable(&self) -> impl Iterator<Item = Row<'s>> + use<'s> {
        self.clone().map_while(Result::ok)
    }

    /// A cell with this name in one of these columns, in a row that is no copy of `own`.
    pub(super) fn find_name(&self, name: &Word, columns: &[usize], own: &Row) -> Option<Span> {
        self.readable().filter(|row| !row.repeats(own)).find_map(|row| {
            let mut cells = columns.iter().filter_map(|&column| row.cell(column));
            cells.find(|cell| cell.text == name.text).map(|cell| cell.span)
        })
    }

    fn row(&mut self) -> Result<Row<'s>> {
        let mut cells = vec![self.cell()?.normalized()];
        while let Some(rest) = self.rest.strip_prefix(self.separator) {
            self.rest = rest;
            cells.push(self.cell()?.normalized());
        }
        self.rest = self.rest.trim_start_matches(LINE_ENDS);
        let is_separated = cells.len() > 1;
        while cells.pop_if(|last| last.text.is_empty()).is_some() {}
        Ok(Row { cells, is_separated })
    }

    fn cell(&mut self) -> Result<Word<'s>> {
        let unquoted = self.up_to_boundary();
        let start = unquoted.trim_start_matches(is_padding);
        if !start.starts_with('"') {
            self.rest = &self.rest[unquoted.len()..];
            return Ok(Word::within(self.file, start.trim_end_matches(is_padding)));
        }
        let quoted = &self.rest[unquoted.len() - start.len()..];
        let opening = span_of(self.file, &quoted[..1]);
        let length = quoted_length(quoted).ok_or_else(|| {
            error("this quoted cell is never closed").at(opening, "it starts here")
        })?;
        self.rest = &quoted[length..];
        let after = self.up_to_boundary();
        if !after.chars().all(is_padding) {
            return Err(error("this cell goes on after its closing quote")
                .at(span_of(self.file, after), "expected a separator")
                .and(opening, "the cell starts here")
                .help("inside a quoted cell, a quote is written twice"));
        }
        self.rest = &self.rest[after.len()..];
        let inside = quoted[1..length - 1].trim_matches(is_padding);
        let text: Cow<str> = match inside.contains(['"', '\r']) {
            true => inside.replace("\"\"", "\"").replace("\r\n", "\n").into(),
            false => inside.into(),
        };
        Ok(Word { text, span: span_of(self.file, &quoted[..length]) })
    }

    fn up_to_boundary(&self) -> &'s str {
        &self.rest[..self.rest.find([self.separator, '\n', '\r']).unwrap_or(self.rest.len())]
    }
}

impl<'s> Iterator for Rows<'s> {
    type Item = Result<Row<'s>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            match self.row() {
                Ok(row) if row.cells.iter().all(|cell| is_decoration(&cell.text)) => {}
                row => return Some(row),
            }
        }
        None
    }
}

/// Nothing, the rule under a printed table's header, or a fence copied from Markdown.
fn is_decoration(cell: &str) -> bool {
    let is_rule = || cell.contains("---") && cell.bytes().all(|byte| b"-+: ".contains(&byte));
    cell.is_empty() || cell.starts_with("```") || cell.starts_with(['-', '+', ':']) && is_rule()
}

/// The length of the quoted cell that `text` starts with, both quotes included.
fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 0;
    // A doubled quote is taken as the end of one quoted text and the start of the next.
    while text[length..].starts_with('"') {
        length += text[length + 1..].find('"')? + 2;
    }
    Some(length)
}

/// Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\u{1A}')
}
