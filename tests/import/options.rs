//! Inputs and import options that would otherwise do nothing without a word.

use crate::support::Project;
use crate::{assert_warned, import, read};

#[test]
fn an_import_without_nodes_is_reported() {
    for (name, text) in [
        ("a.csv", ""),
        ("a.csv", "task,needs\n"),
        ("a.pairs", " \n"),
        ("a.d", "# nothing\n"),
        ("a.dot", "digraph {}"),
        ("a.json", "{}"),
        ("a.json", r#"{"edges": []}"#),
    ] {
        assert_warned(name, text, "1:1", "has no nodes");
        assert_eq!(import(&format!("-chk_no_empty {name}"), text).stderr, "");
    }
}

#[test]
fn an_option_that_affects_no_file_is_reported() {
    let project = Project::of("a -> b")
        .with("a.csv", "source,target\na,b\n")
        .with("b.csv", "task,needs\nb,a\n")
        .with("a.json", r#"{"b": ["a"]}"#)
        .with("a.dot", "digraph { b -> a }")
        .with("a.module", "-arrows needs a.json");
    for arguments in [
        "-arrows needs a.csv",
        "-arrows needs a.json main.graph",
        "-arrows needs main.graph",
        "-dot_labels a.csv",
        "-format pairs main.graph",
        "a.module",
    ] {
        let outcome = project.graphc(&format!("check {arguments}"));
        assert!(outcome.stderr.contains("has no effect on `"), "{arguments}: {outcome:?}");
        assert_eq!(outcome.status, 0);
    }
    for arguments in [
        "check -arrows needs a.json a.dot",
        "check -arrows needs a.dot -arrows before a.csv",
        "check -arrows needs b.csv",
        "diff -arrows needs a.dot a.dot",
    ] {
        assert_eq!(project.graphc(arguments).stderr, "", "{arguments}");
    }
}

#[test]
fn a_file_that_cannot_be_read_as_asked_gets_one_error_with_the_way_out() {
    let project = Project::new()
        .with("go.mod.graph", "app x/a@v1.0\napp x/b@v1.1\nx/a@v1.0 x/b@v1.1\n")
        .with("a.mmd", "flowchart TD\n a --> b\n b --> c\n");
    for (arguments, way_out) in [
        ("-format pairs go.mod.graph", "`-format pairs - < go.mod.graph`"),
        ("a.mmd", "`a -> b`"),
        ("-com a.mmd", "`a -> b`"),
    ] {
        let error = project.graphc(&format!("check {arguments}")).stderr;
        assert!(error.matches("error[").count() == 1 && error.contains(way_out), "{error}");
    }
    project.shell("graphc check -format pairs - < go.mod.graph").success();
}

#[test]
fn flip_turns_every_edge_of_every_format() {
    for (arguments, text) in [
        ("a.pairs", "a b"),
        ("a.dot", "digraph { a -> {b} }"),
        ("a.csv", "from,to\na,b\n"),
        ("a.json", r#"{"edges": [{"from": "a", "to": "b"}]}"#),
        ("a.d", "a:\nb: a\n"),
    ] {
        assert_eq!(read(&format!("-flip {arguments}"), text), "a b | b>a");
    }
    assert_eq!(read("-flip -arrows needs a.pairs", "a b"), "a b | a>b");
    let project = Project::of("x -> y").with("a.pairs", "a b");
    assert!(project.graphc("check a.pairs -flip").failure(2).contains("put it before `a.pairs`"));
    assert!(project.graphc("check -flip main.graph").stderr.contains("`-flip` has no effect"));
}
