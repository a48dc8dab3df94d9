use serde_json::json;

use crate::board::FILES;
use crate::editor::Editor;

#[track_caller]
fn hover(editor: &mut Editor, name: &str, marked: &str) -> String {
    let answer = editor.request("textDocument/hover", editor.at(name, marked));
    answer["contents"]["value"].as_str().unwrap_or("nothing").to_owned()
}

#[test]
fn a_node_shows_its_doc_fields_position_layer_and_neighbours() {
    let mut editor = Editor::of(&FILES);
    let expected = "node sysclk: Driver {\n  init = clock_init\n  cost = 3\n  optional = false\n}\n\n\
        Starts the PLL.\n\n\
        In `Board`: position 0, layer 0. Needs nothing. Needed by `spi`, `uart0.tx` and `uart1.tx`.";
    assert_eq!(hover(&mut editor, "board.graph", "sys|clk -> spi"), expected);
    let expected = "node tx\n\nSends bytes.\n\n\
        In `Board` as `uart0.tx`: position 4, layer 1. Needs `sysclk`. Needed by `console`.\n\n\
        In `Board` as `uart1.tx`: position 6, layer 1. Needs `sysclk`. Needed by nothing.";
    assert_eq!(hover(&mut editor, "parts/uart.graph", "-> t|x"), expected);
    assert!(
        hover(&mut editor, "parts/uart.graph", "cl|ock ->").contains("as `sysclk`: position 0")
    );
}

#[test]
fn positions_and_layers_are_those_of_a_build() {
    let mut editor = Editor::of(&FILES);
    let built = editor.project.graphc("build -emit json").json();
    for name in ["spi", "display", "console", "uart0.tx"] {
        let is_it = |other: &serde_json::Value| other == name;
        let position = crate::editor::list(&built["order"]).iter().position(is_it).unwrap();
        let mut layers = crate::editor::list(&built["layers"]).iter().map(crate::editor::list);
        let layer = layers.position(|layer| layer.iter().any(is_it)).unwrap();
        let shown = hover(&mut editor, "board.graph", &format!(" |{name}"));
        assert!(shown.contains(&format!("position {position}, layer {layer}.")), "{shown}");
    }
}

#[test]
fn other_names_and_options_show_their_declarations() {
    let mut editor = Editor::of(&FILES);
    let bus = "kind Bus: Driver {\n  init: InitFn\n  cost: int = 2\n  optional: bool = false\n  speed: int = 100\n}";
    for (marked, expected) in [
        ("spi: B|us", bus),
        ("edge dr|ives", "edge drives(Bus, Driver) forward"),
        (
            "req|uires",
            "edge requires\n\n`a requires b`: a cannot work without b, and starts after it.\n\n\
                Here `uart0.tx` comes first, and `console` needs it.",
        ),
        ("by .c|ost", "cost: int = 1"),
        ("forbid C|ore", "set Core = Driver - .optional\n\nIn `Board`: `sysclk` and `spi`."),
        ("count(n|ear", "set near(spi) = deps(spi, depth = 1, via = drives)"),
        ("d|eps(", "deps(S, depth = N, via = LABEL)\n\nS and all that it depends on."),
        ("graph B|oard", "graph Board\n\nThe whole board."),
        ("as u|art0", "use Uart as uart0"),
        ("-c|om", "-com FILE\n\nRead a source or a command file at this point"),
        ("Starts t|he", "nothing"),
        ("cost: i|nt", "nothing"),
    ] {
        assert_eq!(hover(&mut editor, "board.graph", marked), expected);
    }
    assert!(hover(&mut editor, "graphc.module", "-ma|in").starts_with("-main GRAPH"));
}

#[test]
fn cycles_removals_and_errors_are_told() {
    let mut editor = Editor::of(&[("a.graph", "a -> b -> c -> b\nnode gone\nremove gone\n")]);
    let cyclic = "node b\n\nIn `Main`: position 1, layer 1, in a cycle group of 2 nodes. \
        Needs `a` and `c`. Needed by `c`.";
    assert_eq!(hover(&mut editor, "a.graph", "|b"), cyclic);
    assert_eq!(hover(&mut editor, "a.graph", "|gone"), "node gone\n\nIn `Main`: removed.");
    editor.replace("a.graph", "remove gone", "x ->");
    assert_eq!(hover(&mut editor, "a.graph", "|b"), cyclic);
    let mut editor = Editor::of(&[("a.graph", "a -> b\nx ->\n")]);
    let broken = "node a\n\nIn `Main`: no position until the errors are fixed. \
        Needs nothing. Needed by `b`.";
    assert_eq!(hover(&mut editor, "a.graph", "|a"), broken);
}

#[test]
fn a_users_text_is_not_taken_for_markdown() {
    let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } });
    let source = "-- ![x](y) <b> `a*b` _init_fn\nnode \"```\"\n\"```\" -> \"`*\"\n";
    let mut editor = Editor::able_to(capabilities, &[("a.graph", source)]);
    let answer = editor.request("textDocument/hover", editor.at("a.graph", "node \"|`"));
    let expected = "````graphc\nnode \"```\"\n````\n\n!\\[x](y) \\<b\\> `a*b` \\_init_fn\n\n\
        In `Main`: position 0, layer 0. Needs nothing. Needed by ``\"`*\"``.";
    assert_eq!(answer["contents"], json!({ "kind": "markdown", "value": expected }));
    assert_eq!(&source[editor.range("a.graph", &answer["range"])], "\"```\"");
}

#[test]
fn arrows_and_labels_say_which_side_comes_first() {
    let source = "edge feeds forward\na -> \"b c\"\nd needs a\nd feeds e\nd, e -> deps(f) - g\nforbid a needs e\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    for (marked, expected) in [
        ("a -|>", "Here `a` comes first, and `\"b c\"` needs it."),
        ("d ne|eds", "Here `a` comes first, and `d` needs it."),
        ("d fe|eds", "edge feeds forward\n\nHere `d` comes first, and `e` needs it."),
        ("e |->", "Here the left side comes first, and the right side needs it."),
        ("a ne|eds e", "S needs T\n\nA node of S depends on a node of T."),
    ] {
        assert_eq!(hover(&mut editor, "a.graph", marked), expected);
    }
}

#[test]
fn keywords_are_explained_unless_they_are_names_or_values() {
    let source = "edge e weak\nextern F\nkind K { f: F = strict }\nweak -> desc\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    assert!(
        hover(&mut editor, "a.graph", "e we|ak").starts_with("edge label weak\n\nSuch an edge")
    );
    assert!(hover(&mut editor, "a.graph", "ex|tern").starts_with("extern Name\n\n"));
    assert!(hover(&mut editor, "a.graph", "|weak ->").starts_with("node weak\n\n"));
    assert_eq!(hover(&mut editor, "a.graph", "st|rict"), "nothing");
}
