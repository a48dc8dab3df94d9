//! Generated Rust and C, compiled by the real compilers and run.

mod accessors;
mod chips;
mod compilers;
mod expected;
mod hosts;
mod lifecycle;
mod lifecycle_model;
mod lookup;
mod names;
mod options;
mod parts;
mod random;
#[path = "../support/mod.rs"]
mod support;
mod types;

use support::Project;

/// A project with `g.rs`, and `g.h` under the prefix `g`.
#[track_caller]
fn generated(source: &str, options: &str) -> Project {
    let project = Project::of(source);
    project.graphc(&format!("build main.graph -prefix g -o g.rs -o g.h {options}")).success();
    project
}
