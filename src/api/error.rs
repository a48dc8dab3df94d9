//! The one error of the API.

use std::fmt;

use super::diagnostics::Diagnostic;

/// Why a compilation failed: its diagnostics, as the `graphc` program would print them, and
/// [as data](Self::diagnostics).
///
/// `Debug` shows the same text as `Display`, so `unwrap()` and `?` in `main` lose nothing. With
/// `-message_format json` among the [arguments](super::Build::args), the text is a line of JSON for
/// each diagnostic.
///
/// ```
/// let error = graphc::read("nowhere.graph").unwrap_err();
/// assert_eq!(error.to_string(), "error[io]: cannot read `nowhere.graph`: no such file or folder");
/// ```
#[derive(Clone)]
pub struct Error {
    pub(super) text: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Every error and warning, whatever `-max_errors` says. At least one is an error.
    ///
    /// ```
    /// let error = graphc::read("nowhere.graph").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code, "io");
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.text.trim_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `main` and `unwrap` have begun a line, and editors look for diagnostics at the start of one.
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Error {}
