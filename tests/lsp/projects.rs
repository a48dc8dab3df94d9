use serde_json::json;

use crate::editor::Editor;

const PART: (&str, &str) = ("parts/part.graph", "b uses a\n");
const UNKNOWN_LABEL: &str = "unknown parts/part.graph:1 uses";

#[test]
fn the_nearest_module_that_reads_a_file_is_its_project() {
    let mut editor = Editor::of(&[
        PART,
        ("parts/graphc.module", "other.graph\n"),
        ("parts/other.graph", "x -> x\n"),
        ("graphc.module", "labels.graph parts/part.graph\n"),
        ("labels.graph", "edge uses\n"),
    ]);
    editor.expect(&[]);
    editor.project.write("parts/graphc.module", "part.graph\n");
    editor.expect(&[UNKNOWN_LABEL]);
}

#[test]
fn an_open_file_that_includes_another_is_its_project() {
    let mut editor = Editor::of(&[PART, ("main.graph", "-com parts/part.graph\nedge uses\n")]);
    editor.expect(&[UNKNOWN_LABEL]);
    editor.open("main.graph");
    editor.expect(&[]);
    editor.replace("main.graph", "-com", "-- com");
    editor.expect(&[UNKNOWN_LABEL]);
    editor.replace("main.graph", "-- com", "-com");
    editor.expect(&[]);
    editor.close("main.graph");
    editor.expect(&[UNKNOWN_LABEL]);
}

#[test]
fn a_lazy_file_that_nothing_uses_is_checked_within_its_project() {
    let mut editor = Editor::of(&[
        ("spare.graph", "graph Spare {\n  use Base\n  b uses b\n}\n"),
        ("base.graph", "graph Base { edge uses }\n"),
        ("main.graph", "x -> y\n"),
        ("graphc.module", "main.graph -has spare.graph Spare -has base.graph Base -main Main\n"),
    ]);
    editor.expect(&["acyclic spare.graph:3 b uses b"]);
}

#[test]
fn a_fault_that_two_projects_share_shows_once() {
    let mut editor = Editor::of(&[
        ("one.graph", "-com shared.graph\n"),
        ("two.graph", "-com shared.graph\n"),
        ("shared.graph", "a -> a\n"),
    ]);
    editor.open("two.graph");
    editor.expect(&["acyclic shared.graph:1"]);
}

#[test]
fn files_that_include_each_other_both_get_the_error() {
    let mut editor = Editor::of(&[("a.graph", "-com b.graph\n"), ("b.graph", "-com a.graph\n")]);
    editor.open("b.graph");
    editor.expect(&["include a.graph:1 b.graph", "include b.graph:1 a.graph"]);
}

#[test]
fn a_module_too_broken_to_read_the_file_shows_why() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n"), ("graphc.module", "\"a.graph\n")]);
    editor.expect(&["option graphc.module:1"]);
}

#[test]
fn changes_on_disk_are_noticed_without_the_editors_help() {
    let mut editor = Editor::of(&[("a.graph", "-com b.graph\na -> b\n")]);
    editor.expect(&["io a.graph:1 b.graph"]);
    editor.project.write("b.graph", "b -> a\n");
    editor.expect(&["acyclic a.graph:2 a -> b", "acyclic b.graph:1"]);
    std::fs::remove_file(editor.project.path("b.graph")).unwrap();
    editor.expect(&["io a.graph:1 b.graph"]);
    assert!(editor.received.iter().all(|it| it["method"] != "client/registerCapability"));
}

#[test]
fn a_watched_change_counts_even_if_size_and_time_stay() {
    let mut editor = Editor::able_to(
        json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } }),
        &[("a.graph", "-com b.graph\na -> b\n"), ("b.graph", "b -> a\n")],
    );
    editor.expect(&["acyclic a.graph:2 a -> b", "acyclic b.graph:1"]);
    let registration = &editor.received[0]["params"]["registrations"][0];
    assert_eq!(registration["method"], "workspace/didChangeWatchedFiles");

    let path = editor.project.path("b.graph");
    let modified = path.metadata().unwrap().modified().unwrap();
    editor.project.write("b.graph", "b -> c\n");
    std::fs::File::options().write(true).open(path).unwrap().set_modified(modified).unwrap();
    let change = json!({ "uri": editor.uri("b.graph"), "type": 2 });
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    editor.expect(&[]);
}

#[test]
fn buffers_need_no_file() {
    let mut editor = Editor::of(&[("a.graph", "-com \"new földer/100%.graph\"\n")]);
    editor.open_with("new földer/100%.graph", "a -> b\n");
    editor.open_with("untitled:Untitled-1", "x -> x\n");
    editor.expect(&["acyclic untitled:Untitled-1:1 x -> x"]);
}

#[test]
#[cfg(unix)]
fn a_project_behind_a_link_keeps_the_editors_paths() {
    let mut editor = Editor::of(&[]);
    editor.project.write("real/a.graph", "-com b.graph\na -> b\n");
    editor.project.write("real/b.graph", "b -> a\n");
    std::os::unix::fs::symlink("real", editor.project.path("link")).unwrap();
    editor.open("link/a.graph");
    editor.expect(&["acyclic link/a.graph:2 a -> b", "acyclic link/b.graph:1"]);
    editor.open_with("real/b.graph", "b -> c\n");
    editor.expect(&[]);
}

#[test]
fn a_glob_follows_files_that_come_and_go_saved_or_not() {
    let mut editor = Editor::of(&[
        ("main.graph", "-com parts/**/*.graph\nedge uses\n"),
        ("parts/old/a.graph", "b uses a\n"),
    ]);
    editor.expect(&[]);
    editor.project.write("parts/old/b.graph", "b uses b\n");
    editor.expect(&["acyclic parts/old/b.graph:1"]);
    std::fs::remove_file(editor.project.path("parts/old/b.graph")).unwrap();
    editor.expect(&[]);
    editor.open_with("parts/c.graph", "c uses c\n");
    editor.expect(&["acyclic parts/c.graph:1 c uses c"]);
}
