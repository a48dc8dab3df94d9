//! `cycles`: the cycle groups, the way into a cycle, elementary cycles, or cuts.

use super::answer::{Answer, Subject, write_names};
use crate::base::json::JsonWriter;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::lists;
use crate::graph::dense::{NodeId, cuts, elementary, path};
use crate::model::Graph;
use crate::names::spelling::in_source;
use crate::sets::Toward;

pub(super) enum Cycles {
    Groups(Vec<Vec<NodeId>>),
    Approaches(Vec<Approach>),
    /// Each has its first node repeated last.
    Elementary {
        cycles: Vec<Vec<NodeId>>,
        is_complete: bool,
    },
    Cuts(Vec<(NodeId, NodeId)>),
}

/// A path from a node into a cycle and once around it, in the direction walked.
pub(super) struct Approach {
    toward: Toward,
    lead_in: Vec<NodeId>,
    /// Its first node is repeated last.
    cycle: Vec<NodeId>,
}

pub(super) fn answer(subject: Subject) -> Result<Cycles, Diagnostic> {
    let (graph, options) = (subject.graph, &subject.settings.query);
    Ok(match (&options.from, options.list, options.cuts) {
        (None, None, false) => Cycles::Groups(groups(subject)),
        (Some(name), None, false) => {
            Cycles::Approaches(approaches(graph, subject.find_node(name)?))
        }
        (None, Some(most), false) => {
            let mut all = elementary::Cycles::new(graph.dependents());
            let cycles = all.by_ref().take(most).map(closed).collect();
            Cycles::Elementary { cycles, is_complete: all.next().is_none() }
        }
        (None, None, true) => Cycles::Cuts(cuts::thorough(graph.dependents())),
        _ => {
            let message = "`-from`, `-list` and `-cuts` ask different questions; give one of them";
            return Err(Diagnostic::error(Code::Usage, message));
        }
    })
}

/// As they stand in the order, which keeps a group's members together.
fn groups(subject: Subject) -> Vec<Vec<NodeId>> {
    let (graph, components) = (subject.graph, subject.graph.components());
    let plan = subject.plan();
    plan.order()
        .chunk_by(|&left, &right| components.of(left) == components.of(right))
        .filter(|group| components.is_cyclic(graph.dependents_as_written(), group[0]))
        .map(<[NodeId]>::to_vec)
        .collect()
}

/// To the nearest cycle that depends on `from`, and to the nearest that `from` depends on.
fn approaches(graph: &Graph, from: NodeId) -> Vec<Approach> {
    let directions =
        [(Toward::Dependents, graph.dependents()), (Toward::Dependencies, graph.dependencies())];
    let is_on_cycle = graph.components().is_cyclic(graph.dependents(), from);
    directions
        .into_iter()
        .take(if is_on_cycle { 1 } else { 2 })
        .filter_map(|(toward, neighbours)| {
            let (lead_in, cycle) = path::into_cycle(neighbours, graph.components(), from)?;
            Some(Approach { toward, lead_in, cycle: closed(cycle) })
        })
        .collect()
}

fn closed(mut cycle: Vec<NodeId>) -> Vec<NodeId> {
    cycle.push(cycle[0]);
    cycle
}

impl Answer for Cycles {
    fn text(&self, Subject { graph, .. }: Subject) -> String {
        match self {
            Self::Groups(groups) => {
                let mut text = String::new();
                groups.iter().for_each(|group| lists::push_line(&mut text, graph, group));
                text
            }
            Self::Approaches(approaches) => approaches
                .iter()
                .map(|Approach { toward, lead_in, cycle }| {
                    let link = if *toward == Toward::Dependents { " -> " } else { " needs " };
                    chain_line(graph, &[&lead_in[..], cycle].concat(), link)
                })
                .collect(),
            Self::Elementary { cycles, .. } => {
                cycles.iter().map(|cycle| chain_line(graph, cycle, " -> ")).collect()
            }
            Self::Cuts(cuts) => removals(graph, cuts),
        }
    }

    fn json(&self, Subject { graph, .. }: Subject, json: &mut JsonWriter) {
        let names = |json: &mut JsonWriter, nodes: &Vec<NodeId>| write_names(json, graph, nodes);
        match self {
            Self::Groups(groups) => json.key("groups").array(groups, names),
            Self::Approaches(approaches) => {
                json.key("paths").objects(approaches, |json, approach| {
                    json.key("toward").string(match approach.toward {
                        Toward::Dependents => "dependents",
                        Toward::Dependencies => "dependencies",
                    });
                    names(json.key("lead_in"), &approach.lead_in);
                    names(json.key("cycle"), &approach.cycle);
                });
            }
            Self::Elementary { cycles, is_complete } => {
                json.key("cycles").array(cycles, names);
                json.key("complete").literal(is_complete);
            }
            Self::Cuts(cuts) => json.key("cuts").objects(cuts, |json, &(from, to)| {
                json.key("from").string(graph.name(from));
                json.key("to").string(graph.name(to));
            }),
        }
    }
}

/// A statement of the language, on a line.
fn chain_line(graph: &Graph, nodes: &[NodeId], link: &str) -> String {
    let names: Vec<_> = nodes.iter().map(|&node| in_source(graph.name(node))).collect();
    names.join(link) + "\n"
}

/// A source that takes the cuts out, under every label.
///
/// Weak edges need no cuts: one that stays lies on no cycle, and they are all tried afresh once the
/// removals are made.
fn removals(graph: &Graph, cuts: &[(NodeId, NodeId)]) -> String {
    let lines = |indent: &str| -> String {
        let line =
            |&(from, to)| [indent, "remove ", &chain_line(graph, &[from, to], " -> ")].concat();
        cuts.iter().map(line).collect()
    };
    if graph.name == "Main" || cuts.is_empty() {
        return lines("");
    }
    format!("graph {} {{\n{}}}\n", graph.name, lines("  "))
}
