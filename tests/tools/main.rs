//! The formatter, fixes, explanations, message formats and editor support.

#[path = "../support/mod.rs"]
mod support;

mod fmt;
mod format_property;
mod style;
