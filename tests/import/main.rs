//! Inputs in other formats, the outputs that read back, and `graphc tsort`.

#![cfg(feature = "cli")]

mod cargo;
mod convert;
mod csv;
mod dot;
mod encodings;
mod fields;
mod graphml;
mod json;
mod json_shapes;
mod make;
mod options;
mod pairs;
mod plans;
mod positions;
mod recipes;
mod round_trip;
#[path = "../support/mod.rs"]
mod support;
mod tools;
mod tsort;

use serde_json::Value;
use support::{Outcome, Project};

/// Converts one file, the last of `arguments`, to JSON.
fn import(arguments: &str, contents: impl AsRef<[u8]>) -> Outcome {
    let name = arguments.rsplit(' ').next().unwrap();
    Project::new().with(name, contents).graphc(&format!("convert -emit json {arguments}"))
}

/// The graph in a file that must read without a warning, as [`outline`] gives it.
#[track_caller]
fn read(arguments: &str, contents: impl AsRef<[u8]>) -> String {
    let outcome = import(arguments, contents);
    assert_eq!(outcome.stderr, "");
    outline(&outcome.json())
}

/// The nodes by rank, then the edges: `a b c | a>b b>c:label`.
fn outline(graph: &Value) -> String {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let nodes = graph["nodes"].as_array().unwrap().iter().map(|node| text(&node["name"]));
    let edges = graph["edges"].as_array().unwrap().iter().map(|edge| {
        let label = edge["label"].as_str().map_or(String::new(), |label| format!(":{label}"));
        format!("{}>{}{label}", text(&edge["from"]), text(&edge["to"]))
    });
    nodes.chain(["|".to_owned()]).chain(edges).collect::<Vec<_>>().join(" ")
}

/// Asserts that checking the file gives one diagnostic, with these words, at this `line:column`.
#[track_caller]
fn assert_reported(
    severity: &str,
    name: &str,
    contents: impl AsRef<[u8]>,
    place: &str,
    words: &str,
) {
    let outcome =
        Project::new().with(name, contents).graphc(&format!("check -message_format json {name}"));
    let [diagnostic] = &outcome.diagnostics()[..] else { panic!("{outcome:?}") };
    let labels = diagnostic["labels"].as_array().unwrap();
    let label = labels.iter().find(|label| label["primary"] == true).unwrap();
    assert_eq!(diagnostic["severity"], severity, "{diagnostic}");
    assert_eq!(outcome.status, i32::from(severity == "error"));
    assert_eq!(format!("{}:{}", label["line"], label["column"]), place, "{diagnostic}");
    assert!(diagnostic.to_string().contains(words), "{diagnostic}");
}

#[track_caller]
fn assert_refused(name: &str, contents: impl AsRef<[u8]>, place: &str, words: &str) {
    assert_reported("error", name, contents, place, words);
}

#[track_caller]
fn assert_warned(name: &str, contents: impl AsRef<[u8]>, place: &str, words: &str) {
    assert_reported("warning", name, contents, place, words);
}

/// The lines on which the file's one cycle is shown.
#[track_caller]
fn cycle_lines(name: &str, contents: &str) -> Vec<u64> {
    let outcome =
        Project::new().with(name, contents).graphc(&format!("check -message_format json {name}"));
    let [diagnostic] = &outcome.diagnostics()[..] else { panic!("{outcome:?}") };
    assert_eq!(diagnostic["code"], "acyclic");
    let labels = diagnostic["labels"].as_array().unwrap();
    let mut lines: Vec<u64> = labels.iter().map(|label| label["line"].as_u64().unwrap()).collect();
    lines.sort_unstable();
    lines
}
