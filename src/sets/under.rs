//! The members of `under(...)`. One pass over the names serves all its uses in a graph.

use foldhash::HashMap;

use super::segments::{Pattern, prefixes};
use super::terms::{Term, Terms};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::Graph;

/// For the stem of each pattern, the nodes that lie beneath it.
pub(super) struct Stems(HashMap<String, Vec<NodeId>>);

impl Stems {
    pub(super) fn new(graph: &Graph, terms: &Terms) -> Self {
        let mut stems: HashMap<String, Vec<NodeId>> = HashMap::default();
        for term in terms.all() {
            if let Term::Under(text) = *term {
                stems.entry(Pattern::new(graph.text(text)).stem().to_owned()).or_default();
            }
        }
        let longest = stems.keys().map(String::len).max().unwrap_or(0);
        for node in graph.nodes() {
            for prefix in prefixes(graph.name(node)).take_while(|it| it.len() <= longest) {
                stems.get_mut(prefix).into_iter().for_each(|nodes| nodes.push(node));
            }
        }
        stems.get_mut("").into_iter().for_each(|nodes| nodes.extend(graph.nodes()));
        Self(stems)
    }

    /// `text` must be the pattern of one of the terms.
    pub(super) fn under(&self, graph: &Graph, text: &str) -> BitSet {
        let pattern = Pattern::new(text);
        let is_plain = !text.contains('*');
        let matches = |&node: &NodeId| is_plain || pattern.prefix_of(graph.name(node)).is_some();
        let candidates = self.0[pattern.stem()].iter().copied();
        BitSet::from_members(graph.node_count(), candidates.filter(matches))
    }
}
