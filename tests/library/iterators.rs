use graphc::graph::{Acyclic, Counted, Direction, Graph, Visit};

use crate::support::*;

#[test]
fn the_nodes_know_how_many_are_left_at_either_end() {
    for_cases(10, |case, rng| {
        assert_eq!(owned(&case.graph), case.nodes);
        let (mut nodes, mut expected) = (case.graph.nodes(), case.nodes.iter());
        for _ in 0..12 {
            assert_eq!(nodes.len(), expected.len());
            match rng.bool() {
                true => assert_eq!(nodes.next(), expected.next()),
                false => assert_eq!(nodes.next_back(), expected.next_back()),
            }
        }
    });
}

#[test]
fn the_other_graphs_can_be_looped_over_too() {
    let mut counted = Counted::new();
    counted.add_edge(2, 1);
    assert_eq!(owned(&counted), [2, 1]);
    assert_eq!(owned(&Acyclic::try_from(Graph::from(counted)).unwrap()), [2, 1]);
}

#[test]
fn a_walk_outlives_its_starts() {
    fn needs(graph: &Graph<String>, number: u8) -> impl Iterator<Item = &String> + Send {
        let name = format!("n{number}");
        graph.all_dependencies([&name])
    }
    let graph = Graph::from([("n1".to_owned(), "n2".to_owned())]);
    assert!(needs(&graph, 2).eq(["n2", "n1"]));

    let name = "n1".to_owned();
    // Callers may name the borrowed form, so the walks can take no further type parameter.
    let dependents = graph.all_dependents::<str>([&*name]);
    let wide = graph.breadth_first::<str>([&*name], Direction::Dependents);
    let deep = graph.depth_first::<str>([&*name], Direction::Dependents);
    drop(name);
    assert!(dependents.eq(["n1", "n2"]));
    assert!(wide.map(|(_, depth)| depth).eq([0, 1]));
    assert_eq!(deep.last(), Some(Visit::End { node: &"n1".to_owned(), time: 3 }));
}
