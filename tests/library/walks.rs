use std::collections::BTreeMap;

use graphc::graph::{Direction, Visit};
use petgraph::algo::dijkstra;
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{DfsEvent, Time, depth_first_search};

use crate::support::*;

const DIRECTIONS: [Direction; 2] = [Direction::Dependencies, Direction::Dependents];

#[test]
fn breadth_first_gives_each_node_in_reach_at_its_distance() {
    for_cases(12, |case, rng| {
        let starts: Vec<u8> = (0..3).map(|_| rng.u8(..12)).collect();
        for direction in DIRECTIONS {
            let oracle = case.oracle(direction);
            let mut expected = BTreeMap::new();
            for &start in starts.iter().filter(|start| case.nodes.contains(start)) {
                for (node, depth) in dijkstra(&oracle, start, None, |_| 1usize) {
                    let least = expected.entry(node).or_insert(depth);
                    *least = depth.min(*least);
                }
            }
            let walk = case.graph.breadth_first(&starts, direction);
            let walk: Vec<(u8, usize)> = walk.map(|(&node, depth)| (node, depth)).collect();
            assert!(walk.is_sorted_by_key(|&(_, depth)| depth));
            let all = match direction {
                Direction::Dependencies => owned(case.graph.all_dependencies(&starts)),
                Direction::Dependents => owned(case.graph.all_dependents(&starts)),
            };
            assert_eq!(sorted(all), owned(expected.keys()));
            assert_eq!(sorted(walk), Vec::from_iter(expected));
        }
    });
}

#[test]
fn depth_first_has_petgraphs_times() {
    for_cases(12, |case, rng| {
        let starts: Vec<u8> = rng.choose_multiple(case.nodes.iter().copied(), 3);
        for direction in DIRECTIONS {
            let mut oracle = DiGraphMap::<u8, ()>::new();
            for node in &case.nodes {
                oracle.add_node(*node);
                let neighbours = match direction {
                    Direction::Dependencies => owned(case.graph.dependencies(node)),
                    Direction::Dependents => owned(case.graph.dependents(node)),
                };
                oracle.extend(neighbours.into_iter().map(|next| (*node, next)));
            }
            let value = |node| &case.nodes[case.rank(node)];
            let mut expected = Vec::new();
            depth_first_search(&oracle, starts.clone(), |event| match event {
                DfsEvent::Discover(node, Time(time)) => {
                    expected.push(Visit::Begin { node: value(node), time })
                }
                DfsEvent::Finish(node, Time(time)) => {
                    expected.push(Visit::End { node: value(node), time })
                }
                _ => {}
            });
            assert_eq!(Vec::from_iter(case.graph.depth_first(&starts, direction)), expected);
        }
    });
}

#[test]
fn sources_and_sinks_lack_an_edge_on_one_side() {
    for_cases(12, |case, _| {
        let nodes = case.nodes.iter();
        let sources = nodes.clone().filter(|&&node| case.edges.iter().all(|edge| edge.1 != node));
        let sinks = nodes.filter(|&&node| case.edges.iter().all(|edge| edge.0 != node));
        assert!(case.graph.sources().eq(sources) && case.graph.sinks().eq(sinks));
    });
}
