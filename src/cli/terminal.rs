//! Standard error, where messages and progress go.

use std::io::{self, IsTerminal};

use crate::driver::output;

pub(super) fn print_to_stderr(text: &str) {
    // There is nowhere left to report that this failed.
    let _ = output::send(io::stderr().lock(), text.as_bytes());
}

/// Whether standard error takes escape codes.
pub(super) fn is_capable_terminal() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}
