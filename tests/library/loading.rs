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
