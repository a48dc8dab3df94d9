use serde_json::{Value, json};

use crate::editor::{Editor, list};

fn actions(editor: &mut Editor, name: &str, marked: &str, only: Value) -> Vec<Value> {
    let mut asked = editor.at(name, marked);
    asked["range"] = json!({ "start": asked["position"], "end": asked["position"] });
    asked["context"] = json!({ "diagnostics": [], "only": only });
    list(&editor.request("textDocument/codeAction", asked)).to_vec()
}

/// Applies the fix whose title starts so, after which nothing may be wrong.
#[track_caller]
fn fixed(marked: &str, title: &str) -> String {
    let mut editor = Editor::of(&[("a.graph", &marked.replace('|', ""))]);
    let actions = actions(&mut editor, "a.graph", marked, json!(null));
    let action = actions.iter().find(|action| action["title"].as_str().unwrap().starts_with(title));
    let action = action.unwrap_or_else(|| panic!("{actions:#?}"));
    assert_eq!(action["kind"], "quickfix");
    assert_eq!(list(&action["diagnostics"]).len(), 1);
    editor.apply(&action["edit"]);
    editor.expect(&[]);
    editor.text("a.graph")
}

#[test]
fn a_name_is_corrected_or_declared() {
    let head = "-chk_declared\nnode clock, uart\n";
    let source = format!("{head}cl|ok -> uart\n");
    assert_eq!(fixed(&source, "Change it to `clock`"), format!("{head}clock -> uart\n"));
    assert_eq!(fixed(&source, "Declare"), format!("{head}node clok\nclok -> uart\n"));
}

#[test]
fn a_reserved_word_is_quoted() {
    assert_eq!(fixed("é -> |order\n", "Quote"), "é -> \"order\"\n");
}

#[test]
fn other_tools_syntax_is_replaced() {
    assert_eq!(fixed("a |=> b\n", "Write"), "a -> b\n");
    assert_eq!(fixed("|a: b c\n", "Write"), "a needs b, c\n");
    assert_eq!(fixed("|// note\n", "Write"), "-- note\n");
}

#[test]
fn a_redundant_edge_is_deleted() {
    let head = "-chk_redundant\na -> b -> c\n";
    assert_eq!(fixed(&format!("{head}|a -> c\n"), "Delete the redundant edge"), head);
}

#[test]
fn a_cycle_is_cut_from_any_of_its_edges() {
    let mut editor = Editor::of(&[
        ("a.graph", "a -> b\nx -> y\n-com b.graph\n"),
        ("b.graph", "b -> a\nb -> c\n"),
    ]);
    assert!(actions(&mut editor, "a.graph", "|x", json!(null)).is_empty());
    assert!(actions(&mut editor, "a.graph", "|a", json!(["refactor"])).is_empty());
    let actions = actions(&mut editor, "a.graph", "|a", json!(["quickfix"]));
    assert_eq!(actions[0]["title"], "Cut the cycle at `b -> a`");
    editor.apply(&actions[0]["edit"]);
    editor.expect(&[]);
    assert_eq!(editor.text("b.graph"), "b -> c\n");
}

fn formatting(editor: &mut Editor, name: &str) -> Value {
    let mut asked = editor.document(name);
    asked["options"] = json!({ "tabSize": 8, "insertSpaces": false });
    editor.request("textDocument/formatting", asked)
}

#[test]
fn formatting_is_that_of_fmt() {
    for source in ["a -> b\ngraph G{\n\"😀\"->y -- why\n}\nc -> d\n", "a->b", "a->b\r\n\r\n\r\n"]
    {
        let mut editor = Editor::of(&[("a.graph", source)]);
        let edits = formatting(&mut editor, "a.graph");
        editor.apply(&json!({ "changes": { editor.uri("a.graph"): edits } }));
        let expected = editor.project.graphc_with(&["fmt"], source.as_bytes()).success();
        assert_eq!(editor.text("a.graph"), expected);
        assert_eq!(formatting(&mut editor, "a.graph"), json!([]));
    }
}

#[test]
fn faulty_files_and_command_files_are_not_formatted() {
    for (name, text) in [("a.graph", "a->b\nc ->"), ("graphc.module", "-O   -pretty\n")] {
        assert_eq!(formatting(&mut Editor::of(&[(name, text)]), name), json!(null));
    }
}
