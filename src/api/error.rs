//! The one error of the API.

use std::fmt;

/// Why a compilation failed: its diagnostics, as the `graphc` program would print them.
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
