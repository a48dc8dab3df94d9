use graphc::graph::{Acyclic, Direction, Graph};
use petgraph::algo::{dijkstra, is_cyclic_directed};

use crate::support::*;

#[test]
fn exactly_the_edges_that_close_a_cycle_are_refused_and_the_order_holds() {
    for_cases(12, |case, rng| {
        let mut oracle = case.oracle(Direction::Dependents);
        let start = Acyclic::try_from(case.graph.clone());
        assert_eq!(start.is_err(), is_cyclic_directed(&oracle));
        let mut graph = start.unwrap_or_else(|_| {
            oracle.clear();
            Acyclic::new()
        });
        for _ in 0..80 {
            let (from, to) = (rng.u8(..12), rng.u8(..12));
            let way_back = dijkstra(&oracle, to, Some(from), |_| 1).get(&from).copied();
            assert_eq!(graph.would_close_cycle(&from, &to), way_back.is_some());
            match rng.u8(..8) {
                0 => assert_eq!(graph.remove_node(&from), oracle.remove_node(from)),
                1 => assert_eq!(
                    graph.remove_edge(&from, &to),
                    oracle.remove_edge(from, to).is_some()
                ),
                2 => {
                    assert_eq!(graph.add_node(from), !oracle.contains_node(from));
                    oracle.add_node(from);
                }
                _ => match graph.add_labelled_edge(from, to, 0) {
                    Ok(_) => {
                        assert_eq!(way_back, None);
                        oracle.add_edge(from, to, ());
                    }
                    Err(cycle) => {
                        assert_eq!(way_back, Some(cycle.nodes().len() - 1));
                        assert_eq!(cycle.edges().next(), Some((&from, &to)));
                        assert!(
                            cycle
                                .edges()
                                .skip(1)
                                .all(|(&from, &to)| oracle.contains_edge(from, to))
                        );
                    }
                },
            }
            assert_eq!(graph.verify_order(graph.current_order()), Ok(()));
        }
        let graph = Graph::from(graph.clone());
        assert_eq!(sorted(owned(graph.nodes())), sorted(oracle.nodes()));
        assert!(oracle.all_edges().all(|(from, to, _)| graph.contains_edge(&from, &to)));
        assert!(graph.edges().all(|(&from, &to, _)| oracle.contains_edge(from, to)));
    });
}
