//! Semantic tokens, inlay hints and the call hierarchy.

use serde_json::{Value, json};

use crate::board::FILES;
use crate::editor::{Editor, list};

/// The tokens as `TYPE‹TEXT›`, with `+` for a declaration and `=` for what is read-only.
pub fn tokens(editor: &mut Editor, name: &str, lines: Option<[u32; 2]>) -> String {
    let mut asked = editor.document(name);
    if let Some([start, end]) =
        lines.map(|it| it.map(|line| json!({ "line": line, "character": 0 })))
    {
        asked["range"] = json!({ "start": start, "end": end });
    }
    let method = if lines.is_some() { "range" } else { "full" };
    let answer = editor.request(&format!("textDocument/semanticTokens/{method}"), asked);
    let data: Vec<u64> = list(&answer["data"]).iter().map(|it| it.as_u64().unwrap()).collect();
    let types = &editor.offer["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let (mut line, mut column) = (0, 0);
    let describe = |token: &[u64]| {
        (line, column) =
            (line + token[0], if token[0] == 0 { column + token[1] } else { token[1] });
        let [start, end] =
            [column, column + token[2]].map(|it| json!({ "line": line, "character": it }));
        let text = &editor.text(name)[editor.range(name, &json!({ "start": start, "end": end }))];
        let marks = ["", "+", "=", "+="][token[4] as usize];
        format!("{}{marks}‹{text}›", types[token[3] as usize].as_str().unwrap())
    };
    data.chunks(5).map(describe).collect::<Vec<_>>().join(" ")
}

#[test]
fn like_words_get_unlike_tokens() {
    let source = "edge carries forward; kind bus { hertz: int }\nspi carries flash\n\
        \"é😀\" -> forward\nset fast = bus & .hertz; order by fast desc\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    let edge = "variable‹spi› method‹carries› variable‹flash›";
    let expected = format!(
        "keyword‹edge› method+‹carries› keyword‹forward› keyword‹kind› class+‹bus› property+‹hertz› type‹int› \
        {edge} variable‹\"é😀\"› variable‹forward› keyword‹set› variable+=‹fast› class‹bus› property‹hertz› \
        keyword‹order› keyword‹by› variable=‹fast› keyword‹desc›"
    );
    assert_eq!(tokens(&mut editor, "a.graph", None), expected);
    assert_eq!(tokens(&mut editor, "a.graph", Some([1, 2])), edge);
}

#[test]
fn a_large_file_gives_only_the_tokens_in_view() {
    let chain: String = (0..40_000).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    let mut editor = Editor::of(&[("a.graph", &chain)]);
    assert_eq!(
        editor.request("textDocument/semanticTokens/full", editor.document("a.graph")),
        json!(null)
    );
    assert_eq!(tokens(&mut editor, "a.graph", Some([300, 301])), "variable‹n300› variable‹n301›");
}

/// Each hint, after the word that it follows.
fn hints(editor: &mut Editor, name: &str) -> Vec<String> {
    let (mut asked, text) = (editor.document(name), editor.text(name));
    asked["range"] =
        json!({ "start": editor.position(name, 0), "end": editor.position(name, text.len()) });
    let describe = |editor: &Editor, hint: &Value| {
        let end =
            editor.range(name, &json!({ "start": hint["position"], "end": hint["position"] })).end;
        format!(
            "{} {}",
            text[..end].split_whitespace().last().unwrap(),
            hint["label"].as_str().unwrap()
        )
    };
    let answer = editor.request("textDocument/inlayHint", asked);
    list(&answer).iter().map(|hint| describe(editor, hint)).collect()
}

#[test]
fn hints_give_positions_and_sizes() {
    let mut editor = Editor::of(&FILES);
    let order = editor.project.graphc("build").success();
    let at = |name: &str| format!("#{}", order.lines().position(|it| it == name).unwrap());
    let mut expected =
        ["sysclk", "spi", "display"].map(|name| format!("{name} {}", at(name))).to_vec();
    expected.extend([format!("log\" {}", at("é😀 log")), format!("console {}", at("console"))]);
    expected.push("Core 2 nodes".to_owned());
    assert_eq!(hints(&mut editor, "board.graph"), expected);
    let expected =
        [format!("tx {}, {}", at("uart0.tx"), at("uart1.tx")), format!("clock {}", at("sysclk"))];
    assert_eq!(hints(&mut editor, "parts/uart.graph"), expected);
}

#[test]
fn an_undeclared_node_has_its_hint_at_its_first_mention_even_while_a_line_is_typed() {
    let mut editor = Editor::of(&[("a.graph", "b -> c\na -> b\n")]);
    assert_eq!(hints(&mut editor, "a.graph"), ["b #1", "c #2", "a #0"]);
    editor.replace("a.graph", "b -> c", "x\nb -> c");
    assert_eq!(hints(&mut editor, "a.graph"), ["b #1", "c #2", "a #0"]);
}

#[test]
fn the_editor_is_told_to_ask_again_after_a_change() {
    let refreshes = json!({ "refreshSupport": true });
    let capabilities =
        json!({ "workspace": { "inlayHint": refreshes, "semanticTokens": refreshes } });
    let mut editor = Editor::able_to(capabilities, &FILES);
    editor.wait_for(|message| message["method"] == "workspace/inlayHint/refresh");
    editor.wait_for(|message| message["method"] == "workspace/semanticTokens/refresh");
}

#[test]
fn the_call_hierarchy_is_a_tree_of_needs_and_needed_by() {
    let mut editor = Editor::of(&FILES);
    let copies = editor
        .request("textDocument/prepareCallHierarchy", editor.at("parts/uart.graph", "node t|x"));
    assert_eq!(list(&copies).iter().map(|it| &it["name"]).collect::<Vec<_>>(), ["uart0.tx"]);

    let dependents = editor.request("callHierarchy/incomingCalls", json!({ "item": copies[0] }));
    let [call] = list(&dependents) else { panic!("{dependents}") };
    assert_eq!(editor.describe(&call["from"]), "board.graph:16 console");
    assert_eq!(call["from"]["detail"], "requires");
    let edge = json!({ "uri": call["from"]["uri"], "range": call["fromRanges"][0] });
    assert_eq!(editor.describe(&edge), "board.graph:23 console requires uart0.tx");

    let dependencies =
        editor.request("callHierarchy/outgoingCalls", json!({ "item": call["from"] }));
    let mut names: Vec<_> =
        list(&dependencies).iter().map(|it| it["to"]["name"].as_str().unwrap()).collect();
    names.sort();
    assert_eq!(names, ["\"é😀 log\"", "uart0.tx"]);
    let on_kind =
        editor.request("textDocument/prepareCallHierarchy", editor.at("board.graph", "kind B|us"));
    assert_eq!(on_kind, json!(null));
}
