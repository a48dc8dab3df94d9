//! What differs between two graphs, whose nodes and labels are matched by name.

use super::rising;
use crate::base::Id;
use crate::base::json::JsonWriter;
use crate::cli::query::answer::{Answer, Subject, write_names};
use crate::cli::query::citation::write_edge;
use crate::graph::dense::{NodeId, order};
use crate::model::{Edge, Graph, LabelId};
use crate::names::spelling::in_source;

pub(super) struct Changes<'o> {
    old: &'o Graph,
    /// In the old graph's numbers.
    removed: Surplus,
    added: Surplus,
    moved: Vec<Move>,
}

/// What one graph has and the other lacks.
struct Surplus {
    nodes: Vec<NodeId>,
    edges: Vec<Edge>,
}

/// Positions count from 1, like the lines of an order.
struct Move {
    node: NodeId,
    old_position: u32,
    new_position: u32,
}

impl<'o> Changes<'o> {
    pub(super) fn between(old: Subject<'o>, new: Subject) -> Self {
        let (old_plan, new_plan) = (old.plan(), new.plan());
        let in_old: Vec<Option<NodeId>> =
            new.graph.nodes().map(|node| old.graph.find(new.graph.name(node))).collect();
        let mut in_new = vec![None; old.graph.node_count()];
        for (node, twin) in (0..).zip(&in_old) {
            if let Some(twin) = twin {
                in_new[*twin as usize] = Some(node);
            }
        }
        Self {
            old: old.graph,
            removed: Surplus::of(old.graph, old_plan.order(), new.graph, &in_new),
            added: Surplus::of(new.graph, new_plan.order(), old.graph, &in_old),
            moved: fewest_moves(old_plan.order(), new_plan.order(), &in_old),
        }
    }
}

impl Surplus {
    /// `twins` has each node's number in the `other` graph.
    fn of(graph: &Graph, order: &[NodeId], other: &Graph, twins: &[Option<NodeId>]) -> Self {
        let twin_label = |label: LabelId| {
            let name = &graph.schema.labels[label].name;
            other.schema.labels.binary_search_by(|label| label.name.cmp(name)).ok()
        };
        let twin_edge = |edge: &Edge| {
            let label = match edge.label {
                Some(label) => Some(LabelId::new(twin_label(label)?)),
                None => None,
            };
            let key = (twins[edge.from as usize]?, twins[edge.to as usize]?, label);
            other.edges().binary_search_by_key(&key, |edge| (edge.from, edge.to, edge.label)).ok()
        };
        Self {
            nodes: order.iter().copied().filter(|&node| twins[node as usize].is_none()).collect(),
            edges: graph.edges().iter().copied().filter(|edge| twin_edge(edge).is_none()).collect(),
        }
    }

    fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.edges.is_empty()
    }
}

/// Of the nodes in both orders, the fewest without which the two agree.
fn fewest_moves(old: &[NodeId], new: &[NodeId], in_old: &[Option<NodeId>]) -> Vec<Move> {
    let old_positions = order::positions(old);
    let common = new.iter().zip(1..).filter_map(|(&node, new_position)| {
        let old_position = old_positions[in_old[node as usize]? as usize] + 1;
        Some(Move { node, old_position, new_position })
    });
    let staying = rising::longest(&Vec::from_iter(common.clone().map(|node| node.old_position)));
    common.zip(0..).filter(|&(_, index)| !staying.contains(index)).map(|(moved, _)| moved).collect()
}

impl Answer for Changes<'_> {
    fn text(&self, Subject { graph: new, .. }: Subject) -> String {
        let sides = [('-', self.old, &self.removed), ('+', new, &self.added)];
        let mut text = String::new();
        for (sign, graph, surplus) in sides {
            for &node in &surplus.nodes {
                text += &format!("{sign} node {}\n", in_source(graph.name(node)));
            }
        }
        for (sign, graph, surplus) in sides {
            for &edge in &surplus.edges {
                text += &format!("{sign} {}\n", statement(graph, edge));
            }
        }
        for Move { node, old_position, new_position } in &self.moved {
            let name = in_source(new.name(*node));
            text += &format!("~ {name} moved from position {old_position} to {new_position}\n");
        }
        text
    }

    fn json(&self, Subject { graph: new, .. }: Subject, json: &mut JsonWriter) {
        for (key, graph, surplus) in
            [("removed", self.old, &self.removed), ("added", new, &self.added)]
        {
            json.key(key).object(|json| {
                write_names(json.key("nodes"), graph, &surplus.nodes);
                json.key("edges")
                    .objects(&surplus.edges, |json, &edge| write_edge(json, graph, edge));
            });
        }
        json.key("moved").objects(&self.moved, |json, moved| {
            json.key("name").string(new.name(moved.node));
            json.key("old_position").literal(moved.old_position);
            json.key("new_position").literal(moved.new_position);
        });
    }

    fn is_failure(&self) -> bool {
        !(self.removed.is_empty() && self.added.is_empty() && self.moved.is_empty())
    }
}

/// Unlike in a message, names are whole, and an edge without a label has one spelling.
fn statement(graph: &Graph, edge: Edge) -> String {
    let (from, to) = (in_source(graph.name(edge.from)), in_source(graph.name(edge.to)));
    match edge.label.map(|label| &graph.schema.labels[label]) {
        Some(label) if label.modifiers.is_forward => {
            format!("{from} {} {to}", in_source(&label.name))
        }
        Some(label) => format!("{to} {} {from}", in_source(&label.name)),
        None => format!("{from} -> {to}"),
    }
}
