use graphc::graph::Graph;

use crate::support::*;

fn assert_listed_alike(one: &Graph<u8, u8>, other: &Graph<u8, u8>) {
    assert!(one.nodes().eq(other) && one.edges().eq(other.edges()));
    for node in one {
        assert_eq!(owned(one.dependencies(node)), owned(other.dependencies(node)));
    }
}

#[test]
fn a_copy_lists_everything_alike_and_stays_so_under_the_same_edits() {
    for_cases(10, |case, rng| {
        let mut graph = case.graph.clone();
        graph.add_generated(|number| 200 + number as u8).unwrap();
        graph.remove_node(&200);
        let json = serde_json::to_string(&graph).unwrap();
        let mut copy: Graph<u8, u8> = serde_json::from_str(&json).unwrap();
        assert_eq!(serde_json::to_string(&copy).unwrap(), json);
        assert_listed_alike(&graph, &copy);
        while let Some((from, to, _)) = rng.choice(edges_of(&graph)) {
            assert!(graph.remove_edge(&from, &to) && copy.remove_edge(&from, &to));
            assert_listed_alike(&graph, &copy);
        }
        assert_eq!(copy.add_generated(|number| 200 + number as u8), Ok(201));
    });
}

#[test]
fn the_manual_shows_the_stored_form() {
    let manual = include_str!("../../docs/library.md");
    let shown = manual.lines().skip_while(|line| *line != "```json").nth(1).unwrap();
    let graph = Graph::from([("clock", "spi", "needs"), ("spi", "flash", "after")]);
    assert_eq!(serde_json::to_string(&graph).unwrap(), shown);
    assert_eq!(serde_json::from_str::<Graph<&str, &str>>(shown).unwrap(), graph);
}

#[test]
fn bad_data_is_refused_with_its_place() {
    let read = |fields: &str| serde_json::from_str::<Graph<u8>>(&format!("{{{fields}}}"));
    let edges = |list: &str| format!(r#""nodes": [7, 8], "edges": [{list}]"#);
    let order = |list: &str| format!(r#"{}, "dependency_order": [{list}]"#, edges("[0, 1, null]"));
    assert_eq!(read(&edges("[0, 1, null]")).unwrap(), Graph::from([(7, 8)]));
    for (fields, message) in [
        (r#""nodes": [7, 7], "edges": []"#.to_owned(), "nodes[1] repeats an earlier node"),
        (r#""nodes": []"#.to_owned(), "missing field `edges`"),
        (edges("") + r#", "links": []"#, "unknown field `links`"),
        (edges("[0, 2, null]"), "edges[0] refers to nodes[2], which is missing"),
        (edges("[4294967295, 0, null]"), "edges[0] refers to nodes[4294967295]"),
        (edges("[-1, 0, null]"), "invalid value"),
        (edges("[0, 1, null], [0, 1, null]"), "edges[1] repeats an earlier edge"),
        (order("[2, []]"), "dependency_order[0] refers to nodes[2]"),
        (order("[1, [5]]"), "dependency_order[0] refers to nodes[5]"),
        (order("[1, []]"), "dependency_order[0] must list each dependency of nodes[1] once"),
        (order("[1, [1]]"), "dependency_order[0] must list"),
        (order("[1, [0, 0]]"), "dependency_order[0] must list"),
    ] {
        let error = read(&fields).unwrap_err().to_string();
        assert!(error.starts_with(message), "{fields}: {error}");
    }
    let mut at_the_limit = read(&format!(r#"{}, "generated_names": {}"#, edges(""), usize::MAX));
    assert_eq!(at_the_limit.as_mut().unwrap().add_generated(|_| 9), Ok(9));
}
