use serde_json::{Value, json};

use crate::board::{BOARD, FILES};
use crate::editor::{Editor, list};

/// Opens `marked` without its `‸`, and asks there.
pub fn ask(editor: &mut Editor, name: &str, marked: &str, trigger: Option<&str>) -> Value {
    editor.open_with(name, &marked.replace('‸', ""));
    let mut asked = editor.document(name);
    asked["position"] = editor.position(name, marked.find('‸').unwrap());
    let kind = if trigger.is_some() { 2 } else { 1 };
    asked["context"] = json!({ "triggerKind": kind, "triggerCharacter": trigger });
    editor.request("textDocument/completion", asked)
}

pub fn labels(answer: &Value) -> String {
    let labels = list(&answer["items"]).iter().map(|item| item["label"].as_str().unwrap());
    labels.collect::<Vec<_>>().join(" ")
}

/// The board, with `marked` as its last statement.
fn in_board(marked: &str) -> String {
    format!("{}  {marked}\n}}\n", BOARD.strip_suffix("}\n").unwrap())
}

#[track_caller]
fn assert_in_board(cases: &[(&str, &str)]) {
    let mut editor = Editor::of(&FILES);
    for (marked, expected) in cases {
        let answer = ask(&mut editor, "board.graph", &in_board(marked), None);
        assert_eq!(labels(&answer), *expected, "{marked}");
    }
}

const NODES: &str = "console display spi sysclk uart0.tx uart1.tx é😀 log";

#[test]
fn nodes_are_offered_under_the_names_of_their_copies() {
    assert_in_board(&[
        ("node ‸", NODES),
        ("spi -> sy‸", "sysclk display"),
        ("spi,\n  sysc‸ -> console", "sysclk"),
        ("spi drives dis‸", "display direct_deps direct_rdeps"),
        ("spi drives\n  dis‸", "display direct_deps direct_rdeps"),
        ("spi\n  -> uart0.‸", "uart0.tx"),
        ("use Uart as u { ‸ }", "clock tx"),
        ("use Uart as u { clock = sysc‸ }", "sysclk"),
    ]);
}

#[test]
fn labels_are_offered_between_the_ends_of_an_edge() {
    let all = "after before drives requires wants needs";
    assert_in_board(&[
        ("spi ‸", all),
        ("a, b -> deps(c) ‸", all),
        ("spi wants display dr‸", "drives"),
        ("set S = deps(spi, via = ‸)", all),
        ("forbid Core ‸", "needs"),
    ]);
}

#[test]
fn fields_are_those_of_the_kind_that_are_not_given() {
    assert_in_board(&[
        ("node i2c: Bus { ‸ }", "cost init optional speed"),
        ("node i2c: Driver {\n init = f, cost = 1\n ‸\n}", "optional"),
        ("node i2c: Driver { optional = ‸ }", "false true"),
        ("node i2c: Driver { cost = ‸ }", ""),
        ("set S = Driver & .‸", "cost init optional speed name"),
        ("assert empty(.optional == t‸", "true"),
        ("node spi { ‸ }", "cost init optional speed"),
        ("node sysclk { cost = 1, ‸ }", "init optional"),
        ("kind Fast: Bus { sp‸ }", "speed"),
    ]);
}

#[test]
fn declarations_get_their_words_kinds_types_and_graphs() {
    assert_in_board(&[
        ("ext‸", "extern"),
        ("node i2c: ‸", "Bus Driver"),
        ("edge feeds(Bus, ‸", "Bus Driver"),
        ("edge feeds ‸", "forward optional strict weak"),
        ("kind K { size: ‸ }", "InitFn bool float i16 i32 i8 int string u16 u32 u8"),
        ("use Ua‸", "Uart"),
        ("use Datal‸", "Datalog"),
        ("grap‸", ""),
        ("use Uart ‸", "as"),
        ("order ‸", "by"),
        ("order by .cost ‸", "desc"),
        ("order by Cor‸", "Core"),
        ("assert poly‸", "polytree"),
        ("set f(first) = cyc‸", "cyclic"),
        ("set f(first) = all - firs‸", "first"),
        ("kind ‸", ""),
        ("spi -> display -- s‸", ""),
        ("(* s‸ *)", ""),
    ]);
}

#[test]
fn a_part_sees_its_own_nodes_and_its_users_labels() {
    let mut editor = Editor::of(&FILES);
    let mut offered = |marked: &str| {
        let source = format!("graph Uart {{\n  clock -> tx\n  {marked}");
        labels(&ask(&mut editor, "parts/uart.graph", &source, None))
    };
    assert_eq!(offered("node ‸"), "clock tx");
    assert_eq!(offered("tx dr‸"), "drives");
}

#[test]
fn a_merged_part_is_not_offered_the_nodes_of_its_user() {
    let mut editor = Editor::of(&[]);
    let source = "graph Top { use Part; outer -> inner }\ngraph Part { inner -> other; node ‸ }\n";
    assert_eq!(labels(&ask(&mut editor, "a.graph", source, None)), "inner other");
}

#[test]
fn a_label_at_the_end_of_a_line_is_followed_by_no_keyword() {
    let mut editor = Editor::of(&FILES);
    let offered = labels(&ask(&mut editor, "board.graph", &in_board("spi drives\n  ‸"), None));
    assert!(offered.contains("display") && !offered.contains("forbid"), "{offered}");
}

#[test]
fn the_whole_word_is_replaced_from_its_middle() {
    let mut editor = Editor::of(&FILES);
    for (name, marked, expected) in [
        ("board.graph", in_board("sysclk -> disp‸lay -- x"), in_board("sysclk -> display -- x")),
        ("board.graph", in_board("spi -> \"é‸ x\", a"), in_board("spi -> \"é😀 log\", a")),
        ("graphc.module", "-rever‸se -O".to_owned(), "-reverse -O".to_owned()),
    ] {
        let item = &ask(&mut editor, name, &marked, None)["items"][0];
        assert_eq!(item["sortText"], "000");
        editor.apply(&json!({ "changes": { editor.uri(name): [item["textEdit"]] } }));
        assert_eq!(editor.text(name), expected);
    }
}

#[test]
fn an_item_replaces_the_word_and_has_its_quotes_and_doc() {
    let mut editor = Editor::of(&FILES);
    for marked in ["spi -> é‸", "spi -> \"é😀 l‸\"", "spi -> \"é‸"] {
        let answer = ask(&mut editor, "board.graph", &in_board(marked), None);
        let edit = &answer["items"][0]["textEdit"];
        editor.apply(&json!({ "changes": { editor.uri("board.graph"): [edit] } }));
        assert_eq!(editor.text("board.graph"), in_board("spi -> \"é😀 log\""));
    }
    let item = &ask(&mut editor, "board.graph", &in_board("sysc‸"), None)["items"][0];
    assert_eq!(item["detail"], "node sysclk: Driver");
    assert_eq!(item["documentation"], "Starts the PLL.");
}

#[test]
fn an_arrow_opens_no_list_by_itself_but_a_dot_and_an_option_do() {
    let mut editor = Editor::of(&FILES);
    let mut count = |marked, trigger| {
        list(&ask(&mut editor, "board.graph", &in_board(marked), Some(trigger))["items"]).len()
    };
    assert_eq!([count("spi -‸", "-"), count("spi-‸", "-"), count("uart0.‸", ".")], [0, 0, 1]);
    assert_eq!(count("order by .‸", "."), 5);
    assert!(count("-‸", "-") > 20);
}

#[test]
fn options_and_their_values_are_offered() {
    let mut editor = Editor::of(&FILES);
    for (name, marked, expected) in [
        ("a.graph", "graph G {\n  -chk_no_acyclic‸\n}", "-chk_no_acyclic"),
        ("a.graph", "-reverse‸", ""),
        ("graphc.module", "-reverse‸", "-reverse"),
        ("graphc.module", "-walk‸", ""),
        ("a.graph", "-arrows ‸", "before needs"),
        ("graphc.module", "-emit\n  la‸", "layers"),
        ("graphc.module", "board.graph -main Bo‸", "Board"),
        ("graphc.module", "board.graph -chk_unused Board Uar‸", "Uart"),
        ("graphc.module", "-prefix ‸", ""),
        ("graphc.module", "-O -- ‸", ""),
        ("graphc.module", "(* ‸", ""),
    ] {
        assert_eq!(labels(&ask(&mut editor, name, marked, None)), expected, "{marked}");
    }
}

#[test]
fn paths_are_relative_to_the_file() {
    let mut editor = Editor::of(&FILES);
    for name in ["parts/my $.graph", "parts/io.h", "parts/.hidden.graph"] {
        editor.project.write(name, "");
    }
    for (name, marked, expected) in [
        ("graphc.module", "‸", "board.graph parts/"),
        ("a.graph", "-com parts/‸", "parts/my $.graph parts/uart.graph"),
        ("parts/uart.graph", "-has ../b‸", "../board.graph"),
        ("parts/uart.graph", "-external Uart i‸", "io.h"),
        ("a.graph", "-com nowhere/‸", ""),
    ] {
        assert_eq!(labels(&ask(&mut editor, name, marked, None)), expected, "{marked}");
    }
    let answer = ask(&mut editor, "a.graph", "-com \"parts/my ‸\"\n", None);
    editor
        .apply(&json!({ "changes": { editor.uri("a.graph"): [answer["items"][0]["textEdit"]] } }));
    assert_eq!(editor.text("a.graph"), "-com \"parts/my $$.graph\"\n");
}

#[test]
fn a_long_list_is_cut_and_marked_incomplete() {
    let chain: String = (0..2000).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    let mut editor = Editor::of(&[]);
    let answer = ask(&mut editor, "a.graph", &format!("{chain}x -> n‸"), None);
    assert_eq!((list(&answer["items"]).len(), &answer["isIncomplete"]), (500, &json!(true)));
    let answer = ask(&mut editor, "a.graph", &format!("{chain}x -> n200‸"), None);
    assert_eq!((&*labels(&answer), &answer["isIncomplete"]), ("n200 n2000 n1200", &json!(false)));
}
