//! The type of one column, and its values as the language writes them.

use super::numbers::NumberStyle;
use super::table::{Column, Entry, Notation};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::in_backticks;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// Whatever fits all values.
    Any,
    Number,
    Bool,
    String,
    /// A type of the user's own, whose values are bare words.
    Word,
}

pub(super) struct Values {
    pub type_name: &'static str,
    /// One for each entry; `None` where it only says that there is no value.
    pub texts: Vec<Option<String>>,
    pub warning: Option<Diagnostic>,
}

impl Wanted {
    pub(super) fn of_type(name: &str) -> Self {
        match name {
            "int" | "float" | "u8" | "u16" | "u32" | "i8" | "i16" | "i32" => Self::Number,
            "bool" => Self::Bool,
            "string" => Self::String,
            _ => Self::Word,
        }
    }
}

impl Values {
    pub(super) fn of(column: &Column, wanted: Wanted) -> Result<Self, Diagnostic> {
        let entries = &column.entries;
        let style = NumberStyle::of(entries);
        match wanted {
            Wanted::String | Wanted::Word => Ok(Self::strings(entries)),
            Wanted::Bool => {
                Self::booleans(entries).map_err(|entry| misfit(column, entry, "`true` or `false`"))
            }
            Wanted::Number => match style.ambiguous {
                Some(entry) => Err(ambiguity(Diagnostic::error, entry)),
                None => Self::numbers(entries, &style).map_err(|entry| {
                    misfit(column, entry, "a number")
                        .help("give all values the same unit and the same decimal mark")
                }),
            },
            Wanted::Any => Ok(Self::inferred(entries, &style)),
        }
    }

    fn inferred(entries: &[Entry], style: &NumberStyle) -> Self {
        // A zero in front marks a code such as `007`, which a number would not keep.
        let is_text = |entry: &Entry| {
            entry.notation == Notation::String
                || matches!(entry.text.as_bytes(), [b'0', b'0'..=b'9', ..])
        };
        if entries.iter().any(is_text) || entries.iter().all(Entry::is_no_value) {
            return Self::strings(entries);
        }
        match (Self::numbers(entries, style), style.ambiguous) {
            (Ok(_), Some(entry)) => {
                let warning =
                    ambiguity(Diagnostic::warning, entry).note("the column is read as text");
                Self { warning: Some(warning), ..Self::strings(entries) }
            }
            (Ok(numbers), None) if !style.has_unit() => numbers,
            _ => Self::booleans(entries).unwrap_or_else(|_| Self::strings(entries)),
        }
    }

    fn strings(entries: &[Entry]) -> Self {
        let texts = entries.iter().map(|entry| Some(entry.text.clone())).collect();
        Self { type_name: "string", texts, warning: None }
    }

    fn booleans(entries: &[Entry]) -> Result<Self, &Entry> {
        let texts = read_all(entries, |entry| match &*entry.text.to_lowercase() {
            "true" | "yes" | "1" => Some("true".to_owned()),
            "false" | "no" | "0" => Some("false".to_owned()),
            _ => None,
        })?;
        Ok(Self { type_name: "bool", texts, warning: None })
    }

    fn numbers<'c>(entries: &'c [Entry], style: &NumberStyle) -> Result<Self, &'c Entry> {
        let texts = read_all(entries, |entry| style.read(entry))?;
        let is_whole = texts.iter().flatten().all(|text| text.parse::<i64>().is_ok());
        Ok(Self { type_name: if is_whole { "int" } else { "float" }, texts, warning: None })
    }
}

/// Fails with the first entry that `read` cannot read.
fn read_all(
    entries: &[Entry],
    read: impl Fn(&Entry) -> Option<String>,
) -> Result<Vec<Option<String>>, &Entry> {
    let texts = entries.iter().map(|entry| {
        if entry.is_no_value() { Ok(None) } else { read(entry).map(Some).ok_or(entry) }
    });
    texts.collect()
}

fn misfit(column: &Column, entry: &Entry, expected: &str) -> Diagnostic {
    let message = format!(
        "{} does not fit the field {}",
        in_backticks(&entry.text),
        in_backticks(&column.field)
    );
    Diagnostic::error(Code::Field, message).at(entry.span, format!("expected {expected}"))
}

fn ambiguity(severity: fn(Code, String) -> Diagnostic, entry: &Entry) -> Diagnostic {
    severity(
        Code::Import,
        format!("cannot tell whether {} has decimals or thousands", in_backticks(&entry.text)),
    )
    .at(entry.span, "no other value in the column settles it")
    .help("write thousands without a mark, or give one value a fourth decimal")
}
