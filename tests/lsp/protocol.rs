use serde_json::{Value, json};

use crate::editor::{Editor, framed};

fn code(response: Value) -> i64 {
    response["error"]["code"].as_i64().unwrap_or_else(|| panic!("{response}"))
}

#[test]
fn the_life_cycle_is_kept() {
    let mut editor = Editor::uninitialized();
    assert_eq!(code(editor.call("shutdown", json!(null))), -32002);
    assert_eq!(editor.request("initialize", json!({}))["serverInfo"]["name"], "graphc");
    assert_eq!(code(editor.call("initialize", json!({}))), -32600);
    assert_eq!(editor.request("shutdown", json!(null)), json!(null));
    assert_eq!(code(editor.call("textDocument/formatting", json!({}))), -32600);
    editor.notify("exit", json!(null));
    assert_eq!(editor.finish(), Some(0));
}

#[test]
fn leaving_without_shutdown_is_a_failure() {
    let mut editor = Editor::of(&[]);
    editor.notify("exit", json!(null));
    assert_eq!(editor.finish(), Some(1));

    let mut editor = Editor::of(&[]);
    editor.write(b"Content-Length: 99999999999999\r\n\r\n{");
    assert_eq!(editor.finish(), Some(1));
}

#[test]
fn bad_requests_get_errors() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n")]);
    assert_eq!(code(editor.call("textDocument/nonsense", json!({}))), -32601);
    assert_eq!(code(editor.call("textDocument/codeAction", json!({ "range": 3 }))), -32602);
    let mut unopened = editor.document("other.graph");
    unopened["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    assert_eq!(code(editor.call("textDocument/formatting", unopened)), -32602);
    for uri in ["graphc-stdlib:/Nothing.graph", &editor.uri("a.graph")] {
        assert_eq!(
            code(editor.call("workspace/textDocumentContent", json!({ "uri": uri }))),
            -32602
        );
    }
}

#[test]
fn malformed_messages_are_answered_and_survived() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n")]);
    for (bytes, id, expected) in [
        (framed("{ not json"), json!(null), -32700),
        (framed("[".repeat(10_000)), json!(null), -32700),
        (b"Content-Length: 2\r\n\r\n\xFF\xFE".to_vec(), json!(null), -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), json!(null), -32700),
        (framed("[1, 2]"), json!(null), -32600),
        (framed(r#"{"id": "x", "method": 5}"#), json!("x"), -32600),
        (framed(r#"{"id": 77}"#), json!(77), -32600),
    ] {
        editor.write(&bytes);
        let response = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!((response["id"].clone(), code(response)), (id, expected));
    }
    editor.notify("textDocument/didChange", json!({ "textDocument": 5 }));
    editor.wait_for(|message| message["method"] == "window/logMessage");
    editor.notify("$/unknown", json!([]));
    editor.replace("a.graph", "b", "a");
    editor.expect(&["acyclic a.graph:1 a -> a"]);
}

#[test]
fn whole_texts_half_characters_and_ranges_out_of_bounds_are_taken() {
    let mut editor = Editor::of(&[("a.graph", "a -> b\n")]);
    let far = json!({ "line": 99, "character": 99 });
    let change = json!({ "method": "textDocument/didChange", "params": {
        "textDocument": { "uri": editor.uri("a.graph"), "version": 2 },
        "contentChanges": [
            { "text": "-- HALF\nx -> y\n" },
            { "range": { "start": far, "end": far }, "text": "y -> x" },
        ],
    } });
    editor.write(&framed(change.to_string().replace("HALF", r"\ud83d \ud83d\ude00")));
    let published = editor.wait_for(|message| message["params"]["version"] == 2);
    let error = &published["params"]["diagnostics"][0];
    assert_eq!((&error["code"], &error["range"]["start"]["line"]), (&json!("acyclic"), &json!(2)));
}

#[test]
fn a_request_cancelled_while_it_waits_is_not_worked_on() {
    let chain: String = (0..20_000).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    let mut editor = Editor::of(&[("a.graph", &chain)]);
    let mut parameters = editor.document("a.graph");
    parameters["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    let request =
        |id| framed(json!({ "id": id, "method": "textDocument/formatting", "params": parameters }));
    let cancel = framed(json!({ "method": "$/cancelRequest", "params": { "id": "second" } }));
    editor.write(&[request("first"), request("second"), cancel].concat());
    assert_eq!(code(editor.wait_for(|message| message["id"] == "second")), -32800);
}

#[test]
#[cfg(target_os = "linux")]
fn the_server_leaves_when_the_editors_process_is_gone() {
    let mut process = std::process::Command::new("sleep").arg("60").spawn().unwrap();
    let mut editor = Editor::with_arguments(&[&format!("--clientProcessId={}", process.id())]);
    editor.request("initialize", json!({}));
    process.kill().unwrap();
    process.wait().unwrap();
    assert_eq!(editor.wait_for_exit(), Some(1));
}

#[test]
fn a_php_file_is_left_alone() {
    let mut editor = Editor::of(&[]);
    let item = json!({ "uri": editor.uri("x.module"), "languageId": "graphc-module", "version": 1, "text": "<?php\necho 1;\n" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": item }));
    editor.open_with("a.graph", "a -> a\n");
    editor.expect(&["acyclic a.graph:1 a -> a"]);
}
