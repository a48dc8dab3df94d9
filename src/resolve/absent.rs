//! Finds the nodes that this configuration lacks.

use super::edges::{Skeleton, deciding};
use super::resolved::Absent;
use crate::graph::dense::NodeId;

/// Ascending. The declarations must be sorted by node.
pub(super) fn find(skeleton: &Skeleton) -> Vec<(NodeId, Absent)> {
    if skeleton.owners.last().is_none_or(|(_, place)| place.is_taken()) {
        return Vec::new();
    }
    let mut by_node =
        skeleton.declarations.chunk_by(|left, right| left.node == right.node).peekable();
    let mut absent = Vec::new();
    for (node, &symbol) in (0..).zip(&skeleton.nodes.symbols) {
        let same = by_node.next_if(|same| same[0].node == node).unwrap_or(&[]);
        // Statements that are taken come first.
        let first = deciding(same).next();
        let skipped_by = first.and_then(|declaration| declaration.place.skipped_by);
        if skipped_by.is_some() || node >= skeleton.first_skipped_node {
            absent.push((node, Absent { symbol, skipped_by, mention: None }));
        }
    }
    absent
}
