//! The vertical coordinates, and each arrow's way. An arrow moves sideways only in the gap between
//! two rows, so it never runs through a box.

use super::columns::Columns;
use super::geometry::{
    Band, FRAME_PADDING, HEAD_LENGTH, Layout, Point, Rectangle, Route, text_height,
};
use super::grid::{Grid, Link, PORT_SPACING, loop_reach};
use crate::emit::picture::scene::Scene;

const NODE_PADDING: i32 = 7;
/// Between a row and the edge of the picture.
const BAND_PADDING: i32 = 22;
/// The height that curves get, more when they go far sideways.
const LEAST_GAP: i32 = 32;
const MOST_GAP: i32 = 170;
/// Between a box's corner and its outermost arrow.
const CORNER: i32 = 8;
const PORT_ROUNDS: usize = 4;

#[derive(Clone, Copy, Default)]
struct Row {
    top: i32,
    bottom: i32,
    /// Arrows are upright from here, above the row, to `exit` below it.
    entry: i32,
    exit: i32,
}

pub(super) fn draw(scene: &Scene, grid: &Grid, columns: &Columns) -> Layout {
    let heights: Vec<i32> = (scene.nodes.iter().zip(&grid.items))
        .map(|(node, item)| (text_height(node) + 2 * NODE_PADDING).max(item.self_edges * 18 + 10))
        .collect();
    let rows = stack_rows(grid, columns, &heights);
    let node_box = |(node, &height): (usize, &i32)| {
        let (item, row) = (&grid.items[node], rows[grid.items[node].row]);
        let (left, top) =
            (columns.items[node] - item.half_width, (row.top + row.bottom - height) / 2);
        Rectangle { left, top, width: 2 * item.half_width, height }
    };
    let boxes: Vec<Rectangle> = heights.iter().enumerate().map(node_box).collect();
    let frames = grid.group_rows.iter().zip(&columns.frames).map(|(span, &[left, right])| {
        let top = rows[span.start].top - FRAME_PADDING;
        let height = rows[span.end - 1].bottom + FRAME_PADDING - top;
        Rectangle { left, top, width: right - left, height }
    });

    let height = rows.last().map_or(0, |last| last.bottom + BAND_PADDING);
    let border_above = |row: usize| match row {
        0 => 0,
        _ => rows.get(row).map_or(height, |own| (rows[row - 1].bottom + own.top) / 2),
    };
    let bands = grid.layer_rows.iter().map(|span| Band {
        top: border_above(span.start),
        bottom: border_above(span.end),
        caption: (rows[span.start].top + rows[span.start].bottom) / 2,
    });
    Layout {
        width: columns.width,
        height,
        frames: frames.collect(),
        bands: bands.collect(),
        routes: routes(scene, grid, columns, &rows, &boxes),
        boxes,
    }
}

fn stack_rows(grid: &Grid, columns: &Columns, heights: &[i32]) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut top = BAND_PADDING;
    for items in &grid.rows {
        let height = items.iter().filter_map(|&item| heights.get(item)).max().unwrap_or(&0);
        let bottom = top + height;
        // Only in a group can an arrowhead point up.
        let has_group = items.iter().any(|&item| grid.items[item].group.is_some());
        let above = if has_group { FRAME_PADDING } else { HEAD_LENGTH + 1 };
        let exit = bottom + if has_group { FRAME_PADDING } else { 0 };
        rows.push(Row { top, bottom, entry: top - above, exit });

        let runs = items.iter().flat_map(|&upper| {
            let ends = grid.items[upper].below.iter();
            ends.map(move |&lower| (columns.items[upper] - columns.items[lower]).abs())
        });
        let (longest, total) = (runs.clone().max().unwrap_or(0), runs.map(i64::from).sum::<i64>());
        let gap = LEAST_GAP + longest / 16 + (total / 150).min(MOST_GAP.into()) as i32;
        top = bottom + gap.min(MOST_GAP).max(exit - bottom + 24) + FRAME_PADDING;
    }
    rows
}

fn routes(
    scene: &Scene,
    grid: &Grid,
    columns: &Columns,
    rows: &[Row],
    boxes: &[Rectangle],
) -> Vec<Route> {
    // Each end moves toward the other in turn, so that a link is upright if it can be.
    let middles: Vec<i32> = grid.links.iter().map(|link| aim(grid, columns, *link)).collect();
    let (mut starts, mut ends) = (Vec::new(), middles);
    for _ in 0..PORT_ROUNDS {
        starts = ports(grid, columns, &ends, |link| (link.upper, link.lower));
        ends = ports(grid, columns, &starts, |link| (link.lower, link.upper));
    }
    let mut loops_drawn = vec![0; boxes.len()];
    let mut routes = Vec::new();
    for (arrow, chain) in scene.arrows.iter().zip(&grid.chains) {
        let (Some(&first), Some(&last)) = (chain.first(), chain.last()) else {
            routes.push(self_edge(boxes[arrow.from], loops_drawn[arrow.from]));
            loops_drawn[arrow.from] += 1;
            continue;
        };
        let (top, bottom) = (boxes[grid.links[first].upper], boxes[grid.links[last].lower]);
        let mut points = vec![(starts[first], top.top + top.height)];
        for &link in chain {
            let row = grid.items[grid.links[link].upper].row;
            if starts[link] != ends[link] {
                points.extend([(starts[link], rows[row].exit), (ends[link], rows[row + 1].entry)]);
            }
        }
        points.push((ends[last], bottom.top));
        points.dedup();
        if scene.turns_back(arrow) {
            points.reverse();
        }
        routes.push(Route::Through(points));
    }
    routes
}

fn self_edge(node: Rectangle, index: i32) -> Route {
    let at =
        |offset: i32| -> Point { (node.left + node.width, node.top + node.height / 2 + offset) };
    Route::Loop { tail: at(7 + 9 * index), tip: at(-7 - 9 * index), reach: loop_reach(index) }
}

/// Where a link first heads: between its ends if they lie one over the other, else to the lower.
fn aim(grid: &Grid, columns: &Columns, Link { upper, lower }: Link) -> i32 {
    let run = columns.items[lower] - columns.items[upper];
    let (own, both) = (reach(grid, upper), reach(grid, upper) + reach(grid, lower));
    columns.items[upper] + if run.abs() < both { run * own / both } else { run }
}

/// How far from an item's middle a link may meet it.
fn reach(grid: &Grid, item: usize) -> i32 {
    (grid.items[item].half_width - CORNER).max(0)
}

/// Where each link meets one of its items, which `ends` names first. At a node the links lie side
/// by side, each leaning toward its aim.
fn ports(
    grid: &Grid,
    columns: &Columns,
    aims: &[i32],
    ends: impl Fn(Link) -> (usize, usize),
) -> Vec<i32> {
    let own = |link: usize| ends(grid.links[link]).0;
    let toward = |link: usize| columns.items[ends(grid.links[link]).1];
    let mut links: Vec<usize> = (0..grid.links.len()).collect();
    links.sort_by_key(|&link| (own(link), toward(link)));
    let mut ports = vec![0; links.len()];
    for links in links.chunk_by(|&left, &right| own(left) == own(right)) {
        let middle = columns.items[own(links[0])];
        let reach = reach(grid, own(links[0]));
        let spacing = PORT_SPACING.min(2 * reach / (links.len() as i32 - 1).max(1));
        let wish = |link: usize| match aims[link] - middle {
            run if run.abs() <= reach => run,
            run => (run / 6).clamp(-reach, reach),
        };
        // Pushed apart once to the right and once to the left; the mean of the two is even-handed.
        let mut least = -reach;
        for (index, &link) in links.iter().enumerate() {
            let most = reach - spacing * (links.len() - 1 - index) as i32;
            ports[link] = wish(link).clamp(least, most);
            least = ports[link] + spacing;
        }
        let mut most = reach;
        for (index, &link) in links.iter().enumerate().rev() {
            let offset = wish(link).clamp(-reach + spacing * index as i32, most);
            ports[link] = middle + (ports[link] + offset).div_euclid(2);
            most = offset - spacing;
        }
    }
    ports
}
