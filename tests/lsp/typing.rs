//! Every request, on text in every state of being typed. The editor fails on an internal error.

use serde_json::json;

use crate::board::{BOARD, FILES};
use crate::editor::{Editor, list};

const AT_A_POSITION: [&str; 8] = [
    "completion",
    "definition",
    "documentHighlight",
    "hover",
    "prepareCallHierarchy",
    "prepareRename",
    "references",
    "rename",
];

fn ask_everything(editor: &mut Editor, name: &str, index: usize) {
    let mut asked = editor.document(name);
    asked["position"] = editor.position(name, index);
    asked["newName"] = json!("Fresh");
    asked["range"] = json!({ "start": editor.position(name, 0), "end": asked["position"] });
    let others = ["codeAction", "documentSymbol", "inlayHint", "semanticTokens/range"];
    for method in AT_A_POSITION.into_iter().chain(others) {
        asked["context"] = json!({ "triggerKind": 1, "includeDeclaration": true });
        let response = editor.call(&format!("textDocument/{method}"), asked.clone());
        let may_refuse = method.ends_with("ename") && response["error"]["code"] == -32803;
        assert!(response.get("result").is_some() || may_refuse, "{response}");
        if method == "completion" {
            // Editors drop an item whose range misses the cursor.
            for item in list(&response["result"]["items"]).iter().take(1) {
                let range = editor.range(name, &item["textEdit"]["range"]);
                assert!(range.start <= index && index <= range.end);
            }
        }
    }
}

#[test]
fn a_project_is_typed_from_its_first_character() {
    let mut editor = Editor::of(&FILES);
    for (name, text) in FILES {
        editor.open_with(name, "");
        for (index, typed) in text.char_indices() {
            let message = editor.edit(name, index..index, &typed.to_string());
            editor.write(&message);
            ask_everything(&mut editor, name, index + typed.len_utf8());
        }
    }
    editor.expect(&[]);
}

#[test]
fn a_project_is_mangled_at_random() {
    const SCRAPS: [&str; 16] = [
        "",
        "{",
        "}",
        "(",
        ")",
        "\"",
        "\n",
        "\n-",
        "--",
        ".",
        ",",
        "=",
        " -> ",
        "😀",
        "\nuse Board\n",
        "\\",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let nests = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut editor = Editor::able_to(json!({ "textDocument": nests }), &FILES);
    for round in 0..400 {
        if round % 4 == 0 {
            editor.open_with("board.graph", BOARD);
        }
        let text = editor.text("board.graph");
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.floor_char_boundary(start + random.usize(..6));
        let scrap = SCRAPS[random.usize(..SCRAPS.len())];
        let message = editor.edit("board.graph", start..end, scrap);
        editor.write(&message);
        ask_everything(&mut editor, "board.graph", start + scrap.len());
        if round % 8 == 0 {
            let mut asked = editor.document("board.graph");
            asked["position"] = editor.position("board.graph", start);
            editor.request("graphc/picture", asked);
        }
        ask_everything(
            &mut editor,
            "board.graph",
            text.floor_char_boundary(random.usize(..=start)),
        );
    }
}

#[test]
fn copies_past_all_limits_are_refused_at_once() {
    let levels = (0..40).map(|n| format!("graph G{} {{ use G{n} as a; use G{n} as b }}\n", n + 1));
    let source = format!("graph G0 {{ x -> y }}\n{}", levels.collect::<String>());
    let mut editor = Editor::of(&[("a.graph", &source)]);
    let response = editor.call("textDocument/hover", editor.at("a.graph", "|x"));
    assert_eq!(response["error"]["message"], "this name is in too many copies to follow");
}
