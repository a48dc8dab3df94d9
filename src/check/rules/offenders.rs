//! The nodes that break an `assert`, for JSON and for baselines.

use std::cmp::{Ordering, Reverse};

use super::assertions;
use super::trial::{Set, Trial};
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{Adjacency, BitSet, NodeId, connectivity, subgraph};
use crate::model::Graph;
use crate::syntax::ast::{Claim, Property};

/// For a claim that fails, ascending. None offends where the fault is that nodes are lacking.
pub(super) fn of(trial: &Trial, claim: &Claim<Set>) -> Vec<NodeId> {
    let graph = trial.evidence.graph;
    let mut nodes = match claim {
        Claim::Unique => assertions::sharers(trial).into_iter().flat_map(|it| it.members).collect(),
        Claim::Has(Property::Empty, set) => set.members.iter().collect(),
        Claim::Has(Property::Ordered, set) => unordered(graph, &set.members),
        Claim::Has(property, set) => {
            let members: Vec<NodeId> = set.members.iter().collect();
            let inside = subgraph::induced(graph.dependents(), &members);
            let mut found = outside_largest_piece(&inside);
            if *property == Property::Polytree {
                found.extend(on_or_between_loops(&inside));
            }
            subgraph::original(&members, found)
        }
        Claim::Compare(left, comparison, right) => {
            let sides = [(left, right, Ordering::Greater), (right, left, Ordering::Less)];
            let wrong = sides.into_iter().filter(|&(.., makes)| !comparison.accepts(makes));
            wrong.flat_map(|(set, other, _)| assertions::only_in(set, other)).collect()
        }
        &Claim::Count(ref set, comparison, count) => {
            let is_too_many =
                !comparison.accepts(Ordering::Greater) && set.members.count() as i64 >= count;
            if is_too_many { set.members.iter().collect() } else { Vec::new() }
        }
        _ => unreachable!("edges take part in the faults of the other rules"),
    };
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The error for the offenders that a baseline lacks, if there are any.
pub(super) fn unlisted(trial: &Trial, nodes: &[NodeId]) -> Option<Diagnostic> {
    let (evidence, &first) = (trial.evidence, nodes.first()?);
    let verbs =
        if nodes.len() == 1 { "breaks the rule, and is" } else { "break the rule, and are" };
    let names = evidence.some_of(nodes.iter().copied());
    let error = trial.error(format!("{names} {verbs} not in the baseline")).at(
        evidence.graph.node_span(first, evidence.sources),
        format!("{} is new", evidence.graph.shown(first)),
    );
    let mut error = evidence.label_nodes(error, nodes[1..].iter().copied(), "is new");
    error.witness.nodes.insert(0, evidence.graph.name(first).to_owned());
    error.witness.offenders = evidence.names(nodes);
    let advice = "fix it, or accept what is new with `graphc baseline -accept`";
    Some(error.and(trial.rule.span, "this does not hold").help(advice))
}

/// The members that the edges leave unordered with some other member.
fn unordered(graph: &Graph, set: &BitSet) -> Vec<NodeId> {
    // With each cycle group as one node, the numbers are a valid order.
    let components = graph.components();
    let edges =
        graph.dependents().edges().map(|(from, to)| (components.of(from), components.of(to)));
    let dependents =
        Adjacency::from_edges(components.count(), edges.filter(|(from, to)| from != to));
    let mut holders = BitSet::empty(components.count());
    let mut faulty = BitSet::empty(components.count());
    for component in set.iter().map(|node| components.of(node)) {
        if !holders.insert(component) {
            faulty.insert(component);
        }
    }
    let mut order: Vec<NodeId> = holders.iter().collect();
    faulty.union_with(&missed_by_earlier(&order, &dependents.transposed()));
    order.reverse();
    faulty.union_with(&missed_by_earlier(&order, &dependents));
    set.iter().filter(|&node| faulty.contains(components.of(node))).collect()
}

/// Those of `members` that some earlier one does not reach. `back` leads toward the earlier ones.
///
/// All earlier members reach a member exactly if each of them reaches a later one up to it.
fn missed_by_earlier(members: &[NodeId], back: &Adjacency) -> BitSet {
    let empty = || BitSet::empty(back.node_count());
    let (mut earlier, mut reaching, mut missed) = (empty(), empty(), empty());
    // How many earlier members reach none of the members so far.
    let mut stranded = 0;
    for &member in members {
        let mut pending = vec![member];
        while let Some(node) = pending.pop() {
            for &next in back.of(node).iter().filter(|&&next| reaching.insert(next)) {
                stranded -= usize::from(earlier.contains(next));
                pending.push(next);
            }
        }
        if stranded > 0 {
            missed.insert(member);
        }
        earlier.insert(member);
        stranded += 1;
    }
    missed
}

fn outside_largest_piece(graph: &Adjacency) -> Vec<NodeId> {
    let (piece_of, count) = connectivity::pieces(graph);
    let mut sizes = vec![0; count];
    piece_of.iter().for_each(|&piece| sizes[piece as usize] += 1);
    let largest = (0..count as u32).min_by_key(|&piece| Reverse(sizes[piece as usize]));
    graph.nodes().filter(|&node| Some(piece_of[node as usize]) != largest).collect()
}

/// What is left when, with direction ignored, nodes with one edge are taken away again and again.
fn on_or_between_loops(graph: &Adjacency) -> Vec<NodeId> {
    let proper = graph.edges().filter(|(from, to)| from != to);
    let both_ways = proper.flat_map(|(from, to)| [(from, to), (to, from)]);
    let neighbours = Adjacency::from_edges(graph.node_count(), both_ways);
    let mut degrees = neighbours.in_degrees();
    let mut leaves: Vec<NodeId> = graph.nodes().filter(|&it| degrees[it as usize] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        for &next in neighbours.of(leaf) {
            degrees[next as usize] -= 1;
            if degrees[next as usize] == 1 {
                leaves.push(next);
            }
        }
    }
    graph.nodes().filter(|&node| degrees[node as usize] > 1).collect()
}
