//! The language, its options and its checks, through the real program.

mod all_configs;
mod command_line;
mod composition;
mod diagnostics;
mod files;
mod flags;
mod large_sources;
mod limits;
mod model;
mod no_silence;
mod options;
mod oracle;
mod ordering;
mod properties;
mod rules;
mod sets;
mod statements;
#[path = "../support/mod.rs"]
mod support;
mod types;

use serde_json::Value;
use support::Project;

/// What `graphc build` prints for a source, with `|` for each line end.
#[track_caller]
fn built(source: &str, options: &str) -> String {
    lines(Project::of(source).graphc(&format!("build main.graph {options}")).success())
}

#[track_caller]
fn order(source: &str) -> String {
    built(source, "").replace('|', " ")
}

#[track_caller]
fn json(source: &str, options: &str) -> Value {
    Project::of(source).graphc(&format!("build main.graph -emit json {options}")).json()
}

/// Each edge as `from>to`, or `from>to:label`.
#[track_caller]
fn edges(source: &str, options: &str) -> String {
    let spelled = |edge: &Value| {
        let label = edge["label"].as_str().map_or(String::new(), |label| format!(":{label}"));
        format!("{}>{}{label}", edge["from"].as_str().unwrap(), edge["to"].as_str().unwrap())
    };
    json(source, options)["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(spelled)
        .collect::<Vec<_>>()
        .join(" ")
}

fn diagnostics(source: &str, options: &str) -> Vec<Value> {
    Project::of(source)
        .graphc(&format!("check main.graph -message_format json {options}"))
        .diagnostics()
}

/// The code of each diagnostic that `graphc check` gives.
fn codes(source: &str, options: &str) -> String {
    diagnostics(source, options)
        .iter()
        .map(|found| found["code"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

fn lines(text: String) -> String {
    text.lines().collect::<Vec<_>>().join("|")
}

fn strings(array: &Value) -> Vec<&str> {
    array.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}
