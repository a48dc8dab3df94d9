use std::collections::{BTreeMap, BTreeSet};

use graphc::graph::{Acyclic, Counted, EditError, Graph, Queue};

use crate::support::*;

#[derive(Default)]
struct Model {
    nodes: Vec<u8>,
    edges: BTreeSet<(u8, u8, u8)>,
}

impl Model {
    fn add_node(&mut self, node: u8) -> bool {
        let is_new = !self.nodes.contains(&node);
        self.nodes.extend(is_new.then_some(node));
        is_new
    }

    fn remove_edges(&mut self, goes: impl Fn(u8, u8) -> bool) -> bool {
        let before = self.edges.len();
        self.edges.retain(|edge| !goes(edge.0, edge.1));
        self.edges.len() < before
    }

    fn move_edges(&mut self, old: u8, new: u8) {
        let moved = |end| if end == old { new } else { end };
        self.edges = self.edges.iter().map(|edge| (moved(edge.0), moved(edge.1), edge.2)).collect();
    }

    fn assert_matches(&self, graph: &Graph<u8, u8>) {
        assert_eq!(owned(graph.nodes()), self.nodes);
        assert_eq!(edges_of(graph), owned(&self.edges));
        assert_eq!((graph.node_count(), graph.edge_count()), (self.nodes.len(), self.edges.len()));
        assert_eq!(sorted(owned(graph.rough_order())), sorted(self.nodes.clone()));
        for node in 0..8 {
            let before = self.edges.iter().filter(|edge| edge.1 == node).map(|edge| edge.0);
            let after = self.edges.iter().filter(|edge| edge.0 == node).map(|edge| edge.1);
            let (before, after) = (BTreeSet::from_iter(before), BTreeSet::from_iter(after));
            assert_eq!(sorted(owned(graph.dependencies(&node))), owned(&before));
            assert_eq!(sorted(owned(graph.dependents(&node))), owned(&after));
            assert_eq!(
                (graph.in_degree(&node), graph.out_degree(&node)),
                (before.len(), after.len())
            );
            assert_eq!(graph.contains_node(&node), self.nodes.contains(&node));
            assert!((0..8).all(|to| graph.contains_edge(&node, &to) == after.contains(&to)));
        }
    }
}

#[test]
fn any_sequence_of_edits_agrees_with_plain_lists() {
    for_seeds(|rng| {
        let (mut graph, mut model) = (Graph::new(), Model::default());
        for _ in 0..50 {
            let (one, other, label) = (rng.u8(..8), rng.u8(..8), rng.u8(..3));
            let (has_one, has_other) = (model.nodes.contains(&one), model.nodes.contains(&other));
            match rng.u8(..14) {
                0 => assert_eq!(graph.add_node(one), model.add_node(one)),
                1 | 2 => {
                    assert_eq!(graph.remove_node(&one), has_one);
                    model.nodes.retain(|&node| node != one);
                    model.remove_edges(|from, to| from == one || to == one);
                }
                3 => {
                    let removed = model.remove_edges(|from, to| (from, to) == (one, other));
                    assert_eq!(graph.remove_edge(&one, &other), removed);
                }
                4 => {
                    let removed = model.edges.remove(&(one, other, label));
                    assert_eq!(graph.remove_labelled_edge(&one, &other, &label), removed);
                }
                5 if !has_one => assert_eq!(graph.rename(&one, other), Err(EditError::UnknownNode)),
                5 if has_other && one != other => {
                    assert_eq!(graph.rename(&one, other), Err(EditError::NameTaken));
                }
                5 => {
                    assert_eq!(graph.rename(&one, other), Ok(()));
                    *model.nodes.iter_mut().find(|node| **node == one).unwrap() = other;
                    model.move_edges(one, other);
                }
                6 => {
                    assert_eq!(graph.merge(&one, &other).is_ok(), has_one && has_other);
                    if has_one && has_other && one != other {
                        model.nodes.retain(|&node| node != one);
                        model.remove_edges(|from, to| {
                            [(from, to), (to, from)].contains(&(one, other))
                        });
                        model.move_edges(one, other);
                    }
                }
                7 => {
                    graph.transpose();
                    model.edges = model.edges.iter().map(|edge| (edge.1, edge.0, edge.2)).collect();
                }
                _ => {
                    model.add_node(one);
                    model.add_node(other);
                    let is_new = model.edges.insert((one, other, label));
                    assert_eq!(graph.add_labelled_edge(one, other, label), is_new);
                }
            }
            model.assert_matches(&graph);
        }
    });
}

#[test]
fn a_union_holds_both_graphs() {
    let (mut graph, mut model) = (Graph::new(), Model::default());
    for_cases(8, |case, rng| {
        if rng.bool() {
            (graph, model) = Default::default();
        }
        graph.union_with(&case.graph);
        for &node in &case.nodes {
            model.add_node(node);
        }
        model.edges.extend(&case.edges);
        model.assert_matches(&graph);
    });
}

#[test]
fn equality_sees_every_node_and_label_but_order_only_on_request() {
    for_cases(4, |case, rng| {
        let (mut nodes, mut edges) = (case.nodes.clone(), case.edges.clone());
        rng.shuffle(&mut nodes);
        rng.shuffle(&mut edges);
        let mut other = Graph::new();
        assert!(nodes.iter().all(|&node| other.add_node(node)));
        other.extend(edges.iter().copied());
        assert_eq!(case.graph, other);
        assert_eq!(case.graph.eq_in_order(&other), nodes == case.nodes);
        match (edges.first(), nodes.first()) {
            (Some(&(from, to, label)), _) => {
                other.remove_labelled_edge(&from, &to, &label);
                other.add_labelled_edge(from, to, 9);
            }
            (None, Some(node)) => other.rename(node, ABSENT).unwrap(),
            (None, None) => assert!(other.add_node(0)),
        }
        assert!(case.graph != other && !case.graph.eq_in_order(&other));
    });
}

#[test]
fn generated_names_are_never_taken_or_reused() {
    let mut graph = Graph::from([(0, 2)]);
    assert_eq!(graph.add_generated(|number| number), Ok(1));
    graph.remove_node(&1);
    assert_eq!(graph.add_generated(|number| number), Ok(3));
    assert_eq!(graph.add_generated(|_| 0), Err(EditError::NameTaken));
}

#[test]
fn counted_nodes_and_edges_go_with_their_last_addition() {
    for_seeds(|rng| {
        let mut graph = Counted::new();
        // A node is counted like an edge to itself without a label.
        let mut counts: BTreeMap<(u8, u8, Option<u8>), usize> = BTreeMap::new();
        for _ in 0..80 {
            let node = rng.u8(..5);
            let key = match rng.u8(..4) {
                0 => (node, node, None),
                1 => (node, rng.u8(..5), Some(rng.u8(..2))),
                _ => rng.choice(counts.keys()).copied().unwrap_or((0, 1, Some(0))),
            };
            let count = counts.entry(key).or_default();
            if rng.u8(..5) < 2 {
                *count += 1;
                let counted = match key {
                    (node, _, None) => graph.add_node(node),
                    (from, to, Some(label)) => graph.add_labelled_edge(from, to, label),
                };
                assert_eq!(counted, *count);
            } else {
                let left = match key {
                    (node, _, None) => graph.remove_node(&node),
                    (from, to, Some(label)) => graph.remove_labelled_edge(&from, &to, &label),
                };
                assert_eq!(left, count.checked_sub(1));
                *count = left.unwrap_or(0);
            }
            counts.retain(|_, count| *count > 0);
            let nodes = BTreeSet::from_iter(counts.keys().flat_map(|key| [key.0, key.1]));
            let edges = counts.keys().filter_map(|&(from, to, label)| Some((from, to, label?)));
            assert_eq!(sorted(owned(graph.nodes())), owned(&nodes));
            assert_eq!(edges_of(&graph), Vec::from_iter(edges));
        }
    });
}

#[test]
fn graphs_can_be_shared_between_threads() {
    let graph = Graph::from([(1, 2)]);
    let shared =
        (Acyclic::try_from(graph.clone()).unwrap(), Queue::from(&graph), Counted::<u8>::new());
    assert!(std::thread::scope(|scope| {
        let shared = &shared;
        scope.spawn(move || shared.0.would_close_cycle(&2, &1)).join().unwrap()
    }));
}
