//! The values that one file gives its nodes, before their types are known.

use foldhash::HashMap;

use crate::names::spelling::continues_name;
use crate::source::Span;
use crate::syntax::ast::Name;

/// How a format wrote a value, which tells what it may be taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Typed by a person, or saved by a spreadsheet in a person's language.
    Table { prefers_decimal_comma: bool },
    /// Written by a program, with a decimal point if it is a number.
    Plain,
    /// Marked as a string.
    String,
}

pub(crate) struct Entry {
    pub node: Name,
    pub text: String,
    pub span: Span,
    pub notation: Notation,
}

pub(crate) struct Column {
    pub field: String,
    /// The heading as it was first written, and where.
    pub heading: String,
    pub span: Span,
    pub entries: Vec<Entry>,
}

#[derive(Default)]
pub(crate) struct FieldTable {
    pub(super) columns: Vec<Column>,
    by_heading: HashMap<String, usize>,
}

impl Entry {
    /// Whether it is what people write for a number that they do not have.
    pub(super) fn is_no_value(&self) -> bool {
        let words = ["-", "–", "—", "n/a", "#n/a", "nan", "null"];
        words.iter().any(|word| word.eq_ignore_ascii_case(&self.text))
    }
}

impl FieldTable {
    pub(crate) fn add(&mut self, heading: &str, span: Span, entry: Entry) {
        self.column(heading, span).entries.push(entry);
    }

    pub(crate) fn append(&mut self, other: Self) {
        for mut column in other.columns {
            self.column(&column.heading, column.span).entries.append(&mut column.entries);
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    fn column(&mut self, heading: &str, span: Span) -> &mut Column {
        let index = self.by_heading.get(heading).copied().unwrap_or_else(|| {
            let (field, heading) = (field_name(heading), heading.to_owned());
            self.by_heading.insert(heading.clone(), self.columns.len());
            self.columns.push(Column { field, heading, span, entries: Vec::new() });
            self.columns.len() - 1
        });
        &mut self.columns[index]
    }
}

/// `Due date` and `dueDate` give `due_date`.
pub(super) fn field_name(heading: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in heading.chars() {
        if previous.is_lowercase() && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase());
        previous = character;
    }
    let words = spaced.split(|character: char| !continues_name(character) || character == '_');
    match words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_") {
        // `.name` is every node's own name.
        name if name == "name" => "full_name".to_owned(),
        name if name.is_empty() => "number".to_owned(),
        name => name,
    }
}
