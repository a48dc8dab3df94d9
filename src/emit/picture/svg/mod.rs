//! SVG, on paper of its own so that it reads the same on a light page and a dark one.
//!
//! All text is in a fixed-width font: that is the only kind whose width is known without the font.

mod key;
mod shapes;

use super::layout::{
    self, KIND_LINE, KIND_SIZE, Layout, NAME_LINE, NAME_SIZE, Rectangle, text_width,
};
use super::legend::DIRECTION;
use super::scene::Scene;
use super::style::{self, BAND, FAINT_INK, INK, Paint};
use super::text::{self, in_xml};

const FONTS: &str = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace";
const MARGIN: i32 = 18;
const TITLE_SIZE: i32 = 15;
const HEADER_HEIGHT: i32 = 60;
const CAPTION_SIZE: i32 = 10;

pub(super) fn render(scene: &Scene, layout: &Layout) -> String {
    let title = text::brief(&scene.graph.name);
    let captions =
        scene.layers.iter().map(|layer| text_width(&caption(layer.number), CAPTION_SIZE));
    let gutter = captions.max().unwrap_or(0) + MARGIN;
    let room = (gutter + layout.width)
        .max(text_width(&title, TITLE_SIZE))
        .max(text_width(DIRECTION, key::FONT_SIZE))
        .max(key::least_width(&scene.legend));
    let width = room + 2 * MARGIN;
    let foot = HEADER_HEIGHT + layout.height;
    let (legend, legend_height) = key::draw(&scene.legend, (MARGIN, foot + 14), room);
    let height = foot + if scene.legend.is_empty() { 8 } else { legend_height + 22 };

    let paper = format!(r#"rx="8" fill="{}" stroke="{}""#, shapes::PAPER, BAND.outline);
    let faint = format!(r#"font-size="{}" fill="{FAINT_INK}""#, key::FONT_SIZE);
    let lines = [
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{FONTS}" font-size="{NAME_SIZE}" fill="{INK}" xml:space="preserve">"#
        ),
        format!("<title>{}</title>", in_xml(&title)),
        shapes::rectangle(Rectangle { left: 0, top: 0, width, height }, &paper),
        shapes::text(
            (MARGIN, 28),
            &format!(r#"font-size="{TITLE_SIZE}" font-weight="bold""#),
            &title,
        ),
        shapes::text((MARGIN, 46), &faint, DIRECTION),
        bands(scene, layout, width),
        format!(
            r#"<g transform="translate({} {HEADER_HEIGHT})" text-anchor="middle">"#,
            MARGIN + gutter + (room - gutter - layout.width) / 2
        ),
        frames(scene, layout) + &arrows(scene, layout) + &nodes(scene, layout) + "</g>",
        format!("<g class=\"legend\" font-size=\"{}\">\n{legend}</g>", key::FONT_SIZE),
        "</svg>\n".to_owned(),
    ];
    lines.join("\n")
}

fn caption(layer: usize) -> String {
    format!("layer {layer}")
}

fn bands(scene: &Scene, layout: &Layout, width: i32) -> String {
    let mut out = format!(
        "<g transform=\"translate(0 {HEADER_HEIGHT})\" font-size=\"{CAPTION_SIZE}\" fill=\"{FAINT_INK}\">\n"
    );
    for (index, (layer, band)) in scene.layers.iter().zip(&layout.bands).enumerate() {
        let place =
            Rectangle { left: 1, top: band.top, width: width - 2, height: band.bottom - band.top };
        let fill = if index.is_multiple_of(2) { BAND.fill } else { "none" };
        let stripe = shapes::rectangle(place, &format!(r#"fill="{fill}""#));
        let caption = shapes::text((MARGIN, band.caption + 3), "", &caption(layer.number));
        out += &format!("<g class=\"layer\">{stripe}{caption}</g>\n");
    }
    if !scene.legend.is_empty() {
        out += &format!("<path d=\"M0 {}H{width}\" stroke=\"{}\"/>\n", layout.height, BAND.outline);
    }
    out + "</g>"
}

fn frames(scene: &Scene, layout: &Layout) -> String {
    let frames = scene.groups.iter().zip(&layout.frames).map(|(group, &place)| {
        let shape = shapes::frame(place, style::frame(group.is_at_fault));
        element("cycle", group.is_at_fault, "cycle group", &shape)
    });
    frames.collect()
}

/// The arrows as they are painted: errors last, so that they lie on top.
pub(super) fn arrow_order(scene: &Scene) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scene.arrows.len()).collect();
    order.sort_by_key(|&index| scene.arrows[index].stroke.is_at_fault);
    order
}

fn arrows(scene: &Scene, layout: &Layout) -> String {
    let arrows = arrow_order(scene).into_iter().map(|index| {
        let arrow = &scene.arrows[index];
        let shape = shapes::arrow(&layout.routes[index], arrow.stroke);
        element("edge", arrow.stroke.is_at_fault, &scene.statement(arrow), &shape)
    });
    arrows.collect()
}

fn nodes(scene: &Scene, layout: &Layout) -> String {
    let mut out = String::new();
    for (index, (node, &place)) in scene.nodes.iter().zip(&layout.boxes).enumerate() {
        let paint = Paint { outline: node.outline(), ..node.paint };
        let mut shape = shapes::node(place, paint, node.is_at_fault);
        let middle = place.left + place.width / 2;
        let mut baseline = place.top + (place.height - layout::text_height(node)) / 2 - 4;
        for line in &node.lines {
            baseline += NAME_LINE;
            shape += &shapes::text((middle, baseline), "", line);
        }
        if let Some(kind) = &node.kind {
            let style = format!(r#"class="kind" font-size="{KIND_SIZE}" fill="{FAINT_INK}""#);
            shape += &shapes::text((middle, baseline + KIND_LINE + 1), &style, kind);
        }
        let doc = scene.graph.node_doc(index as u32).into_iter().flat_map(str::lines);
        let tooltip: Vec<String> =
            [text::spelled(scene.name(index))].into_iter().chain(doc.map(text::visible)).collect();
        out += &element("node", node.is_at_fault, &tooltip.join("\n"), &shape);
    }
    out
}

fn element(class: &str, is_at_fault: bool, tooltip: &str, shapes: &str) -> String {
    let error = if is_at_fault { " error" } else { "" };
    format!("<g class=\"{class}{error}\"><title>{}</title>{shapes}</g>\n", in_xml(tooltip))
}
