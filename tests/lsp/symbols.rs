use serde_json::{Value, json};

use crate::board::FILES;
use crate::editor::{Editor, list};

const SOURCE: &str = "\
a -> b
graph G {
  kind K { cost: int = 1 }
  node \"c d\", e: K
  edge uses strict
  set f(s) = s
  K -> e
}
";

fn outline(editor: &Editor, symbols: &Value, indent: &str) -> Vec<String> {
    let lines = list(symbols).iter().flat_map(|symbol| {
        let [whole, name] =
            ["range", "selectionRange"].map(|it| editor.range("a.graph", &symbol[it]));
        assert!(whole.start <= name.start && name.end <= whole.end);
        assert_eq!(symbol["name"], SOURCE[name]);
        let text = |key: &str| symbol[key].as_str().unwrap();
        let line = format!("{indent}{} {} ({})", symbol["kind"], text("name"), text("detail"));
        [line].into_iter().chain(outline(editor, &symbol["children"], &format!("{indent}  ")))
    });
    lines.collect()
}

#[test]
fn the_outline_nests_if_the_editor_can_show_that() {
    let nests = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut editor = Editor::able_to(json!({ "textDocument": nests }), &[("a.graph", SOURCE)]);
    let symbols = editor.request("textDocument/documentSymbol", editor.document("a.graph"));
    let expected = [
        "13 a ()",
        "13 b ()",
        "2 G (graph G)",
        "  23 K (kind K)",
        "    8 cost (cost: int = 1)",
        "  13 \"c d\" (node \"c d\": K)",
        "  13 e (node e: K)",
        "  25 uses (edge uses strict)",
        "  12 f (set f(s))",
    ];
    assert_eq!(outline(&editor, &symbols, ""), expected);
}

fn flat(editor: &Editor, symbols: &Value) -> Vec<String> {
    let line =
        |it: &Value| format!("{} in {}", editor.describe(&it["location"]), it["containerName"]);
    list(symbols).iter().map(line).collect()
}

#[test]
fn the_outline_is_flat_otherwise() {
    let mut editor = Editor::of(&FILES);
    let symbols =
        editor.request("textDocument/documentSymbol", editor.document("parts/uart.graph"));
    let expected = ["1 Uart in null", "3 tx in \"Uart\"", "4 clock in \"Uart\""];
    assert_eq!(flat(&editor, &symbols), expected.map(|it| format!("parts/uart.graph:{it}")));
}

#[test]
fn the_search_covers_closed_files_and_puts_the_closest_first() {
    let mut editor = Editor::of(&FILES);
    let symbols = editor.request("workspace/symbol", json!({ "query": "CLk" }));
    let expected = ["parts/uart.graph:4 clock in \"Uart\"", "board.graph:13 sysclk in \"Board\""];
    assert_eq!(flat(&editor, &symbols), expected);
}
