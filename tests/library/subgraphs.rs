use graphc::graph::Graph;

use crate::support::*;

#[test]
fn retain_and_subgraph_keep_the_chosen_nodes_and_the_edges_among_them() {
    for_cases(10, |case, rng| {
        let mut kept = case.nodes.clone();
        kept.retain(|_| rng.bool());
        let mut edges = sorted(case.edges.clone());
        edges.retain(|(from, to, _)| kept.contains(from) && kept.contains(to));

        let (mut retained, mut asked) = (case.graph.clone(), Vec::new());
        assert_eq!(retained.rough_order().len(), case.nodes.len());
        retained.retain(|node| {
            asked.push(*node);
            kept.contains(node)
        });
        assert_eq!(asked, case.nodes);
        for part in [retained, case.graph.subgraph(|node| kept.contains(node))] {
            assert_eq!(owned(&part), kept);
            assert_eq!(edges_of(&part), edges);
            assert_eq!(sorted(owned(part.rough_order())), sorted(kept.clone()));
            assert_eq!(part.is_empty(), kept.is_empty());
        }
    });
}

#[test]
fn a_cleared_graph_forgets_its_answers_but_not_its_generated_names() {
    let mut graph = Graph::from([(10, 11), (11, 10)]);
    assert_eq!(graph.add_generated(|number| number), Ok(0));
    assert!(graph.has_cycle());
    graph.clear();
    assert!(graph.is_empty() && graph.edge_count() == 0 && !graph.has_cycle());
    assert_eq!(graph.add_generated(|number| number), Ok(1));
}
