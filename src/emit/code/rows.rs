//! The rows of a table, which differ little between the languages.
//!
//! Lines break after a fixed number of entries, or where a list ends, so that a changed entry
//! changes its own line alone.

use std::ops::Range;

use super::identifiers::Identifiers;
use super::tables::{Description, Entries, Rows, Table};
use super::text::Text;
use crate::graph::dense::NodeId;
use crate::model::EnumerationId;

pub(super) trait Syntax {
    /// What stands before a node's identifier.
    const NODE_PREFIX: &str;

    /// Appends a comment to the line.
    fn comment(text: &mut Text, comment: &str);

    /// Appends the string that is at `index` in `table`.
    fn string(&self, text: &mut Text, string: Option<&str>, table: &Table, index: usize);

    /// Appends the enumeration's value that is declared at `index`.
    fn enumerator(&self, text: &mut Text, enumeration: EnumerationId, index: usize);

    fn description(&self) -> &Description<'_>;

    fn nodes(&self) -> &Identifiers;

    #[inline(always)]
    fn node(&self, text: &mut Text, node: NodeId) {
        if self.description().settings.no_enum {
            text.number(node.into());
        } else {
            let [identifier] = self.nodes().of(node as usize);
            text.push(Self::NODE_PREFIX);
            text.push(identifier);
        }
    }
}

const NUMBERS_IN_LINE: usize = 12;
const WIDE_ENTRIES_IN_LINE: usize = 4;

/// Writes the lines between a table's brackets.
pub(super) fn write(text: &mut Text, table: &Table, syntax: &impl Syntax) {
    let settings = syntax.description().settings;
    let (has_numbers, has_comments) = (settings.no_enum, settings.pretty || settings.debug_source);
    let lines = |in_line| Lines { table, syntax, in_line, has_comments };
    text.indented(|text| match &table.entries {
        Entries::Nodes(nodes) => lines(if has_numbers { NUMBERS_IN_LINE } else { 1 })
            .write(text, |text, index| syntax.node(text, nodes[index])),
        Entries::Lists(lists) => {
            let lines = lines(if has_numbers { NUMBERS_IN_LINE } else { WIDE_ENTRIES_IN_LINE });
            let entry = |text: &mut Text, slot: usize| syntax.node(text, lists.targets()[slot]);
            lists.nodes().for_each(|row| lines.row(text, row as usize, lists.slots(row), &entry));
        }
        Entries::Counts(counts) => {
            lines(NUMBERS_IN_LINE).write(text, |text, index| text.number(counts[index].into()))
        }
        Entries::Bits(words) => {
            lines(WIDE_ENTRIES_IN_LINE).write(text, |text, index| match words[index] {
                0 => text.push("0"),
                word => text.hexadecimal(word),
            })
        }
        Entries::Ints(numbers) => {
            lines(NUMBERS_IN_LINE).write(text, |text, index| integer(text, numbers[index]))
        }
        Entries::Floats(numbers) => lines(WIDE_ENTRIES_IN_LINE)
            .write(text, |text, index| text.push_formatted(format_args!("{:?}", numbers[index]))),
        Entries::Enumerated(enumeration, indices) => lines(1).write(text, |text, index| {
            syntax.enumerator(text, *enumeration, indices[index] as usize)
        }),
        Entries::Strings(strings) => {
            lines(1).write(text, |text, index| syntax.string(text, strings[index], table, index))
        }
    });
}

struct Lines<'a, S> {
    table: &'a Table<'a>,
    syntax: &'a S,
    in_line: usize,
    has_comments: bool,
}

impl<S: Syntax> Lines<'_, S> {
    fn write(&self, text: &mut Text, entry: impl Fn(&mut Text, usize)) {
        let length = self.table.len();
        let in_row = match self.table.rows {
            Rows::Nodes(in_row @ 2..) => in_row,
            _ if self.syntax.description().settings.pretty => 1,
            _ => self.in_line,
        };
        for (row, start) in (0..length).step_by(in_row).enumerate() {
            self.row(text, row, start..length.min(start + in_row), &entry);
        }
    }

    fn row(
        &self,
        text: &mut Text,
        row: usize,
        entries: Range<usize>,
        entry: &impl Fn(&mut Text, usize),
    ) {
        let mut start = entries.start;
        while start < entries.end {
            let end = entries.end.min(start + self.in_line);
            text.start_line();
            entry(text, start);
            for index in start + 1..end {
                text.push(", ");
                entry(text, index);
            }
            text.push(",");
            if self.has_comments {
                self.comment(text, row);
            }
            text.push("\n");
            start = end;
        }
    }

    fn comment(&self, text: &mut Text, row: usize) {
        let Description { graph, settings, places, .. } = self.syntax.description();
        match (self.table.rows, places) {
            (Rows::Declarations, Some(places)) => {
                S::comment(text, &places.of_node(row as NodeId).to_string());
            }
            _ if !settings.pretty => {}
            (Rows::Declarations, None) => S::comment(text, &format!("node {row}")),
            (Rows::Numbered(noun), _) => S::comment(text, &format!("{noun} {row}")),
            (Rows::Nodes(_), _) if row == graph.node_count() => S::comment(text, "the end"),
            (Rows::Nodes(_), _) => S::comment(text, graph.name(row as NodeId)),
        }
    }
}

fn integer(text: &mut Text, number: i64) {
    if number == i64::MIN {
        // C has no negative literals, and this one's magnitude fits no signed type.
        return text.push("-9223372036854775807 - 1");
    }
    if number < 0 {
        text.push("-");
    }
    text.number(number.unsigned_abs());
}
