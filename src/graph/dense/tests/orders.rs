use super::*;
use crate::graph::dense::ready::ReadyQueue;
use crate::graph::dense::sequence::Sequence;
use crate::graph::dense::{Components, levels, longest, order};

#[test]
fn the_order_takes_the_lowest_ready_group_and_its_least_blocked_member() {
    for_random_graphs(10, |graph, _| {
        let reaches = reaches(graph);
        let together = |one, other| one == other || (reaches(one, other) && reaches(other, one));
        let mut unplaced: Vec<NodeId> = graph.nodes().collect();
        let mut expected = Vec::new();
        while let Some(&lowest) = unplaced.iter().find(|&&node| {
            unplaced.iter().all(|&other| !reaches(other, node) || together(other, node))
        }) {
            while let Some(&next) =
                unplaced.iter().filter(|&&node| together(node, lowest)).min_by_key(|&node| {
                    unplaced.iter().filter(|&&other| graph.of(other).contains(node)).count()
                })
            {
                unplaced.retain(|&node| node != next);
                expected.push(next);
            }
        }
        assert_eq!(order::rough(graph, &Components::new(graph)), expected);
        let is_acyclic = !graph.nodes().any(|node| reaches(node, node));
        assert_eq!(order::strict(graph), is_acyclic.then_some(expected));
    });
}

/// Raises levels until every edge is satisfied, or one passes the number of nodes.
fn relaxed_levels(graph: &Adjacency, rises: impl Fn(Edge) -> bool) -> Option<Vec<u32>> {
    let mut levels = vec![0; graph.node_count()];
    for _ in 0..=graph.node_count() {
        let before = levels.clone();
        for (from, to) in graph.edges() {
            let least = levels[from as usize] + u32::from(rises((from, to)));
            levels[to as usize] = levels[to as usize].max(least);
        }
        if levels == before {
            return Some(levels);
        }
    }
    None
}

#[test]
fn layers_and_strata_are_the_least_solutions() {
    for_random_graphs(12, |graph, rng| {
        let (components, reaches) = (Components::new(graph), reaches(graph));
        let layers = relaxed_levels(graph, |(from, to)| !reaches(to, from));
        assert_eq!(Some(levels::layers(graph, &components)), layers);

        let slots = random_subset(graph.edge_count(), rng);
        let strict = edges_in(graph, |slot| slots.contains(slot));
        let strata = relaxed_levels(graph, |(from, to)| strict.of(from).contains(&to));
        assert_eq!(levels::strata(graph, &components, &strict).ok(), strata);
    });
}

#[test]
fn the_longest_path_ignores_edges_against_the_order() {
    let graph = graph_of(3, [(0, 1), (1, 0), (1, 1), (1, 2)]);
    let found = longest::path(&graph, &[0, 1, 2], |_| 1.5, |slot| slot as f64);
    assert_eq!(found, Some((7.5, vec![0, 1, 2])));
}

#[test]
fn the_ready_queue_hands_out_the_lowest() {
    let mut rng = Rng::with_seed(1);
    let (mut queue, mut model) = (ReadyQueue::new(10_000), std::collections::BTreeSet::new());
    for _ in 0..20_000 {
        if rng.bool() {
            let number = rng.u32(..10_000);
            queue.push(number);
            model.insert(number);
        } else {
            assert_eq!(queue.pop(), model.pop_first());
        }
    }
}

#[test]
fn keys_rise_along_a_sequence_however_crowded_one_place_gets() {
    let mut rng = Rng::with_seed(1);
    let (mut sequence, mut model) = (Sequence::new(&[1, 0, 2]), vec![1, 0, 2]);
    for round in 0..3000 {
        if model.len() < 200 {
            sequence.push();
            model.push(model.len() as NodeId);
        }
        let moved = model.split_off(model.len() - rng.usize(1..3));
        let place = [0, 1, rng.usize(..model.len())][round / 1000];
        let is_after = rng.bool();
        match is_after {
            true => sequence.move_after(model[place], &moved),
            false => sequence.move_before(model[place], &moved),
        }
        let place = place + usize::from(is_after);
        model.splice(place..place, moved);
        assert_eq!(Vec::from_iter(sequence.iter()), model);
        assert!(model.windows(2).all(|pair| sequence.key(pair[0]) < sequence.key(pair[1])));
    }
}
