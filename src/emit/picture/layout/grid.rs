//! The graph cut into links between adjacent rows.
//!
//! An edge that crosses a row has a waypoint there. Edges of one style from one node share their
//! waypoints for as long as they can, so a node that everything needs has one trunk with branches.
//! Edges into one node never merge: an arrow can always be followed back to its only source.

use std::ops::Range;

use foldhash::HashMap;

use super::geometry::half_width;
use super::rows::Rows;
use crate::emit::picture::scene::Scene;

/// How many rows the edges may cross, all together.
pub(crate) const MOST_CROSSED_ROWS: usize = 100_000;
/// Between two arrowheads.
pub(super) const PORT_SPACING: i32 = 11;
/// A node grows no wider than twice this for its arrowheads' sake.
const MOST_HALF_WIDTH: i32 = 200;

pub(super) struct Grid {
    /// The scene's nodes, then the waypoints.
    pub items: Vec<Item>,
    pub links: Vec<Link>,
    /// Each row's items, from the left. Those of a cycle group are adjacent.
    pub rows: Vec<Vec<usize>>,
    /// Each arrow's links, from the top. A self-edge has none.
    pub chains: Vec<Vec<usize>>,
    pub group_rows: Vec<Range<usize>>,
    pub layer_rows: Vec<Range<usize>>,
}

#[derive(Default)]
pub(super) struct Item {
    pub row: usize,
    /// The cycle group whose frame it is in.
    pub group: Option<usize>,
    /// 0 for a waypoint.
    pub half_width: i32,
    pub self_edges: i32,
    /// The other ends of its links.
    pub above: Vec<usize>,
    pub below: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub upper: usize,
    pub lower: usize,
}

impl Grid {
    pub(super) fn new(scene: &Scene, rows: &Rows) -> Option<Self> {
        let row = |node: usize| rows.of_node[node];
        let spans = scene.arrows.iter().map(|arrow| row(arrow.from).abs_diff(row(arrow.to)));
        if spans.sum::<usize>() > MOST_CROSSED_ROWS {
            return None;
        }
        let items = scene.nodes.iter().zip(&rows.of_node).map(|(node, &row)| Item {
            row,
            group: node.group,
            half_width: half_width(node),
            ..Item::default()
        });
        let mut grid = Self {
            items: items.collect(),
            links: Vec::new(),
            rows: vec![Vec::new(); rows.of_layer.last().map_or(0, |last| last.end)],
            chains: Vec::new(),
            group_rows: rows.of_group.clone(),
            layer_rows: rows.of_layer.clone(),
        };
        grid.add_chains(scene);
        for (index, item) in grid.items.iter_mut().enumerate() {
            grid.rows[item.row].push(index);
            if item.is_node() {
                let needed = (item.above.len() as i32 + 1) * PORT_SPACING / 2;
                item.half_width = item.half_width.max(needed.min(MOST_HALF_WIDTH));
            }
        }
        Some(grid)
    }

    fn add_chains(&mut self, scene: &Scene) {
        let mut trunks = HashMap::default();
        for (index, arrow) in scene.arrows.iter().enumerate() {
            let mut chain = Vec::new();
            let turns_back = scene.turns_back(arrow);
            let (top, bottom) =
                if turns_back { (arrow.to, arrow.from) } else { (arrow.from, arrow.to) };
            let mut upper = top;
            for row in self.items[top].row + 1..self.items[bottom].row {
                let mut groups = [top, bottom].into_iter().filter_map(|end| self.items[end].group);
                let group = groups.find(|&group| self.group_rows[group].contains(&row));
                let key = (upper, arrow.stroke, group, turns_back.then_some(index));
                let link = *trunks.entry(key).or_insert_with(|| {
                    self.items.push(Item { row, group, ..Item::default() });
                    self.link(upper, self.items.len() - 1)
                });
                chain.push(link);
                upper = self.links[link].lower;
            }
            if top == bottom {
                self.items[top].self_edges += 1;
            } else {
                chain.push(self.link(upper, bottom));
            }
            self.chains.push(chain);
        }
    }

    fn link(&mut self, upper: usize, lower: usize) -> usize {
        self.items[upper].below.push(lower);
        self.items[lower].above.push(upper);
        self.links.push(Link { upper, lower });
        self.links.len() - 1
    }
}

impl Item {
    pub(super) fn is_node(&self) -> bool {
        self.half_width > 0
    }

    /// From its middle to its right end, self-edges included.
    pub(super) fn right_extent(&self) -> i32 {
        self.half_width + if self.self_edges > 0 { loop_reach(self.self_edges - 1) } else { 0 }
    }
}

/// How far a node's self-edge of this index stands out. Each goes around the one before.
pub(super) fn loop_reach(index: i32) -> i32 {
    26 + 10 * index
}
