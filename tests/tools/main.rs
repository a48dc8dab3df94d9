//! The formatter, fixes, explanations, message formats and editor support.

#[path = "../support/mod.rs"]
mod support;

mod diff;
mod editors;
mod explain;
mod fix;
mod fix_property;
mod fmt;
mod format_property;
mod messages;
mod options;
mod sarif;
mod style;
