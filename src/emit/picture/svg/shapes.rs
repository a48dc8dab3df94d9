//! Boxes, arrows and text as SVG elements.

use crate::emit::picture::layout::{HEAD_LENGTH, Point, Rectangle, Route};
use crate::emit::picture::style::{Head, Line, Paint, Stroke};
use crate::emit::picture::text::in_xml;

pub(super) const PAPER: &str = "#ffffff";

pub(super) fn rectangle(Rectangle { left, top, width, height }: Rectangle, style: &str) -> String {
    format!(r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" {style}/>"#)
}

pub(super) fn node(place: Rectangle, Paint { fill, outline }: Paint, is_at_fault: bool) -> String {
    let width = if is_at_fault { "2.4" } else { "1.2" };
    rectangle(place, &format!(r#"rx="6" fill="{fill}" stroke="{outline}" stroke-width="{width}""#))
}

pub(super) fn frame(place: Rectangle, Paint { fill, outline }: Paint) -> String {
    let radius = (place.height / 4).min(12);
    let style = format!(r#"rx="{radius}" fill="{fill}" stroke="{outline}" stroke-dasharray="4 3""#);
    rectangle(place, &style)
}

pub(super) fn text((x, y): Point, style: &str, text: &str) -> String {
    let space = if style.is_empty() { "" } else { " " };
    format!(r#"<text x="{x}" y="{y}"{space}{style}>{}</text>"#, in_xml(text))
}

pub(super) fn arrow(route: &Route, stroke: Stroke) -> String {
    match *route {
        Route::Through(ref points) => {
            let (tail, tip) = (points[0], points[points.len() - 1]);
            let heading = (tip.1 - tail.1).signum();
            let mut path = format!("M{} {}", tail.0, tail.1);
            for pair in points.windows(2) {
                let ((from_x, from_y), (x, y)) = (pair[0], pair[1]);
                let middle = (from_y + y) / 2;
                path += &match pair[1] {
                    end if end == tip => format!("V{}", y - heading * (HEAD_LENGTH - 2)),
                    _ if from_x == x => format!("V{y}"),
                    _ => format!("C{from_x} {middle} {x} {middle} {x} {y}"),
                };
            }
            line(&path, stroke) + &head(tip, (0, heading), stroke)
        }
        Route::Loop { tail: (x, y), tip, reach } => {
            let (straight, bend) =
                (x + HEAD_LENGTH, x + HEAD_LENGTH + (reach - HEAD_LENGTH) * 4 / 3);
            let path = format!(
                "M{x} {y}H{straight}C{bend} {y} {bend} {0} {straight} {0}H{1}",
                tip.1,
                straight - 2
            );
            line(&path, stroke) + &head(tip, (-1, 0), stroke)
        }
    }
}

/// An arrow to the right, for the legend.
pub(super) fn sample_arrow((x, y): Point, length: i32, stroke: Stroke) -> String {
    line(&format!("M{x} {y}H{}", x + length - HEAD_LENGTH + 2), stroke)
        + &head((x + length, y), (1, 0), stroke)
}

fn line(path: &str, stroke: Stroke) -> String {
    let dashes = if stroke.line == Line::Weak { r#" stroke-dasharray="5 4""# } else { "" };
    let (color, width) = (stroke.color, stroke.width());
    format!(r#"<path d="{path}" fill="none" stroke="{color}" stroke-width="{width}"{dashes}/>"#)
}

/// Drawn as a shape of its own, since the ids of markers clash when pictures share a page.
fn head(tip: Point, heading: Point, stroke: Stroke) -> String {
    let half = if stroke.line == Line::Strict { 5 } else { 4 };
    // Behind the tip, and beside the line.
    let corners: &[Point] = match stroke.head {
        Head::Filled | Head::Hollow => &[(1, 0), (HEAD_LENGTH, half), (HEAD_LENGTH, -half)],
        Head::Notched => &[(1, 0), (HEAD_LENGTH + 1, half), (6, 0), (HEAD_LENGTH + 1, -half)],
        Head::Double => &[(1, 0), (7, half), (7, 0), (13, half), (13, -half), (7, 0), (7, -half)],
    };
    let corner = |&(behind, beside): &Point| {
        let x = tip.0 - behind * heading.0 + beside * heading.1;
        format!("{x},{}", tip.1 - behind * heading.1 + beside * heading.0)
    };
    let points = corners.iter().map(corner).collect::<Vec<_>>().join(" ");
    let fill = if stroke.head == Head::Hollow { PAPER } else { stroke.color };
    format!(r#"<polygon points="{points}" fill="{fill}" stroke="{}"/>"#, stroke.color)
}
