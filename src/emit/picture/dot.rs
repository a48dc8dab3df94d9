//! Graphviz's DOT. It holds the graph's nodes and edges and no others, so tools can read it as data.

use super::legend::{self, DIRECTION, Entry, Sample};
use super::scene::{Arrow, Scene};
use super::style::{self, FAINT_INK, FAULT, Head, INK, Line, Stroke};
use super::text;

/// Graphviz refuses a quoted string of more than 16 KiB, but joins those with `+` between them.
const LONGEST_STRING: usize = 8000;

pub(super) fn render(scene: &Scene) -> String {
    let ids: Vec<String> = (0..scene.nodes.len()).map(|node| id(scene, node)).collect();
    let mut out = format!("// {}.\n", DIRECTION.replace('→', "->"));
    out += &format!("digraph {} {{\n", string(&text::brief(&scene.graph.name).replace('\\', "/")));
    out += &format!(
        "  graph [bgcolor=white, fontname=Helvetica, fontsize=11, fontcolor=\"{INK}\", pad=0.2, \
         nodesep=0.3, ranksep=0.5]\n  \
         node [shape=box, style=\"rounded,filled\", fillcolor=white, color=\"{color}\", \
         fontname=Helvetica, fontsize=12, fontcolor=\"{INK}\", height=0.4]\n  \
         edge [color=\"{color}\", penwidth={}, arrowsize=0.8, fontname=Helvetica, fontsize=9]\n",
        Stroke::PLAIN.width(),
        color = Stroke::PLAIN.color,
    );
    let declare = |nodes: &[usize]| -> String {
        let line = |&node: &usize| format!("    {}{}\n", ids[node], node_attributes(scene, node));
        nodes.iter().map(line).collect()
    };
    for layer in &scene.layers {
        if !layer.nodes.is_empty() {
            let nodes = declare(&layer.nodes);
            out += &format!("  subgraph layer_{} {{\n    rank=same\n{nodes}  }}\n", layer.number);
        }
        for &index in &layer.groups {
            let group = &scene.groups[index];
            let frame = style::frame(group.is_at_fault);
            out += &format!(
                "  subgraph cluster_{index} {{\n    graph [label=\"cycle\", labeljust=l, \
                 style=\"rounded,filled,dashed\", color=\"{}\", fillcolor=\"{}\"]\n{}  }}\n",
                frame.outline,
                frame.fill,
                declare(&group.members),
            );
        }
    }
    let rows = scene.rows();
    for arrow in &scene.arrows {
        let attributes = arrow_attributes(scene, arrow, &rows);
        out += &format!("  {} -> {}{attributes}\n", ids[arrow.from], ids[arrow.to]);
    }
    // Last, so that the clusters do not inherit it.
    out + &legend(scene) + "}\n"
}

/// The name itself, unless DOT cannot spell it.
fn id(scene: &Scene, node: usize) -> String {
    let name = scene.name(node);
    if can_be_id(name) {
        return string(name);
    }
    let mut stand_in = format!("#{node} {}", text::brief(name).replace('\\', "/"));
    while scene.graph.find(&stand_in).is_some() {
        stand_in.push('\'');
    }
    string(&stand_in)
}

/// In quotes, backslashes stand for themselves, but an odd one takes a `"` after it away. Names
/// that start with `%` are Graphviz's own.
fn can_be_id(name: &str) -> bool {
    let ends_evenly =
        |part: &str| (part.len() - part.trim_end_matches('\\').len()).is_multiple_of(2);
    name.split('"').all(ends_evenly) && !name.starts_with('%') && text::visible(name) == name
}

fn string(text: &str) -> String {
    let mut out = String::from('"');
    let (mut start, mut is_escaping) = (0, false);
    for character in text.chars() {
        if out.len() - start > LONGEST_STRING && !is_escaping {
            out += "\" + \"";
            start = out.len();
        }
        if character == '"' {
            out.push('\\');
        }
        out.push(character);
        is_escaping = character == '\\' && !is_escaping;
    }
    out + "\""
}

/// Text in an HTML-like label, where Graphviz still expands `\N` and the like.
fn in_label(text: &str) -> String {
    text::in_xml(text).replace('\\', "\\\\").replace(']', "&#93;")
}

fn node_attributes(scene: &Scene, index: usize) -> String {
    let (node, name) = (&scene.nodes[index], scene.name(index));
    let mut attributes = Vec::new();
    let is_own_label = node.lines == [name] && can_be_id(name) && !name.contains(['\\', '&']);
    if !is_own_label || node.kind.is_some() {
        let kind = node.kind.iter().map(|kind| {
            format!("<font point-size=\"9\" color=\"{FAINT_INK}\">{}</font>", in_label(kind))
        });
        let lines: Vec<String> = node.lines.iter().map(|line| in_label(line)).chain(kind).collect();
        attributes.push(format!("label=<{}>", lines.join("<br/>")));
    }
    if node.kind.is_some() {
        attributes.push(format!("fillcolor=\"{}\"", node.paint.fill));
    }
    if node.kind.is_some() || node.is_at_fault {
        attributes.push(format!("color=\"{}\"", node.outline()));
    }
    if node.is_at_fault {
        attributes.push("penwidth=2.5".to_owned());
    }
    bracketed(&attributes)
}

fn arrow_attributes(scene: &Scene, arrow: &Arrow, rows: &[usize]) -> String {
    let stroke = arrow.stroke;
    let mut attributes = Vec::new();
    if let Some(label) = arrow.label {
        let wording = legend::statement(scene.graph, "a", Some(label), "b");
        let wording = wording.replace('&', "&amp;").replace('\\', "\\\\");
        attributes.push(format!("label={}", string(&format!(" {wording}"))));
        attributes.push(format!("fontcolor=\"{}\"", stroke.color));
    }
    if stroke != Stroke::PLAIN {
        attributes.push(format!("color=\"{}\"", stroke.color));
    }
    if stroke.width() != Stroke::PLAIN.width() {
        attributes.push(format!("penwidth={}", stroke.width()));
    }
    if stroke.line == Line::Weak {
        attributes.push("style=dashed".to_owned());
    }
    if stroke.head != Head::Filled {
        attributes.push(format!("arrowhead={}", head(stroke.head).0));
    }
    // `rank=same` cannot reach into a cluster, so there the lengths keep the layers apart.
    if scene.turns_back(arrow) {
        attributes.extend((arrow.from != arrow.to).then(|| "constraint=false".to_owned()));
    } else if !scene.groups.is_empty() && rows[arrow.to] - rows[arrow.from] > 1 {
        attributes.push(format!("minlen={}", rows[arrow.to] - rows[arrow.from]));
    }
    bracketed(&attributes)
}

fn bracketed(attributes: &[String]) -> String {
    if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) }
}

/// Graphviz's name for it, and text that looks like it.
fn head(head: Head) -> (&'static str, &'static str) {
    match head {
        Head::Filled => ("normal", "►"),
        Head::Notched => ("vee", "➤"),
        Head::Hollow => ("empty", "▷"),
        Head::Double => ("normalnormal", "►►"),
    }
}

fn legend(scene: &Scene) -> String {
    let rows: String = scene.legend.iter().map(legend_row).collect();
    format!(
        "  label=<<table border=\"0\" cellspacing=\"3\" cellpadding=\"1\">\n    \
         <tr><td width=\"30\"></td><td height=\"40\" align=\"left\" valign=\"bottom\"><b>{}</b></td></tr>\n    \
         <tr><td></td><td align=\"left\">{DIRECTION}</td></tr>\n{rows}  </table>>\n",
        in_label(&text::brief(&scene.graph.name)),
    )
}

fn legend_row(entry: &Entry) -> String {
    let sample = match entry.sample {
        Sample::Arrow(stroke) => {
            let line = match stroke.line {
                Line::Plain => "──",
                Line::Strict => "━━",
                Line::Weak => "╌╌",
            };
            format!("><font color=\"{}\">{line}{}</font>", stroke.color, head(stroke.head).1)
        }
        Sample::Node(paint) | Sample::Frame(paint) => {
            format!(" border=\"1\" color=\"{}\" bgcolor=\"{}\">", paint.outline, paint.fill)
        }
        Sample::Error => format!("><font color=\"{FAULT}\">━━►</font>"),
        Sample::Remark => ">".to_owned(),
    };
    let lines: Vec<String> = entry.lines.iter().map(|line| in_label(line)).collect();
    format!(
        "    <tr><td{sample}</td><td align=\"left\" balign=\"left\">{}</td></tr>\n",
        lines.join("<br/>")
    )
}
