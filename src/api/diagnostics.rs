//! Errors and warnings as data, from [`Error::diagnostics`](crate::Error::diagnostics) and
//! [`Compiled::diagnostics`](crate::compiled::Compiled::diagnostics).
//!
//! ```
//! let error = graphc::read_str("a -> b\nb -> a").unwrap_err();
//! let [cycle] = error.diagnostics() else { panic!("{error}") };
//! assert_eq!(cycle.code, "acyclic");
//! assert_eq!(cycle.cycle, ["a", "b", "a"]);
//! assert_eq!(cycle.place().unwrap().line, 2);
//! ```

use std::path::PathBuf;

use crate::diagnostic::{self, Label};
use crate::source::Sources;

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind, as in `error[acyclic]`. Match on this, since the wording of a message may change.
    pub code: &'static str,
    /// Whether it fails the compilation.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// The places in sources that show it. A wrong option of the caller's has none.
    pub places: Vec<Place>,
    /// Further remarks. Advice starts with `help: `.
    pub notes: Vec<String>,
    /// The names along the arrows of a cycle, with the first repeated last. Empty for other faults.
    pub cycle: Vec<String>,
    /// For a broken rule about chains or cycles, the edges whose removal fixes it.
    pub cuts: Vec<Cut>,
    /// Every node that breaks a rule.
    pub nodes: Vec<String>,
    /// With `-all_configs`, the flags to change so as to see the fault, each with its new value.
    pub config: Vec<(String, bool)>,
}

/// An edge to take out, under every label that the rule looks at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The dependency, which comes first.
    pub from: String,
    /// The node that depends on it.
    pub to: String,
}

/// How grave a [`Diagnostic`] is. Under `-deny_warnings`, each warning is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The compilation fails.
    Error,
    /// The input very likely does not mean what its author meant.
    Warning,
    /// No fault: it says how far a check went.
    Note,
}

/// A stretch of a source. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The source's path as messages show it. It need not be a file, as for the standard library.
    pub file: PathBuf,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line on which it ends.
    pub end_line: usize,
    /// The column after the last character.
    pub end_column: usize,
    /// What a message says beside it, which may be nothing.
    pub message: String,
    /// Whether the fault lies here, or this only helps to explain it.
    pub is_primary: bool,
}

impl Diagnostic {
    /// The place to show if there is room for one: the first primary one, or else the first.
    ///
    /// ```
    /// let error = graphc::read_str("a => b").unwrap_err();
    /// let place = error.diagnostics()[0].place().unwrap();
    /// assert_eq!((place.line, place.column, place.end_column), (1, 3, 5));
    /// ```
    pub fn place(&self) -> Option<&Place> {
        self.places.iter().find(|place| place.is_primary).or(self.places.first())
    }

    pub(super) fn new(found: &diagnostic::Diagnostic, sources: &Sources) -> Self {
        Self {
            code: found.code.name(),
            severity: match found.severity {
                diagnostic::Severity::Error => Severity::Error,
                diagnostic::Severity::Warning => Severity::Warning,
                diagnostic::Severity::Note => Severity::Note,
            },
            config: found.witness.config.iter().flatten().cloned().collect(),
            message: found.message.clone(),
            places: found.labels.iter().map(|label| Place::new(label, sources)).collect(),
            notes: found.notes.clone(),
            cycle: found.witness.cycle.clone(),
            cuts: found.witness.cuts.iter().cloned().map(|(from, to)| Cut { from, to }).collect(),
            nodes: found.witness.offenders.clone(),
        }
    }
}

impl Place {
    fn new(label: &Label, sources: &Sources) -> Self {
        let file = sources.file(label.span);
        let (start, end) = (file.position(label.span.start), file.position(label.span.end));
        Self {
            file: file.path.clone(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            message: label.message.clone(),
            is_primary: label.is_primary,
        }
    }
}
