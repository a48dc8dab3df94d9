//! The horizontal coordinates: links as upright as the order in the rows allows.

use super::geometry::FRAME_PADDING;
use super::grid::{Grid, Link};
use super::simplex::Problem;
use crate::graph::dense::{Adjacency, Components};

/// By how many of the two are nodes or frames, rather than waypoints.
const GAPS: [i32; 3] = [12, 16, 24];
/// By how many of a link's ends are nodes. Long edges look worst when they wander.
const PULLS: [i64; 3] = [16, 3, 3];

pub(super) struct Columns {
    /// The middle of each item.
    pub items: Vec<i32>,
    /// The left and right of each group's frame.
    pub frames: Vec<[i32; 2]>,
    pub width: i32,
}

/// The side of an item or a frame, as its neighbour in the row meets it.
struct Side {
    variable: usize,
    extent: i32,
    is_solid: bool,
}

pub(super) fn place(grid: &Grid) -> Columns {
    let mut problem = Problem::new();
    let middles: Vec<usize> = grid.items.iter().map(|_| problem.variable()).collect();
    let walls: Vec<[usize; 2]> =
        grid.group_rows.iter().map(|_| [problem.variable(), problem.variable()]).collect();
    for &[left, right] in &walls {
        problem.separate(left, right, 0, 2);
    }
    for &Link { upper, lower } in &grid.links {
        let nodes = [upper, lower].into_iter().filter(|&end| grid.items[end].is_node()).count();
        // A chain stays straight rather than lean toward a fork.
        let is_chain = grid.items[upper].below.len() == 1 && grid.items[lower].above.len() == 1;
        problem.attract(middles[upper], middles[lower], PULLS[nodes] + i64::from(is_chain));
    }
    let parts = connected_parts(grid);
    for row in &grid.rows {
        for &index in row {
            let item = &grid.items[index];
            if let Some([left, right]) = item.group.map(|group| walls[group]) {
                problem.separate(left, middles[index], item.half_width + FRAME_PADDING, 0);
                problem.separate(middles[index], right, item.right_extent() + FRAME_PADDING, 0);
            }
        }
        for pair in row.windows(2) {
            let items = [&grid.items[pair[0]], &grid.items[pair[1]]];
            let side = |which: usize, extent| match items[which].group {
                Some(group) if items[0].group != items[1].group => {
                    Side { variable: walls[group][1 - which], extent: 0, is_solid: true }
                }
                _ => Side {
                    variable: middles[pair[which]],
                    extent,
                    is_solid: items[which].is_node(),
                },
            };
            let (left, right) = (side(0, items[0].right_extent()), side(1, items[1].half_width));
            let gap = GAPS[usize::from(left.is_solid) + usize::from(right.is_solid)];
            // Nothing else holds unconnected parts together.
            let pull = i64::from(parts.of(pair[0] as u32) != parts.of(pair[1] as u32));
            problem.separate(left.variable, right.variable, left.extent + gap + right.extent, pull);
        }
    }

    let positions = problem.solve();
    let items = grid.items.iter().zip(&middles).flat_map(|(item, &middle)| {
        [positions[middle] - item.half_width, positions[middle] + item.right_extent()]
    });
    let edges = items.chain(walls.iter().flatten().map(|&wall| positions[wall]));
    let origin = edges.clone().min().unwrap_or(0);
    Columns {
        items: middles.iter().map(|&middle| positions[middle] - origin).collect(),
        frames: walls.iter().map(|pair| pair.map(|wall| positions[wall] - origin)).collect(),
        width: edges.max().unwrap_or(0) - origin,
    }
}

fn connected_parts(grid: &Grid) -> Components {
    let ends = grid.links.iter().map(|link| (link.upper as u32, link.lower as u32));
    let both_ways = ends.flat_map(|(upper, lower)| [(upper, lower), (lower, upper)]);
    Components::new(&Adjacency::from_edges(grid.items.len(), both_ways))
}
