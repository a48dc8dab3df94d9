//! The Rust API for build scripts and programs.
