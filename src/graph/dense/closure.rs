//! Transitive closure, as a bit for every pair of nodes.

use super::{Adjacency, Components, NodeId};

/// Which nodes each node reaches by one edge or more. Memory grows with the square of the nodes.
#[derive(Clone, Debug)]
pub(crate) struct Reachability {
    components: Components,
    row_words: usize,
    /// A row for each component.
    words: Vec<u64>,
}

impl Reachability {
    pub(crate) fn new(graph: &Adjacency) -> Self {
        let components = Components::new(graph);
        let row_words = graph.node_count().div_ceil(64);
        let mut words = vec![0u64; components.count() * row_words];
        for &node in components.nodes_in_order().iter().rev() {
            let own = components.of(node) as usize;
            let (row, later_rows) = words[own * row_words..].split_at_mut(row_words);
            for &next in graph.of(node) {
                // A node that is in the row came with all that it reaches.
                if has_bit(row, next) {
                    continue;
                }
                row[next as usize / 64] |= 1 << (next % 64);
                if let Some(later) = (components.of(next) as usize).checked_sub(own + 1) {
                    for (word, other) in row.iter_mut().zip(&later_rows[later * row_words..]) {
                        *word |= other;
                    }
                }
            }
        }
        Self { components, row_words, words }
    }

    pub(crate) fn reaches(&self, from: NodeId, to: NodeId) -> bool {
        has_bit(self.row(from), to)
    }

    /// Bit `to % 64` of word `to / 64` tells whether `from` reaches `to`.
    pub(crate) fn row(&self, from: NodeId) -> &[u64] {
        &self.words[self.components.of(from) as usize * self.row_words..][..self.row_words]
    }
}

fn has_bit(row: &[u64], node: NodeId) -> bool {
    row[node as usize / 64] >> (node % 64) & 1 == 1
}
