//! Shapes on which a careless algorithm is quadratic, and would not finish.

use super::*;
use crate::graph::dense::{compress, cuts, weak, witness};

const LENGTH: u32 = 100_000;

fn ring() -> impl Iterator<Item = Edge> + Clone {
    (0..LENGTH).map(|node| (node, (node + 1) % LENGTH))
}

#[test]
fn a_long_ring_is_its_own_witness_and_has_one_cut() {
    let group = Adjacency::from_edges(LENGTH as usize, ring());
    assert_eq!(witness::shortest_cycle(&group), Vec::from_iter(0..LENGTH));
    let every_other = Vec::from_iter(ring().step_by(2));
    assert_eq!(witness::shortest_cycle_through(&group, &every_other).len(), LENGTH as usize);
    assert_eq!(cuts::quick(&group), [(LENGTH - 1, 0)]);
}

#[test]
fn weak_rings_and_two_way_chains_arrive_in_any_order() {
    let firm = graph_of(LENGTH as usize, []);
    let left_out = |edges: &[Edge]| weak::admit(&firm, edges).iter().filter(|kept| !**kept).count();
    let two_way = ring().take(LENGTH as usize - 1).flat_map(|(from, to)| [(from, to), (to, from)]);
    for (mut edges, expected) in [(Vec::from_iter(ring()), 1), (two_way.collect(), LENGTH - 1)] {
        assert_eq!(left_out(&edges), expected as usize);
        edges.reverse();
        assert_eq!(left_out(&edges), expected as usize);
        Rng::with_seed(1).shuffle(&mut edges);
        assert_eq!(left_out(&edges), expected as usize);
    }
}

#[test]
fn many_kept_nodes_share_one_long_dropped_path() {
    let last = 2 * LENGTH;
    let entries = (0..LENGTH).map(|node| (node, LENGTH + node));
    let graph = graph_of(last as usize + 1, entries.chain((LENGTH..last).map(|at| (at, at + 1))));
    let keep = BitSet::from_members(graph.node_count(), (0..LENGTH).chain([last]));
    for graph in [graph.transposed(), graph] {
        let bridges = compress::bridges(&graph, &keep, &BitSet::default(), usize::MAX);
        assert_eq!(bridges.map(|bridges| bridges.len()), Some(LENGTH as usize));
    }
}

#[test]
fn halves_on_two_threads_give_each_list_in_the_order_of_the_edges() {
    let mut random = fastrand::Rng::with_seed(1);
    let edges = Vec::from_iter((0..=LENGTH).map(|_| (random.u32(..999), random.u32(..999))));
    let (mut lists, mut degrees) = (vec![Vec::new(); 1000], vec![0; 1000]);
    for &(from, to) in &edges {
        lists[from as usize].push(to);
        degrees[to as usize] += 1;
    }
    let graph = Adjacency::from_items(1000, &edges, |half| half.iter().copied());
    assert_eq!(graph, Adjacency::from_lists(lists.into_iter()));
    assert_eq!(graph.in_degrees(), degrees);
}
