//! DOT, Mermaid and SVG.

#[path = "../support/mod.rs"]
mod support;

mod drawing;
mod errors;
mod formats;
mod geometry;
mod graphviz;
mod names;
mod samples;
mod sizes;
