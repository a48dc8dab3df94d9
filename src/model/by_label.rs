//! The edges of each label as a graph of their own, all side by side in one.

use super::schema::LabelId;
use super::written::Edge;
use crate::graph::dense::{Adjacency, NodeId};

/// It has a vertex for each label and each node that an edge of the label touches. So every path
/// keeps to one label, and a thousand labels cost no more than one.
pub(crate) struct ByLabel {
    /// Ascending.
    pub vertices: Vec<(Option<LabelId>, NodeId)>,
    /// Ascending and distinct.
    pub dependents: Adjacency,
}

impl ByLabel {
    pub(crate) fn new(edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let ends = edges.clone().flat_map(|edge| [(edge.label, edge.from), (edge.label, edge.to)]);
        let mut vertices: Vec<_> = ends.collect();
        vertices.sort_unstable();
        vertices.dedup();
        let pairs = edges.map(|edge| ends_among(&vertices, edge));
        let dependents = Adjacency::from_edges(vertices.len(), pairs).into_distinct();
        Self { vertices, dependents }
    }

    /// The vertices that an edge joins.
    pub(crate) fn ends(&self, edge: Edge) -> (NodeId, NodeId) {
        ends_among(&self.vertices, edge)
    }

    pub(crate) fn node(&self, vertex: NodeId) -> NodeId {
        self.vertices[vertex as usize].1
    }
}

fn ends_among(vertices: &[(Option<LabelId>, NodeId)], edge: Edge) -> (NodeId, NodeId) {
    let vertex = |node| vertices.partition_point(|&other| other < (edge.label, node)) as NodeId;
    (vertex(edge.from), vertex(edge.to))
}
