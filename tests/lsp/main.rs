//! The language server, over the real program's standard input and output.
#![cfg(feature = "cli")]

#[path = "../support/mod.rs"]
mod support;

mod board;
mod completion;
mod diagnostics;
mod editor;
mod fixes;
mod hover;
mod navigation;
mod neovim;
mod projects;
mod protocol;
mod rename;
mod symbols;
mod typing;
