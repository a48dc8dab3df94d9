//! The language server, over the real program's standard input and output.
#![cfg(feature = "cli")]

#[path = "../support/mod.rs"]
mod support;

mod diagnostics;
mod editor;
mod fixes;
mod projects;
mod protocol;
