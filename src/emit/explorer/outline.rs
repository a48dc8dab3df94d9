//! A tree of groups over all nodes. The overview shows it, and the matrix takes its rows from it.

use std::ops::Range;

use crate::base::json::JsonWriter;
use crate::graph::dense::{Adjacency, Components, NO_NODE, NodeId, order};
use crate::model::Graph;
use crate::plan::Plan;

/// A group with more parts than this gets them in ranges, so that unfolding it stays quick.
pub(super) const MOST_PARTS: usize = 100;

pub(super) struct Outline {
    by: &'static str,
    /// Every node, arranged so that each group and each block is a range.
    nodes: Vec<NodeId>,
    /// Each group comes before those inside it.
    groups: Vec<Group>,
    /// Runs of parts that all depend on each other.
    blocks: Vec<Range<usize>>,
}

struct Group {
    sort: Sort,
    name: String,
    range: Range<usize>,
}

/// What makes some nodes a group.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Name,
    Layer,
    Kind,
    Cycle,
    Range,
}

/// A single node or a group, before it is added.
pub(super) struct Part {
    /// `None` for a single node.
    sort: Option<Sort>,
    pub name: String,
    pub members: Vec<NodeId>,
    /// If it is the first of a block, how many nodes the block has.
    block_size: Option<usize>,
}

pub(super) struct Builder<'a> {
    pub graph: &'a Graph,
    pub order: &'a [NodeId],
    /// Each node's neighbours that belong after it: its dependents, unless the order is reversed.
    followers: &'a Adjacency,
    /// Scratch space, which holds `NO_NODE` between uses.
    part_of: Vec<NodeId>,
    outline: Outline,
}

/// Adds what is inside a group.
type Fill<'f> = &'f dyn Fn(&mut Builder, &Part);

impl Part {
    pub(super) fn node(node: NodeId) -> Self {
        Self { sort: None, name: String::new(), members: vec![node], block_size: None }
    }

    pub(super) fn group(sort: Sort, name: String, members: Vec<NodeId>) -> Self {
        Self { sort: Some(sort), name, members, block_size: None }
    }
}

impl<'a> Builder<'a> {
    pub(super) fn new(plan: &'a Plan, by: &'static str) -> Self {
        let graph = plan.graph;
        Self {
            graph,
            order: plan.order(),
            followers: if plan.is_reversed { graph.dependencies() } else { graph.dependents() },
            part_of: vec![NO_NODE; graph.node_count()],
            outline: Outline { by, nodes: Vec::new(), groups: Vec::new(), blocks: Vec::new() },
        }
    }

    pub(super) fn finish(self) -> Outline {
        self.outline
    }

    /// Adds the parts in this order. Of too many, all but the `leading` ones go into ranges.
    pub(super) fn add(&mut self, parts: &[Part], leading: usize, fill: Fill) {
        if parts.len() <= MOST_PARTS {
            return parts.iter().for_each(|part| self.add_part(part, fill));
        }
        let (leading, rest) = parts.split_at(leading);
        leading.iter().for_each(|part| self.add_part(part, fill));
        let mut size = MOST_PARTS;
        while rest.len() > size * MOST_PARTS {
            size *= 10;
        }
        for range in rest.chunks(size) {
            match range {
                [first, .., last] => {
                    let name = format!("{} … {}", self.name_of(first), self.name_of(last));
                    self.add_group(Sort::Range, name, |builder| builder.add(range, 0, fill));
                }
                _ => self.add(range, 0, fill),
            }
        }
    }

    pub(super) fn add_block(&mut self, add_parts: impl FnOnce(&mut Self)) {
        let start = self.outline.nodes.len();
        add_parts(self);
        self.outline.blocks.push(start..self.outline.nodes.len());
    }

    /// Sorts parts as the graph's order sorts nodes, and marks those on a cycle as a block.
    pub(super) fn in_dependency_order(&mut self, parts: Vec<Part>) -> Vec<Part> {
        let links = self.links(&parts);
        let components = Components::new(&links);
        // Inside a block, the parts that are needed more than they need go first.
        let (mut needs, mut needed) = (vec![0u64; parts.len()], vec![0u64; parts.len()]);
        for (from, to) in links.edges().filter(|&(a, b)| components.of(a) == components.of(b)) {
            needs[to as usize] += 1;
            needed[from as usize] += 1;
        }
        let mut order = order::rough(&links, &components);
        let mut parts: Vec<Option<Part>> = parts.into_iter().map(Some).collect();
        let mut sorted: Vec<Part> = Vec::with_capacity(parts.len());
        for run in order.chunk_by_mut(|&a, &b| components.of(a) == components.of(b)) {
            run.sort_by(|&a, &b| {
                let (a, b) = (a as usize, b as usize);
                (needs[a] * needed[b]).cmp(&(needs[b] * needed[a]))
            });
            let first = sorted.len();
            sorted.extend(run.iter().filter_map(|&index| parts[index as usize].take()));
            if run.len() > 1 {
                let size = sorted[first..].iter().map(|part| part.members.len()).sum();
                sorted[first].block_size = Some(size);
            }
        }
        sorted
    }

    /// The graph of the parts, with an edge for each edge between two of them.
    fn links(&mut self, parts: &[Part]) -> Adjacency {
        let members = || parts.iter().flat_map(|part| &part.members);
        for (index, part) in (0..).zip(parts) {
            part.members.iter().for_each(|&node| self.part_of[node as usize] = index);
        }
        let part_of = |node: NodeId| self.part_of[node as usize];
        let edges = members()
            .flat_map(|&from| self.followers.of(from).iter().map(move |&to| (from, to)))
            .map(|(from, to)| (part_of(from), part_of(to)))
            .filter(|&(from, to)| to != NO_NODE && from != to);
        let links = Adjacency::from_edges(parts.len(), edges);
        members().for_each(|&node| self.part_of[node as usize] = NO_NODE);
        links
    }

    fn add_part(&mut self, part: &Part, fill: Fill) {
        let start = self.outline.nodes.len();
        self.outline.blocks.extend(part.block_size.map(|size| start..start + size));
        match part.sort {
            Some(sort) => self.add_group(sort, part.name.clone(), |builder| fill(builder, part)),
            None => self.outline.nodes.extend(&part.members),
        }
    }

    fn add_group(&mut self, sort: Sort, name: String, add_parts: impl FnOnce(&mut Self)) {
        let (index, start) = (self.outline.groups.len(), self.outline.nodes.len());
        self.outline.groups.push(Group { sort, name, range: start..start });
        add_parts(self);
        self.outline.groups[index].range.end = self.outline.nodes.len();
    }

    fn name_of<'p>(&'p self, part: &'p Part) -> &'p str {
        match part.sort {
            None | Some(Sort::Cycle) => self.graph.name(part.members[0]),
            Some(_) => &part.name,
        }
    }
}

impl Outline {
    /// How many nodes are inside a group of this sort.
    pub(super) fn count_in(&self, sort: Sort) -> usize {
        let (mut count, mut end) = (0, 0);
        for group in self.groups.iter().filter(|group| group.sort == sort) {
            if group.range.start >= end {
                count += group.range.len();
                end = group.range.end;
            }
        }
        count
    }

    pub(super) fn write(&self, json: &mut JsonWriter) {
        json.object(|json| {
            json.key("by").string(self.by);
            json.key("nodes").array(&self.nodes, JsonWriter::literal);
            json.key("groups").objects(&self.groups, |json, group| {
                json.key("sort").string(group.sort.name());
                json.key("name").string(&group.name);
                json.key("start").literal(group.range.start);
                json.key("end").literal(group.range.end);
            });
            json.key("blocks").array(&self.blocks, |json, block| {
                json.array([block.start, block.end], JsonWriter::literal)
            });
        });
    }
}

impl Sort {
    fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Layer => "layer",
            Self::Kind => "kind",
            Self::Cycle => "cycle",
            Self::Range => "range",
        }
    }
}
