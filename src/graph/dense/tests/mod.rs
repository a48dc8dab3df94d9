//! What only the compiler asks of these algorithms, checked against brute force.
//!
//! The rest is tested through the public API, in tests/library.

mod cycles;
mod edges;
mod large;
mod orders;

use fastrand::Rng;

use super::{Adjacency, BitSet, NodeId};

type Edge = (NodeId, NodeId);

const UNREACHABLE: usize = usize::MAX / 2;

/// Runs `check` on random graphs of every density, with sorted distinct lists. A third are acyclic.
fn for_random_graphs(most_nodes: u32, mut check: impl FnMut(&Adjacency, &mut Rng)) {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.u32(1..=most_nodes);
        let mut names: Vec<NodeId> = (0..count).collect();
        rng.shuffle(&mut names);
        let edges: Vec<Edge> = (0..rng.u32(0..=count * 3))
            .map(|_| (rng.usize(..names.len()), rng.usize(..names.len())))
            .filter(|(from, to)| [from < to, from != to, true][seed as usize % 3])
            .map(|(from, to)| (names[from], names[to]))
            .collect();
        check(&graph_of(count as usize, edges), &mut rng);
    }
}

fn graph_of(node_count: usize, edges: impl IntoIterator<Item = Edge>) -> Adjacency {
    Adjacency::from_edges(node_count, Vec::from_iter(edges).into_iter()).into_distinct()
}

fn random_subset(capacity: usize, rng: &mut Rng) -> BitSet {
    BitSet::from_members(capacity, (0..capacity as u32).filter(|_| rng.u8(..3) == 0))
}

/// The length of the shortest path of one edge or more whose inner nodes are all `allowed`.
fn distances_through(graph: &Adjacency, allowed: impl Fn(NodeId) -> bool) -> Vec<Vec<usize>> {
    let count = graph.node_count();
    let mut distances = vec![vec![UNREACHABLE; count]; count];
    graph.edges().for_each(|(from, to)| distances[from as usize][to as usize] = 1);
    for middle in (0..count).filter(|&middle| allowed(middle as NodeId)) {
        for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
            let detour = distances[from][middle] + distances[middle][to];
            distances[from][to] = distances[from][to].min(detour);
        }
    }
    distances
}

fn reaches(graph: &Adjacency) -> impl Fn(NodeId, NodeId) -> bool + use<> {
    let distances = distances_through(graph, |_| true);
    move |from, to| distances[from as usize][to as usize] < UNREACHABLE
}

fn pairs(graph: &Adjacency) -> impl Iterator<Item = Edge> {
    graph.nodes().flat_map(|from| graph.nodes().map(move |to| (from, to)))
}

fn edges_in(graph: &Adjacency, is_chosen: impl Fn(u32) -> bool) -> Adjacency {
    let chosen = (0..).zip(graph.edges()).filter(|&(slot, _)| is_chosen(slot));
    graph_of(graph.node_count(), chosen.map(|(_, edge)| edge))
}

fn is_path(graph: &Adjacency, path: &[NodeId]) -> bool {
    path.windows(2).all(|edge| graph.of(edge[0]).contains(&edge[1]))
}

fn is_cycle(graph: &Adjacency, cycle: &[NodeId]) -> bool {
    is_path(graph, cycle) && is_path(graph, &[cycle[cycle.len() - 1], cycle[0]])
}
