//! Says "there is a cycle" to the solver.
//!
//! The solver chooses some edges, each of which must be there and must lead to another chosen one.
//! Following them never ends, so there is a cycle. If also no two of them lead to the same node,
//! then every chosen edge lies on one.

use batsat::Lit;

use super::solver::Solver;
use crate::graph::dense::{Adjacency, Components};
use crate::resolve::{ConditionalEdge, Family};

/// A literal for each group of nodes that would be on cycles if all edges were there at once. It
/// can be true exactly if the group has a cycle; or, if `is_strict_only`, one through a strict edge.
pub(super) fn cycles(family: &Family, is_strict_only: bool, solver: &mut Solver) -> Vec<Lit> {
    let pairs = family.edges.iter().map(|edge| (edge.from, edge.to));
    let components = Components::new(&Adjacency::from_edges(family.node_count, pairs));
    let is_inside = |edge: &&ConditionalEdge| components.of(edge.from) == components.of(edge.to);
    let mut edges: Vec<&ConditionalEdge> = family.edges.iter().filter(is_inside).collect();
    edges.sort_by_key(|edge| (components.of(edge.from), edge.from));

    // For each node, whether a chosen edge leaves it, and whether one of those so far leads to it.
    let mut is_left: Vec<Option<Lit>> = vec![None; family.node_count];
    let mut is_entered = is_left.clone();
    let mut goals = Vec::new();
    for group in edges.chunk_by(|left, right| components.of(left.from) == components.of(right.from))
    {
        if is_strict_only && !group.iter().any(|edge| edge.is_strict) {
            continue;
        }
        let chosen: Vec<(&ConditionalEdge, Lit)> =
            group.iter().map(|&it| (it, solver.fresh())).collect();
        for leaving in chosen.chunk_by(|left, right| left.0.from == right.0.from) {
            let literals: Vec<Lit> = leaving.iter().map(|it| it.1).collect();
            is_left[leaving[0].0.from as usize] = Some(solver.any(&literals));
        }
        for &(edge, is_chosen) in &chosen {
            let is_there = solver.literal(edge.condition);
            solver.require([!is_chosen, is_there]);
            solver.require([!is_chosen].into_iter().chain(is_left[edge.to as usize]));
            if is_strict_only {
                let now = solver.fresh();
                solver.require([!is_chosen, now]);
                if let Some(before) = is_entered[edge.to as usize].replace(now) {
                    solver.require([!before, now]);
                    solver.require([!before, !is_chosen]);
                }
            }
        }
        let counted = chosen.iter().filter(|(edge, _)| edge.is_strict || !is_strict_only);
        goals.push(solver.any(&counted.map(|it| it.1).collect::<Vec<_>>()));
    }
    goals
}
