//! Sized integers and enumerations.

use serde_json::json;

use crate::support::Project;
use crate::{codes, json, order};

const LEVELS: &str = r#"
-- When it starts.
kind Level = early | normal | "very late"
kind K { id: u8, level: Level = normal, offset: i16 = -32768 }
node c: K { id = 255, level = "very late" }
node b: K { id = 0 }
node a: K { id = 0x10, level = early }
"#;

fn query(expression: &str) -> String {
    let names =
        Project::of(LEVELS).graphc_with(&["query", expression, "main.graph"], b"").success();
    let mut names: Vec<&str> = names.lines().collect();
    names.sort_unstable();
    names.concat()
}

#[test]
fn each_integer_type_takes_exactly_its_range() {
    for (name, least, most) in [
        ("u8", 0_i64, 255),
        ("u16", 0, 65_535),
        ("u32", 0, 4_294_967_295_i64),
        ("i8", -128, 127),
        ("i16", -32_768, 32_767),
        ("i32", -2_147_483_648, 2_147_483_647),
    ] {
        let source = |default: i64, value: i64| {
            format!("kind K {{ v: {name} = {default} }}; node a: K {{ v = {value} }}")
        };
        let output = json(&source(least, most), "");
        assert_eq!(output["nodes"][0]["fields"]["v"], most);
        assert_eq!(output["kinds"][0]["fields"][0]["range"], json!([least, most]));
        assert_eq!(codes(&source(least - 1, most), ""), "field");
        assert_eq!(codes(&source(least, most + 1), ""), "field");
    }
}

#[test]
fn a_comparison_may_lie_outside_the_range() {
    assert_eq!(
        [".id < 256", ".id > -1", ".id == 256", ".id >= 16"].map(query),
        ["abc", "abc", "", "ac"]
    );
}

#[test]
fn values_compare_and_sort_as_declared() {
    let tests =
        [".level < normal", ".level >= normal", ".level == \"very late\"", ".level != early"];
    assert_eq!(tests.map(query), ["a", "bc", "c", "bc"]);
    assert_eq!(order(&format!("{LEVELS}order by .level")), "a b c");
    assert_eq!(
        order(
            "kind L = z | a; kind K { l: L }; node p: K { l = z }; node q: K { l = a }; order by .l desc"
        ),
        "q p"
    );
}

#[test]
fn a_declaration_hides_a_sized_type() {
    for (declaration, value) in [("extern u8", "ZERO"), ("kind u8 = ZERO", "ZERO")] {
        let source = format!("{declaration}; kind K {{ v: u8 }}; node a: K {{ v = {value} }}");
        let written = json(&source, "");
        assert_eq!(written["nodes"][0]["fields"]["v"], value);
        let project = Project::new().with("g.json", written.to_string());
        assert_eq!(project.graphc("build g.json -emit json").json(), written);
    }
}

#[test]
fn equal_enumerations_merge_and_are_shared_between_copies() {
    let source = "graph P { kind L = x | y; kind K { l: L = y }; node a: K }\n\
        graph Main { kind L = x | y; use P as one; use P as two; node two.a { l = x }; order by .l }";
    assert_eq!(order(source), "two.a one.a");
}

#[test]
fn json_and_converted_sources_read_back_the_same() {
    let written = json(LEVELS, "");
    let level = json!({"name": "Level", "doc": "When it starts.", "values": ["early", "normal", "very late"]});
    assert_eq!(written["enumerations"], json!([level]));
    assert_eq!(
        written["nodes"][0]["fields"],
        json!({"id": 255, "level": "very late", "offset": -32768})
    );
    let project = Project::new().with("g.json", written.to_string());
    assert_eq!(project.graphc("build g.json -emit json").json(), written);
    assert_eq!(json(&project.graphc("convert g.json").success(), ""), written);
}

#[test]
fn json_with_an_empty_enumeration_is_refused() {
    let document = r#"{"version": 1, "enumerations": [{"name": "L", "values": []}], "nodes": ["a"], "edges": []}"#;
    let error = Project::new().with("g.json", document).graphc("check g.json").failure(1);
    assert!(error.contains("one value at least"), "{error}");
}

#[test]
fn a_sized_integer_is_a_weight_and_an_enumeration_is_not() {
    let project = Project::of(&format!("{LEVELS}a -> c"));
    assert!(project.graphc("stats main.graph -weight id").success().contains("271"));
    assert!(project.graphc("stats main.graph -weight level").stderr.contains("needs a number"));
}
