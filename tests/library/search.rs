use std::cell::RefCell;

use graphc::graph::{Direction, Graph, Verdict};
use petgraph::algo::dijkstra;

use crate::support::*;

/// A node fails, or passes once all of some other nodes have passed.
type Rule = Option<Vec<u8>>;

fn judge(rule: &Rule, verdict_on: impl Fn(&u8) -> Verdict) -> Verdict {
    let Some(needed) = rule else { return Verdict::Fail };
    needed.iter().map(verdict_on).find(|verdict| *verdict != Verdict::Pass).unwrap_or(Verdict::Pass)
}

fn least_solution(rules: &[Rule]) -> Vec<u8> {
    let mut passing = Vec::new();
    for _ in rules {
        let passes = |&node: &u8| {
            judge(&rules[node as usize], |other| passing.contains(other).into()) == Verdict::Pass
        };
        passing = (0..rules.len() as u8).filter(passes).collect();
    }
    passing
}

#[test]
fn searches_find_the_nearest_nodes_of_the_least_solution_and_decide_each_once() {
    for_cases(8, |case, rng| {
        let count = case.nodes.len() as u8;
        let mut rule =
            |_| (rng.u8(..4) > 0).then(|| (0..rng.u8(..3)).map(|_| rng.u8(..count)).collect());
        let rules: Vec<Rule> = (0..count).map(&mut rule).collect();
        let passing = least_solution(&rules);
        let paths = case.simple_paths();
        for direction in [Direction::Dependents, Direction::Dependencies] {
            let mut decided = Vec::new();
            let mut search = case.graph.search(direction, |&node, verdicts| {
                assert!(!decided.contains(&node));
                let verdict = judge(&rules[node as usize], |other| verdicts.get(other));
                decided.extend((verdict != Verdict::Wait).then_some(node));
                verdict
            });
            let oracle = case.oracle(direction);
            for &start in &case.nodes {
                if rng.bool() {
                    let depths = dijkstra(&oracle, start, None, |_| 1);
                    let expected = passing.iter().filter(|node| depths.contains_key(*node));
                    let found = owned(search.all_passing(&start));
                    assert!(found.is_sorted_by_key(|node| depths[node]));
                    assert_eq!(sorted(found), owned(expected));
                }
                let ends = paths.iter().cloned().filter_map(|mut path| {
                    if direction == Direction::Dependencies {
                        path.reverse();
                    }
                    let first_passing = path.iter().copied().find(|node| passing.contains(node));
                    if path[0] == start { first_passing } else { None }
                });
                let mut expected = sorted(ends);
                expected.dedup();
                assert_eq!(sorted(owned(search.nearest(&start))), expected);
                assert_eq!(search.passes(&start), passing.contains(&start));
            }
            assert_eq!(search.compression(), case.graph.compression(|node| passing.contains(node)));
            assert!(search.nearest(&ABSENT).is_empty() && !search.passes(&ABSENT));
            assert!(search.all_passing(&ABSENT).is_empty());
        }
    });
}

#[test]
fn nothing_behind_a_passing_node_is_asked_and_a_failure_by_waiting_is_kept() {
    let graph = Graph::from([(0, 1), (1, 2), (2, 3)]);
    let asked = RefCell::new(Vec::new());
    let mut search = graph.search(Direction::Dependents, |&node, _| {
        asked.borrow_mut().push(node);
        [Verdict::Fail, Verdict::Wait, Verdict::Pass][node]
    });
    assert_eq!(search.nearest(&0), [&2]);
    assert_eq!(asked.take(), [0, 1, 2, 1]);
    assert_eq!(search.nearest(&1), [&2]);
    assert!(asked.take().is_empty());
}

#[test]
fn a_predicate_that_keeps_its_own_notes_is_asked_again() {
    let graph = Graph::from([(0, 1), (1, 2), (2, 3)]);
    let mut passed = Vec::new();
    let mut search = graph.search(Direction::Dependents, |&node, _| {
        let awaited = [Some(1), Some(3), Some(0), None][node];
        if awaited.is_some_and(|other| !passed.contains(&other)) {
            return Verdict::Wait;
        }
        passed.push(node);
        Verdict::Pass
    });
    assert_eq!(search.nearest(&0), [&0]);
    assert_eq!(passed, [3, 1, 0, 2]);
}
