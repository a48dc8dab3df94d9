//! What a picture shows, whatever its format.

use super::faults::Faults;
use super::legend::{self, Entry};
use super::style::{FAULT, Paint, Palette, Stroke};
use super::text;
use crate::emit::Job;
use crate::graph::dense::{Adjacency, Components, NodeId, cuts, levels, subgraph};
use crate::model::{Edge, Graph, LabelId};
use crate::names::spelling::shown;

pub(super) struct Scene<'g> {
    pub graph: &'g Graph,
    /// By rank.
    pub nodes: Vec<Node>,
    /// As [`Graph::edges`] lists them.
    pub arrows: Vec<Arrow>,
    /// From the top, where the nodes without dependencies are.
    pub layers: Vec<Layer>,
    pub groups: Vec<Group>,
    pub legend: Vec<Entry>,
}

pub(super) struct Node {
    /// The name, wrapped.
    pub lines: Vec<String>,
    /// The name of its kind.
    pub kind: Option<String>,
    pub paint: Paint,
    pub is_at_fault: bool,
    pub group: Option<usize>,
    /// Its row in its cycle group.
    pub depth: usize,
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: Option<LabelId>,
    pub stroke: Stroke,
}

pub(super) struct Layer {
    /// As in every other output. `-reverse` counts from the bottom.
    pub number: usize,
    /// The nodes that are in no cycle group, as in the order.
    pub nodes: Vec<usize>,
    pub groups: Vec<usize>,
}

/// A cycle group.
pub(super) struct Group {
    pub members: Vec<usize>,
    pub is_at_fault: bool,
    pub rows: usize,
}

impl<'g> Scene<'g> {
    pub(super) fn new(job: &Job<'g>) -> Self {
        let graph = job.plan.graph;
        let (faults, palette) = (Faults::new(job), Palette::new(graph));
        let node = |node| Node {
            lines: text::name_lines(graph.name(node)),
            kind: graph.kind(node).map(|kind| text::brief(&graph.schema.kinds[kind].name)),
            paint: palette.paint(graph.kind(node)),
            is_at_fault: faults.nodes.contains(node),
            group: None,
            depth: 0,
        };
        let arrow = |(index, edge): (u32, &Edge)| Arrow {
            from: edge.from as usize,
            to: edge.to as usize,
            label: edge.label,
            stroke: palette.stroke(edge.label).at_fault(faults.edges.contains(index)),
        };
        let mut scene = Self {
            graph,
            nodes: graph.nodes().map(node).collect(),
            arrows: (0..).zip(graph.edges()).map(arrow).collect(),
            layers: Vec::new(),
            groups: Vec::new(),
            legend: Vec::new(),
        };
        for members in graph.cycle_groups() {
            scene.add_group(members, &faults);
        }
        scene.add_layers(job);
        let frames: Vec<bool> = scene.groups.iter().map(|group| group.is_at_fault).collect();
        scene.legend = legend::entries(job, &palette, &frames);
        scene
    }

    pub(super) fn name(&self, node: usize) -> &'g str {
        self.graph.name(node as NodeId)
    }

    /// Whether the arrow closes a cycle, and so points up or at its own node.
    pub(super) fn turns_back(&self, arrow: &Arrow) -> bool {
        let (from, to) = (&self.nodes[arrow.from], &self.nodes[arrow.to]);
        from.group.is_some() && from.group == to.group && to.depth <= from.depth
    }

    /// The arrow as a statement of the language.
    pub(super) fn statement(&self, arrow: &Arrow) -> String {
        let [from, to] = [arrow.from, arrow.to].map(|node| shown(self.name(node)));
        legend::statement(self.graph, &from, arrow.label, &to)
    }

    /// Each node's row, when a layer has as many rows as its tallest group.
    pub(super) fn rows(&self) -> Vec<usize> {
        let mut rows = vec![0; self.nodes.len()];
        let mut top = 0;
        for layer in &self.layers {
            let groups = layer.groups.iter().map(|&group| &self.groups[group]);
            for &node in groups.clone().flat_map(|group| &group.members).chain(&layer.nodes) {
                rows[node] = top + self.nodes[node].depth;
            }
            top += groups.map(|group| group.rows).max().unwrap_or(1);
        }
        rows
    }

    /// Stacks the members so that only the group's cuts point up.
    fn add_group(&mut self, members: &[NodeId], faults: &Faults) {
        let inside = subgraph::induced(self.graph.dependents(), members);
        let cuts = cuts::quick(&inside);
        let downward = inside.edges().filter(|edge| cuts.binary_search(edge).is_err());
        let downward = Adjacency::from_edges(members.len(), downward);
        let depths = levels::layers(&downward, &Components::new(&downward));
        for (&member, &depth) in members.iter().zip(&depths) {
            let node = &mut self.nodes[member as usize];
            (node.group, node.depth) = (Some(self.groups.len()), depth as usize);
        }
        self.groups.push(Group {
            members: members.iter().map(|&member| member as usize).collect(),
            is_at_fault: members.iter().any(|&member| faults.on_cycles.contains(member)),
            rows: depths.iter().max().map_or(1, |&deepest| deepest as usize + 1),
        });
    }

    fn add_layers(&mut self, job: &Job) {
        let members = &job.plan.layers().members;
        for number in members.nodes().filter(|&number| !members.of(number).is_empty()) {
            let mut nodes: Vec<usize> =
                members.of(number).iter().map(|&node| node as usize).collect();
            if job.plan.is_reversed {
                nodes.reverse();
            }
            // The order keeps a group's members together.
            let mut groups: Vec<usize> =
                nodes.iter().filter_map(|&node| self.nodes[node].group).collect();
            groups.dedup();
            nodes.retain(|&node| self.nodes[node].group.is_none());
            self.layers.push(Layer { number: number as usize, nodes, groups });
        }
        if job.plan.is_reversed {
            self.layers.reverse();
        }
    }
}

impl Node {
    pub(super) fn outline(&self) -> &'static str {
        if self.is_at_fault { FAULT } else { self.paint.outline }
    }
}
