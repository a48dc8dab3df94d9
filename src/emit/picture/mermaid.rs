//! A Mermaid flowchart. Nodes are `n0`, `n1` and so on, so that no name is taken for a keyword.

use std::collections::BTreeMap;

use super::legend::{self, DIRECTION, Sample};
use super::scene::{Arrow, Scene};
use super::style::{self, INK, Line, Paint, Stroke};
use super::text;

/// Mermaid's default `maxTextSize`, in UTF-16 units.
const LONGEST_TEXT: usize = 50_000;
/// Mermaid makes no link span more rows than this.
const LONGEST_LINK: usize = 10;

pub(super) fn render(scene: &Scene) -> String {
    let mut out = String::from("flowchart TB\n");
    for layer in &scene.layers {
        out += &format!("  subgraph layer{0}[\"layer {0}\"]\n    direction TB\n", layer.number);
        out.extend(layer.nodes.iter().map(|&node| format!("    {}\n", declaration(scene, node))));
        for &group in &layer.groups {
            out += &format!("    subgraph cycle{group}[\"cycle\"]\n      direction TB\n");
            let members = scene.groups[group].members.iter();
            out.extend(members.map(|&node| format!("      {}\n", declaration(scene, node))));
            out += "    end\n";
        }
        out += "  end\n";
    }
    let rows = scene.rows();
    out.extend(scene.arrows.iter().map(|arrow| link(scene, arrow, &rows)));
    out + &legend(scene) + &classes(scene) + &link_styles(scene)
}

pub(super) fn is_too_long(text: &str) -> bool {
    text.encode_utf16().count() > LONGEST_TEXT
}

fn declaration(scene: &Scene, index: usize) -> String {
    let node = &scene.nodes[index];
    let kind = node.kind.iter().map(|kind| format!("<small>{}</small>", escaped(kind)));
    let lines: Vec<String> = node.lines.iter().map(|line| escaped(line)).chain(kind).collect();
    format!("n{index}(\"{}\")", lines.join("<br>"))
}

/// A longer link spans more rows, which keeps each node in its layer.
fn link(scene: &Scene, arrow: &Arrow, rows: &[usize]) -> String {
    let length = rows[arrow.to].saturating_sub(rows[arrow.from]).clamp(1, LONGEST_LINK);
    let shaft = match arrow.stroke.line {
        Line::Plain => "-".repeat(length + 1),
        Line::Strict => "=".repeat(length + 1),
        Line::Weak => format!("-{}-", ".".repeat(length)),
    };
    let wording = arrow.label.map_or(String::new(), |label| {
        format!("|\"{}\"|", escaped(&legend::statement(scene.graph, "a", Some(label), "b")))
    });
    format!("  n{} {shaft}>{wording} n{}\n", arrow.from, arrow.to)
}

/// Kinds, labels and groups are named where they stand, so only the rest needs a key.
fn legend(scene: &Scene) -> String {
    let title = format!("<b>{}</b>", escaped(&text::brief(&scene.graph.name)));
    let mut lines = vec![title, escaped(DIRECTION)];
    for (line, meaning) in [(Line::Strict, "thick means strict"), (Line::Weak, "dotted means weak")]
    {
        if scene.arrows.iter().any(|arrow| arrow.stroke.line == line) {
            lines.push(meaning.to_owned());
        }
    }
    if scene.legend.iter().any(|entry| entry.sample == Sample::Error) {
        lines.push("red marks an error".to_owned());
    }
    let remarks =
        scene.legend.iter().filter(|entry| matches!(entry.sample, Sample::Error | Sample::Remark));
    lines.extend(remarks.flat_map(|entry| &entry.lines).map(|line| escaped(line)));
    format!("  legend[\"{}\"]\n", lines.join("<br>"))
}

/// Each filled shape sets the colour of its text too, since the page may be light or dark.
fn classes(scene: &Scene) -> String {
    let filled = |paint: Paint| format!("fill:{},stroke:{},color:{INK}", paint.fill, paint.outline);
    let mut users: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut assign = |style: String, id: String| users.entry(style).or_default().push(id);
    for (index, node) in scene.nodes.iter().enumerate() {
        let width = if node.is_at_fault { ",stroke-width:3px" } else { "" };
        assign(
            filled(Paint { outline: node.outline(), ..node.paint }) + width,
            format!("n{index}"),
        );
    }
    for (index, group) in scene.groups.iter().enumerate() {
        let frame = filled(style::frame(group.is_at_fault));
        assign(frame + ",stroke-dasharray:5 3", format!("cycle{index}"));
    }
    let bands = scene.layers.iter().map(|layer| format!("layer{}", layer.number));
    bands.chain(["legend".to_owned()]).for_each(|id| assign(filled(style::BAND), id));
    let class = |(index, (style, ids)): (usize, (String, Vec<String>))| {
        format!("  classDef look{index} {style}\n  class {} look{index}\n", ids.join(","))
    };
    users.into_iter().enumerate().map(class).collect()
}

fn link_styles(scene: &Scene) -> String {
    let mut users: BTreeMap<Stroke, Vec<String>> = BTreeMap::new();
    for (index, arrow) in scene.arrows.iter().enumerate() {
        users.entry(arrow.stroke).or_default().push(index.to_string());
    }
    let style = |(stroke, links): (Stroke, Vec<String>)| {
        let (links, width) = (links.join(","), stroke.width());
        format!("  linkStyle {links} stroke:{},stroke-width:{width}px\n", stroke.color)
    };
    users.into_iter().map(style).collect()
}

/// Mermaid reads HTML, Markdown, formulas, icons and directives even in quotes, so all that is not
/// plainly part of a word becomes an entity.
fn escaped(text: &str) -> String {
    let mut out = String::new();
    for (index, character) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + character.len_utf8()..]);
        let is_inside_word =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let is_plain = match character {
            // `www.` starts a link, and any line with `direction TB` in it is a statement.
            '.' => is_inside_word && !before.to_ascii_lowercase().ends_with("www"),
            ' ' => !before.is_empty() && !before.ends_with(' ') && !before.ends_with("direction"),
            '_' | '-' | '/' => is_inside_word,
            _ => character.is_alphanumeric() || matches!(character, ',' | '→' | '…'),
        };
        match is_plain {
            true => out.push(character),
            false => out += &format!("#{};", u32::from(character)),
        }
    }
    out
}
