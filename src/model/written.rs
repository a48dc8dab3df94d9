//! Edges as they are written, repeats included.
//!
//! A large graph has millions of edges, so each stores only its two nodes. Its label and its place
//! in the source come from its *batch*: the consecutive edges that one statement or run made.
//!
//! ```text
//! a -> b          ends:    [a,b] [b,c] [a,d] [b,d]
//! b -> c          batches: 0..2, a run of arrows
//! d uses a, b              2..4, a grid of 1 by 2 with the label `uses`
//! ```

use std::ops::Range;

use super::schema::LabelId;
use crate::base::memory::reserve_large;
use crate::graph::dense::{Adjacency, NO_NODE, NodeId};
use crate::source::Span;
use crate::syntax::ast::Places;

/// `from` comes before `to`. Sorts by its fields in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    pub label: Option<LabelId>,
    /// Its index in [`Written::ends`].
    pub written: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Written {
    /// The node that comes first, then its dependent. An edge that is taken out leaves a blank, so
    /// that the others keep their indices.
    pub ends: Vec<[NodeId; 2]>,
    pub batches: Vec<Batch>,
    /// The places of the names and sets in grids, and of the nodes that those mention first.
    pub(super) spans: Vec<Span>,
}

#[derive(Debug)]
pub(crate) struct Batch {
    pub edges: Range<u32>,
    pub label: Option<LabelId>,
    pub layout: Layout,
}

#[derive(Debug)]
pub(crate) enum Layout {
    /// Statements of the form `a -> b`, or of the form `b needs a`, one after another.
    Arrows {
        places: Places,
        is_left_first: bool,
    },
    Grid(Grid),
    /// Made by `-keep`, and written nowhere.
    Derived,
}

/// An edge for every pair of a left and a right side. Each name on the left makes a row.
#[derive(Debug)]
pub(crate) struct Grid {
    /// Where in [`Written::spans`] the left side starts. The right side follows it.
    pub first_span: u32,
    pub rows: u32,
    pub columns: u32,
    pub joint: Joint,
    pub has_sets: bool,
}

/// What lies between the two sides of a link.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joint {
    pub label: Option<LabelId>,
    /// False for `needs` and for labels that read like it.
    pub is_left_first: bool,
    pub is_imported: bool,
    pub statement: Span,
}

const BLANK: [NodeId; 2] = [NO_NODE; 2];

#[inline]
fn pairs_of(ends: &[[NodeId; 2]]) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
    ends.iter().filter(|ends| ends[0] != NO_NODE).map(|&[from, to]| (from, to))
}

impl Edge {
    /// Whether the two are one edge, wherever each is written.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        (self.from, self.to, self.label) == (other.from, other.to, other.label)
    }
}

impl Layout {
    /// Whether the edges come from a file of another format.
    pub(crate) fn is_imported(&self) -> bool {
        matches!(self, Self::Arrows { places: Places::Imported(_), .. })
            || matches!(self, Self::Grid(grid) if grid.joint.is_imported)
    }

    /// Whether the dependents are written first.
    pub(crate) fn is_backward(&self) -> bool {
        matches!(self, Self::Arrows { is_left_first: false, .. })
            || matches!(self, Self::Grid(grid) if !grid.joint.is_left_first)
    }

    pub(crate) fn has_sets(&self) -> bool {
        matches!(self, Self::Grid(Grid { has_sets: true, .. }))
    }
}

impl Written {
    /// The ends of every edge.
    #[inline]
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
        pairs_of(&self.ends)
    }

    /// Each node's dependents, unsorted and with repeats.
    pub(super) fn adjacency(&self, node_count: usize) -> Adjacency {
        Adjacency::from_items(node_count, &self.ends, pairs_of)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges_by(|_| true)
    }

    /// The edges whose label passes. Other batches are skipped whole.
    pub(crate) fn edges_by(
        &self,
        passes: impl Fn(Option<LabelId>) -> bool + Clone,
    ) -> impl Iterator<Item = Edge> + Clone {
        let batches = self.batches.iter().filter(move |batch| passes(batch.label));
        batches.flat_map(|batch| self.edges_of(batch))
    }

    pub(crate) fn edges_of<'a>(&'a self, batch: &'a Batch) -> impl Iterator<Item = Edge> + Clone {
        batch.edges.clone().filter_map(|written| {
            let [from, to] = self.ends[written as usize];
            (from != NO_NODE).then_some(Edge { from, to, label: batch.label, written })
        })
    }

    pub(crate) fn batch(&self, edge: u32) -> &Batch {
        &self.batches[self.batches.partition_point(|batch| batch.edges.end <= edge)]
    }

    /// Makes room for runs with this many edges, and for other statements with this many names.
    pub(crate) fn reserve(&mut self, arrows: usize, names: usize) {
        reserve_large(&mut self.ends, arrows + names);
        reserve_large(&mut self.spans, 2 * names);
        reserve_large(&mut self.batches, names / 2);
    }

    /// Adds the edge between a left and a right node, or else a blank.
    #[inline]
    pub(crate) fn push(&mut self, ends: Option<(NodeId, NodeId)>, is_left_first: bool) {
        let in_order = |(left, right)| if is_left_first { [left, right] } else { [right, left] };
        self.ends.push(ends.map_or(BLANK, in_order));
    }

    /// Adds a batch with an edge for each row and column that is wanted.
    pub(crate) fn push_grid(
        &mut self,
        joint: Joint,
        [left, right]: [impl Iterator<Item = (NodeId, Span)> + Clone; 2],
        has_sets: bool,
        is_wanted: impl Fn(usize, usize) -> bool,
    ) {
        let (rows, columns) = (left.clone().count() as u32, right.clone().count() as u32);
        let grid = Grid { first_span: self.spans.len() as u32, rows, columns, joint, has_sets };
        self.spans.extend(left.clone().chain(right.clone()).map(|(_, span)| span));
        for (row, (left, _)) in left.enumerate() {
            for (column, (right, _)) in right.clone().enumerate() {
                self.push(is_wanted(row, column).then_some((left, right)), joint.is_left_first);
            }
        }
        self.end_batch(joint.label, Layout::Grid(grid));
    }

    /// Makes a batch of the edges pushed since the last one.
    pub(crate) fn end_batch(&mut self, label: Option<LabelId>, layout: Layout) {
        let edges = self.batches.last().map_or(0, |last| last.edges.end)..self.ends.len() as u32;
        if !edges.is_empty() {
            self.batches.push(Batch { edges, label, layout });
        }
    }

    pub(crate) fn take_out(&mut self, edges: impl IntoIterator<Item = u32>) {
        edges.into_iter().for_each(|edge| self.ends[edge as usize] = BLANK);
    }

    pub(super) fn renumber(&mut self, new_numbers: &[NodeId]) {
        for ends in self.ends.iter_mut().filter(|ends| ends[0] != NO_NODE) {
            let new = ends.map(|old| new_numbers[old as usize]);
            *ends = if new.contains(&NO_NODE) { BLANK } else { new };
        }
    }
}
