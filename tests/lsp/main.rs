//! The language server, over the real program's standard input and output.
#![cfg(feature = "cli")]

#[path = "../support/mod.rs"]
mod support;

mod board;
mod completion;
mod configurations;
mod diagnostics;
mod editor;
mod fixes;
mod half_typed;
mod hover;
mod indenting;
mod navigation;
mod neovim;
mod patterns;
mod picture;
mod projects;
mod protocol;
mod rename;
mod rename_model;
mod symbols;
mod typing;
mod views;
mod workspace;
