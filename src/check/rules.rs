//! The user's own rules: `forbid` and `tiers` here, and each `assert` in the module beside this.

use std::collections::VecDeque;

use super::assertions;
use super::evidence::Evidence;
use super::trial::{Set, Shared, Trial};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{Adjacency, BitSet, NO_NODE, NodeId};
use crate::model::Edge;
use crate::names::spelling::counted;
use crate::resolve::{Resolved, Rule};
use crate::sets::Evaluator;
use crate::syntax::ast::Claim;

/// A `tiers` rule reports no more tiers than this, since each takes a search.
const MOST_TIERS_REPORTED: usize = 20;

/// Checks the `tiers` rules, or all the others.
pub(super) fn check(evidence: Evidence, resolved: &Resolved, code: Code) -> Vec<Diagnostic> {
    let mut evaluator = Evaluator::new(&resolved.terms);
    let shared = Shared::default();
    let mut errors = Vec::new();
    let is_wanted = |rule: &&Rule| matches!(rule.claim, Claim::Tiers(_)) == (code == Code::Tiers);
    for rule in resolved.rules.iter().filter(is_wanted) {
        let trial = Trial { evidence, rule, code, shared: &shared };
        match rule.claim.map(|&operand| Set {
            members: evaluator.members(evidence.graph, operand.term),
            operand,
        }) {
            Claim::TiersBy { .. } | Claim::Unique | Claim::Acyclic(_) | Claim::Independent(_) => {
                errors.push(trial.broken("this rule is not supported".to_owned()))
            }
            _ if rule.clauses.is_direct
                || rule.clauses.via.len() + rule.clauses.exceptions.len() > 0 =>
            {
                errors.push(trial.broken("this rule's clauses are not supported".to_owned()))
            }
            Claim::Forbid { dependents, dependencies } => {
                errors.extend(trial.forbid(&dependents.members, &dependencies.members))
            }
            Claim::Tiers(tiers) if tiers.len() == 1 => errors.push(
                Diagnostic::warning(Code::Empty, "a single tier forbids nothing")
                    .at(rule.span, "this rule always holds")
                    .help("list the tiers from the lowest up, with `,` between them"),
            ),
            Claim::Tiers(tiers) => errors.extend(trial.tiers(&tiers)),
            Claim::Has(property, set) => {
                errors.extend(assertions::property(&trial, property, &set))
            }
            Claim::Compare(left, comparison, right) => {
                errors.extend(assertions::compare(&trial, &left, comparison, &right))
            }
            Claim::Count(set, comparison, count) => {
                errors.extend(assertions::count(&trial, &set, comparison, count))
            }
        }
    }
    errors
}

impl Trial<'_> {
    fn forbid(&self, dependents: &BitSet, dependencies: &BitSet) -> Option<Diagnostic> {
        let (chain, offenders) = offending_chain(self.firm(), dependencies, dependents)?;
        let graph = self.evidence.graph;
        let fact = format!(
            "{} must not depend on {}",
            graph.shown(chain[0]),
            graph.shown(chain[chain.len() - 1])
        );
        Some(
            self.show_chain(self.error(fact), &chain, &offenders)
                .and(self.rule.span, "this rule forbids it"),
        )
    }

    fn tiers(&self, tiers: &[Set]) -> Vec<Diagnostic> {
        let graph = self.evidence.graph;
        let mut tier_of = vec![NO_NODE; graph.node_count()];
        for (index, tier) in (0..).zip(tiers) {
            for node in tier.members.iter() {
                let earlier = std::mem::replace(&mut tier_of[node as usize], index);
                if earlier != NO_NODE {
                    return vec![self.in_two_tiers(&tiers[earlier as usize], tier)];
                }
            }
        }
        // Walks on from the latest tier first, so that one pass finds each tier that a later one reaches.
        let mut reached = BitSet::empty(graph.node_count());
        let mut broken = Vec::new();
        for (index, tier) in tiers.iter().enumerate().rev() {
            if tier.members.iter().any(|node| reached.contains(node)) {
                broken.push(index);
            }
            let mut pending: Vec<NodeId> =
                tier.members.iter().filter(|&node| reached.insert(node)).collect();
            while let Some(node) = pending.pop() {
                pending.extend(self.firm().of(node).iter().filter(|&&next| reached.insert(next)));
            }
        }
        let explain = |index: usize| {
            let is_later = |&node: &NodeId| {
                (index + 1..tiers.len()).contains(&(tier_of[node as usize] as usize))
            };
            let later = BitSet::from_members(graph.node_count(), graph.nodes().filter(is_later));
            let (chain, offenders) = offending_chain(self.firm(), &later, &tiers[index].members)?;
            let last = chain[chain.len() - 1];
            let (own, other) = (&tiers[index], &tiers[tier_of[last as usize] as usize]);
            let fact = format!(
                "{} in the tier {} depends on {} in the later tier {}",
                graph.shown(chain[0]),
                self.shown(own),
                graph.shown(last),
                self.shown(other)
            );
            Some(
                self.show_chain(self.error(fact), &chain, &offenders)
                    .and(self.rule.span, "a tier may depend only on those before it"),
            )
        };
        broken.into_iter().rev().take(MOST_TIERS_REPORTED).filter_map(explain).collect()
    }

    fn in_two_tiers(&self, first: &Set, second: &Set) -> Diagnostic {
        let shared = second.members.iter().filter(|&node| first.members.contains(node));
        let verb = if shared.clone().count() == 1 { "is" } else { "are" };
        let error =
            self.error(format!("{} {verb} in two tiers", self.evidence.some_of(shared.clone())));
        let error = error.at(second.operand.span, "and in this one");
        let error = error.and(first.operand.span, "in this tier");
        self.evidence
            .label_nodes(error, shared, "is in both")
            .help("take the shared nodes out of one tier, as in `tiers A, B - A`")
    }

    /// `chain` starts at the dependent.
    fn show_chain(&self, error: Diagnostic, chain: &[NodeId], offenders: &[NodeId]) -> Diagnostic {
        let evidence = self.evidence;
        let along_arrows: Vec<NodeId> = chain.iter().rev().copied().collect();
        let is_firm = |edge: &Edge| !evidence.graph.schema.modifiers(edge.label).is_weak;
        let mut steps = self.index().along(&along_arrows, is_firm);
        steps.reverse();
        let mut error = evidence.label_steps(error, &steps, Some((0, "")));
        if steps.len() > 1 {
            error = error.note(format!("the chain: {}", evidence.chain(chain, " needs ")));
        }
        if offenders.len() > 1 {
            let all = evidence.some_of(offenders.iter().copied());
            error =
                error.note(format!("{} break the rule: {all}", counted(offenders.len(), "node")));
        }
        let which = if steps.len() > 1 { "one of these edges" } else { "this edge" };
        error.help(format!("cut {which}, or change the rule"))
    }
}

/// A shortest chain, dependent first, by which one of `targets` depends on another node of
/// `sources`; and every target that does so.
fn offending_chain(
    dependents: &Adjacency,
    sources: &BitSet,
    targets: &BitSet,
) -> Option<(Vec<NodeId>, Vec<NodeId>)> {
    #[derive(Clone, Copy)]
    struct Visit {
        node: NodeId,
        source: NodeId,
        previous: usize,
    }
    // A node is visited from up to two sources, since the first may be the node itself.
    let mut seen_from = vec![[NO_NODE; 2]; dependents.node_count()];
    let mut visits: Vec<Visit> =
        sources.iter().map(|node| Visit { node, source: node, previous: usize::MAX }).collect();
    visits.iter().for_each(|visit| seen_from[visit.node as usize][0] = visit.node);
    let mut queue: VecDeque<usize> = (0..visits.len()).collect();
    let mut nearest = None;
    let mut offenders = BitSet::empty(dependents.node_count());
    while let Some(previous) = queue.pop_front() {
        let source = visits[previous].source;
        for &node in dependents.of(visits[previous].node) {
            let seen = &mut seen_from[node as usize];
            let free = if seen[0] == NO_NODE { 0 } else { 1 };
            if seen[0] == source || seen[free] != NO_NODE {
                continue;
            }
            seen[free] = source;
            if targets.contains(node) {
                offenders.insert(node);
                nearest = nearest.or(Some(visits.len()));
            }
            queue.push_back(visits.len());
            visits.push(Visit { node, source, previous });
        }
    }
    let chain = std::iter::successors(visits.get(nearest?), |visit| visits.get(visit.previous));
    Some((chain.map(|visit| visit.node).collect(), offenders.iter().collect()))
}
