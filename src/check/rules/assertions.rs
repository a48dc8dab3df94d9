//! The `assert` rules about sets, shapes and values.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::trial::{Set, Trial};
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{Adjacency, BitSet, NO_NODE, NodeId, connectivity, subgraph};
use crate::model::Edge;
use crate::names::spelling::{counted, in_backticks};
use crate::sets::groups::{Group, Key, by_field};
use crate::syntax::ast::{Claim, Comparison, Property};

pub(super) fn check(trial: &Trial, claim: &Claim<Set>) -> Vec<Diagnostic> {
    Vec::from_iter(match *claim {
        Claim::Unique => return sharers(trial).iter().map(|it| not_unique(trial, it)).collect(),
        Claim::Has(Property::Empty, ref set) => empty(trial, set),
        Claim::Has(Property::Ordered, ref set) => ordered(trial, set),
        Claim::Has(Property::Connected, ref set) => connected(trial, set),
        Claim::Has(Property::Polytree, ref set) => {
            connected(trial, set).or_else(|| single_paths(trial, set))
        }
        Claim::Compare(ref left, comparison, ref right) => compare(trial, left, comparison, right),
        Claim::Count(ref set, comparison, wanted) => count(trial, set, comparison, wanted),
        _ => unreachable!("the other rules are about chains and cycles"),
    })
}

/// For `unique`: each value that several nodes have.
pub(super) fn sharers(trial: &Trial) -> Vec<Group> {
    let graph = trial.evidence.graph;
    let Some((Key::Field(field), _)) = trial.rule.key else { unreachable!("`unique` has a field") };
    let mut groups = by_field(graph, field, &BitSet::full(graph.node_count()));
    groups.retain(|group| group.members.len() > 1);
    groups
}

fn not_unique(trial: &Trial, Group { name, members }: &Group) -> Diagnostic {
    let (evidence, value) = (trial.evidence, in_backticks(name));
    let nodes = evidence.some_of(members.iter().copied());
    let error = trial.broken(format!("{nodes} share the value {value}"));
    let mut error = evidence.label_nodes(error, members.iter().copied(), &format!("has {value}"));
    error.witness.offenders = evidence.names(members);
    error.help("give each node a value of its own")
}

pub(super) fn only_in(set: &Set, other: &Set) -> Vec<NodeId> {
    set.members.iter().filter(|&node| !other.members.contains(node)).collect()
}

fn count(trial: &Trial, set: &Set, comparison: Comparison, wanted: i64) -> Option<Diagnostic> {
    let count = set.members.count();
    if comparison.accepts((count as i64).cmp(&wanted)) {
        return None;
    }
    let bound = match comparison {
        Comparison::Equal => "have",
        Comparison::NotEqual => "not have",
        Comparison::Less => "have fewer than",
        Comparison::LessOrEqual => "have at most",
        Comparison::Greater => "have more than",
        Comparison::GreaterOrEqual => "have at least",
    };
    let has = counted(count, "node");
    let error =
        trial.broken(format!("{} has {has}, but should {bound} {wanted}", trial.shown(set)));
    let error = if count > 0 {
        error.note(format!("its nodes: {}", trial.evidence.some_of(set.members.iter())))
    } else {
        error
    };
    Some(trial.evidence.label_nodes(error, set.members.iter(), "is counted"))
}

fn compare(trial: &Trial, left: &Set, comparison: Comparison, right: &Set) -> Option<Diagnostic> {
    let (only_left, only_right) = (only_in(left, right), only_in(right, left));
    let ordering = match (only_left.is_empty(), only_right.is_empty()) {
        (true, true) => Some(Ordering::Equal),
        (true, false) => Some(Ordering::Less),
        (false, true) => Some(Ordering::Greater),
        (false, false) => None,
    };
    if ordering.map_or(comparison == Comparison::NotEqual, |ordering| comparison.accepts(ordering))
    {
        return None;
    }
    let sides =
        [(only_left, left, right, Ordering::Greater), (only_right, right, left, Ordering::Less)];
    let offending: Vec<_> = sides
        .into_iter()
        .filter(|(nodes, .., makes)| !nodes.is_empty() && !comparison.accepts(*makes))
        .collect();
    let describe = |(nodes, set, other, _): &(Vec<NodeId>, &Set, &Set, Ordering)| {
        let verb = if nodes.len() == 1 { "is" } else { "are" };
        format!(
            "{} {verb} in {} but not in {}",
            trial.evidence.some_of(nodes.iter().copied()),
            trial.shown(set),
            trial.shown(other)
        )
    };
    let fact = match offending[..] {
        [] => format!("{} and {} have the same nodes", trial.shown(left), trial.shown(right)),
        _ => offending.iter().map(describe).collect::<Vec<_>>().join(", and "),
    };
    Some(offending.iter().fold(trial.broken(fact), |error, (nodes, _, other, _)| {
        trial.evidence.label_nodes(
            error,
            nodes.iter().copied(),
            &format!("is not in {}", trial.shown(other)),
        )
    }))
}

fn empty(trial: &Trial, set: &Set) -> Option<Diagnostic> {
    (!set.members.is_empty()).then(|| {
        let error = trial.broken(format!(
            "{} should be empty, but holds {}",
            trial.shown(set),
            trial.evidence.some_of(set.members.iter())
        ));
        trial.evidence.label_nodes(error, set.members.iter(), "is in the set")
    })
}

/// In any valid order, each member must depend on the member before it. The search for that stays
/// between the two, so that all searches together are one pass at the most.
fn ordered(trial: &Trial, set: &Set) -> Option<Diagnostic> {
    let graph = trial.evidence.graph;
    let components = graph.components();
    let mut members: Vec<NodeId> = set.members.iter().collect();
    members.sort_by_key(|&node| components.of(node));
    let mut seen = BitSet::empty(graph.node_count());
    let mut depends = |later: NodeId, goal: u32| {
        let mut pending = vec![later];
        while let Some(node) = pending.pop() {
            for &next in graph.dependencies().of(node) {
                match components.of(next).cmp(&goal) {
                    Ordering::Equal => return true,
                    Ordering::Greater if seen.insert(next) => pending.push(next),
                    _ => {}
                }
            }
        }
        false
    };
    let pair = members.windows(2).find(|pair| {
        let earlier = components.of(pair[0]);
        earlier == components.of(pair[1]) || !depends(pair[1], earlier)
    })?;
    let [first, second] = [pair[0].min(pair[1]), pair[0].max(pair[1])];
    let advice = match components.of(first) == components.of(second) {
        true => "they lie on a cycle, so neither comes first; cut it",
        false => "only the tie-break puts one first; add an edge between them",
    };
    let error = trial.broken(format!(
        "the edges do not order {} and {}",
        graph.shown(first),
        graph.shown(second)
    ));
    Some(
        trial
            .evidence
            .label_nodes(error, [first, second].into_iter(), "is one of the two")
            .help(advice),
    )
}

fn connected(trial: &Trial, set: &Set) -> Option<Diagnostic> {
    let members: Vec<NodeId> = set.members.iter().collect();
    let (piece_of, count) = connectivity::pieces(&subgraph::induced(
        trial.evidence.graph.dependents_as_written(),
        &members,
    ));
    if count <= 1 {
        return None;
    }
    let error =
        trial.broken(format!("{} falls into {}", trial.shown(set), counted(count, "piece")));
    Some([(0, "one piece"), (1, "another piece")].into_iter().fold(
        error,
        |error, (piece, name)| {
            let nodes = members
                .iter()
                .zip(&piece_of)
                .filter(|&(_, &own)| own == piece)
                .map(|(&node, _)| node);
            let error = error.note(format!("{name}: {}", trial.evidence.some_of(nodes.clone())));
            trial.evidence.label_nodes(error, nodes.take(1), &format!("is in {name}"))
        },
    ))
}

/// For a connected set: any edge outside a spanning tree is a second path between its ends.
fn single_paths(trial: &Trial, set: &Set) -> Option<Diagnostic> {
    let (evidence, graph) = (trial.evidence, trial.evidence.graph);
    let inside = |&(from, to): &(NodeId, NodeId)| {
        from != to && set.members.contains(from) && set.members.contains(to)
    };
    let edges = graph.dependents().edges().filter(inside);
    let both_ways = Adjacency::from_edges(
        graph.node_count(),
        edges.clone().flat_map(|(from, to)| [(from, to), (to, from)]),
    );
    let root = set.members.iter().next()?;
    let mut parents = vec![NO_NODE; graph.node_count()];
    parents[root as usize] = root;
    let mut queue = VecDeque::from([root]);
    while let Some(node) = queue.pop_front() {
        for &next in both_ways.of(node) {
            if parents[next as usize] == NO_NODE {
                parents[next as usize] = node;
                queue.push_back(next);
            }
        }
    }
    let has_edge = |from: NodeId, to| graph.dependents().of(from).binary_search(&to).is_ok();
    let is_in_tree = |(from, to): (NodeId, NodeId)| {
        parents[to as usize] == from || parents[from as usize] == to && !has_edge(to, from)
    };
    let (from, to) = edges.clone().find(|&edge| !is_in_tree(edge))?;

    let to_root = |start| -> Vec<NodeId> {
        std::iter::successors(Some(start), |&node| (node != root).then(|| parents[node as usize]))
            .collect()
    };
    let (mut path, mut back) = (to_root(from), to_root(to));
    while path.len() > 1 && back.len() > 1 && path[path.len() - 2] == back[back.len() - 2] {
        path.pop();
        back.pop();
    }
    path.extend(back.into_iter().rev().skip(1));
    let index = trial.index();
    let direct = index.between(from, to)[0];
    let either_way = |step: &[NodeId]| -> Option<Edge> {
        let mut edges =
            index.between(step[0], step[1]).iter().chain(index.between(step[1], step[0]));
        edges.find(|edge| (edge.from, edge.to) != (from, to)).copied()
    };
    let steps: Vec<Edge> = path.windows(2).filter_map(either_way).collect();
    let error = trial
        .broken(format!(
            "{} has two paths between {} and {}",
            trial.shown(set),
            graph.shown(from),
            graph.shown(to)
        ))
        .and(evidence.span(direct), "one path is this edge")
        .note(format!("the other path, with direction ignored: {}", evidence.chain(&path, ", ")));
    Some(evidence.label_steps(evidence.mark_edge(error, direct), &steps, None))
}
