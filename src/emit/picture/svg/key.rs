//! The legend, under the drawing.

use super::shapes;
use crate::emit::picture::layout::{Point, Rectangle, text_width};
use crate::emit::picture::legend::{Entry, Sample};
use crate::emit::picture::style::Stroke;

pub(super) const FONT_SIZE: i32 = 11;
const LINE: i32 = 15;
const ENTRY_GAP: i32 = 7;
const COLUMN_GAP: i32 = 26;
const SAMPLE_WIDTH: i32 = 30;
const INDENT: i32 = SAMPLE_WIDTH + 8;

/// The least width that the legend needs.
pub(super) fn least_width(entries: &[Entry]) -> i32 {
    entries.iter().map(width).max().unwrap_or(0)
}

/// Its elements and its height. Entries of one sort share a line while they fit.
pub(super) fn draw(entries: &[Entry], (left, top): Point, room: i32) -> (String, i32) {
    let mut out = String::new();
    let (mut x, mut y, mut bottom) = (0, top, top);
    let mut sort = None;
    for entry in entries {
        let own_sort = Some(std::mem::discriminant(&entry.sample));
        let is_message = matches!(entry.sample, Sample::Error | Sample::Remark);
        if is_message || own_sort != sort || x + width(entry) > room {
            (x, y, sort) = (0, bottom, own_sort);
        }
        out += &format!("<g>{}", sample(entry.sample, (left + x, y)));
        for (index, line) in (0..).zip(&entry.lines) {
            out += &shapes::text((left + x + INDENT, y + FONT_SIZE + index * LINE), "", line);
        }
        out += "</g>\n";
        x += width(entry) + COLUMN_GAP;
        bottom = bottom.max(y + entry.lines.len() as i32 * LINE + ENTRY_GAP);
    }
    (out, bottom - top)
}

fn width(entry: &Entry) -> i32 {
    INDENT + entry.lines.iter().map(|line| text_width(line, FONT_SIZE)).max().unwrap_or(0)
}

fn sample(sample: Sample, (left, top): Point) -> String {
    let place = Rectangle { left, top, width: SAMPLE_WIDTH, height: LINE - 1 };
    let tail = (left, top + LINE / 2);
    match sample {
        Sample::Arrow(stroke) => shapes::sample_arrow(tail, SAMPLE_WIDTH, stroke),
        Sample::Error => shapes::sample_arrow(tail, SAMPLE_WIDTH, Stroke::PLAIN.at_fault(true)),
        Sample::Node(paint) => shapes::node(place, paint, false),
        Sample::Frame(paint) => shapes::frame(place, paint),
        Sample::Remark => String::new(),
    }
}
