use std::convert::Infallible;
use std::io;

use graphc::graph::{Direction, Graph, LoadError};
use petgraph::algo::dijkstra;

use crate::support::*;

#[test]
fn each_call_gets_one_whole_level_and_the_order_of_rows_does_not_matter() {
    for_cases(12, |case, rng| {
        let Some(&seed) = rng.choice(&case.nodes) else { return };
        let oracle = case.oracle(Direction::Dependencies);
        let depths = dijkstra(&oracle, seed, None, |_| 1);
        let mut load = || {
            let mut depth = 0;
            let loaded = Graph::load([seed, seed], |level| {
                let expected =
                    depths.iter().filter(|entry| *entry.1 == depth).map(|entry| *entry.0);
                assert!(!level.is_empty() && sorted(owned(level)) == sorted(expected));
                depth += 1;
                let mut every_row: Vec<_> =
                    oracle.nodes().map(|node| (node, oracle.neighbors(node))).collect();
                rng.shuffle(&mut every_row);
                Ok::<_, Infallible>(every_row)
            });
            loaded.unwrap()
        };
        let loaded = load();
        let expected = oracle.all_edges().filter(|edge| depths.contains_key(&edge.0));
        assert_eq!(edges_of(&loaded), sorted(expected.map(|(to, from, _)| (from, to, ()))));
        assert_eq!(loaded.node_count(), depths.len());
        assert!(loaded.eq_in_order(&load()));
    });
}

#[test]
fn rows_add_up_and_a_node_without_one_is_an_error() {
    let rows = [("app", Some("log")), ("app", Some("net")), ("log", None), ("net", None)];
    let load = |count| Graph::load(["app"], |_| Ok::<_, Infallible>(rows[..count].to_vec()));
    assert_eq!(load(4), Ok(Graph::from([("log", "app"), ("net", "app")])));
    assert_eq!(load(3), Err(LoadError::Missing("net")));
}

#[test]
fn the_callbacks_error_passes_through() {
    let offline = |_: &[u8]| Err::<[(u8, [u8; 0]); 0], _>(io::Error::other("offline"));
    assert_eq!(Graph::load([1], offline).unwrap_err().to_string(), "offline");
    assert_eq!(Graph::load([], offline).unwrap().node_count(), 0);
}

#[test]
fn loading_more_asks_only_for_the_seed_and_new_nodes_and_gives_what_one_load_would() {
    for_cases(12, |case, rng| {
        let (Some(&first), Some(&second)) = (rng.choice(&case.nodes), rng.choice(&case.nodes))
        else {
            return;
        };
        let oracle = case.oracle(Direction::Dependencies);
        let rows = |level: &[u8]| {
            let rows = level.iter().map(|&node| (node, oracle.neighbors(node)));
            Ok::<Vec<_>, Infallible>(rows.collect())
        };
        let (mut graph, before) = (Graph::new(), Graph::load([first], rows).unwrap());
        graph.load_more([first], rows).unwrap();
        assert!(graph.eq_in_order(&before));
        assert!(graph.all_dependencies([&first]).eq(before.all_dependencies([&first])));

        let mut asked = Vec::new();
        let noting = |level: &[u8]| {
            asked.extend_from_slice(level);
            rows(level)
        };
        graph.load_more([second], noting).unwrap();
        assert_eq!(graph, Graph::load([first, second], rows).unwrap());
        assert!(owned(&graph).starts_with(&owned(&before)));
        let expected =
            graph.nodes().filter(|&&node| node == second || !before.contains_node(&node));
        assert_eq!(sorted(asked), sorted(owned(expected)));
    });
}

#[test]
fn a_failed_load_leaves_the_graph_as_it_was() {
    let mut graph = Graph::from([("libc", "zlib")]);
    let result = graph.load_more(["git"], |_| Ok::<_, Infallible>([("git", ["zlib", "curl"])]));
    assert_eq!(result, Err(LoadError::Missing("curl")));
    assert_eq!(graph, Graph::from([("libc", "zlib")]));
}
