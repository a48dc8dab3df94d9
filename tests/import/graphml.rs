use serde_json::json;

use crate::{assert_refused, assert_warned, cycle_lines, import, read};

fn document(keys: &str, body: &str) -> String {
    format!(
        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">{keys}<graph edgedefault=\"directed\">\n{body}</graph></graphml>"
    )
}

const NODES: &str = r#"<node id="a"/><node id="b"/>"#;

#[test]
fn nested_graphs_are_flattened_and_drawings_passed_over() {
    let body = r#"<edge source="a&amp;b" target="c::d" sourceport="p"/><!-- <node id="x"/> -->
        <node id="a&amp;b"><port name="p"/><data key="k"><node id="drawn"/></data></node>
        <node id="c"><graph edgedefault="directed"><node id="c::d"/></graph></node>"#;
    assert_eq!(read("a.graphml", document("", body)), "a&b c::d c | a&b>c::d");
    assert_eq!(read("-arrows needs a.graphml", document("", body)), "a&b c::d c | c::d>a&b");
}

#[test]
fn data_becomes_fields_and_labels() {
    let keys = r#"<key id="c" for="node" attr.name="cost" attr.type="double"><default>1.5</default></key>
        <key id="v" for="node" attr.name="rev" attr.type="string"/><key id="l" for="edge" attr.name="label"/>"#;
    let body = r#"<node id="a"><data key="v">7</data></node><node id="b"><data key="c"><![CDATA[2]]></data></node>
        <edge source="a" target="b"><data key="l">uses</data></edge>"#;
    let graph = import("-fields a.graphml", document(keys, body)).json();
    assert_eq!(graph["nodes"][0]["fields"], json!({"cost": 1.5, "rev": "7"}));
    assert_eq!(graph["nodes"][1]["fields"]["cost"], 2.0);
    assert_eq!(graph["edges"][0]["label"], "uses");
    assert_eq!(read("a.graphml", document(keys, body)), "a b | a>b");
}

#[test]
fn a_declared_encoding_is_followed() {
    let text = b"<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='caf\xE9'/></graph></graphml>";
    assert_eq!(read("a.graphml", text), "café |");
}

#[test]
fn faults_are_shown_where_they_are() {
    for (body, place, words) in [
        (r#"<edge source="a" target="b" directed="false"/>"#, "2:1", "undirected"),
        (
            r#"<graph edgedefault="undirected"><edge source="a" target="b"/></graph>"#,
            "2:33",
            "undirected",
        ),
        (r#"<hyperedge/>"#, "2:1", "hyperedge"),
        (r#"<Edge source="a" target="b"/>"#, "2:1", "no such element"),
        (r#"<edge source="a"/>"#, "2:1", "no `target`"),
        (r#"<node id="a"/>"#, "2:21", "two nodes"),
        (r#"<node id=a/>"#, "2:10", "not valid XML"),
    ] {
        assert_refused("a.graphml", document("", &[body, NODES].concat()), place, words);
    }
    assert_refused("a.graphml", "<gexf/>", "1:1", "not GraphML");
    assert_refused("a.graphml", "<!DOCTYPE g [<!ENTITY a 'b'>]><graphml/>", "1:14", "entities");
    let stray = [r#"<edge source="a" target="B"/>"#, NODES].concat();
    assert_warned("a.graphml", document("", &stray), "2:18", "does not list");
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let body = format!("{}{NODES}{}", "<graph>".repeat(100_000), "</graph>".repeat(100_000));
    assert_eq!(read("a.graphml", document("", &body)), "a b |");
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    let body = format!("{NODES}\n<edge source='a' target='b'/>\n<edge source='b' target='a'/>");
    assert_eq!(cycle_lines("a.graphml", &document("", &body)), [3, 4]);
}
