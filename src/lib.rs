//! A compiler for dependency graphs.

mod api;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod compile;
mod diagnostic;
mod emit;
#[cfg(feature = "cli")]
mod format;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
pub mod fuzz;
pub mod graph;
#[cfg(feature = "import")]
mod import;
mod json;
mod limits;
mod load;
#[cfg(feature = "cli")]
mod lsp;
mod memory;
mod messages;
mod model;
mod names;
mod options;
mod output;
mod plan;
#[cfg(feature = "cli")]
mod query;
mod resolve;
mod sets;
mod source;
mod stages;
mod syntax;

pub use api::*;
/// The entry point of the `graphc` program, and no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_program;
