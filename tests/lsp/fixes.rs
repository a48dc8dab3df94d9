use serde_json::{Value, json};

use crate::editor::{Editor, list};

pub fn actions(editor: &mut Editor, name: &str, marked: &str, only: Value) -> Vec<Value> {
    let mut asked = editor.at(name, marked);
    asked["range"] = json!({ "start": asked["position"], "end": asked["position"] });
    asked["context"] = json!({ "diagnostics": [], "only": only });
    list(&editor.request("textDocument/codeAction", asked)).to_vec()
}

/// Applies the fix whose title starts so, after which nothing may be wrong.
#[track_caller]
fn fixed(marked: &str, title: &str) -> String {
    let mut editor = Editor::in_workspace(&[("a.graph", &marked.replace('|', ""))]);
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
    let mut editor = Editor::in_workspace(&[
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

#[test]
fn a_declaration_leaves_a_comment_with_its_statement() {
    let head = "-chk_declared\nnode a\n";
    let expected = format!("{head}node b\n-- Why.\n-- And how.\na -> b\n");
    assert_eq!(fixed(&format!("{head}-- Why.\n-- And how.\na -> |b\n"), "Declare"), expected);
}

#[test]
fn a_label_or_a_kind_is_declared() {
    assert_eq!(
        fixed("spi |carries flash\n", "Declare the label"),
        "edge carries\nspi carries flash\n"
    );
    let node = "node spi: Bus { hertz = 8, on = true, tag = \"a\", gain = 0.5 }";
    let kind = "kind Bus { hertz: int, on: bool, tag: string, gain: float }";
    let source = format!("graph G {{\n  {}\n}}\n", node.replace("Bus", "|Bus"));
    assert_eq!(fixed(&source, "Declare the kind"), format!("graph G {{\n  {kind}\n  {node}\n}}\n"));
}

#[test]
fn required_fields_are_added() {
    let kind = "extern Fn\nkind K { init: Fn, cost: int, on: bool = true, tag: string }\n";
    for (written, expected) in [
        ("", " { init = spi_init, cost = 0, tag = \"\" }"),
        (" {}", " { init = spi_init, cost = 0, tag = \"\" }"),
        (" { cost = 3 }", " { cost = 3, init = spi_init, tag = \"\" }"),
    ] {
        let source = format!("{kind}node |spi: K{written}\n");
        assert_eq!(fixed(&source, "Add `init`"), format!("{kind}node spi: K{expected}\n"));
    }
}

#[test]
fn the_file_of_an_unknown_graph_is_included() {
    let mut editor = Editor::in_workspace(&[
        ("boards/a.graph", "graph A { use Uart }\n"),
        ("parts/my uart.graph", "graph Uart { x -> y }\n"),
        ("parts/other.graph", "-- graph Uart\ngraph Other { use Uart }\n"),
    ]);
    let actions = actions(&mut editor, "boards/a.graph", "|Uart", json!(null));
    assert_eq!(actions.len(), 1);
    editor.apply(&actions[0]["edit"]);
    editor.expect(&[]);
    assert_eq!(
        editor.text("boards/a.graph"),
        "-com \"../parts/my uart.graph\"\ngraph A { use Uart }\n"
    );
}

#[test]
fn fixing_all_does_what_the_command_does() {
    let source = "# Pasted.\napp: lib config\nx -> y\nlib => order\n";
    let mut editor = Editor::in_workspace(&[("a.graph", source)]);
    assert!(actions(&mut editor, "a.graph", "|x", json!(null)).is_empty());
    assert_eq!(actions(&mut editor, "a.graph", "|app", json!(null)).len(), 2);
    let found = actions(&mut editor, "a.graph", "|x", json!(["source.fixAll"]));
    assert_eq!((found.len(), &found[0]["kind"]), (1, &json!("source.fixAll.graphc")));
    editor.apply(&found[0]["edit"]);
    editor.expect(&[]);
    editor.project.graphc("fix a.graph").success();
    assert_eq!(editor.text("a.graph"), editor.project.read("a.graph"));
    assert!(actions(&mut editor, "a.graph", "|x", json!(["source"])).is_empty());
}

#[test]
fn an_editor_without_action_literals_gets_commands() {
    let mut editor = Editor::of(&[("a.graph", "a => b\n")]);
    let command = actions(&mut editor, "a.graph", "|=>", json!(null)).remove(0);
    assert_eq!(
        editor.offer["capabilities"]["executeCommandProvider"]["commands"][0],
        command["command"]
    );
    assert_eq!(command.get("edit"), None);
    editor.request("workspace/executeCommand", command);
    let asked =
        editor.received.iter().find(|it| it["method"] == "workspace/applyEdit").unwrap().clone();
    editor.apply(&asked["params"]["edit"]);
    assert_eq!(editor.text("a.graph"), "a -> b\n");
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
