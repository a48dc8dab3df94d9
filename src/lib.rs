//! A compiler for dependency graphs: it proves a `.graph` file free of cycles, holds it to your
//! rules, and gives its order as data or as constant tables.
//!
//! | To | Use |
//! |---|---|
//! | Generate Rust or C in a build script | [`build`], or [`Build`] for options |
//! | Read a `.graph` file with its fields and sets | [`read`], [`read_str`], [`compiled`] and [`diagnostics`] |
//! | Order, search and edit a graph made at run time | [`graph`] |
//!
//! All three work with `default-features = false`, which leaves out the `graphc` program. The
//! feature `import` adds other tools' formats as inputs, `prove` adds `-all_configs`, and `cli`
//! adds both, the program and pictures.
//! The feature `serde`, which is off by default, lets a [`graph::Graph`] be stored.

#![warn(missing_docs)]
// The shared stages keep some things for the program alone, so the full build judges what is dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod base;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod config;
mod diagnostic;
mod driver;
mod emit;
#[cfg(feature = "cli")]
mod format;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
pub mod fuzz;
pub mod graph;
#[cfg(feature = "import")]
mod import;
mod load;
#[cfg(feature = "cli")]
mod lsp;
mod model;
mod names;
mod options;
mod plan;
#[cfg(feature = "prove")]
mod proof;
mod resolve;
mod sets;
mod source;
mod syntax;

pub use api::*;
/// The entry point of the `graphc` program, and no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_program;
