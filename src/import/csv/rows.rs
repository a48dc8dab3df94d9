//! Rows and cells, by RFC 4180 with padding allowed. The csv crate gives no cell's position, and
//! takes a quote after padding for text.

use std::borrow::Cow;

use crate::base::bytes::length_before;
use crate::import::importer::{Result, Word, error, span_of};
use crate::source::{SourceFile, Span};

/// How far down a header is looked for, and how many rows tell the separator.
pub(super) const SAMPLE_ROWS: usize = 30;

/// A row with any text, without the empty cells at its end.
#[derive(Default)]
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
    #[inline]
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

    /// Reads the next row into `row`, whose memory is used again. Returns whether there is one.
    pub(super) fn read_into(&mut self, row: &mut Row<'s>) -> Result<bool> {
        while !self.rest.is_empty() {
            self.line(row)?;
            if !row.cells.iter().all(|cell| is_decoration(&cell.text)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn line(&mut self, Row { cells, is_separated }: &mut Row<'s>) -> Result {
        cells.clear();
        loop {
            let unquoted = self.up_to_boundary();
            if is_plain(unquoted) {
                self.rest = &self.rest[unquoted.len()..];
                cells.push(Word::within(self.file, unquoted));
            } else {
                cells.push(self.cell(unquoted)?.normalized());
            }
            let mut rest = self.rest.chars();
            if rest.next() != Some(self.separator) {
                break;
            }
            self.rest = rest.as_str();
        }
        self.rest = &self.rest
            [self.rest.bytes().take_while(|byte| matches!(byte, b'\n' | b'\r')).count()..];
        *is_separated = cells.len() > 1;
        while cells.pop_if(|last| last.text.is_empty()).is_some() {}
        Ok(())
    }

    /// `unquoted` is what the cell would be if it had no quotes.
    #[inline(never)]
    fn cell(&mut self, unquoted: &'s str) -> Result<Word<'s>> {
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

    #[inline(always)]
    fn up_to_boundary(&self) -> &'s str {
        let separator = self.separator as u8;
        let is_end = |byte: u8| (byte == separator) | (byte == b'\n') | (byte == b'\r');
        let length = match self.separator.is_ascii() {
            true => length_before(self.rest.as_bytes(), is_end),
            false => self.rest.find([self.separator, '\n', '\r']).unwrap_or(self.rest.len()),
        };
        &self.rest[..length]
    }
}

impl<'s> Iterator for Rows<'s> {
    type Item = Result<Row<'s>>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Row::default();
        self.read_into(&mut row).map(|is_read| is_read.then_some(row)).transpose()
    }
}

/// Whether a cell has no padding, no quotes and nothing to normalize.
#[inline]
fn is_plain(cell: &str) -> bool {
    let is_text = |end: Option<&u8>| end.is_some_and(|&byte| byte > b'"');
    is_text(cell.as_bytes().first()) && is_text(cell.as_bytes().last()) && cell.is_ascii()
}

/// Nothing, the rule under a printed table's header, or a fence copied from Markdown.
#[inline]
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
