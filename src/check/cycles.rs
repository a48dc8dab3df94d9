//! `acyclic` and `stratified`: one error for each cycle group.

use foldhash::HashMap;

use super::baseline::blame::Blame;
use super::baseline::{Review, title};
use super::evidence::Evidence;
use super::fault::{Cycles, Pair};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{Adjacency, BitSet, NodeId, cuts, subgraph, witness};
use crate::model::{Edge, EdgeIndex};
use crate::names::spelling::{counted, thousands};

/// More cuts than this are left to `graphc cycles -cuts`.
const MOST_CUTS_LISTED: usize = 4;
/// In a larger group, only the cycle shown is given a cut: cutting it all would take too long.
const LARGEST_GROUP_CUT: usize = 2000;

/// What is wrong with one cycle group.
struct Finding<'g> {
    members: &'g [NodeId],
    /// Along the arrows, the first repeated last.
    cycle: Vec<NodeId>,
    /// Whether the cycle's first edge is a strict one.
    is_through_strict: bool,
    /// Whether the group has no other edges, so that any one of these is a cut.
    is_ring: bool,
    /// Edges without which the group has no cycle, if they were looked for.
    cuts: Vec<Pair>,
}

pub(super) fn check(
    evidence: Evidence,
    is_acyclic_on: bool,
    is_stratified_on: bool,
    review: &mut Review,
) -> Vec<Diagnostic> {
    let graph = evidence.graph;
    let mut strict = graph
        .written()
        .edges_by(|label| is_stratified_on && graph.schema.modifiers(label).is_strict)
        .peekable();
    if !is_acyclic_on && strict.peek().is_none() || graph.strict_order().is_some() {
        return Vec::new();
    }
    let components = graph.components();
    let strict = strict.filter(|edge| components.of(edge.from) == components.of(edge.to));
    let mut strict: Vec<Pair> = strict.map(|edge| (edge.from, edge.to)).collect();
    if let Some(findings) = review.edges(graph, title::STRICT_EDGES, || strict.clone()) {
        strict = findings.new;
    }
    let mut strict_inside: HashMap<u32, Vec<Pair>> = HashMap::default();
    for edge in strict {
        strict_inside.entry(components.of(edge.0)).or_default().push(edge);
    }
    let unlisted = if is_acyclic_on { beyond_baseline(evidence, review) } else { None };
    let findings: Vec<Finding> = graph
        .cycle_groups()
        .into_iter()
        .map(|members| (members, strict_inside.get(&components.of(members[0]))))
        .filter(|(_, strict)| is_acyclic_on && unlisted.is_none() || strict.is_some())
        .map(|(members, strict)| find(graph.dependents_as_written(), members, strict))
        .collect();

    let listed_cuts = findings
        .iter()
        .flat_map(|finding| finding.cuts.iter().take(MOST_CUTS_LISTED))
        .flat_map(|&(from, to)| [from, to]);
    let index = graph.index_among(
        findings.iter().flat_map(|finding| finding.cycle.iter().copied()).chain(listed_cuts),
    );
    let explain = |finding: &Finding| {
        let mut error = if finding.is_through_strict {
            stratified(evidence, finding, &index)
        } else {
            acyclic(evidence, finding, &index)
        };
        error.witness.cycle = evidence.names(&finding.cycle);
        error
    };
    findings.iter().map(explain).chain(unlisted.into_iter().flatten()).collect()
}

/// The errors for the cycles that a baseline does not excuse. `None` if it knows of no cycles.
fn beyond_baseline(evidence: Evidence, review: &mut Review) -> Option<Vec<Diagnostic>> {
    let (graph, components) = (evidence.graph, evidence.graph.components());
    let findings = review.edges(graph, title::CYCLES, || {
        let edges = graph.dependents().edges();
        edges.filter(|&(from, to)| components.of(from) == components.of(to)).collect()
    })?;
    if findings.new.is_empty() {
        return Some(Vec::new());
    }
    let index = graph.index_among(findings.all.iter().map(|&(from, _)| from));
    let blame = Blame {
        evidence,
        fault: &Cycles::OfNodes(&BitSet::full(graph.node_count())),
        edge_of: &|(from, to)| index.along(&[from, to], |_| true)[0],
        error: &|fact| Diagnostic::error(Code::Acyclic, fact),
    };
    Some(blame.errors(findings))
}

fn find<'g>(
    dependents: &Adjacency,
    members: &'g [NodeId],
    strict: Option<&Vec<Pair>>,
) -> Finding<'g> {
    let group = subgraph::induced(dependents, members);
    let local = |node| members.partition_point(|&member| member < node) as NodeId;
    let global = |node: NodeId| members[node as usize];
    let mut cycle = match strict {
        Some(strict) => {
            let mut edges: Vec<Pair> =
                strict.iter().map(|&(from, to)| (local(from), local(to))).collect();
            edges.sort_unstable();
            witness::shortest_cycle_through(&group, &edges)
        }
        None => witness::shortest_cycle(&group),
    };
    let is_ring = group.edge_count() == cycle.len();
    let cuts = match strict {
        None if !is_ring && members.len() <= LARGEST_GROUP_CUT => cuts::quick(&group),
        _ => Vec::new(),
    };
    cycle.push(cycle[0]);
    Finding {
        members,
        cycle: cycle.into_iter().map(global).collect(),
        is_through_strict: strict.is_some(),
        is_ring,
        cuts: cuts.into_iter().map(|(from, to)| (global(from), global(to))).collect(),
    }
}

fn acyclic(evidence: Evidence, finding: &Finding, index: &EdgeIndex) -> Diagnostic {
    let mut steps = index.along(&finding.cycle, |_| true);
    // Of equally good cuts, the one written last is likeliest to be the new edge.
    let merit = |edge: &Edge| {
        (finding.cuts.contains(&(edge.from, edge.to)), evidence.is_named(*edge), edge.written)
    };
    let cut = steps.iter().copied().max_by_key(merit).expect("a cycle has an edge");
    let line = in_one_line(evidence, &finding.cycle, &mut steps);
    let message = match steps.len() {
        1 => format!("dependency cycle: {} depends on itself", evidence.graph.shown(cut.from)),
        2..=8 => format!("dependency cycle: {line}"),
        length => format!("dependency cycle of {} nodes: {line}", thousands(length)),
    };
    let primary = steps.iter().position(|&edge| edge == cut).map(|index| (index, "; cut here"));
    let error = evidence.label_steps(Diagnostic::error(Code::Acyclic, message), &steps, primary);

    let name = |edge: Edge| format!("`{}`", evidence.statement(edge));
    let located = |edge: Edge| evidence.located(edge);
    let advice = match finding.cuts.len() {
        0 if finding.is_ring => format!("to break the cycle, cut {}", located(cut)),
        0 => format!(
            "cutting {} breaks this cycle; `graphc cycles -cuts` lists edges that break them all",
            located(cut)
        ),
        1 => format!("to break every cycle among them, cut {}", located(cut)),
        count @ ..=MOST_CUTS_LISTED => {
            let edges = finding.cuts.iter().flat_map(|&(from, to)| index.between(from, to).first());
            edges.fold(
                format!("to break every cycle among them, cut these {count} edges:"),
                |text, &edge| format!("{text}\n  {}", located(edge)),
            )
        }
        count => format!(
            "cutting {} breaks this cycle, and {} break them all; `graphc cycles -cuts` lists them",
            located(cut),
            counted(count, "cut")
        ),
    };
    let repeats = index.between(cut.from, cut.to);
    let message = format!("cut the cycle at {}", name(cut));
    let deletion = if repeats.len() == 1 { evidence.deletion(message.clone(), cut) } else { None };
    let mut error = describe_group(evidence, error, finding)
        .help(advice)
        .fix(deletion.or_else(|| evidence.removal(message, cut)));
    if let Some(span) =
        repeats.iter().filter(|&&other| other != cut).find_map(|&other| evidence.span(other))
    {
        error = error
            .note(format!("that edge is also written at {}", evidence.sources.edge_address(span)));
    }
    error
}

fn stratified(evidence: Evidence, finding: &Finding, index: &EdgeIndex) -> Diagnostic {
    let is_strict = |edge: &Edge| evidence.graph.schema.modifiers(edge.label).is_strict;
    let mut steps = index.along(&finding.cycle, is_strict);
    let (strict, last) = (steps[0], steps[steps.len() - 1]);
    let mut cycle = finding.cycle.clone();
    if steps.iter().all(|&edge| evidence.is_backward(edge)) {
        // Told backward, so start where that puts the strict edge first.
        steps.rotate_left(1);
        cycle = cycle[1..].iter().chain(&cycle[1..2]).copied().collect();
    }
    let line = in_one_line(evidence, &cycle, &mut steps);
    let message = format!("the strict edge `{}` lies on a cycle", evidence.statement(strict));
    let error = evidence.label_steps(
        Diagnostic::error(Code::Stratified, message),
        &steps,
        Some((0, "; this edge is strict")),
    );
    let (from, to) = (evidence.graph.shown(strict.from), evidence.graph.shown(strict.to));
    let error = match steps.len() {
        1 => error.note(format!("{to} would have to be in a higher stratum than itself")),
        _ => error
            .note(format!("the cycle: {line}"))
            .note(format!("{to} must be in a higher stratum than {from}, which depends on it and so cannot be lower")),
    };
    let advice = match steps.len() {
        1 => "cut this edge".to_owned(),
        _ => format!(
            "cut the strict edge, or another edge of the cycle such as `{}`",
            evidence.statement(last)
        ),
    };
    let fix =
        evidence.deletion(format!("cut the cycle at `{}`", evidence.statement(strict)), strict);
    describe_group(evidence, error, finding).help(advice).fix(fix)
}

/// The cycle in a line. One written all with `needs` is shown that way, and `steps` turned to match.
fn in_one_line(evidence: Evidence, cycle: &[NodeId], steps: &mut [Edge]) -> String {
    if !steps.iter().all(|&edge| evidence.is_backward(edge)) {
        return evidence.chain(cycle, " -> ");
    }
    steps.reverse();
    evidence.chain(&cycle.iter().rev().copied().collect::<Vec<_>>(), " needs ")
}

fn describe_group(evidence: Evidence, error: Diagnostic, finding: &Finding) -> Diagnostic {
    let size = counted(finding.members.len(), "node");
    if finding.members.len() < finding.cycle.len() {
        return error.note(format!("the cycle group has {size}, all on this cycle"));
    }
    error.note(format!(
        "the cycle group has {size} that all depend on each other: {}",
        evidence.some_of(finding.members.iter().copied())
    ))
}
