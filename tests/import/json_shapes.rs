//! The JSON of other tools.

use serde_json::json;

use crate::support::Project;
use crate::{assert_refused, assert_warned, import, read};

#[test]
fn node_link_json_follows_arrows() {
    for key in ["links", "edges"] {
        let text = json!({
            "directed": true, "multigraph": false, "graph": {},
            "nodes": [{"id": "a", "cost": 2}, {"id": 7}, {"id": "lone"}],
            key: [{"source": "a", "target": 7, "type": "uses"}],
        })
        .to_string();
        assert_eq!(read("a.json", &text), "a 7 lone | a>7");
        assert_eq!(read("-arrows needs -fields a.json", &text), "a 7 lone | 7>a:uses");
        assert_eq!(
            import("-fields a.json", &text).json()["nodes"][0]["fields"],
            json!({"cost": 2})
        );
    }
    assert_eq!(read("a.json", r#"{"nodes": [{"id": "a"}], "edges": []}"#), "a |");
    let by_position =
        r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#;
    assert_eq!(read("a.json", by_position), "a b | b>a");
}

#[test]
fn faults_of_node_link_json_are_shown_where_they_are() {
    for (text, place, words) in [
        (r#"{"directed": false, "links": [{"source": "a", "target": "b"}]}"#, "1:14", "undirected"),
        (r#"{"nodes": [{"id": 1}, {"id": "1"}], "links": []}"#, "1:30", "two nodes"),
        (
            r#"{"nodes": ["a"], "links": [{"source": 0, "target": 1}]}"#,
            "1:52",
            "position of a node",
        ),
    ] {
        assert_refused("a.json", text, place, words);
    }
    assert_warned(
        "a.json",
        r#"{"nodes": ["a"], "links": [{"source": "a", "target": "A"}]}"#,
        "1:54",
        "does not list",
    );
}

fn cruised(resolved: &str, could_not_resolve: bool) -> String {
    let dependency =
        json!({"module": "./ui", "resolved": resolved, "couldNotResolve": could_not_resolve});
    json!({"modules": [{"source": "core.js", "dependencies": [dependency]}], "summary": {}})
        .to_string()
}

#[test]
fn dependency_cruiser_knows_its_direction_and_leads_to_the_import() {
    assert_eq!(read("a.json", cruised("ui.js", false)), "core.js ui.js | ui.js>core.js");
    assert!(import("a.json", cruised("./ui", true)).stderr.contains("could not resolve"));

    let project = Project::of("forbid core.js needs ui.js").with("a.json", cruised("ui.js", false));
    assert!(project.graphc("check a.json main.graph").failure(1).contains("a.json:1:"));
    project.write("core.js", "import './util';\nimport './ui';\n");
    assert!(project.graphc("check a.json main.graph").failure(1).contains("core.js:2:1"));
}

#[test]
fn cargo_metadata_labels_development_and_build_dependencies() {
    let package =
        |id: &str, name: &str, version: &str| json!({"id": id, "name": name, "version": version});
    let text = json!({
        "version": 1, "workspace_members": ["A"],
        "packages": [package("A", "app", "0.1.0"), package("B", "log", "0.3.0"), package("C", "log", "0.4.0")],
        "resolve": {"nodes": [{"id": "A", "deps": [
            {"pkg": "B", "dep_kinds": [{"kind": "dev"}]},
            {"pkg": "C", "dep_kinds": [{"kind": null}, {"kind": null, "target": "cfg(unix)"}, {"kind": "build"}]},
        ]}]},
    })
    .to_string();
    assert_eq!(
        read("a.json", &text),
        "app log@0.3.0 log@0.4.0 | log@0.3.0>app:dev log@0.4.0>app log@0.4.0>app:build"
    );
    let fields = &import("-fields a.json", &text).json()["nodes"][0]["fields"];
    assert_eq!(*fields, json!({"version": "0.1.0", "workspace_member": true}));
}

#[test]
fn cargo_metadata_without_resolution_has_the_declared_dependencies() {
    let text = json!({
        "version": 1, "workspace_members": ["A"], "resolve": null,
        "packages": [{"id": "A", "name": "app", "version": "2.0.0", "dependencies": [
            {"name": "log", "source": "registry", "kind": null},
            {"name": "app", "source": "registry", "kind": "dev"},
        ]}],
    });
    assert_eq!(
        read("a.json", text.to_string()),
        "app log app (registry) | log>app app (registry)>app:dev"
    );
}

#[test]
fn a_later_item_of_a_list_is_pointed_at_however_many_edges_come_before() {
    for count in 124..130 {
        let before = Vec::from_iter((0..count).map(|it| format!("n{it}")));
        let text = format!("{{\"z\": {before:?},\n\"b\": [\"a\"],\n\"a\": [\"z\", \"b\"]}}");
        let project = crate::support::Project::new().with("a.json", text);
        let error = project.graphc("check a.json -message_format short").failure(1);
        assert!(error.starts_with("a.json:3:12: error[acyclic]"), "{error}");
    }
}
