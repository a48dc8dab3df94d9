use graphc::graph::{Direction, OrderError};
use petgraph::algo::has_path_connecting;

use crate::support::*;

#[test]
fn the_order_takes_the_lowest_ready_rank_or_shows_a_cycle() {
    for_cases(12, |case, _| {
        let (mut unplaced, mut expected) = (case.nodes.clone(), Vec::new());
        while let Some(ready) = unplaced
            .iter()
            .position(|&node| unplaced.iter().all(|&other| !case.has_edge(other, node)))
        {
            expected.push(unplaced.remove(ready));
        }
        match case.graph.order() {
            Ok(order) => {
                assert_eq!(case.graph.rough_order(), order);
                assert_eq!((owned(order), unplaced), (expected, Vec::new()));
            }
            Err(cycle) => assert!(case.is_cycle(&cycle)),
        }
    });
}

#[test]
fn the_rough_order_breaks_only_edges_on_cycles() {
    for_cases(12, |case, _| {
        let (order, oracle) = (owned(case.graph.rough_order()), case.oracle(Direction::Dependents));
        assert_eq!(sorted(order.clone()), sorted(case.nodes.clone()));
        let position = |node| order.iter().position(|&other| other == node);
        for &(from, to, _) in &case.edges {
            assert!(position(from) < position(to) || has_path_connecting(&oracle, to, from, None));
        }
    });
}

#[test]
fn a_given_order_is_verified() {
    for_cases(5, |case, rng| {
        let mut order = case.nodes.clone();
        rng.shuffle(&mut order);
        let position = |node| order.iter().position(|&other| other == node);
        match case.graph.verify_order(&order) {
            Ok(()) => assert!(case.edges.iter().all(|edge| position(edge.0) < position(edge.1))),
            Err(OrderError::Broken { from, to }) => {
                assert!(case.has_edge(from, to) && position(from) >= position(to));
            }
            Err(other) => panic!("{other}"),
        }
        let with = |extra| case.graph.verify_order(order.iter().chain([extra]));
        assert_eq!(with(&ABSENT), Err(OrderError::Unknown { position: order.len() }));
        if let [first, rest @ ..] = &order[..] {
            assert_eq!(with(first), Err(OrderError::Repeated(*first)));
            assert_eq!(case.graph.verify_order(rest), Err(OrderError::Missing(*first)));
        }
    });
}

/// The nodes of each level, where a node's level is the most rising edges on any path to it.
fn levels(case: &Case, rises: impl Fn(u8, u8) -> bool) -> Vec<Vec<&u8>> {
    let paths = case.simple_paths();
    let mut levels = Vec::new();
    for node in case.graph.rough_order() {
        let paths = paths.iter().filter(|path| last(path) == *node);
        let heights =
            paths.map(|path| path.windows(2).filter(|edge| rises(edge[0], edge[1])).count());
        let level = heights.max().unwrap();
        levels.resize(levels.len().max(level + 1), Vec::new());
        levels[level].push(node);
    }
    levels
}

#[test]
fn layers_count_the_edges_between_groups() {
    for_cases(8, |case, _| {
        let oracle = case.oracle(Direction::Dependents);
        let expected = levels(case, |from, to| !has_path_connecting(&oracle, to, from, None));
        assert_eq!(Vec::from_iter(case.graph.layers()), expected);
    });
}

#[test]
fn strata_count_strict_edges_or_show_one_on_a_cycle() {
    for_cases(8, |case, _| {
        let is_strict = |from, to| case.edges.contains(&(from, to, 0));
        match case.graph.strata(|&label| label == 0) {
            Ok(strata) => {
                assert!(case.closed_paths().iter().all(|path| !is_strict(last(path), path[0])));
                assert_eq!(strata, levels(case, is_strict));
            }
            Err(cycle) => {
                let (&from, &to) = cycle.edges().next().unwrap();
                assert!(case.is_cycle(&cycle) && is_strict(from, to));
            }
        }
    });
}
