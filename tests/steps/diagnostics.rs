//! Diagnostics as data, and sources that are strings.

use graphc::Build;
use graphc::diagnostics::{Diagnostic, Severity};
use serde_json::{Value, json};

use crate::support::Project;

/// In the shape of `-message_format json`, without the fixes.
fn as_json(diagnostic: &Diagnostic) -> Value {
    let places = diagnostic.places.iter().map(|place| {
        json!({
            "file": place.file, "line": place.line, "column": place.column,
            "end_line": place.end_line, "end_column": place.end_column,
            "message": place.message, "primary": place.is_primary,
        })
    });
    json!({
        "code": diagnostic.code,
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "notes": diagnostic.notes,
        "labels": places.collect::<Vec<_>>(),
        "cycle": diagnostic.cycle,
    })
}

#[test]
fn the_data_is_what_the_program_prints_as_json_and_has_no_limit() {
    let loops: String = (0..25).map(|node| format!("n{node} -> n{node}\n")).collect();
    let project = Project::of("-chk_isolated\n-com b.graph\nnode x\né -> b")
        .with("b.graph", loops + "b -> é");
    let path = project.path("main.graph");
    let arguments = ["check", path.to_str().unwrap(), "-message_format", "json"];
    let mut printed = project.graphc_with(&arguments, b"").diagnostics();
    for diagnostic in printed.iter_mut().filter_map(Value::as_object_mut) {
        diagnostic.remove("fixes");
        diagnostic.entry("cycle").or_insert(json!([]));
    }
    let error = graphc::read(&path).unwrap_err();
    assert_eq!(printed.len(), 27);
    assert_eq!(error.diagnostics().iter().map(as_json).collect::<Vec<_>>(), printed);
}

#[test]
fn wrong_usage_has_a_code_and_no_place() {
    let error = Build::new().source("a.graph", "a -> b").arg("-nonsense").read().unwrap_err();
    let [usage] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((usage.code, usage.severity, usage.place()), ("usage", Severity::Error, None));
}

#[test]
fn a_graph_that_passes_has_its_warnings_as_data() {
    let compiled = graphc::read_str("use Init\na requires b\nb wants a").unwrap();
    let [warning] = compiled.diagnostics() else { panic!("{}", compiled.warnings()) };
    assert_eq!((warning.code, warning.severity), ("weak", Severity::Warning));
    assert_eq!(warning.place().unwrap().line, 3);
}

#[test]
fn a_string_stands_in_for_the_file_of_its_name() {
    let project = Project::of("never -> read").with("part.graph", "b -> c");
    let mut build = Build::new();
    build.source(project.path("main.graph"), "-com part.graph\n-com more.graph\na -> b");
    build.source(project.path("more.graph"), "c -> d");
    build.source("pasted.dot", "digraph { d -> e }");
    build.source(project.path("more.graph"), "e -> f");
    assert!(build.read().unwrap().order().eq(["a", "b", "c", "d", "e", "f"]));

    build.out_dir(project.path("out")).tell_cargo(false).run().unwrap();
    assert!(project.read("out/main.rs").contains("pub enum Node"));

    let error = build.source("bad.graph", "x ->").read().unwrap_err();
    assert_eq!(error.diagnostics()[0].place().unwrap().file.to_str(), Some("bad.graph"));
}
