//! The shapes of a finished layout, and the sizes of text.

use crate::emit::picture::scene::Node;
use crate::emit::picture::text;

/// The width of a character, in tenths of the font's size.
const ADVANCE: usize = 6;
pub(crate) const NAME_SIZE: i32 = 13;
pub(crate) const NAME_LINE: i32 = 16;
pub(crate) const KIND_SIZE: i32 = 10;
pub(crate) const KIND_LINE: i32 = 12;
pub(crate) const HEAD_LENGTH: i32 = 9;
/// Between a cycle group's members and its frame.
pub(super) const FRAME_PADDING: i32 = 13;

pub(crate) struct Layout {
    pub width: i32,
    pub height: i32,
    /// These four follow the scene's nodes, groups, layers and arrows.
    pub boxes: Vec<Rectangle>,
    pub frames: Vec<Rectangle>,
    pub bands: Vec<Band>,
    pub routes: Vec<Route>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Rectangle {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
}

pub(crate) struct Band {
    pub top: i32,
    pub bottom: i32,
    /// The middle of its first row.
    pub caption: i32,
}

pub(crate) type Point = (i32, i32);

pub(crate) enum Route {
    /// From the tail to the tip. It passes each point vertically.
    Through(Vec<Point>),
    /// Out of a node's right side and back in, `reach` away from it at the most.
    Loop { tail: Point, tip: Point, reach: i32 },
}

/// How wide `text` is in a fixed-width font.
pub(crate) fn text_width(text: &str, size: i32) -> i32 {
    (text::width(text) * ADVANCE * size as usize).div_ceil(10) as i32
}

pub(crate) fn text_height(node: &Node) -> i32 {
    node.lines.len() as i32 * NAME_LINE + if node.kind.is_some() { KIND_LINE } else { 0 }
}

/// Half the width that a node's text needs.
pub(super) fn half_width(node: &Node) -> i32 {
    let names = node.lines.iter().map(|line| text_width(line, NAME_SIZE));
    let kind = node.kind.iter().map(|kind| text_width(kind, KIND_SIZE));
    (names.chain(kind).max().unwrap_or(0) / 2 + 12).max(22)
}
