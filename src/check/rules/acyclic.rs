//! The errors of `assert acyclic`: one for each cycle group of nodes, or of groups.

use std::cmp::Reverse;

use super::trial::Trial;
use crate::check::fault::{Cycles, Pair};
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{Adjacency, Components, NodeId, TwoWay, cuts, subgraph, witness};
use crate::model::Edge;
use crate::names::spelling::{counted, shown, some_of, thousands};
use crate::sets::groups::GroupId;

/// A cycle of more names than this is told by its length alone.
const LONGEST_TOLD: usize = 8;

/// The graph of the rule's nodes or groups.
struct Tangle<'a> {
    trial: &'a Trial<'a>,
    cycles: Cycles<'a>,
    /// Each edge of this graph with each real edge behind it, sorted.
    images: Vec<(Pair, Pair)>,
    dependents: Adjacency,
}

pub(super) fn check(trial: &Trial, cycles: Cycles, edges: &TwoWay) -> Vec<Diagnostic> {
    let mut images = cycles.images(edges);
    images.sort_unstable();
    let tangle = Tangle { trial, cycles, dependents: cycles.graph_of(&images), images };
    let components = Components::new(&tangle.dependents);
    components.cycle_groups(&tangle.dependents).into_iter().map(|it| tangle.explain(it)).collect()
}

impl Tangle<'_> {
    fn explain(&self, members: &[NodeId]) -> Diagnostic {
        let (trial, evidence) = (self.trial, self.trial.evidence);
        let group = subgraph::induced(&self.dependents, members);
        let global = |(from, to): Pair| (members[from as usize], members[to as usize]);
        let mut cycle = subgraph::original(members, witness::shortest_cycle(&group));
        cycle.push(cycle[0]);
        let cuts = match self.cycles {
            Cycles::OfNodes(_) => cuts::quick(&group),
            Cycles::OfGroups(_) => {
                let mut heaviest_first: Vec<Pair> = group.edges().collect();
                heaviest_first.sort_by_cached_key(|&it| Reverse(self.behind(global(it)).len()));
                cuts::sparing(group.node_count(), &heaviest_first)
            }
        };
        let mut cuts: Vec<Pair> = cuts.into_iter().flat_map(|it| self.behind(global(it))).collect();
        cuts.sort_unstable();

        let links: Vec<Pair> = cycle.windows(2).rev().map(|step| (step[0], step[1])).collect();
        let steps: Vec<Edge> = links.iter().map(|&it| trial.edge(self.first_behind(it))).collect();
        let is_cut = |step: &Edge| cuts.binary_search(&(step.from, step.to)).is_ok();
        let primary = steps.iter().position(is_cut).map(|index| (index, "; cut here"));
        let mut error = evidence.label_steps(trial.error(self.fact(&cycle)), &steps, primary);
        let mut noun = "node";
        if let Cycles::OfGroups(_) = self.cycles {
            noun = "group";
            for &(from, to) in links.iter().take(LONGEST_TOLD) {
                let edges = counted(self.behind((from, to)).len(), "edge");
                let [from, to] = [from, to].map(|group| shown(self.name(group)));
                error = error.note(format!("`{to}` needs `{from}` through {edges}"));
            }
        }
        if members.len() >= cycle.len() {
            let names = some_of(members.iter().map(|&it| self.name(it)), members.len());
            let count = counted(members.len(), noun);
            error = error.note(format!("{count} all depend on each other: {names}"));
        }
        error.witness.cycle = cycle.iter().map(|&it| self.name(it).to_owned()).collect();
        let inside = group.edges().flat_map(|edge| self.behind(global(edge)));
        let mut offenders: Vec<NodeId> = inside.map(|(_, dependent)| dependent).collect();
        offenders.sort_unstable();
        offenders.dedup();
        error.witness.offenders = evidence.names(&offenders);
        error.witness.cuts = evidence.pair_names(&cuts);
        error.and(trial.rule.span, "this rule forbids it").help(match cuts[..] {
            [cut] => format!("one cut fixes it: {}", evidence.located(trial.edge(cut))),
            _ => format!("these {} cuts fix it:{}", thousands(cuts.len()), trial.list(&cuts)),
        })
    }

    /// `cycle` runs along the arrows, with its first name repeated last.
    fn fact(&self, cycle: &[NodeId]) -> String {
        let noun = if matches!(self.cycles, Cycles::OfNodes(_)) { "node" } else { "group" };
        let names = cycle.iter().rev().map(|&it| shown(self.name(it)));
        match cycle.len() - 1 {
            1 => format!("`{}` depends on itself", shown(self.name(cycle[0]))),
            ..=LONGEST_TOLD => {
                format!("cycle of {noun}s: {}", names.collect::<Vec<_>>().join(" needs "))
            }
            length => format!("cycle of {}", counted(length, noun)),
        }
    }

    fn name(&self, node_or_group: NodeId) -> &str {
        match self.cycles {
            Cycles::OfNodes(_) => self.trial.evidence.graph.name(node_or_group),
            Cycles::OfGroups(groups) => &groups.all[GroupId(node_or_group)].name,
        }
    }

    /// The real edges that an edge of this graph stands for.
    fn behind(&self, image: Pair) -> impl ExactSizeIterator<Item = Pair> {
        let rest = &self.images[self.images.partition_point(|&(other, _)| other < image)..];
        rest[..rest.partition_point(|&(other, _)| other == image)].iter().map(|&(_, edge)| edge)
    }

    fn first_behind(&self, image: Pair) -> Pair {
        self.behind(image).next().expect("each edge stands for a real one")
    }
}
