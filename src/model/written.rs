//! Edges as written. An edge is eight bytes; its label and place come from the batch that it is in.

use std::ops::Range;

use super::{Edge, LabelId};
use crate::graph::dense::{NO_NODE, NodeId};
use crate::source::{Sources, Span};
use crate::syntax::ast::Places;

/// An edge's index never changes: one that is taken out is only blanked.
#[derive(Debug, Default)]
pub(crate) struct Written {
    /// The node that comes first, then its dependent.
    pub ends: Vec<[NodeId; 2]>,
    pub batches: Vec<Batch>,
    /// The names and sets that [`Grid`] and [`NodePlace`] point at.
    pub spans: Vec<Span>,
}

/// Consecutive edges from one run or one link of a statement.
#[derive(Debug)]
pub(crate) struct Batch {
    pub edges: Range<u32>,
    pub label: Option<LabelId>,
    pub layout: Layout,
}

#[derive(Debug)]
pub(crate) enum Layout {
    Arrows {
        places: Places,
        is_left_first: bool,
    },
    Grid(Grid),
    /// Made by `-keep`, and written nowhere.
    Derived,
}

/// Every pair of a left and a right side, row by row.
#[derive(Debug)]
pub(crate) struct Grid {
    /// Where in [`Written::spans`] the left side starts; the right one follows it.
    pub first_span: u32,
    pub left_count: u32,
    pub right_count: u32,
    pub statement: Span,
    /// False for `needs` and labels that read like it.
    pub is_left_first: bool,
    pub has_sets: bool,
    pub is_imported: bool,
}

/// Where a node is first mentioned, in four bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodePlace(u32);

/// Where an edge is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgePlace {
    /// The name or set of the node that comes first.
    pub from: Span,
    pub to: Span,
    /// What to underline: on one line, if that can show the edge.
    pub span: Span,
    /// The statement, unless the file is of another format or the edge comes from a set.
    pub statement: Option<Span>,
    /// Whether the statement says nothing else.
    pub is_alone: bool,
}

const BLANK: [NodeId; 2] = [NO_NODE; 2];

/// A very long text is taken not to be, so that the edges of a long list cost no more than it.
fn is_on_one_line(text: &str) -> bool {
    text.len() <= 1000 && !text.contains(['\n', '\r'])
}

impl NodePlace {
    const IN_SPANS: u32 = 1 << 31;

    /// The name of the node that comes first (0) or second (1) by an edge in a run.
    pub(crate) fn in_run(edge: usize, side: usize) -> Self {
        Self((edge * 2 + side) as u32)
    }
}

impl Layout {
    /// Whether the edges come from a file of another format.
    pub(crate) fn is_imported(&self) -> bool {
        matches!(
            self,
            Self::Arrows { places: Places::Imported(_), .. }
                | Self::Grid(Grid { is_imported: true, .. })
        )
    }

    /// Whether the dependents are written first.
    pub(crate) fn is_backward(&self) -> bool {
        matches!(
            self,
            Self::Arrows { is_left_first: false, .. }
                | Self::Grid(Grid { is_left_first: false, .. })
        )
    }

    pub(crate) fn has_sets(&self) -> bool {
        matches!(self, Self::Grid(Grid { has_sets: true, .. }))
    }
}

impl Written {
    /// The ends of every edge.
    #[inline]
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
        self.ends.iter().filter(|ends| ends[0] != NO_NODE).map(|&[from, to]| (from, to))
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges_by(|_| true)
    }

    /// The edges whose label passes. The others cost nothing.
    pub(crate) fn edges_by(
        &self,
        passes: impl Fn(Option<LabelId>) -> bool + Clone,
    ) -> impl Iterator<Item = Edge> + Clone {
        self.batches
            .iter()
            .filter(move |batch| passes(batch.label))
            .flat_map(|batch| self.edges_of(batch))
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

    /// Works out where an edge stands, even one that was taken out.
    pub(crate) fn place(&self, edge: u32, sources: &Sources) -> Option<EdgePlace> {
        let batch = self.batch(edge);
        let index = (edge - batch.edges.start) as usize;
        let (left, right, grid) = match &batch.layout {
            Layout::Derived => return None,
            Layout::Arrows { places, .. } => {
                let mut spans = places.spans(sources).skip(index * 2);
                (spans.next()?, spans.next()?, None)
            }
            Layout::Grid(grid) => {
                let (lefts, rights) =
                    self.spans[grid.first_span as usize..].split_at(grid.left_count as usize);
                (
                    lefts[index / grid.right_count as usize],
                    rights[index % grid.right_count as usize],
                    Some(grid),
                )
            }
        };
        let whole = left.to(right);
        // An item further along a list is underlined alone, lest its neighbours seem to be meant.
        let (is_left_near, is_right_near) = grid.map_or((true, true), |grid| {
            let columns = grid.right_count as usize;
            (index / columns + 1 == grid.left_count as usize, index.is_multiple_of(columns))
        });
        let span = match (is_left_near, is_right_near) {
            (false, true) => left,
            (true, false) => right,
            _ if is_on_one_line(sources.text(whole)) => whole,
            _ => left.max(right),
        };
        let is_plain = !batch.layout.is_imported() && !batch.layout.has_sets();
        let statement = is_plain.then(|| grid.map_or(whole, |grid| grid.statement));
        let is_alone = statement == Some(whole) && grid.is_none_or(|_| batch.edges.len() == 1);
        let (from, to) = if batch.layout.is_backward() { (right, left) } else { (left, right) };
        Some(EdgePlace { from, to, span, statement, is_alone })
    }

    /// In a statement that links one name with a list, the edge's own item and one comma.
    pub(crate) fn list_item(&self, edge: u32) -> Option<Span> {
        let batch = self.batch(edge);
        let Layout::Grid(grid) = &batch.layout else { return None };
        let spans = &self.spans[grid.first_span as usize..]
            [..(grid.left_count + grid.right_count) as usize];
        let list = match (grid.left_count, grid.right_count) {
            _ if grid.statement != spans[0].to(spans[spans.len() - 1]) => return None,
            (1, 2..) => &spans[1..],
            (2.., 1) => &spans[..spans.len() - 1],
            _ => return None,
        };
        Some(match (edge - batch.edges.start) as usize {
            0 => Span::new(list[0].start, list[1].start),
            index => Span::new(list[index - 1].end, list[index].end),
        })
    }

    pub(crate) fn add_node_place(&mut self, name: Span, statement: Span) -> NodePlace {
        self.spans.extend([name, statement]);
        NodePlace((self.spans.len() - 2) as u32 | NodePlace::IN_SPANS)
    }

    /// The name, and the statement that it stands in.
    pub(super) fn mention(&self, NodePlace(place): NodePlace, sources: &Sources) -> (Span, Span) {
        if place & NodePlace::IN_SPANS != 0 {
            let index = (place & !NodePlace::IN_SPANS) as usize;
            return (self.spans[index], self.spans[index + 1]);
        }
        let end = |edge: EdgePlace| {
            (if place % 2 == 0 { edge.from } else { edge.to }, edge.from.to(edge.to))
        };
        self.place(place / 2, sources).map(end).unwrap_or_default()
    }

    /// Makes a batch of the edges pushed to `ends` since the last one.
    pub(crate) fn end_batch(&mut self, label: Option<LabelId>, layout: Layout) {
        let edges = self.batches.last().map_or(0, |last| last.edges.end)..self.ends.len() as u32;
        if !edges.is_empty() {
            self.batches.push(Batch { edges, label, layout });
        }
    }

    /// Keeps the place of an edge that is not there.
    pub(crate) fn push_blank(&mut self) {
        self.ends.push(BLANK);
    }

    pub(crate) fn take_out(&mut self, edges: impl IntoIterator<Item = u32>) {
        for edge in edges {
            self.ends[edge as usize] = BLANK;
        }
    }

    pub(super) fn renumber(&mut self, new_numbers: &[NodeId]) {
        for ends in self.ends.iter_mut().filter(|ends| ends[0] != NO_NODE) {
            let new = ends.map(|old| new_numbers[old as usize]);
            *ends = if new.contains(&NO_NODE) { BLANK } else { new };
        }
    }
}
