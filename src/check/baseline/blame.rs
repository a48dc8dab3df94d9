//! Errors for the edges that take part in a fault and that the baseline lacks.
//!
//! One new edge can put many old ones on a cycle or a chain, and the baseline lacks those too. The
//! new one lies on every such cycle or chain, so it is the one whose removal clears the most.

use std::cmp::Reverse;

use super::review::Findings;
use crate::check::evidence::Evidence;
use crate::check::fault::{Fault, Pair};
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{BitSet, EdgeSet, TwoWay};
use crate::model::Edge;
use crate::names::spelling::{counted, listed, thousands};
use crate::sets::segments::prefixes;

/// Each try at removing an edge is a pass over all that take part. These bound the tries.
const MOST_EDGE_VISITS: usize = 10_000_000;
const LEAST_TRIES: usize = 32;
const MOST_TRIES_ON_A_CHAIN: usize = 32;
/// Advice names no more steps than this that may be to blame instead.
const MOST_RIVALS: usize = 8;

const ADVICE: &str = "or accept what is new with `graphc baseline -accept`";

pub(in crate::check) struct Blame<'a> {
    pub evidence: Evidence<'a>,
    pub fault: &'a dyn Fault,
    /// The edge that is written for a pair.
    pub edge_of: &'a dyn Fn(Pair) -> Edge,
    /// Makes an error that states a fact.
    pub error: &'a dyn Fn(String) -> Diagnostic,
}

impl Blame<'_> {
    /// An error for each edge to blame. Without those edges, the baseline covers all that is left.
    pub(in crate::check) fn errors(&self, findings: Findings<Pair>) -> Vec<Diagnostic> {
        let Findings { mut all, mut new } = findings;
        let node_count = self.evidence.graph.node_count();
        let unlisted = EdgeSet::new(node_count, new.iter().copied());
        let mut tries = (MOST_EDGE_VISITS / (node_count + all.len() + 1)).max(LEAST_TRIES);
        let mut errors = Vec::new();
        while !new.is_empty() && tries > 0 {
            let edges = TwoWay::from_edges(node_count, all.iter().copied());
            let steps = self.fault.through(new[0], &edges);
            let mut suspects: Vec<Pair> =
                steps.iter().rev().copied().filter(|&step| unlisted.contains(step)).collect();
            // Of equal suspects, the likeliest is one that leads out of its package.
            suspects.sort_by_key(|&step| self.shared_segments(step));
            suspects.truncate(MOST_TRIES_ON_A_CHAIN);
            tries = tries.saturating_sub(suspects.len());
            let without = |suspect: Pair| {
                let left = self.fault.taking_part(&edges.without(&[suspect]));
                let cleared = new.iter().copied().filter(|it| left.binary_search(it).is_err());
                (suspect, cleared.collect::<Vec<Pair>>(), left)
            };
            let best = suspects.into_iter().map(without).min_by_key(|it| Reverse(it.1.len()));
            let (culprit, cleared, left) = best.expect("the chain holds a new edge");
            errors.push(self.explain(culprit, &steps, &cleared, &unlisted));
            new.retain(|edge| cleared.binary_search(edge).is_err());
            all = left;
        }
        errors.extend(self.list(&new));
        errors
    }

    fn shared_segments(&self, (from, to): Pair) -> usize {
        let graph = self.evidence.graph;
        let both = prefixes(graph.name(from)).zip(prefixes(graph.name(to)));
        both.take_while(|(left, right)| left == right).count()
    }

    fn explain(
        &self,
        culprit: Pair,
        steps: &[Pair],
        cleared: &[Pair],
        unlisted: &EdgeSet,
    ) -> Diagnostic {
        let evidence = self.evidence;
        let edge = (self.edge_of)(culprit);
        let error = (self.error)(format!(
            "`{}` lies on {}, and is not in the baseline",
            evidence.statement(edge),
            self.fault.description()
        ));
        let edges: Vec<Edge> = steps.iter().map(|&step| (self.edge_of)(step)).collect();
        let primary =
            steps.iter().position(|&step| step == culprit).map(|it| (it, "; not in the baseline"));
        let mut error = evidence.label_steps(error, &edges, primary);
        let nodes: Vec<_> = [steps[0].1].into_iter().chain(steps.iter().map(|it| it.0)).collect();
        let is_unbroken = steps.windows(2).all(|pair| pair[0].0 == pair[1].1);
        if is_unbroken && steps.len() > 1 {
            error = error.note(format!("the chain: {}", evidence.chain(&nodes, " needs ")));
        }
        if is_unbroken && nodes.first() == nodes.last() {
            error.witness.cycle = evidence.names(&Vec::from_iter(nodes.into_iter().rev()));
        }
        if cleared.len() > 1 {
            let others = counted(cleared.len() - 1, "other edge");
            error = error.note(format!("because of it, the baseline also lacks {others}"));
        }
        let rivals = (1..).zip(steps).filter(|&(_, &it)| it != culprit && unlisted.contains(it));
        let rivals: Vec<String> =
            rivals.take(MOST_RIVALS).map(|(step, _)| thousands(step)).collect();
        let cut = match rivals.is_empty() {
            true => "cut this edge".to_owned(),
            false => {
                format!("cut this edge, or step {} if that is the new one", listed(&rivals, "or"))
            }
        };
        self.with_witness(error, &[culprit], cleared).help(format!("{cut}; {ADVICE}"))
    }

    /// The error for the new edges that there was no time to tell apart.
    fn list(&self, new: &[Pair]) -> Option<Diagnostic> {
        let edges: Vec<Edge> = new.iter().map(|&pair| (self.edge_of)(pair)).collect();
        let (&first, others) = edges.split_first()?;
        let (count, fault) = (counted(new.len(), "more edge"), self.fault.description());
        let error = (self.error)(format!("the baseline lacks {count} on {fault}"));
        let error = self.evidence.label_steps(error, &[first], Some((0, "")));
        let error = self.evidence.label_edges(error, others.iter().copied(), "");
        Some(self.with_witness(error, new, new).help(format!("cut them; {ADVICE}")))
    }

    fn with_witness(&self, mut error: Diagnostic, cuts: &[Pair], cleared: &[Pair]) -> Diagnostic {
        let evidence = self.evidence;
        let dependents = cleared.iter().map(|&(_, to)| to).filter(|&it| self.fault.is_offender(it));
        let offenders = BitSet::from_members(evidence.graph.node_count(), dependents);
        error.witness.offenders = evidence.names(&Vec::from_iter(offenders.iter()));
        error.witness.cuts = evidence.pair_names(cuts);
        error
    }
}
