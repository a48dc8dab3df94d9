//! The order, layers and strata as lines of names.

use crate::base::memory::reserve_large_text;
use crate::base::parallel;
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{among_words, on_own_line};
use crate::plan::Levels;

/// A name a line.
pub(crate) fn order(graph: &Graph, nodes: &[NodeId]) -> String {
    /// Other threads make the lines of so many nodes at a time.
    const CHUNK: usize = 16_000;
    let lines = |nodes: &[NodeId]| {
        let mut text = String::new();
        graph.for_each_name(nodes, |name| text.extend([&*on_own_line(name), "\n"]));
        text
    };
    let chunks: Vec<&[NodeId]> = nodes.chunks(CHUNK).collect();
    if chunks.len() < 4 {
        return lines(nodes);
    }
    let mut text = String::new();
    reserve_large_text(&mut text, graph.symbols.total_length() + nodes.len());
    parallel::ahead(
        chunks.len(),
        |index| lines(chunks[index]),
        |promises| {
            for (promise, chunk) in promises.into_iter().zip(&chunks) {
                text += &promise.wait().unwrap_or_else(|| lines(chunk));
            }
        },
    );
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
    let mut separator = "";
    graph.for_each_name(nodes, |name| {
        text.push_str(std::mem::replace(&mut separator, " "));
        text.push_str(&among_words(name));
    });
    text.push('\n');
}
