//! What is shown while a statement is not finished.

use std::path::Path;

use crate::editor::Editor;
use crate::support::REPOSITORY;

const RING: [(&str, &str); 3] = [
    ("a.graph", "graph G {\n  edge uses\n  a -> b\n  x uses y\n  node z\n}\n"),
    ("b.graph", "graph G {\n  b -> a\n  forbid z needs x\n}\n"),
    ("graphc.module", "a.graph b.graph\n"),
];

#[test]
fn a_dangling_word_is_the_only_error() {
    for below in ["  x uses y", "  node z", "}"] {
        for (typed, word) in
            [("z needs ", "needs"), ("z uses", "uses"), ("z,", ","), ("z -> -- why", "->")]
        {
            let mut editor = Editor::of(&RING);
            editor.replace("a.graph", "a -> b", "b -> a");
            editor.expect(&[]);
            let line = editor.text("a.graph").lines().position(|line| line == below).unwrap() + 1;
            editor.replace("a.graph", below, &format!("  {typed}\n{below}"));
            editor.expect(&[&format!("syntax a.graph:{line} {word}")]);
        }
    }
}

#[test]
fn an_indented_line_finishes_a_statement() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\nc -> d\n")]);
    editor.expect(&[]);
    editor.replace("a.graph", "c -> d", "x ->\nc -> d");
    editor.expect(&["syntax a.graph:2 ->"]);
    editor.replace("a.graph", "c -> d", "  c -> d");
    editor.expect(&[]);
}

#[test]
fn the_last_good_results_stay_and_move_with_their_lines() {
    let mut editor = Editor::of(&RING);
    editor.expect(&["acyclic a.graph:3 a -> b", "acyclic b.graph:2"]);
    let before =
        editor.request("textDocument/hover", editor.at("a.graph", "|x uses"))["contents"].clone();
    editor.replace("a.graph", "  a -> b", "  a\n  a -> b");
    editor.expect(&["syntax a.graph:3 a", "acyclic a.graph:4 a -> b", "acyclic b.graph:2"]);
    editor.replace("a.graph", "  a\n", "\n  ab\n");
    editor.expect(&["syntax a.graph:4 ab", "acyclic a.graph:5 a -> b", "acyclic b.graph:2"]);
    assert_eq!(
        editor.request("textDocument/hover", editor.at("a.graph", "|x uses"))["contents"],
        before
    );

    // An error whose own line has changed may be mended.
    editor.replace("a.graph", "a -> b", "b -> a");
    editor.expect(&["syntax a.graph:4 ab"]);
    editor.replace("a.graph", "  ab\n", "");
    editor.expect(&[]);
}

#[test]
fn a_mistake_that_is_left_behind_keeps_its_place() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n")]);
    editor.expect(&[]);
    editor.type_at("a.graph", 7, "c => d\ne -> f\n");
    editor.expect(&["syntax a.graph:2 =>"]);
}

/// Each file of the firmware example that graphc reads, with its text.
fn firmware() -> Vec<(String, String)> {
    let top = Path::new(REPOSITORY).join("docs/examples/firmware");
    let (mut files, mut waiting) = (Vec::new(), vec![top.clone()]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if let Ok(text) = std::fs::read_to_string(&path) {
            files.push((
                path.strip_prefix(&top).unwrap().to_str().unwrap().replace('\\', "/"),
                text,
            ));
        }
    }
    files.sort();
    files
}

/// Types a text at an index. After each character, every syntax error must be on the line being
/// typed, or at the end of the last one while the new line is still blank.
fn type_and_watch(editor: &mut Editor, name: &str, start: usize, text: &str) {
    for (offset, typed) in text.char_indices() {
        editor.type_at(name, start + offset, &typed.to_string());
        let so_far = &editor.text(name)[..start + offset + typed.len_utf8()];
        let lines = [so_far, so_far.trim_end()]
            .map(|it| format!("syntax {name}:{}", it.matches('\n').count() + 1));
        for shown in editor.shown().iter().filter(|it| it.starts_with("syntax ")) {
            let is_here =
                lines.iter().any(|line| shown == line || shown.starts_with(&format!("{line} ")));
            assert!(is_here, "{shown}, after typing:\n{so_far}");
        }
        editor.forget_old_messages();
    }
}

fn with_each_firmware_file(type_it: fn(&mut Editor, &str, &str)) {
    let files = firmware();
    let mut editor = Editor::of(&[]);
    files.iter().for_each(|(name, text)| editor.project.write(name, text));
    let sources: Vec<_> = files.iter().filter(|(name, _)| name.ends_with(".graph")).collect();
    assert!(sources.len() > 3);
    for (name, text) in sources {
        type_it(&mut editor, name, text);
        assert_eq!(editor.text(name), *text);
        editor.expect(&[]);
        editor.close(name);
    }
}

#[test]
fn the_firmware_is_typed_from_its_first_character_to_its_last() {
    with_each_firmware_file(|editor, name, text| {
        editor.open_with(name, "");
        editor.settle();
        type_and_watch(editor, name, 0, text);
    });
}

#[test]
fn every_third_line_of_the_firmware_is_typed_between_the_others() {
    with_each_firmware_file(|editor, name, text| {
        editor.open_with(name, text);
        let mut start = 0;
        for (number, line) in text.split_inclusive('\n').enumerate() {
            let code = line.trim_end();
            let is_chosen = number % 3 == 0 && !code.trim_start().starts_with("--");
            if is_chosen && is_whole_statement(editor, code) {
                let message = editor.edit(name, start..start + code.len(), "");
                editor.write(&message);
                editor.settle();
                type_and_watch(editor, name, start, code);
            }
            start += line.len();
        }
    });
}

/// Whether a line is a statement by itself, so that the file parses without it.
fn is_whole_statement(editor: &Editor, line: &str) -> bool {
    !line.is_empty() && editor.project.graphc_with(&["fmt"], line.as_bytes()).status == 0
}
