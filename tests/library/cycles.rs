use std::collections::HashSet;
use std::hash::Hash;

use fastrand::Rng;
use graphc::graph::{Direction, Graph};
use petgraph::algo::{is_cyclic_directed, tarjan_scc};

use crate::support::*;

#[test]
fn groups_are_petgraphs_cyclic_components() {
    for_cases(20, |case, _| {
        let oracle = case.oracle(Direction::Dependents);
        let mut groups = tarjan_scc(&oracle);
        groups.retain(|group| group.len() > 1 || case.has_edge(group[0], group[0]));
        groups.iter_mut().for_each(|group| group.sort_by_key(|&node| case.rank(node)));
        groups.sort_by_key(|group| case.rank(group[0]));
        assert_eq!(Vec::from_iter(case.graph.cycle_groups().into_iter().map(owned)), groups);
        assert_eq!(case.graph.has_cycle(), is_cyclic_directed(&oracle));
        match case.graph.find_cycle() {
            Some(cycle) => assert!(case.is_cycle(&cycle) && groups[0].contains(&cycle.nodes()[0])),
            None => assert!(groups.is_empty()),
        }
    });
}

#[test]
fn every_elementary_cycle_comes_once() {
    for_cases(9, |case, _| {
        let ranks = |path: &[u8]| Vec::from_iter(path.iter().map(|&node| case.rank(node)));
        let closed = case.closed_paths();
        let expected =
            closed.iter().map(|path| ranks(path)).filter(|path| path.iter().min() == path.first());
        let found = case.graph.cycles().map(|cycle| ranks(cycle.nodes()));
        assert_eq!(Vec::from_iter(found), sorted(expected));
    });
}

#[test]
fn cycles_are_found_lazily() {
    let complete: Graph<u8> = (0..30).flat_map(|from| (0..30).map(move |to| (from, to))).collect();
    assert_eq!(complete.cycles().take(1000).collect::<HashSet<_>>().len(), 1000);
}

#[test]
fn cycles_are_equal_and_hash_alike_whatever_their_rotation() {
    for_cases(7, |case, _| {
        let reranked: Graph<u8, u8> = case.edges.iter().rev().copied().collect();
        let cycles: Vec<_> = case.graph.cycles().collect();
        assert_eq!(HashSet::<_>::from_iter(reranked.cycles()), HashSet::from_iter(cycles.clone()));
        for cycle in &cycles {
            assert_eq!(cycles.iter().filter(|other| *other == cycle).count(), 1);
        }
    });
}

#[test]
fn a_long_cycle_has_a_short_message() {
    let ring: Graph<u8> = (0..50).map(|node| (node, (node + 1) % 50)).collect();
    assert!(ring.order().unwrap_err().to_string().ends_with(" 18 -> 19 -> (30 more) -> 0"));
}

#[test]
fn the_path_into_a_cycle_is_shortest() {
    for_cases(8, |case, _| {
        let (paths, closed) = (case.simple_paths(), case.closed_paths());
        let girth = |node| closed.iter().filter(|path| path[0] == node).map(Vec::len).min();
        for &from in &case.nodes {
            let entering =
                paths.iter().filter(|path| path[0] == from && girth(last(path)).is_some());
            let found = case.graph.path_into_cycle(&from).map(|(lead_in, cycle)| {
                let path = [owned(lead_in), vec![cycle.nodes()[0]]].concat();
                assert!(path[0] == from && paths.contains(&path) && case.is_cycle(&cycle));
                assert_eq!(Some(cycle.nodes().len()), girth(last(&path)));
                path.len()
            });
            assert_eq!(found, entering.map(Vec::len).min());
        }
        assert_eq!(case.graph.path_into_cycle(&ABSENT), None);
    });
}

#[test]
fn the_path_into_a_cycle_of_dependencies_is_shortest_and_the_cycle_follows_the_arrows() {
    for_cases(7, |case, _| {
        let (paths, closed) = (case.simple_paths(), case.closed_paths());
        let girth = |node| closed.iter().filter(|path| path[0] == node).map(Vec::len).min();
        for &from in &case.nodes {
            let leaving =
                paths.iter().filter(|path| last(path) == from && girth(path[0]).is_some());
            let found = case.graph.path_into_cycle_towards(&from, Direction::Dependencies);
            let length = found.map(|(lead_in, cycle)| {
                let mut path = [owned(lead_in), vec![cycle.nodes()[0]]].concat();
                path.reverse();
                assert!(last(&path) == from && paths.contains(&path) && case.is_cycle(&cycle));
                assert_eq!(Some(cycle.nodes().len()), girth(path[0]));
                path.len()
            });
            assert_eq!(length, leaving.map(Vec::len).min());
        }
    });
}

fn leaves_no_cycle<N: Hash + Eq + Clone, L: Clone + PartialEq>(
    graph: &Graph<N, L>,
    cuts: &[(&N, &N)],
) -> bool {
    let mut rest = graph.clone();
    cuts.iter().all(|(from, to)| rest.remove_edge(from, to)) && !rest.has_cycle()
}

#[test]
fn cuts_are_as_few_as_the_best_permutation_needs() {
    for_cases(6, |case, _| {
        let mut orders = vec![Vec::new()];
        for &node in &case.nodes {
            let longer = |order: &Vec<u8>| {
                Vec::from_iter(
                    (0..=order.len()).map(|at| [&order[..at], &[node], &order[at..]].concat()),
                )
            };
            orders = orders.iter().flat_map(longer).collect();
        }
        let pairs: Vec<(u8, u8)> =
            case.pairs().filter(|&(from, to)| case.has_edge(from, to)).collect();
        let broken = |order: &Vec<u8>| {
            let position = |node| order.iter().position(|&other| other == node);
            pairs.iter().filter(|&&(from, to)| position(from) >= position(to)).count()
        };
        let cuts = case.graph.cuts();
        assert_eq!(Some(cuts.len()), orders.iter().map(broken).min());
        assert!(leaves_no_cycle(&case.graph, &cuts));
    });
}

#[test]
fn a_few_reversed_edges_in_a_large_graph_need_no_more_cuts_than_that() {
    let mut rng = Rng::with_seed(1);
    let mut edges: Vec<(u32, u32)> = Vec::new();
    for to in 1..2000u32 {
        edges.extend((0..3).map(|_| (rng.u32(to.saturating_sub(50)..to), to)));
        edges.extend((0..2).map(|_| (rng.u32(..to), to)));
    }
    rng.shuffle(&mut edges);
    edges[..100].iter_mut().for_each(|edge| *edge = (edge.1, edge.0));
    let graph = Graph::from_iter(edges);
    let cuts = graph.cuts();
    assert!(cuts.len() <= 100 && leaves_no_cycle(&graph, &cuts));
}
