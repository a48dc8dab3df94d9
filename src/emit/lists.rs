//! The order, layers and strata as lines of names.

use crate::base::memory::reserve_large_text;
use crate::base::parallel;
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{among_words, on_own_line};
use crate::plan::Levels;

/// A name a line.
pub(crate) fn order(graph: &Graph, nodes: &[NodeId]) -> String {
    const WORTH_A_THREAD: usize = 50_000;
    let lines = |part: &[NodeId], room: usize| {
        let mut text = String::new();
        reserve_large_text(&mut text, room * 24);
        graph.for_each_name(part, |name| {
            text.push_str(&on_own_line(name));
            text.push('\n');
        });
        text
    };
    let (first, second) = nodes.split_at(nodes.len() / 2);
    let (second, first) = parallel::join(
        nodes.len() >= WORTH_A_THREAD,
        || lines(second, second.len()),
        || lines(first, nodes.len()),
    );
    first + &second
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
