use serde_json::json;

use crate::editor::{Editor, list};

const RING: [(&str, &str); 3] = [
    ("a.graph", "a -> b\n"),
    ("b.graph", "b -> c\nc -> a\n"),
    ("graphc.module", "a.graph b.graph\n"),
];

#[test]
fn a_cycle_shows_in_both_files_and_clears_in_both_without_a_save() {
    let mut editor = Editor::of(&RING);
    editor.expect(&["acyclic a.graph:1 a -> b", "acyclic b.graph:2"]);
    let error = &editor.diagnostics("a.graph")[0];
    assert_eq!((&error["severity"], &error["source"]), (&json!(1), &json!("graphc")));
    let related =
        list(&error["relatedInformation"]).iter().map(|it| editor.describe(&it["location"]));
    assert_eq!(related.collect::<Vec<_>>(), ["b.graph:1 b -> c", "b.graph:2 c -> a"]);

    editor.replace("a.graph", "a -> b", "b -> a");
    editor.expect(&[]);
    assert_eq!(editor.project.read("a.graph"), "a -> b\n");
    assert_eq!(std::fs::read_dir(editor.project.root()).unwrap().count(), 3);
}

#[test]
fn messages_are_those_of_the_command_line() {
    let mut editor = Editor::of(&RING);
    editor.expect(&["acyclic a.graph:1 a -> b", "acyclic b.graph:2"]);
    let printed = &editor.project.graphc("check -message_format json").diagnostics()[0];
    let lines: Vec<_> =
        editor.diagnostics("b.graph")[0]["message"].as_str().unwrap().lines().collect();
    assert_eq!(lines[0], printed["message"]);
    assert_eq!(json!(lines[2..]), printed["notes"]);
}

#[test]
fn a_broken_rule_shows_at_the_rule_and_along_the_chain() {
    let mut editor = Editor::of(&[
        ("rules.graph", "-com a.graph\n-com b.graph\nforbid hal needs app\n"),
        ("a.graph", "hal needs log\n"),
        ("b.graph", "\nlog needs app\n"),
    ]);
    editor.expect(&[
        "assert a.graph:1",
        "assert b.graph:2",
        "assert rules.graph:3 forbid hal needs app",
    ]);
    editor.open("b.graph");
    editor.replace("b.graph", "log needs app", "app needs log");
    editor.expect(&[]);
}

#[test]
fn closing_a_buffer_returns_to_the_disk_and_closing_the_last_clears_all() {
    let mut editor = Editor::of(&RING);
    editor.open_with("b.graph", "b -> c\n");
    editor.expect(&[]);
    editor.close("b.graph");
    editor.expect(&["acyclic a.graph:1 a -> b", "acyclic b.graph:2"]);
    editor.close("a.graph");
    editor.expect(&[]);
}

#[test]
fn positions_count_in_the_agreed_encoding() {
    for (offered, agreed, column) in
        [(json!(null), "utf-16", 14), (json!(["utf-16", "utf-8"]), "utf-8", 17)]
    {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut editor =
            Editor::able_to(capabilities, &[("a.graph", "x -> y\r\n\"é😀\" -> b; a => b\r\n")]);
        assert_eq!(editor.offer["capabilities"]["positionEncoding"], agreed);
        editor.expect(&["syntax a.graph:2 =>"]);
        let start = &editor.diagnostics("a.graph")[0]["range"]["start"];
        assert_eq!(*start, json!({ "line": 1, "character": column }));
        editor.replace("a.graph", "=>", "->");
        editor.expect(&[]);
    }
}

#[test]
fn a_byte_order_mark_in_a_buffer_shifts_nothing() {
    Editor::of(&[("a.graph", "\u{FEFF}a => b\n")]).expect(&["syntax a.graph:1 =>"]);
}

#[test]
fn command_files_and_imports_get_their_errors() {
    let mut editor = Editor::of(&[("graphc.module", "-com gone.graph\n"), ("a.graph", "a -> b\n")]);
    editor.expect(&["io graphc.module:1 gone.graph"]);
    editor.replace("graphc.module", "gone.graph", "a.graph -revrse");
    editor.expect(&["option graphc.module:1 -revrse"]);
    editor.project.write("deps.pairs", "b a\n");
    editor.replace("graphc.module", "-revrse", "deps.pairs");
    editor.expect(&["acyclic a.graph:1", "acyclic deps.pairs:1"]);
}

#[test]
fn the_outputs_that_a_project_names_are_not_written() {
    let mut editor =
        Editor::of(&[("a.graph", "a -> b\n"), ("graphc.module", "a.graph -o a.rs -depfile a.d\n")]);
    editor.notify("textDocument/didSave", editor.document("a.graph"));
    editor.expect(&[]);
    assert_eq!(std::fs::read_dir(editor.project.root()).unwrap().count(), 2);
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let source = format!("-chk_duplicate\n{}", "a -> b\n".repeat(1201));
    let mut editor = Editor::of(&[("a.graph", &source)]);
    editor.wait_for(|message| message["params"]["version"] == 1);
    let shown = editor.diagnostics("a.graph");
    assert_eq!(shown.len(), 1001);
    assert_eq!((&shown[0]["severity"], &shown[0]["tags"]), (&json!(2), &json!([1])));
    assert!(
        shown[1000]["message"].as_str().unwrap().starts_with("200 further diagnostics not shown")
    );
}

#[test]
fn a_burst_of_edits_is_checked_together() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n")]);
    editor.expect(&[]);
    let burst: Vec<u8> = "b -> a; c -> d\n"
        .char_indices()
        .flat_map(|(index, typed)| editor.edit("a.graph", index..index, &typed.to_string()))
        .collect();
    editor.write(&burst);
    editor.expect(&["acyclic a.graph:2 a -> b"]);
    // One check as a rule; a busy machine may hold up the server's reader in mid-burst.
    assert!(editor.publications("a.graph").count() <= 4);
}

#[test]
fn the_trees_of_unchanged_texts_move_with_an_edit_above_them() {
    let padding = "x".repeat(100);
    let long: String =
        (0..3000).map(|at| format!("n{at}{padding} -> n{}{padding}\n", at + 1)).collect();
    let (main, names) = (
        format!("node first\n{long}a -> a\n"),
        Vec::from_iter((0..20).map(|it| format!("part{it}.graph"))),
    );
    let mut files = vec![("main.graph", &*main), ("graphc.module", "main.graph part*.graph")];
    files.extend(
        names
            .iter()
            .map(|name| (&**name, if name == "part7.graph" { "\nb -> b" } else { "node c" })),
    );
    let mut editor = Editor::of(&files);
    editor.expect(&["acyclic main.graph:3002 a -> a", "acyclic part7.graph:2"]);
    editor.replace("main.graph", "node first", "node first\nz -> y\n");
    editor.expect(&["acyclic main.graph:3004 a -> a", "acyclic part7.graph:2"]);
}
