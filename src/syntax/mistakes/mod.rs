//! Puts syntax errors into a user's words.
//!
//! [`notation`] explains single tokens of other languages, for the lexer. The rest explains a
//! [`Mistake`], which is a token that the parser did not expect.

mod advice;
mod mistake;
mod names;
pub(super) mod notation;
mod statements;
mod unexpected;

pub(super) use mistake::Mistake;
pub(super) use unexpected::{expected_one_of, unclosed_brace};

use crate::diagnostic::Diagnostic;

/// The most specific explanation that fits.
pub(super) fn explain(mistake: &Mistake) -> Diagnostic {
    mistake
        .foreign_else_if()
        .or_else(|| mistake.invalid_text())
        .or_else(|| mistake.field_without_braces())
        .or_else(|| mistake.other_language())
        .or_else(|| mistake.reserved_word())
        .or_else(|| mistake.incomplete_edge())
        .unwrap_or_else(|| mistake.unexpected())
}
