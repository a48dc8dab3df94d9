//! Gives each layer its rows: one, or more for a cycle group or for very many nodes.

use std::ops::Range;

use super::geometry::half_width;
use crate::emit::picture::scene::Scene;

/// A layer is not folded while it fits on a screen.
const SCREEN_WIDTH: usize = 1400;
/// Roughly, with the space around a node.
const NODE_MARGIN: usize = 24;
const ROW_HEIGHT: usize = 90;

pub(super) struct Rows {
    pub of_node: Vec<usize>,
    pub of_group: Vec<Range<usize>>,
    pub of_layer: Vec<Range<usize>>,
}

pub(super) fn assign(scene: &Scene) -> Rows {
    let width = |node: usize| 2 * half_width(&scene.nodes[node]) as usize + NODE_MARGIN;
    let area = (0..scene.nodes.len()).map(width).sum::<usize>() * ROW_HEIGHT;
    let widest = (3 * area).isqrt().max(SCREEN_WIDTH);

    let mut rows = Rows {
        of_node: vec![0; scene.nodes.len()],
        of_group: vec![0..0; scene.groups.len()],
        of_layer: Vec::new(),
    };
    let mut top = 0;
    for layer in &scene.layers {
        let total: usize = layer.nodes.iter().map(|&node| width(node)).sum();
        let folds = total.div_ceil(widest).max(1);
        let mut bottom = top + 1;
        let mut passed = 0;
        for node in by_pull(scene, &layer.nodes) {
            rows.of_node[node] = top + passed * folds / total;
            bottom = rows.of_node[node] + 1;
            passed += width(node);
        }
        for &index in &layer.groups {
            let group = &scene.groups[index];
            for &member in &group.members {
                rows.of_node[member] = top + scene.nodes[member].depth;
            }
            rows.of_group[index] = top..top + group.rows;
            bottom = bottom.max(top + group.rows);
        }
        rows.of_layer.push(top..bottom);
        top = bottom;
    }
    rows
}

/// First those whose edges are shortest in an upper row.
fn by_pull(scene: &Scene, nodes: &[usize]) -> Vec<usize> {
    let (above, below) = (scene.graph.dependencies(), scene.graph.dependents());
    let mut nodes = nodes.to_vec();
    nodes.sort_by_key(|&node| {
        below.of(node as u32).len() as i64 - above.of(node as u32).len() as i64
    });
    nodes
}
