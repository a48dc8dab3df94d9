//! A layered layout, after Sugiyama: rows, then the order in each, then coordinates, then curves.
//!
//! The rows follow the graph's own layers. All effort is bounded by counts of steps, and all
//! lengths are whole pixels, so the result is the same on every machine.

mod columns;
mod grid;
mod ordering;
mod routes;
mod rows;
mod simplex;

use super::scene::{Node, Scene};
use super::text;
use grid::Grid;

/// The width of a character, in tenths of the font's size.
const ADVANCE: usize = 6;
pub(super) const NAME_SIZE: i32 = 13;
pub(super) const NAME_LINE: i32 = 16;
pub(super) const KIND_SIZE: i32 = 10;
pub(super) const KIND_LINE: i32 = 12;
pub(super) const HEAD_LENGTH: i32 = 9;
/// Between a cycle group's members and its frame.
const FRAME_PADDING: i32 = 13;

/// How many rows the edges may cross, all together.
pub(super) const MOST_CROSSED_ROWS: usize = 100_000;

pub(super) struct Layout {
    pub width: i32,
    pub height: i32,
    /// These four follow the scene's nodes, groups, layers and arrows.
    pub boxes: Vec<Rectangle>,
    pub frames: Vec<Rectangle>,
    pub bands: Vec<Band>,
    pub routes: Vec<Route>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Rectangle {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
}

pub(super) struct Band {
    pub top: i32,
    pub bottom: i32,
    /// The middle of its first row.
    pub caption: i32,
}

pub(super) type Point = (i32, i32);

pub(super) enum Route {
    /// From the tail to the tip. It passes each point vertically.
    Through(Vec<Point>),
    /// Out of a node's right side and back in, `reach` away from it at the most.
    Loop { tail: Point, tip: Point, reach: i32 },
}

/// `None` if the edges cross more than [`MOST_CROSSED_ROWS`].
pub(super) fn lay_out(scene: &Scene) -> Option<Layout> {
    let mut grid = Grid::new(scene, &rows::assign(scene))?;
    ordering::untangle(&mut grid);
    let columns = columns::place(&grid);
    Some(routes::draw(scene, &grid, &columns))
}

/// How wide `text` is in a fixed-width font.
pub(super) fn text_width(text: &str, size: i32) -> i32 {
    (text::width(text) * ADVANCE * size as usize).div_ceil(10) as i32
}

pub(super) fn text_height(node: &Node) -> i32 {
    node.lines.len() as i32 * NAME_LINE + if node.kind.is_some() { KIND_LINE } else { 0 }
}

/// Half the width that a node's text needs.
fn half_width(node: &Node) -> i32 {
    let names = node.lines.iter().map(|line| text_width(line, NAME_SIZE));
    let kind = node.kind.iter().map(|kind| text_width(kind, KIND_SIZE));
    (names.chain(kind).max().unwrap_or(0) / 2 + 12).max(22)
}
