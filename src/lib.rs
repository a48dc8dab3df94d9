//! A compiler for dependency graphs.

pub mod graph;
mod memory;
