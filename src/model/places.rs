//! Works out where an edge or a node is written. Only diagnostics and citations pay for this.

use super::written::{Grid, Layout, Written};
use crate::source::{Sources, Span};

/// Longer text is not searched for line ends, since every edge of a long list would search it again.
const LONGEST_UNDERLINED: usize = 1000;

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

/// Where a node is first mentioned, in four bytes. With the top bit set, the rest is an index into
/// [`Written::spans`]. Otherwise it is twice the index of an edge, plus one for its dependent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodePlace(u32);

impl NodePlace {
    const IN_SPANS: u32 = 1 << 31;

    /// One of the two names of an edge in a run of arrows.
    pub(crate) fn in_run(edge: usize, comes_first: bool) -> Self {
        Self((edge * 2 + usize::from(!comes_first)) as u32)
    }
}

impl Written {
    /// `None` for an edge that `-keep` made. One that was taken out still has its place.
    pub(crate) fn place(&self, edge: u32, sources: &Sources) -> Option<EdgePlace> {
        let batch = self.batch(edge);
        let index = (edge - batch.edges.start) as usize;
        // A name is "at the link" if no other name of its list stands between it and the link.
        let (left, right, at_link, statement) = match &batch.layout {
            Layout::Derived => return None,
            Layout::Arrows { places, .. } => {
                let mut spans = places.spans(sources).skip(index.saturating_sub(1) * 2);
                let above = if index > 0 { spans.next().zip(spans.next()) } else { None };
                let (left, right) = spans.next().zip(spans.next())?;
                // An imported list is a run of edges that share their left name.
                (left, right, (true, above.is_none_or(|(earlier, _)| earlier != left)), None)
            }
            Layout::Grid(grid) => {
                let (lefts, rights) = self.sides(grid);
                let (row, column) = (index / rights.len(), index % rights.len());
                let at_link = (row + 1 == lefts.len(), column == 0);
                (lefts[row], rights[column], at_link, Some(grid.joint.statement))
            }
        };
        let (whole, text) = (left.to(right), sources.text(left.to(right)));
        // An item further along a list is underlined alone, lest its neighbours seem to be meant.
        let span = match at_link {
            (false, true) => left,
            (true, false) => right,
            _ if text.len() <= LONGEST_UNDERLINED && !text.contains(['\n', '\r']) => whole,
            _ => left.max(right),
        };
        let is_plain = !batch.layout.is_imported() && !batch.layout.has_sets();
        let is_alone = is_plain && statement.is_none_or(|it| it == whole && batch.edges.len() == 1);
        let statement = is_plain.then_some(statement.unwrap_or(whole));
        let (from, to) = if batch.layout.is_backward() { (right, left) } else { (left, right) };
        Some(EdgePlace { from, to, span, statement, is_alone })
    }

    /// In a statement that links one name with a list, the edge's own item and one comma.
    pub(crate) fn list_item(&self, edge: u32) -> Option<Span> {
        let batch = self.batch(edge);
        let Layout::Grid(grid) = &batch.layout else { return None };
        let list = match self.sides(grid) {
            ([first, ..], [.., last]) if grid.joint.statement != first.to(*last) => return None,
            ([_], list @ [_, _, ..]) | (list @ [_, _, ..], [_]) => list,
            _ => return None,
        };
        Some(match (edge - batch.edges.start) as usize {
            0 => Span::new(list[0].start, list[1].start),
            index => Span::new(list[index - 1].end, list[index].end),
        })
    }

    fn sides(&self, grid: &Grid) -> (&[Span], &[Span]) {
        let (left, rest) = self.spans[grid.first_span as usize..].split_at(grid.rows as usize);
        (left, &rest[..grid.columns as usize])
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
        let edge = self.place(place / 2, sources).expect("a run of arrows is in a source");
        (if place % 2 == 0 { edge.from } else { edge.to }, edge.from.to(edge.to))
    }
}
