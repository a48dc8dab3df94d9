//! Projects of which no file is open.

use serde_json::{Value, json};

use crate::editor::{Editor, list};
use crate::rename::{ask, refusal, rename};

const TWO_PROJECTS: [(&str, &str); 5] = [
    ("a/main.graph", "-com ../lib.graph\nlog -> alpha\n"),
    ("a/graphc.module", "main.graph\n"),
    ("b/main.graph", "log -> beta\n"),
    ("b/build.module", "main.graph ../lib.graph\n"),
    ("lib.graph", "clock -> log\n"),
];

fn edited_files(editor: &Editor, edit: &Value) -> Vec<String> {
    edit["changes"].as_object().unwrap().keys().map(|uri| editor.name(&json!(uri))).collect()
}

#[test]
fn a_rename_reaches_every_project_that_shares_the_name() {
    let mut editor = Editor::in_workspace(&TWO_PROJECTS);
    editor.expect(&[]);
    // The server is told of neither.
    editor.project.write("c.graph", "-com b/main.graph\nlog -> gamma\n");
    editor.project.write("apart.graph", "log -> delta\n");
    rename(&mut editor, "a/main.graph", "|log", "journal");
    for (name, text) in TWO_PROJECTS {
        assert_eq!(editor.text(name), text.replace("log", "journal"));
    }
    assert_eq!(editor.text("c.graph"), "-com b/main.graph\njournal -> gamma\n");
    assert_eq!(editor.text("apart.graph"), "log -> delta\n");
}

#[test]
fn a_closed_project_can_refuse_a_rename() {
    let mut editor = Editor::in_workspace(&TWO_PROJECTS);
    assert_eq!(refusal(&mut editor, "a/main.graph", "|log", "beta"), "the name `beta` is taken");
    editor.project.write("b/main.graph", "log -> \n");
    assert!(
        refusal(&mut editor, "a/main.graph", "|log", "x")
            .starts_with("fix the error at main.graph")
    );
}

#[test]
fn references_and_symbols_come_from_closed_projects() {
    let mut editor = Editor::in_workspace(&TWO_PROJECTS);
    editor.project.write("apart.graph", "node betamax\n");
    let mut asked = editor.at("a/main.graph", "|log");
    asked["context"] = json!({ "includeDeclaration": true });
    let found = editor.request("textDocument/references", asked);
    let mut found: Vec<_> = list(&found).iter().map(|it| editor.describe(it)).collect();
    found.sort();
    assert_eq!(found, ["a/main.graph:2 log", "b/main.graph:1 log", "lib.graph:1 log"]);
    let symbols = editor.request("workspace/symbol", json!({ "query": "beta" }));
    let symbols: Vec<_> =
        list(&symbols).iter().map(|it| editor.describe(&it["location"])).collect();
    assert_eq!(symbols, ["b/main.graph:1 beta", "apart.graph:1 betamax"]);
}

#[test]
fn ignored_hidden_and_built_files_are_left_out() {
    let mut editor = Editor::in_workspace(&[
        ("lib.graph", "node log\n"),
        (".gitignore", "# Output\n/out/\n*.gen.graph\n!kept.gen.graph\nvendor/**/old\n"),
        ("sub/.ignore", "local.graph\n"),
        ("target/CACHEDIR.TAG", ""),
        ("cmake/CMakeCache.txt", ""),
    ]);
    let left_out = [
        "out/a.graph",
        "sub/a.gen.graph",
        "vendor/old/a.graph",
        "vendor/x/y/old/a.graph",
        "sub/local.graph",
        "target/a.graph",
        "cmake/a.graph",
        ".git/a.graph",
        "node_modules/a.graph",
    ];
    let found = ["kept.gen.graph", "lib.graph", "local.graph", "sub/out/a.graph", "vendor/a.graph"];
    for name in left_out.iter().chain(&found).filter(|name| **name != "lib.graph") {
        let up = "../".repeat(name.matches('/').count());
        editor.project.write(name, format!("-com {up}lib.graph\nlog -> x\n"));
    }
    let response = ask(&mut editor, "lib.graph", "|log", "journal");
    assert_eq!(edited_files(&editor, &response["result"]), found);
}

#[test]
fn a_part_is_checked_within_the_closed_file_that_includes_it() {
    let mut editor = Editor::in_workspace(&[
        ("parts/part.graph", "b uses a\n"),
        ("boards/board.graph", "-com ../parts/part.graph\nedge uses\nb -> a\n"),
    ]);
    editor.expect(&["acyclic boards/board.graph:3", "acyclic parts/part.graph:1 b uses a"]);
    let folder = json!({ "uri": editor.uri(""), "name": "all" });
    editor.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": [], "removed": [folder] } }),
    );
    editor.expect(&["unknown parts/part.graph:1 uses"]);
}

/// Moves a file or a folder as an editor does, after which both projects must still build.
fn after_move(old: &str, new: &str, modules: [&str; 2]) -> Editor {
    let mut editor = Editor::in_workspace(&TWO_PROJECTS);
    let files = json!([{ "oldUri": editor.uri(old), "newUri": editor.uri(new) }]);
    let edit = editor.request("workspace/willRenameFiles", json!({ "files": files }));
    if !edit.is_null() {
        editor.apply(&edit);
    }
    TWO_PROJECTS.iter().for_each(|(name, _)| editor.project.write(name, editor.text(name)));
    std::fs::create_dir_all(editor.project.path(new).parent().unwrap()).unwrap();
    std::fs::rename(editor.project.path(old), editor.project.path(new)).unwrap();
    let orders = modules.map(|module| editor.project.graphc(&format!("build {module}")).success());
    assert_eq!(orders, ["clock\nlog\nalpha\n", "clock\nlog\nbeta\n"]);
    editor
}

#[test]
fn moving_a_file_or_a_folder_updates_the_includes() {
    let modules = ["a/graphc.module", "b/build.module"];
    let editor = after_move("lib.graph", "my parts/base.graph", modules);
    assert_eq!(editor.project.read("b/build.module"), "main.graph \"../my parts/base.graph\"\n");
    let editor = after_move("a/main.graph", "main.graph", modules);
    assert_eq!(editor.project.read("main.graph"), "-com lib.graph\nlog -> alpha\n");
    let editor = after_move("b", "boards/b", [modules[0], "boards/b/build.module"]);
    assert_eq!(editor.project.read("boards/b/build.module"), "main.graph ../../lib.graph\n");
    let editor = after_move("a", "c", ["c/graphc.module", modules[1]]);
    assert_eq!(editor.project.read("c/main.graph"), TWO_PROJECTS[0].1);
}
