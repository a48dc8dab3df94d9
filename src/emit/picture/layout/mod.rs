//! A layered layout, after Sugiyama: rows, then the order in each, then coordinates, then curves.
//!
//! The rows follow the graph's own layers. All effort is bounded by counts of steps, and all
//! lengths are whole pixels, so the result is the same on every machine.

mod columns;
mod geometry;
mod grid;
mod ordering;
mod routes;
mod rows;
mod simplex;

use super::scene::Scene;
pub(super) use geometry::*;
use grid::Grid;
pub(super) use grid::MOST_CROSSED_ROWS;

/// `None` if the edges cross more than [`MOST_CROSSED_ROWS`].
pub(super) fn lay_out(scene: &Scene) -> Option<Layout> {
    let mut grid = Grid::new(scene, &rows::assign(scene))?;
    ordering::untangle(&mut grid);
    let columns = columns::place(&grid);
    Some(routes::draw(scene, &grid, &columns))
}
