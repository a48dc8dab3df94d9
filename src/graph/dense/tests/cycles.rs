use super::*;
use crate::graph::dense::{Components, cuts, order, subgraph, witness};

fn for_random_groups(most_nodes: u32, mut check: impl FnMut(&Adjacency, &mut Rng)) {
    for_random_graphs(most_nodes, |graph, rng| {
        for members in Components::new(graph).cycle_groups(graph) {
            check(&subgraph::induced(graph, members), rng);
        }
    });
}

fn without(graph: &Adjacency, cuts: &[Edge]) -> Adjacency {
    graph_of(graph.node_count(), graph.edges().filter(|edge| cuts.binary_search(edge).is_err()))
}

#[test]
fn components_are_the_nodes_that_reach_each_other() {
    for_random_graphs(14, |graph, _| {
        let (components, reaches) = (Components::new(graph), reaches(graph));
        for (from, to) in pairs(graph) {
            let together = from == to || (reaches(from, to) && reaches(to, from));
            assert_eq!(components.of(from) == components.of(to), together);
            assert_eq!(components.members(components.of(from)).contains(&to), together);
            assert!(!reaches(from, to) || components.of(from) <= components.of(to));
            assert_eq!(components.is_cyclic(graph, from), reaches(from, from));
        }
    });
}

#[test]
fn an_induced_subgraph_has_the_edges_among_its_members() {
    for_random_graphs(100, |graph, rng| {
        let rarity = rng.u32(1..30);
        let members: Vec<NodeId> = graph.nodes().filter(|_| rng.u32(..rarity) == 0).collect();
        let local = |node| Some(members.binary_search(&node).ok()? as NodeId);
        let expected = graph.edges().filter_map(|(from, to)| local(from).zip(local(to)));
        assert_eq!(subgraph::induced(graph, &members), graph_of(members.len(), expected));
    });
}

#[test]
fn the_witness_is_a_shortest_cycle() {
    for_random_groups(30, |group, _| {
        let distances = distances_through(group, |_| true);
        let girth = (0..group.node_count()).map(|node| distances[node][node]).min();
        let cycle = witness::shortest_cycle(group);
        assert!(is_cycle(group, &cycle));
        assert_eq!(Some(cycle.len()), girth);
        assert_eq!(cycle.first(), cycle.iter().min());
    });
}

#[test]
fn the_witness_through_given_edges_is_the_shortest_such_cycle() {
    for_random_groups(30, |group, rng| {
        let mut edges: Vec<Edge> = group.edges().collect();
        rng.shuffle(&mut edges);
        edges.truncate(rng.usize(1..=edges.len()));
        let distances = distances_through(group, |_| true);
        let length = |&(from, to): &Edge| match from == to {
            true => 1,
            false => 1 + distances[to as usize][from as usize],
        };
        let cycle = witness::shortest_cycle_through(group, &edges);
        assert!(is_cycle(group, &cycle));
        assert_eq!(Some(cycle.len()), edges.iter().map(length).min());
        assert!(edges.contains(&(cycle[0], cycle[1 % cycle.len()])));
    });
}

#[test]
fn small_groups_get_the_fewest_cuts_and_then_the_fewest_that_point_upward() {
    let cost = |cuts: &[Edge]| (cuts.len(), cuts.iter().filter(|(from, to)| from < to).count());
    for_random_groups(6, |group, _| {
        let edges: Vec<Edge> = group.edges().collect();
        let subset = |bits: u32| -> Vec<Edge> {
            (0..edges.len()).filter(|index| bits >> index & 1 == 1).map(|at| edges[at]).collect()
        };
        let cuts = cuts::quick(group);
        assert!(order::strict(&without(group, &cuts)).is_some());
        let subsets =
            (0..1u32 << edges.len()).filter(|bits| bits.count_ones() <= cuts.len() as u32);
        for cheaper in subsets.map(subset).filter(|other| cost(other) < cost(&cuts)) {
            assert!(order::strict(&without(group, &cheaper)).is_none());
        }
        assert_eq!(cuts::thorough(group), cuts);
    });
}

#[test]
fn the_cut_is_the_edge_that_points_back() {
    assert_eq!(cuts::quick(&graph_of(4, [(0, 1), (0, 2), (1, 3), (2, 3), (3, 0)])), [(3, 0)]);
    for length in [1, 2, 64, 65, 500] {
        let ring = graph_of(length as usize, (0..length).map(|node| (node, (node + 1) % length)));
        assert_eq!(cuts::quick(&ring), [(length - 1, 0)]);
        assert_eq!(cuts::thorough(&ring), [(length - 1, 0)]);
    }
}

#[test]
fn cuts_of_large_groups_leave_no_cycle_and_none_is_needless() {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.u32(80..200);
        let edges = (0..count * 3).map(|_| (rng.u32(..count), rng.u32(..count)));
        let graph = graph_of(count as usize, edges);
        for members in Components::new(&graph).cycle_groups(&graph) {
            let group = subgraph::induced(&graph, members);
            for cuts in [cuts::quick(&group), cuts::thorough(&group)] {
                assert!(order::strict(&without(&group, &cuts)).is_some());
                for index in 0..cuts.len() {
                    let fewer = [&cuts[..index], &cuts[index + 1..]].concat();
                    assert!(order::strict(&without(&group, &fewer)).is_none());
                }
            }
        }
    }
}
