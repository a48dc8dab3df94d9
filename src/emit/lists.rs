//! The order, layers and strata as lines of names.

use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{among_words, on_own_line};
use crate::plan::Levels;

/// A name a line.
pub(crate) fn order(graph: &Graph, nodes: &[NodeId]) -> String {
    let mut text = String::new();
    // Finding many names before copying any lets their cache misses overlap.
    let mut names = Vec::new();
    for chunk in nodes.chunks(256) {
        names.extend(chunk.iter().map(|&node| graph.name(node)));
        names.iter().for_each(|name| crate::memory::prefetch(name.as_bytes(), 0));
        for name in names.drain(..) {
            text.push_str(&on_own_line(name));
            text.push('\n');
        }
    }
    text
}

/// A level a line.
pub(super) fn levels(graph: &Graph, levels: &Levels) -> String {
    let mut text = String::new();
    levels.members.nodes().for_each(|level| push_line(&mut text, graph, levels.members.of(level)));
    text
}

/// Adds a line of names with spaces between them.
pub(crate) fn push_line(text: &mut String, graph: &Graph, nodes: &[NodeId]) {
    for (index, &node) in nodes.iter().enumerate() {
        if index > 0 {
            text.push(' ');
        }
        text.push_str(&among_words(graph.name(node)));
    }
    text.push('\n');
}
