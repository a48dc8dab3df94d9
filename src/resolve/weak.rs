//! Decides which weak edges stay.

use super::resolved::LostEdge;
use crate::graph::dense::{Adjacency, weak};
use crate::model::{Edge, Graph};

/// Takes out each weak edge that would close a cycle, trying them by their dependent's name and
/// then their dependency's.
pub(super) fn leave_out_cycle_closers(graph: &mut Graph) -> Vec<LostEdge> {
    let is_weak = |label| graph.schema.modifiers(label).is_weak;
    if graph.written().edges_by(is_weak).next().is_none() || graph.strict_order().is_some() {
        return Vec::new();
    }
    // Only an edge inside a cycle group can close a cycle, or help another to.
    let components = graph.components();
    let is_inside = |edge: &Edge| components.of(edge.from) == components.of(edge.to);
    let mut candidates: Vec<Edge> = graph.written().edges_by(is_weak).filter(is_inside).collect();
    candidates.sort_by_key(|edge| (graph.name(edge.to), graph.name(edge.from), edge.label));
    let firm = graph.written().edges_by(|label| !is_weak(label)).filter(is_inside);
    let firm = Adjacency::from_edges(graph.node_count(), firm.map(|edge| (edge.from, edge.to)));

    let pairs: Vec<_> = candidates.iter().map(|edge| (edge.from, edge.to)).collect();
    let verdicts = candidates.into_iter().zip(weak::admit(&firm, &pairs));
    let mut left_out: Vec<LostEdge> = verdicts
        .filter(|(_, is_kept)| !is_kept)
        .map(|(edge, _)| LostEdge::new(edge, graph))
        .collect();
    graph.written_mut().take_out(left_out.iter().map(|edge| edge.written));
    left_out.dedup_by_key(|edge| (edge.from, edge.to, edge.label));
    left_out
}
