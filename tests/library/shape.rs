use std::collections::BTreeSet;

use graphc::graph::{Direction, Graph};
use petgraph::algo::{connected_components, has_path_connecting, is_cyclic_undirected};

use crate::support::*;

#[test]
fn a_path_is_a_shortest_one() {
    for_cases(8, |case, _| {
        let paths = case.simple_paths();
        for (from, to) in case.pairs() {
            let joining: Vec<_> =
                paths.iter().filter(|path| (path[0], last(path)) == (from, to)).collect();
            let found = case.graph.path(&from, &to).map(owned);
            assert_eq!(found.as_ref().map(Vec::len), joining.iter().map(|path| path.len()).min());
            assert!(found.is_none_or(|path| joining.contains(&&path)));
        }
        assert_eq!(case.graph.path(&ABSENT, &ABSENT), None);
    });
}

#[test]
fn connectivity_agrees_with_petgraph() {
    for_cases(9, |case, _| {
        let oracle = case.oracle(Direction::Dependents);
        let mut both_ways = oracle.clone();
        both_ways.extend(case.edges.iter().map(|edge| (edge.1, edge.0)));
        let (pieces, count) = (case.graph.pieces(), connected_components(&oracle));
        assert_eq!(pieces.len(), count);
        assert!(pieces.is_sorted_by_key(|piece| case.rank(*piece[0])));
        assert_eq!(case.graph.is_connected(), count <= 1);
        assert_eq!(case.graph.is_singly_connected(), count <= 1 && !is_cyclic_undirected(&oracle));
        for (one, other) in case.pairs() {
            let joined = has_path_connecting(&both_ways, one, other, None);
            assert_eq!(case.graph.are_connected(&one, &other), joined);
            assert_eq!(
                pieces.iter().any(|piece| piece.contains(&&one) && piece.contains(&&other)),
                joined
            );
        }
    });
}

#[test]
fn the_closure_has_the_ends_of_every_path() {
    for_cases(12, |case, _| {
        let (closure, oracle) = (case.graph.closure(), case.oracle(Direction::Dependents));
        let reaches = |&(from, to): &(u8, u8)| {
            oracle.neighbors(from).any(|next| has_path_connecting(&oracle, next, to, None))
        };
        assert!(closure.edges().map(|(&from, &to)| (from, to)).eq(case.pairs().filter(reaches)));
        assert!(case.pairs().all(|pair| closure.reaches(&pair.0, &pair.1) == reaches(&pair)));
    });
}

#[test]
fn the_reduction_keeps_reachability_and_no_edge_that_it_can_spare() {
    for_cases(10, |case, _| {
        let reduced = case.graph.reduction();
        assert!(reduced.closure().edges().eq(case.graph.closure().edges()));
        assert_eq!(reduced.rough_order(), case.graph.rough_order());
        for (from, to, _) in reduced.edges() {
            assert_eq!(reduced.labels(from, to), case.graph.labels(from, to));
            let mut fewer = reduced.clone();
            fewer.remove_edge(from, to);
            assert!(reduced.path(to, from).is_some() || fewer.path(from, to).is_none());
        }
    });
}

#[test]
fn compression_links_the_ends_of_paths_through_dropped_nodes() {
    for_cases(8, |case, rng| {
        let kept: Vec<u8> = case.nodes.iter().copied().filter(|_| rng.bool()).collect();
        let mut expected = BTreeSet::new();
        for path in case.simple_paths() {
            if kept.contains(&path[0]) && path[1..].iter().all(|node| !kept.contains(node)) {
                let ends = kept.iter().filter(|&&end| case.has_edge(last(&path), end));
                expected.extend(ends.map(|&end| (path[0], end, ())));
            }
        }
        let compressed = case.graph.compression(|node| kept.contains(node));
        assert_eq!(owned(compressed.nodes()), kept);
        assert_eq!(edges_of(&compressed), Vec::from_iter(expected));
    });
}

#[test]
fn the_longest_path_outweighs_every_other() {
    for_cases(8, |case, _| {
        let node_weight = |node: &u8| i32::from(*node) - 3;
        let edge_weight = |from: &u8, to: &u8, label: &u8| f64::from(from ^ to ^ label) - 2.5;
        let by_nodes = case.graph.longest_path_by_nodes(node_weight);
        let by_edges = case.graph.longest_path_by_edges(edge_weight);
        if !case.closed_paths().is_empty() {
            return assert!(
                case.is_cycle(&by_nodes.unwrap_err()) && case.is_cycle(&by_edges.unwrap_err())
            );
        }
        let paths = case.simple_paths();
        let nodes_weigh = |path: &Vec<u8>| path.iter().map(node_weight).sum::<i32>();
        let heaviest_edge = |pair: &[u8]| {
            let edges = case.edges.iter().filter(|edge| [edge.0, edge.1] == pair);
            edges.map(|edge| edge_weight(&edge.0, &edge.1, &edge.2)).fold(f64::MIN, f64::max)
        };
        let edges_weigh = |path: &Vec<u8>| path.windows(2).map(heaviest_edge).sum::<f64>();

        let (weight, path) = by_nodes.map(|(weight, path)| (weight, owned(path))).unwrap();
        assert_eq!(weight, paths.iter().map(nodes_weigh).max().unwrap_or(0));
        assert!(weight == nodes_weigh(&path) && (paths.contains(&path) || paths.is_empty()));
        let (weight, path) = by_edges.map(|(weight, path)| (weight, owned(path))).unwrap();
        assert_eq!(weight, paths.iter().map(edges_weigh).fold(0.0, f64::max));
        assert!(weight == edges_weigh(&path) && (paths.contains(&path) || paths.is_empty()));
    });
}

#[test]
fn weightless_ends_belong_to_the_longest_path() {
    let graph = Graph::from([(0, 5), (5, 10)]);
    assert_eq!(graph.longest_path_by_nodes(|node| node % 10), Ok((5, vec![&0, &5, &10])));
}
