//! The suites. Each is a file here with a `run` function, and a row in `SUITES`.

mod chips;
mod cold;
mod configs;
mod copies;
mod cycles;
mod dot;
mod editor;
mod edits;
mod explorer;
mod formats;
mod generated;
mod limits;
mod order;
mod reduce;
mod release;
mod rules;
mod scaling;
mod stages;
mod typed;

use crate::{Bench, Result};

pub const SUITES: &[Suite] = &[
    suite("order", order::run, "From source to order, beside two tsorts and a petgraph program"),
    suite("release", release::run, "From source to order, beside the released graphc"),
    suite("formats", formats::run, "One graph in each input format, beside the release"),
    suite("cycles", cycles::run, "Reporting, ordering and cutting a graph that is full of cycles"),
    suite("reduce", reduce::run, "Transitive reduction, beside Graphviz's `tred`"),
    suite("dot", dot::run, "Reading and checking DOT, beside Graphviz's `acyclic -n`"),
    suite("typed", typed::run, "Typed nodes with fields, sets and rules, to Rust and C"),
    suite(
        "configs",
        configs::run,
        "Proving every setting of 300 flags, and finding a hidden cycle",
    ),
    suite("rules", rules::run, "A hundred broken rules with their cuts, beside a plain check"),
    suite("generated", generated::run, "Generated code: name lookup, compile time and size"),
    suite("chips", chips::run, "Start-up code on small chips, beside code written by hand"),
    suite("editor", editor::run, "The language server's response times and memory"),
    suite("edits", edits::run, "From an edit to its diagnostics, beside the release"),
    suite("explorer", explorer::run, "The HTML page: its size, and how fast it opens and answers"),
    suite("scaling", scaling::run, "What ten times the input costs, in each command and output"),
    suite("copies", copies::run, "Ten times the copies of a part, or the kinds at edges' ends"),
    suite("cold", cold::run, "The first build of a crate whose build script runs graphc"),
    suite("limits", limits::run, "Each construct at an absurd size, in 2 GiB of memory"),
    suite("stages", stages::run, "Where the time goes"),
];

pub struct Suite {
    pub name: &'static str,
    pub run: fn(&Bench) -> Result,
    pub about: &'static str,
}

const fn suite(name: &'static str, run: fn(&Bench) -> Result, about: &'static str) -> Suite {
    Suite { name, run, about }
}
