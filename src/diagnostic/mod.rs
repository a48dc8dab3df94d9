//! Errors and warnings as data. Only the modules beside this one know how they are shown.

mod code;
mod excerpt;
mod explanation;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod limits;
pub(crate) mod sarif;
pub(crate) mod short;
pub(crate) mod suggest;

use std::ops::{Deref, DerefMut};

pub(crate) use code::Code;

use crate::source::boundary::Boundaries;
use crate::source::decode::Fault;
use crate::source::{SourceFile, Span};

/// One error or warning. Boxed, so that a `Result` that carries one stays small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub labels: Vec<Label>,
    /// Advice starts with "help: ".
    pub notes: Vec<String>,
    pub fixes: Vec<Fix>,
    pub witness: Witness,
}

/// What shows a fault, as plain names. Programs get it in JSON, and pictures mark it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Witness {
    /// The names along the arrows of a cycle, the first repeated last.
    pub cycle: Vec<String>,
    pub edges: Vec<(String, String)>,
    pub nodes: Vec<String>,
    /// Every node that breaks a rule, whereas `nodes` has only those that are labelled.
    pub offenders: Vec<String>,
    /// The edges whose removal fixes a rule, each along its arrow.
    pub cuts: Vec<(String, String)>,
    /// With `-all_configs`, the flags to change, each with its new value.
    pub config: Option<Vec<(String, bool)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Severity {
    Error,
    Warning,
    /// Says how far a check went. It is no fault, even under `-deny_warnings`.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub span: Span,
    pub message: String,
    pub is_primary: bool,
}

/// A change to the source that removes the diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    pub message: String,
    pub edits: Vec<Edit>,
    /// Whether it is surely what the author meant, so that `graphc fix` may apply it.
    pub is_certain: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub(crate) fn error(code: Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            code,
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            witness: Witness::default(),
        }))
    }

    pub(crate) fn warning(code: Code, message: impl Into<String>) -> Self {
        let mut warning = Self::error(code, message);
        warning.severity = Severity::Warning;
        warning
    }

    pub(crate) fn note_only(code: Code, message: impl Into<String>) -> Self {
        let mut note = Self::error(code, message);
        note.severity = Severity::Note;
        note
    }

    /// For a file that is not text in a known encoding.
    pub(crate) fn undecodable(fault: &Fault, file: &SourceFile) -> Self {
        let span = file.span(fault.index..file.text.boundary_after(fault.index + 1));
        let message = format!("this file is {}", fault.description);
        let diagnostic = match fault.is_guess {
            true => Self::warning(Code::Encoding, message).at(span, "read as Windows-1252"),
            false => Self::error(Code::Encoding, message).at(span, "cannot be read"),
        };
        diagnostic.help("save the file as UTF-8")
    }

    /// Adds a primary label, if there is a span: the command line has none.
    pub(crate) fn at(self, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        self.label(span.into(), message.into(), true)
    }

    /// Adds a secondary label.
    pub(crate) fn and(self, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        self.label(span.into(), message.into(), false)
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn help(self, advice: impl AsRef<str>) -> Self {
        self.note(format!("help: {}", advice.as_ref()))
    }

    pub(crate) fn fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.fixes.extend(fix.into());
        self
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The first primary label's span, or else the first label's.
    pub(crate) fn span(&self) -> Option<Span> {
        let primary = self.labels.iter().find(|label| label.is_primary);
        primary.or(self.labels.first()).map(|label| label.span)
    }

    fn label(mut self, span: Option<Span>, message: String, is_primary: bool) -> Self {
        self.labels.extend(span.map(|span| Label { span, message, is_primary }));
        self
    }
}

impl Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

impl Fix {
    /// A fix for a person to choose.
    pub(crate) fn replace(message: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        let edits = vec![Edit { span, text: text.into() }];
        Self { message: message.into(), edits, is_certain: false }
    }

    /// Deletes a statement, and its line if nothing else is on it.
    pub(crate) fn delete(message: impl Into<String>, statement: Span, file: &SourceFile) -> Self {
        let range = file.range(statement);
        let before = file.text[..range.start].trim_end_matches([' ', '\t']);
        let after = file.text[range.end..].trim_start_matches([' ', '\t', ';']);
        let next_line = ["\r\n", "\n", "\r"].into_iter().find_map(|end| after.strip_prefix(end));
        let range = match next_line {
            Some(next) if before.is_empty() || before.ends_with(['\n', '\r']) => {
                before.len()..file.text.len() - next.len()
            }
            _ => range.start..file.text.len() - after.len(),
        };
        Self::replace(message, file.span(range), "")
    }

    /// Puts a statement before the one at `offset`: on a line of its own, if that one starts a line.
    /// It goes above that statement's comment, which would otherwise come to describe the new one.
    pub(crate) fn insert_statement(
        message: impl Into<String>,
        text: &str,
        offset: u32,
        file: &SourceFile,
    ) -> Self {
        let mut start = (offset - file.start) as usize;
        let text_start = |line: usize| {
            let range = file.line_range(line)?;
            Some(range.end - file.text[range].trim_start().len())
        };
        while text_start(file.line_at(start)) == Some(start)
            && let Some(above) = file.line_at(start).checked_sub(1).and_then(text_start)
            && file.text[above..start].starts_with("--")
            && !file.text[above..start].contains("*)")
        {
            start = above;
        }
        let (before, offset) = (&file.text[..start], file.start + start as u32);
        let earlier = before.trim_end_matches([' ', '\t']);
        let line_end = ["\r\n", "\n", "\r"]
            .into_iter()
            .find(|end| earlier.ends_with(end))
            .or(earlier.is_empty().then_some("\n"));
        let separator =
            line_end.map_or("; ".to_owned(), |end| [end, &before[earlier.len()..]].concat());
        Self::replace(message, Span::at(offset), [text, &separator].concat())
    }

    pub(crate) fn certain(self) -> Self {
        Self { is_certain: true, ..self }
    }
}

pub(crate) fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
