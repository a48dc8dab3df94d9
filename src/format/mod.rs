//! The formatter. It changes only the white space between tokens, and never joins or splits a line.

pub(crate) mod fixes;
mod layout;
pub(crate) mod rewrite;
mod spacing;
mod structure;

use crate::diagnostic::{Diagnostic, has_errors, limits};
use crate::source::{Origin, SourceFile, Sources};
use crate::syntax::{self, Names};

/// The text of a `.graph` file in the one style. `None` after a syntax error.
pub(crate) fn format(text: &str) -> Option<String> {
    if text.len() > limits::SOURCE_BYTES.most {
        return None;
    }
    format_file(Sources::default().add("".into(), Origin::Given, text.to_owned())).ok()
}

/// [`format`], for a caller that shows the syntax errors.
pub(crate) fn format_file(file: &SourceFile) -> Result<String, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    syntax::parse(file, &mut Names::default(), &mut diagnostics);
    if has_errors(&diagnostics) { Err(diagnostics) } else { Ok(layout::lay_out(&file.text)) }
}
