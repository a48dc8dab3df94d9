//! The real Graphviz reads our DOT.

use serde_json::Value;

use crate::samples::{self, EXAMPLES, chain, edges_of, odd_names, strings};
use crate::support::{Project, run};

/// Graphviz's layout, which it must make without a complaint.
fn laid_out(project: &Project, arguments: &str) -> Value {
    let dot = project.graphc(&format!("build {arguments} -emit dot")).success();
    let outcome = run(project.command("dot").arg("-Tjson"), dot.as_bytes());
    assert_eq!(outcome.stderr, "", "{dot}");
    outcome.json()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn nodes(layout: &Value) -> &[Value] {
    &list(&layout["objects"])[layout["_subgraph_cnt"].as_u64().unwrap() as usize..]
}

fn compare(project: &Project, arguments: &str) {
    let graph = project.graphc(&format!("build {arguments} -emit json")).json();
    let layout = laid_out(project, arguments);
    let mut found: Vec<&str> =
        nodes(&layout).iter().map(|node| node["name"].as_str().unwrap()).collect();
    let mut expected = strings(&graph["order"]);
    found.sort_unstable();
    expected.sort_unstable();
    assert_eq!(found, expected);

    let name = |index: &Value| {
        layout["objects"][index.as_u64().unwrap() as usize]["name"].as_str().unwrap()
    };
    let mut edges: Vec<_> = list(&layout["edges"])
        .iter()
        .map(|edge| [name(&edge["tail"]), name(&edge["head"])])
        .collect();
    edges.sort_unstable();
    assert_eq!(edges, edges_of(&graph));

    // Graphviz's y grows upward.
    let height = |name: &&str| -> f64 {
        let node = nodes(&layout).iter().find(|node| node["name"] == **name).unwrap();
        node["pos"].as_str().unwrap().split_once(',').unwrap().1.parse().unwrap()
    };
    for pair in list(&graph["layers"]).windows(2) {
        let lowest = strings(&pair[0]).iter().map(height).fold(f64::MAX, f64::min);
        assert!(strings(&pair[1]).iter().all(|name| height(name) < lowest), "{pair:?}");
    }
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_finds_the_same_nodes_edges_and_layers() {
    for arguments in EXAMPLES {
        compare(&samples::examples(), arguments);
    }
    for seed in 0..30 {
        println!("seed {seed}");
        compare(&samples::random(seed, 1 + seed as usize), "main.graph");
    }
    compare(&Project::of(""), "main.graph");
    let long = ["x".repeat(60_000), "\\\\\"".repeat(9000)];
    compare(&chain(&[&long[0], &long[1], "a\\b", "end\\\\", "node", "&lt;", "a:b"]), "main.graph");
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_shows_each_name_as_it_is() {
    let (names, shown): (Vec<&str>, Vec<&str>) = odd_names().into_iter().unzip();
    let layout = laid_out(&chain(&names), "main.graph");
    let text = |node: &Value| {
        list(&node["_ldraw_"]).iter().filter_map(|step| step["text"].as_str()).collect::<String>()
    };
    assert_eq!(nodes(&layout).iter().map(text).collect::<Vec<_>>(), shown);
}
