//! Every operation on a chain of a million: none may overflow the stack or be quadratic.

use std::convert::Infallible;
use std::sync::LazyLock;

use graphc::graph::{Acyclic, Counted, Direction, Graph, Next, Queue, Verdict, Visit};

const COUNT: usize = 1_000_000;
const LAST: u32 = COUNT as u32 - 1;

/// Loading ranks it backward, which is the worst case for an order.
static CHAIN: LazyLock<Graph<u32>> = LazyLock::new(|| {
    let row = |level: &[u32]| Ok::<_, Infallible>([(level[0], level[0].checked_sub(1))]);
    Graph::load([LAST], row).unwrap()
});

#[test]
fn walks() {
    assert_eq!(CHAIN.breadth_first([&0], Direction::Dependents).last(), Some((&LAST, COUNT - 1)));
    let end = Visit::End { node: &LAST, time: 2 * COUNT - 1 };
    assert_eq!(CHAIN.depth_first([&LAST], Direction::Dependencies).last(), Some(end));
    assert!(CHAIN.sources().eq([&0]) && CHAIN.sinks().eq([&LAST]));
}

#[test]
fn orders() {
    assert_eq!(CHAIN.verify_order(CHAIN.order().unwrap()), Ok(()));
    assert_eq!(CHAIN.layers().last(), Some(vec![&LAST]));
    assert_eq!(CHAIN.strata(|()| true).unwrap().len(), COUNT);
}

#[test]
fn shape() {
    assert_eq!(CHAIN.path(&0, &LAST).unwrap().len(), COUNT);
    assert!(CHAIN.is_singly_connected() && !CHAIN.has_cycle());
    assert!(CHAIN.closure().reaches(&0, &LAST) && !CHAIN.closure().reaches(&LAST, &LAST));
    assert_eq!(CHAIN.closure().edges().nth(1), Some((&(LAST - 2), &LAST)));
    assert_eq!(CHAIN.reduction().edge_count(), COUNT - 1);
    assert_eq!(CHAIN.longest_path_by_nodes(|_| 1).unwrap().0, COUNT);
}

#[test]
fn cycles_once_it_is_closed_into_a_ring() {
    let mut ring = CHAIN.clone();
    ring.add_edge(LAST, 0);
    let cycle = ring.order().unwrap_err();
    assert_eq!(cycle.nodes().len(), COUNT);
    assert_eq!(ring.path_into_cycle(&7).unwrap().1, cycle);
    assert!(ring.cycles().eq([cycle]));
    assert_eq!(ring.rough_order().len(), COUNT);
    assert_eq!(ring.cuts().len(), 1);
}

#[test]
fn editing() {
    let mut graph = Graph::from([(0, 1)]);
    graph.union_with(&CHAIN);
    assert!(graph == *CHAIN);
    graph.transpose();
    assert!(graph.contains_edge(&1, &0));
}

#[test]
fn an_acyclic_graph_that_grows_against_its_order() {
    let mut graph = Acyclic::new();
    assert!((0..LAST).rev().all(|node| graph.add_edge(node, node + 1) == Ok(true)));
    assert_eq!(graph.add_edge(LAST, 0).unwrap_err().nodes().len(), COUNT);
    assert!(graph.current_order().copied().eq(0..=LAST));
}

#[test]
fn a_counted_graph_that_is_taken_apart() {
    let mut graph = Counted::new();
    assert!((0..LAST).all(|node| graph.add_edge(node, node + 1) == 1));
    assert!((0..LAST).all(|node| graph.remove_edge(&node, &(node + 1)) == Some(0)));
    assert_eq!(graph.node_count(), 0);
}

#[test]
fn a_queue() {
    let mut queue = Queue::from(&*CHAIN);
    assert!((0..=LAST).all(|node| queue.take() == Next::Ready(node) && queue.done(&node).is_ok()));
    assert_eq!(queue.take(), Next::Finished);
}

#[test]
fn a_search_in_which_every_node_waits_for_the_next() {
    let mut search = CHAIN.search(Direction::Dependents, |&node, verdicts| match node {
        LAST => Verdict::Pass,
        _ if verdicts.get(&(node + 1)) == Verdict::Wait => Verdict::Wait,
        _ => Verdict::from(node == 0),
    });
    assert_eq!(search.nearest(&1), [&LAST]);
    assert_eq!(search.compression(), Graph::from([(0, LAST)]));
}
