//! graphc as a step of a build: the Rust API, depfiles, and the examples under the real tools.

#[path = "../support/mod.rs"]
mod support;

mod api;
mod cargo;
mod compiled;
mod depfile;
mod diagnostics;
mod globs;
mod outputs;
mod script;
mod tools;
