use serde_json::{Value, json};

use crate::board::{BOARD, FILES, UART};
use crate::editor::Editor;

pub fn ask(editor: &mut Editor, name: &str, marked: &str, new: &str) -> Value {
    let mut asked = editor.at(name, marked);
    asked["newName"] = json!(new);
    editor.call("textDocument/rename", asked)
}

/// Nothing may be wrong afterwards.
#[track_caller]
pub fn rename(editor: &mut Editor, name: &str, marked: &str, new: &str) {
    let response = ask(editor, name, marked, new);
    editor.apply(response.get("result").unwrap_or_else(|| panic!("{marked}: {response}")));
    editor.expect(&[]);
}

#[track_caller]
pub fn refusal(editor: &mut Editor, name: &str, marked: &str, new: &str) -> String {
    let response = ask(editor, name, marked, new);
    assert_eq!(response["error"]["code"], -32803, "{response}");
    response["error"]["message"].as_str().unwrap().to_owned()
}

#[test]
fn every_sort_of_name_is_renamed_in_every_file() {
    for (marked, old, new) in [
        ("node sys|clk", "sysclk", "pll"),
        ("kind Dr|iver", "Driver", "Device"),
        (".opt|ional", "optional", "extra"),
        ("|cost = 2", "cost", "price"),
        ("spi dr|ives", "drives", "feeds"),
        ("extern I|nitFn", "InitFn", "Start"),
        ("forbid C|ore", "Core", "Base"),
        ("set n|ear", "near", "close"),
        ("use U|art", "Uart", "Serial"),
        ("graph B|oard", "Board", "Machine"),
        ("as u|art0", "uart0", "first"),
        ("uar|t0.tx", "uart0", "first"),
        ("uart0.t|x", "tx", "send"),
    ] {
        let mut editor = Editor::of(&FILES);
        rename(&mut editor, "board.graph", marked, new);
        for (name, text) in FILES {
            assert_eq!(editor.text(name), text.replace(old, new), "{marked}");
            assert_eq!(editor.project.read(name), text);
        }
    }
}

#[test]
fn only_what_is_meant_is_renamed() {
    let mut editor = Editor::of(&FILES);
    rename(&mut editor, "board.graph", "deps(s|pi", "s");
    rename(&mut editor, "parts/uart.graph", "node cl|ock", "tick");
    let expected = BOARD.replace("(spi", "(s").replace("{ clock", "{ tick");
    assert_eq!(editor.text("board.graph"), expected);
    assert_eq!(editor.text("parts/uart.graph"), UART.replace("clock", "tick"));
}

#[test]
fn quotes_come_and_go_as_needed() {
    let mut editor = Editor::of(&FILES);
    rename(&mut editor, "board.graph", "😀| log", "log");
    rename(&mut editor, "board.graph", "uart0.t|x", "uart0.order");
    assert_eq!(editor.text("parts/uart.graph"), UART.replace("tx", "\"order\""));
    rename(&mut editor, "board.graph", "uart0.or|der", r#""t \u{78}""#);
    let expected = BOARD.replace("\"é😀 log\"", "log").replace("uart0.tx", "\"uart0.t x\"");
    assert_eq!(editor.text("board.graph"), expected);
}

#[test]
fn copies_of_copies_are_followed() {
    let source = "graph A { kind K; x -> y }\ngraph B { use A as a; a.x -> z; K -> z }\n\
        graph C { use B as b { a.y = w }; b.a.x -> v; forbid b.a.x needs K }\n-chk_no_declared\n\
        graph A { node k: K }\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    rename(&mut editor, "a.graph", "b.a.|x", "q");
    rename(&mut editor, "a.graph", "as |a", "m");
    rename(&mut editor, "a.graph", "needs |K", "L");
    let expected = source.replace('x', "q").replace("a.", "m.").replace("as a", "as m");
    assert_eq!(editor.text("a.graph"), expected.replace('K', "L"));
}

#[test]
fn a_graph_that_hides_one_of_the_library_is_the_users() {
    let source = "graph Init { use Sets; a -> b }\ngraph Top { use Init }\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    rename(&mut editor, "a.graph", "use I|nit", "Start");
    assert_eq!(editor.text("a.graph"), source.replace("Init", "Start"));
}

#[test]
fn other_open_projects_and_unread_lazy_files_are_renamed_too() {
    let files = [
        ("one.graph", "-com shared.graph\n-has spare.graph Spare\nx -> a\n"),
        ("two.graph", "-com shared.graph\nx -> b\n"),
        ("shared.graph", "node x\n"),
        ("spare.graph", "graph Spare { use Main; x -> c }\n"),
    ];
    let mut editor = Editor::of(&files);
    editor.open("two.graph");
    rename(&mut editor, "two.graph", "|x", "y");
    rename(&mut editor, "one.graph", "Sp|are", "Extra");
    for (name, text) in files {
        assert_eq!(editor.text(name), text.replace('x', "y").replace("Spare", "Extra"));
    }
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = Editor::of(&FILES);
    for (marked, new, expected) in [
        ("node sys|clk", "spi", "the name `spi` is taken"),
        ("node sys|clk", "uart1.tx", "the name `uart1.tx` is taken"),
        ("node sys|clk", "Core", "the name `Core` is taken"),
        ("uart0.t|x", "clock", "the name `clock` is taken"),
        ("uart0.t|x", "Bus", "the name `Bus` is taken"),
        ("as u|art0", "uart1", "the name `uart1` is taken"),
        ("spi dr|ives", "wants", "the name `wants` is taken"),
        ("set n|ear", "deps", "the name `deps` is taken"),
        ("use U|art", "Board", "the name `Board` is taken"),
        ("use U|art", "Main", "`Main` is the graph"),
        ("use U|art", "uart", "`uart` would cause an error"),
        ("node sys|clk", " ", "a name cannot be empty"),
        ("console req|uires", "r", "`requires` is named in the standard library"),
        ("d|eps(", "d", "`deps` is not declared"),
        ("Starts t|he", "x", "there is no name here"),
    ] {
        let message = refusal(&mut editor, "board.graph", marked, new);
        assert!(message.starts_with(expected), "{marked} to {new}: {message}");
    }
}

#[test]
fn a_rename_that_would_miss_a_place_is_refused() {
    let mut editor = Editor::of(&[
        (
            "a.graph",
            "-com b.pairs\na -> c -> d\nset f(p) = p | c\nassert count(.name ~ \"d*\") == 1\n",
        ),
        ("b.pairs", "a b\n"),
    ]);
    let mut refused = |marked, new| refusal(&mut editor, "a.graph", marked, new);
    assert_eq!(refused("|a ->", "x"), "`a` is named in a file of another format, at b.pairs:1:1");
    assert_eq!(refused("|c ->", "p"), "the name `p` is taken");
    assert_eq!(
        refused("-> |d", "x"),
        "that would change how \"d*\" at a.graph:4:22 applies to `d`"
    );
    assert!(refused("|c ->", "dog").ends_with("applies to `c`"));
    editor.replace("a.graph", "set f", "c -> ;set f");
    let message = refusal(&mut editor, "a.graph", "|c ->", "x");
    assert!(message.starts_with("fix the error at a.graph:3:"), "{message}");
}

#[test]
fn preparing_gives_the_part_that_can_change() {
    let capabilities = json!({ "textDocument": { "rename": { "prepareSupport": true } } });
    let mut editor = Editor::able_to(capabilities, &FILES);
    assert_eq!(editor.offer["capabilities"]["renameProvider"]["prepareProvider"], true);
    let mut prepare = |it| editor.call("textDocument/prepareRename", editor.at("board.graph", it));
    assert_eq!(prepare("Starts t|he").get("result"), Some(&json!(null)));
    assert_eq!(prepare("use I|nit")["error"]["code"], -32803);
    let prepared = &prepare("uart0.t|x")["result"];
    assert_eq!(prepared["placeholder"], "tx");
    assert_eq!(&BOARD[editor.range("board.graph", &prepared["range"])], "tx");
}

#[test]
fn rules_options_and_hints_follow_a_rename() {
    let files = [
        (
            "a.graph",
            "graph U { tx -> z }\ngraph Top {\n  use U as u\n  log -> y\n  forbid (.name == \"u.tx\") needs log\n}\n",
        ),
        ("graphc.module", "a.graph -main=Top -keep \"deps(u.tx) | y\" -hints order.list\n"),
        ("order.list", "log\r\n u.tx\r\nu.z\r\n"),
    ];
    let mut editor = Editor::of(&files);
    rename(&mut editor, "a.graph", "|tx ->", "send");
    rename(&mut editor, "a.graph", "as |u", "port");
    rename(&mut editor, "a.graph", "|Top", "Board");
    for (name, text) in files {
        let expected = text.replace("tx", "send").replace("u.", "port.").replace("as u", "as port");
        assert_eq!(editor.text(name), expected.replace("Top", "Board"));
    }
}

#[test]
fn a_test_of_names_that_another_project_needs_is_not_edited() {
    let mut editor = Editor::in_workspace(&[
        ("a.graph", "-com rules.graph\ntx -> log\n"),
        ("b.graph", "-com rules.graph\ntx -> log\n"),
        ("rules.graph", "forbid (.name == \"tx\") needs log\n"),
    ]);
    assert!(refusal(&mut editor, "a.graph", "|tx", "send").ends_with("applies to `tx`"));
}
