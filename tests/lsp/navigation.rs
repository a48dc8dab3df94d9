use serde_json::{Value, json};

use crate::board::FILES;
use crate::editor::{Editor, list};

#[track_caller]
fn places(editor: &mut Editor, method: &str, asked: Value) -> Vec<String> {
    let found = editor.request(&format!("textDocument/{method}"), asked);
    list(&found).iter().map(|location| editor.describe(location)).collect()
}

#[track_caller]
fn definition(editor: &mut Editor, name: &str, marked: &str) -> Vec<String> {
    places(editor, "definition", editor.at(name, marked))
}

#[track_caller]
fn references(
    editor: &mut Editor,
    name: &str,
    marked: &str,
    with_declaration: bool,
) -> Vec<String> {
    let mut asked = editor.at(name, marked);
    asked["context"] = json!({ "includeDeclaration": with_declaration });
    places(editor, "references", asked)
}

#[test]
fn every_sort_of_name_leads_to_its_declaration() {
    let mut editor = Editor::of(&FILES);
    editor.expect(&[]);
    for (marked, expected) in [
        ("|sysclk -> spi", "board.graph:13 sysclk"),
        ("sysclk -> spi|", "board.graph:14 spi"),
        ("log\" -> con|sole", "board.graph:16 console"),
        ("😀| log\" ->", "board.graph:16 \"é😀 log\""),
        ("spi: B|us", "board.graph:9 Bus"),
        ("drives(Bus, |Driver", "board.graph:8 Driver"),
        ("spi dri|ves", "board.graph:10 drives"),
        ("via = |drives", "board.graph:10 drives"),
        ("|cost = 2", "board.graph:8 cost"),
        ("by .c|ost", "board.graph:8 cost"),
        ("init: Init|Fn", "board.graph:6 InitFn"),
        ("forbid C|ore", "board.graph:25 Core"),
        ("count(n|ear", "board.graph:26 near"),
        ("deps(s|pi", "board.graph:26 spi"),
        ("use U|art", "parts/uart.graph:1 Uart"),
        ("uart0.t|x", "parts/uart.graph:3 tx"),
        ("{ cl|ock = sysclk", "parts/uart.graph:4 clock"),
        ("{ clock = s|ysclk", "board.graph:13 sysclk"),
        ("-com parts/u|art", "parts/uart.graph:1"),
    ] {
        assert_eq!(definition(&mut editor, "board.graph", marked), [expected], "{marked}");
    }
    for marked in ["d|eps(", "cost: i|nt", "Starts t|he", "n|ode spi", "-c|om"] {
        assert!(definition(&mut editor, "board.graph", marked).is_empty(), "{marked}");
    }
    assert_eq!(definition(&mut editor, "graphc.module", "b|oard.graph"), ["board.graph:1"]);
    assert_eq!(definition(&mut editor, "graphc.module", "=B|oard"), ["board.graph:3 Board"]);
}

#[test]
fn an_undeclared_node_is_defined_by_its_first_mention_in_any_format() {
    let mut editor = Editor::of(&[
        ("a.graph", "-com deps.dot\nforbid x needs b\na -> b\nb -> c\n"),
        ("deps.dot", "digraph {\n  \"x\" -> y\n}\n"),
    ]);
    assert_eq!(definition(&mut editor, "a.graph", "needs |b"), ["a.graph:3 b"]);
    assert_eq!(definition(&mut editor, "a.graph", "|x"), ["deps.dot:2 \"x\""]);
}

#[test]
fn the_library_is_reached_and_can_be_read_and_searched() {
    let mut editor = Editor::able_to(json!({ "workspace": { "textDocumentContent": {} } }), &FILES);
    for (marked, uri, expected) in [
        ("console req|uires", "graphc-stdlib:///Init.graph", "4 requires"),
        ("use I|nit", "graphc-stdlib:///Init.graph", "2 Init"),
        ("bet|ween(", "graphc-stdlib:///Sets.graph", "4 between"),
    ] {
        // As VS Code spells it.
        let short = json!({ "uri": uri.replace("///", "/") });
        let text = editor.request("workspace/textDocumentContent", short);
        editor.open_with(uri, text["text"].as_str().unwrap());
        assert_eq!(definition(&mut editor, "board.graph", marked), [format!("{uri}:{expected}")]);
    }
    let found = references(&mut editor, "graphc-stdlib:///Init.graph", "edge req|uires", false);
    assert_eq!(found, ["board.graph:23 requires"]);
    editor.expect(&[]);
}

#[test]
fn an_editor_that_opens_only_files_gets_a_copy_of_the_library() {
    let mut editor = Editor::of(&FILES);
    let copy = concat!(".cache/graphc/stdlib-", env!("CARGO_PKG_VERSION"), "/Init.graph");
    assert_eq!(definition(&mut editor, "board.graph", "use I|nit"), [format!("{copy}:2 Init")]);
    assert!(editor.project.path(copy).metadata().unwrap().permissions().readonly());
    editor.open(copy);
    assert_eq!(references(&mut editor, copy, "edge req|uires", false), ["board.graph:23 requires"]);
    editor.expect(&[]);
}

#[test]
fn the_segment_under_the_cursor_counts() {
    let mut editor = Editor::of(&FILES);
    assert_eq!(definition(&mut editor, "board.graph", "uar|t0.tx"), ["board.graph:17 uart0"]);
    assert_eq!(
        references(&mut editor, "board.graph", "uart0|.tx", true),
        ["board.graph:17 uart0", "board.graph:23 uart0.tx"]
    );
}

#[test]
fn files_that_are_named_but_not_read_are_reached() {
    let mut editor = Editor::of(&[
        ("a.graph", "-has spare.graph Spare\n-external Main io.h\na -> b\n"),
        ("spare.graph", "\ngraph Spare { use Main; b -> c }\n"),
        ("io.h", ""),
    ]);
    assert_eq!(definition(&mut editor, "a.graph", "sp|are.graph"), ["spare.graph:1"]);
    assert_eq!(definition(&mut editor, "a.graph", "Sp|are"), ["spare.graph:2 Spare"]);
    assert_eq!(definition(&mut editor, "a.graph", "i|o.h"), ["io.h:1"]);
    assert_eq!(
        references(&mut editor, "a.graph", "> |b", true),
        ["a.graph:3 b", "spare.graph:2 b"]
    );
}

#[test]
fn references_follow_copies_and_stop_at_bindings_and_parameters() {
    let mut editor = Editor::of(&FILES);
    assert_eq!(
        references(&mut editor, "parts/uart.graph", "node t|x", true),
        ["board.graph:23 uart0.tx", "parts/uart.graph:3 tx", "parts/uart.graph:5 tx"]
    );
    assert_eq!(
        references(&mut editor, "parts/uart.graph", "node c|lock", false),
        ["board.graph:17 clock", "board.graph:18 clock", "parts/uart.graph:5 clock"]
    );
    assert_eq!(
        references(&mut editor, "board.graph", "node s|pi", false),
        ["board.graph:20 spi", "board.graph:21 spi"]
    );
    assert_eq!(
        references(&mut editor, "board.graph", "as u|art0", false),
        ["board.graph:23 uart0.tx"]
    );
}

#[test]
fn graphs_share_a_name_only_through_one_that_holds_both() {
    let source = "graph A { x -> y }\ngraph B { x -> z }\ngraph C { x -> w }\n\
        graph Both { use A; use B }\ngraph Other { edge x; use C as c }\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    assert_eq!(references(&mut editor, "a.graph", "|x -> y", true), ["a.graph:1 x", "a.graph:2 x"]);
    assert_eq!(references(&mut editor, "a.graph", "|x -> w", true), ["a.graph:3 x"]);
}

#[test]
fn a_users_function_hides_the_librarys() {
    let source = "use Sets\nset between(s) = s\nnode a\nassert between(a) == a\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    assert_eq!(definition(&mut editor, "a.graph", "assert b|etween"), ["a.graph:2 between"]);
}

#[test]
fn names_are_found_far_into_a_long_run_beside_errors() {
    let chain: String = (0..600).map(|node| format!("n{node} -> n{} -- x\n", node + 1)).collect();
    let mut editor = Editor::of(&[("a.graph", &format!("node (\n{chain}n600 -> n0\nn5 ->"))]);
    let found = references(&mut editor, "a.graph", "n4|00 ->", true);
    assert_eq!(found, ["a.graph:401 n400", "a.graph:402 n400"]);
}

#[test]
fn highlights_stay_in_the_document() {
    let mut editor = Editor::of(&FILES);
    let asked = editor.at("parts/uart.graph", "-> t|x");
    let found = editor.request("textDocument/documentHighlight", asked);
    let lines = list(&found).iter().map(|it| json!([it["range"]["start"]["line"], it["kind"]]));
    assert_eq!(lines.collect::<Value>(), json!([[2, 3], [4, 2]]));
}
