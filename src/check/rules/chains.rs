//! The errors of `forbid`, `tiers` and `independent`: a chain, and the fewest cuts that fix it.

use super::ban::{Ban, Sides};
use super::breach::{self, Breach};
use super::trial::{Set, Trial};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{BitSet, NodeId, TwoWay};
use crate::model::Edge;
use crate::names::spelling::{counted, thousands};
use crate::sets::groups::{GroupId, Groups};

/// Each tier or group that is reported takes a few passes over the graph. These bound their number.
const MOST_EDGE_VISITS: usize = 10_000_000;
const LEAST_GROUPS_REPORTED: usize = 20;

/// Tiers and groups get an error each. The fewest cuts for all at once are NP-hard to find.
pub(super) fn check(trial: &Trial, ban: &Ban, edges: &TwoWay) -> Vec<Diagnostic> {
    let groups = match ban.sides {
        Sides::Sets { dependents, dependencies } => {
            let breach = breach::find(edges, dependents, dependencies, ban.is_direct);
            return Vec::from_iter(breach.map(|breach| forbidden(trial, &breach)));
        }
        Sides::Tiers(groups) | Sides::Apart(groups) => groups,
    };
    let is_tiers = matches!(ban.sides, Sides::Tiers(_));
    let explain = |&own: &GroupId| {
        let others = groups.union(|other| if is_tiers { other > own } else { other != own });
        let breach = breach::find(edges, &groups.union(|it| it == own), &others, ban.is_direct);
        between_groups(trial, &breach.expect("the group offends"), groups, is_tiers)
    };
    let offending = ban.offending_groups(groups, edges);
    let size = 1 + edges.node_count() + edges.dependents.edge_count();
    let most = (MOST_EDGE_VISITS / size).max(LEAST_GROUPS_REPORTED);
    let mut errors: Vec<Diagnostic> = offending.iter().take(most).map(explain).collect();
    if offending.len() > most {
        let rest =
            counted(offending.len() - most, if is_tiers { "more tier" } else { "more group" });
        errors[most - 1].notes.push(format!("the rule is also broken by {rest}, not shown"));
    }
    errors
}

fn forbidden(trial: &Trial, breach: &Breach) -> Diagnostic {
    let [first, last] = ends(breach).map(|node| trial.evidence.graph.shown(node));
    show(trial, format!("{first} must not depend on {last}"), breach)
        .and(trial.rule.span, "this rule forbids it")
}

fn between_groups(trial: &Trial, breach: &Breach, groups: &Groups, is_tiers: bool) -> Diagnostic {
    let [first, last] = ends(breach).map(|node| trial.evidence.graph.shown(node));
    let [own, other] = ends(breach).map(|node| {
        trial.shown_group(&groups.all[groups.of(node).expect("a chain ends in groups")])
    });
    let (fact, remark) = match is_tiers {
        true => (
            format!("{first} in the tier {own} depends on {last} in the later tier {other}"),
            "a tier may depend only on those before it",
        ),
        false => (
            format!("{first} in {own} depends on {last} in {other}"),
            "this rule makes them independent",
        ),
    };
    show(trial, fact, breach).and(trial.rule.span, remark)
}

/// The dependent that the chain starts with, and the dependency that it ends with.
fn ends(breach: &Breach) -> [NodeId; 2] {
    [breach.chain[0].1, breach.chain[breach.chain.len() - 1].0]
}

fn show(trial: &Trial, fact: String, breach: &Breach) -> Diagnostic {
    let (evidence, Breach { chain, offenders, cuts, is_fewest }) = (trial.evidence, breach);
    let steps: Vec<Edge> = chain.iter().map(|&step| trial.edge(step)).collect();
    let is_lone_edge = chain.len() == 1 && cuts.len() == 1;
    let first_cut = chain.iter().position(|step| cuts.binary_search(step).is_ok());
    let first_cut = first_cut.expect("every chain is cut");
    let remark = if is_lone_edge { "" } else { "; cut here" };
    let mut error = evidence.label_steps(trial.error(fact), &steps, Some((first_cut, remark)));
    let writings = cuts.iter().flat_map(|&cut| trial.writings(cut));
    error =
        evidence.label_edges(error, writings.filter(|it| *it != steps[first_cut]), "; cut here");
    if chain.len() > 1 {
        let nodes = [chain[0].1].into_iter().chain(chain.iter().map(|step| step.0));
        error =
            error.note(format!("the chain: {}", evidence.chain(&Vec::from_iter(nodes), " needs ")));
    }
    if offenders.len() > 1 {
        let all = evidence.some_of(offenders.iter().copied());
        error = error.note(format!("{} break the rule: {all}", counted(offenders.len(), "node")));
    }
    error.witness.offenders = evidence.names(offenders);
    error.witness.cuts = evidence.pair_names(cuts);
    let count = thousands(cuts.len());
    error.help(match cuts.len() {
        1 if is_lone_edge => "cut this edge, or change the rule".to_owned(),
        1 => format!("one cut fixes it: {}", evidence.located(steps[first_cut])),
        _ if *is_fewest => format!("the fewest cuts that fix it are {count}:{}", trial.list(cuts)),
        _ => format!("these {count} cuts fix it:{}", trial.list(cuts)),
    })
}

/// The nodes that are in several of the rule's sets, and the error for the first two such sets.
pub(super) fn overlap(
    trial: &Trial,
    sets: &[Set],
    groups: &Groups,
) -> Option<(Vec<NodeId>, Diagnostic)> {
    let mut repeats = groups.all.ids().zip(sets).flat_map(|(own, set)| {
        let holders = set.members.iter().filter_map(|node| Some((node, groups.of(node)?)));
        holders.filter(move |&(_, holder)| holder != own).map(move |(node, it)| (node, it, set))
    });
    let (node, holder, second) = repeats.next()?;
    let all = [node].into_iter().chain(repeats.map(|(node, ..)| node));
    let all = BitSet::from_members(trial.evidence.graph.node_count(), all);

    let first = &sets[holder.0 as usize];
    let (noun, example) = match trial.code {
        Code::Tiers => ("tier", "tiers A, B - A"),
        _ => ("set", "independent(A, B - A)"),
    };
    let shared = second.members.iter().filter(|&node| first.members.contains(node));
    let verb = if shared.clone().count() == 1 { "is" } else { "are" };
    let error = trial
        .error(format!("{} {verb} in two {noun}s", trial.evidence.some_of(shared.clone())))
        .at(second.operand.span, "and in this one")
        .and(first.operand.span, format!("in this {noun}"))
        .help(format!("take the shared nodes out of one {noun}, as in `{example}`"));
    Some((all.iter().collect(), trial.evidence.label_nodes(error, shared, "is in both")))
}
