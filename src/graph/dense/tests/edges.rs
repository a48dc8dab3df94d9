use super::*;
use crate::graph::dense::closure::Reachability;
use crate::graph::dense::{Components, compress, levels, order, path, reduction, weak};

#[test]
fn paths_are_shortest() {
    for_random_graphs(12, |graph, rng| {
        let barred = random_subset(graph.node_count(), rng);
        let allowed = |node| !barred.contains(node);
        let (free, limited) =
            (distances_through(graph, |_| true), distances_through(graph, allowed));
        let (backward, mut finder) = (graph.transposed(), path::Finder::new(graph.node_count()));
        for (from, to) in pairs(graph) {
            let length = |path: Option<Vec<NodeId>>| {
                let Some(path) = path else { return UNREACHABLE };
                assert!(is_path(graph, &path) && path[0] == from && path[path.len() - 1] == to);
                path.len() - 1
            };
            let found = path::shortest(graph, [from], |node| node == to);
            assert_eq!(length(found), free[from as usize][to as usize]);
            let expected = if from == to { 0 } else { limited[from as usize][to as usize] };
            assert_eq!(length(finder.between(graph, &backward, from, to, allowed)), expected);
        }
    });
}

#[test]
fn a_weak_edge_is_left_out_only_if_it_closes_a_cycle() {
    for_random_graphs(10, |firm, rng| {
        let candidates: Vec<Edge> =
            (0..12).map(|_| (rng.u32(firm.nodes()), rng.u32(firm.nodes()))).collect();
        let mut edges: Vec<Edge> = firm.edges().collect();
        for (&(from, to), admitted) in candidates.iter().zip(weak::admit(firm, &candidates)) {
            let reaches = reaches(&graph_of(firm.node_count(), edges.iter().copied()));
            assert_eq!(admitted, from != to && !reaches(to, from));
            edges.extend(admitted.then_some((from, to)));
        }
    });
}

#[test]
fn closure_agrees_with_floyd_warshall() {
    for_random_graphs(14, |graph, _| {
        let (closure, reaches) = (Reachability::new(graph), reaches(graph));
        assert!(pairs(graph).all(|(from, to)| closure.reaches(from, to) == reaches(from, to)));
    });
}

#[test]
fn reduction_changes_nothing_that_shows_and_leaves_no_implied_edge() {
    for_random_graphs(10, |graph, _| {
        let components = Components::new(graph);
        let edges: Vec<Edge> = graph.edges().collect();
        let is_inner = |slot: u32| {
            let (from, to) = edges[slot as usize];
            components.of(from) == components.of(to)
        };
        let observe = |left_out: &BitSet| {
            let rest = edges_in(graph, |slot| !left_out.contains(slot));
            let (components, reaches) = (Components::new(&rest), reaches(&rest));
            (
                Vec::from_iter(pairs(graph).map(|(from, to)| reaches(from, to))),
                order::rough(&rest, &components),
                levels::layers(&rest, &components),
            )
        };
        let implied = reduction::implied(graph);
        let expected = observe(&BitSet::empty(edges.len()));
        assert_eq!(observe(&implied), expected);
        assert!(!implied.iter().any(is_inner));
        for slot in (0..edges.len() as u32).filter(|&slot| !is_inner(slot)) {
            let mut more = implied.clone();
            assert!(!more.insert(slot) || observe(&more) != expected);
        }
    });
}

#[test]
fn reduction_works_across_blocks_of_columns() {
    let mut rng = Rng::with_seed(1);
    let edges = (1..2000).flat_map(|to| [to; 4]).map(|to| (rng.u32(..to), to));
    let graph = graph_of(2000, edges);
    let closure = Reachability::new(&graph);
    let implied = reduction::implied(&graph);
    for (slot, (from, to)) in (0..).zip(graph.edges()) {
        let has_detour = graph.of(from).iter().any(|&next| closure.reaches(next, to));
        assert_eq!(implied.contains(slot), has_detour);
    }
}

#[test]
fn bridges_are_the_paths_through_dropped_nodes() {
    for_random_graphs(10, |graph, rng| {
        let keep = random_subset(graph.node_count(), rng);
        let strict = random_subset(graph.edge_count(), rng);
        let edges: Vec<Edge> = graph.edges().collect();
        let dropped = |node| !keep.contains(node);
        let distances = distances_through(graph, dropped);
        let joined = |from: NodeId, to: NodeId| distances[from as usize][to as usize] < UNREACHABLE;
        let lies_between = |slot: u32, from, to| {
            let (tail, head) = edges[slot as usize];
            (dropped(tail) || dropped(head))
                && (tail == from || (dropped(tail) && joined(from, tail)))
                && (head == to || (dropped(head) && joined(head, to)))
        };
        let expected: Vec<Edge> = pairs(graph)
            .filter(|&(from, to)| keep.contains(from) && keep.contains(to))
            .filter(|&(from, to)| (0..edges.len() as u32).any(|slot| lies_between(slot, from, to)))
            .collect();
        let bridges = compress::bridges(graph, &keep, &strict, expected.len()).unwrap();
        assert_eq!(Vec::from_iter(bridges.iter().map(|&(from, to, _)| (from, to))), expected);
        for (from, to, witness) in bridges {
            let fitting = Vec::from_iter(strict.iter().filter(|&at| lies_between(at, from, to)));
            assert!(witness.map_or(fitting.is_empty(), |slot| fitting.contains(&slot)));
        }
        if let Some(too_few) = expected.len().checked_sub(1) {
            assert_eq!(compress::bridges(graph, &keep, &strict, too_few), None);
        }
    });
}
