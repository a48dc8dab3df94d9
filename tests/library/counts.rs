use graphc::graph::Counted;

use crate::support::*;

#[test]
fn a_count_is_the_additions_that_were_not_taken_back() {
    for_seeds(|rng| {
        let mut graph = Counted::new();
        let (mut nodes, mut edges) = ([0usize; 4], [[[0usize; 2]; 4]; 4]);
        for _ in 0..200 {
            let (from, to, label) = (rng.usize(..4), rng.usize(..4), rng.usize(..2));
            assert_eq!(graph.count_of_node(&from), nodes[from]);
            assert_eq!(graph.count_of_labelled_edge(&from, &to, &label), edges[from][to][label]);
            let edge = &mut edges[from][to][label];
            match rng.u8(..6) {
                0 => {
                    graph.add_node(from);
                    nodes[from] += 1;
                }
                1 => {
                    graph.add_labelled_edge(from, to, label);
                    *edge += 1;
                }
                2 | 3 => {
                    graph.remove_node(&from);
                    nodes[from] = nodes[from].saturating_sub(1);
                }
                _ => {
                    graph.remove_labelled_edge(&from, &to, &label);
                    *edge = edge.saturating_sub(1);
                }
            }
        }
    });
}
