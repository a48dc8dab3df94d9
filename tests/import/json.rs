use crate::{assert_refused, assert_warned, cycle_lines, read};

#[test]
fn an_object_lists_what_each_node_needs() {
    let text = r#"{"app": ["lib", "\u00e9"], "lone": [], "none": null, "lib": [7], "app": ["x"]}"#;
    assert_eq!(read("a.json", text), "app lib é lone none 7 x | lib>app é>app 7>lib x>app");
}

#[test]
fn nodes_may_have_the_names_of_members() {
    let text = r#"{"version": ["nodes"], "nodes": ["edges"], "edges": []}"#;
    assert_eq!(read("a.json", text), "version nodes edges | nodes>version edges>nodes");
}

#[test]
fn the_own_form_needs_only_edges() {
    let text =
        r#"{"edges": [{"to": "b", "from": "a", "label": "uses", "more": 1}], "nodes": ["b"]}"#;
    assert_eq!(read("a.json", text), "b a | a>b:uses");
}

#[test]
fn faults_are_shown_where_they_are() {
    for (text, place, words) in [
        ("{\"é\": [\"b\",]}", "1:12", "no comma after the last"),
        ("{\n// why\n}", "2:1", "no comments"),
        ("", "1:1", "not valid JSON"),
        ("[[\"a\", \"b\"]]", "1:1", "expected an object"),
        ("{\"name\": \"app\"}", "1:10", "expected an array"),
        ("{\"a\": [true]}", "1:8", "expected a string"),
        ("{\"a\": [\"\\ud800\"]}", "1:15", "not valid JSON"),
        ("{\"version\": 2, \"nodes\": []}", "1:13", "only version 1"),
        ("{\"nodes\": [{\"name\": \"a\"}], \"links\": []}", "1:1", "edges"),
        ("{\"edges\": [{\"from\": \"a\"}]}", "1:12", "an object with"),
        (
            "{\"edges\": [], \"nodes\": [{\"name\": \"a\", \"kind\": \"K\"}]}",
            "1:47",
            "no kind named",
        ),
    ] {
        assert_refused("a.json", text, place, words);
    }
}

#[test]
fn deep_nesting_is_an_error_like_any_other() {
    let text = format!("{{\"a\": {}{}}}", "[".repeat(200_000), "]".repeat(200_000));
    assert_refused("a.json", text, "1:8", "expected a string");
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    assert_eq!(cycle_lines("a.json", "{\"a\": [\n\"x\",\n\"b\"\n],\n\"b\": [\"a\"]}"), [3, 5]);
}

#[test]
fn an_unknown_shape_gets_one_error_with_the_way_out() {
    assert_refused("a.json", r#"{"name": "app", "dependencies": {"log": "1"}}"#, "1:10", "jq");
}

#[test]
fn nothing_that_bears_on_the_graph_is_dropped_quietly() {
    assert_eq!(read("a.json", r#"{"nodes": ["a", "b"], "edges": []}"#), "a b |");
    assert_refused(
        "a.json",
        r#"{"edges": [{"from": "a", "to": "b", "to": "c"}]}"#,
        "1:37",
        "two members",
    );
    assert_refused(
        "a.json",
        r#"{"directed": false, "edges": [{"from": "a", "to": "b"}]}"#,
        "1:14",
        "undirected",
    );
    assert_warned(
        "a.json",
        r#"{"nodes": [{"name": "a", "needs": ["b"]}], "edges": []}"#,
        "1:26",
        "no effect",
    );
    assert_warned("a.json", r#"{"paint": [], "trim": ["piant"]}"#, "1:24", "did you mean `paint`");
}
