//! Finds a table's header. Names recur in other rows and headings do not, which tells them apart.

use std::borrow::Cow;

use foldhash::HashSet;

use super::cells::items;
use super::columns::{Columns, NodeList};
use super::headings::Headings;
use super::rows::{Row, Rows, SAMPLE_ROWS};
use super::separator;
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Direction, Importer, Result, error, warning};
use crate::names::spelling::counted;

const ADD_A_HEADER: &str = "start the file with the header `from,to` if the left one comes first, \
    or `node,needs` if the right one does";

pub(super) struct Layout<'s> {
    /// Those below the header.
    pub rows: Rows<'s>,
    pub header: Option<Row<'s>>,
    pub columns: Columns<'s>,
}

/// What the other rows hold, if each is read as two nodes and a label.
#[derive(Default)]
struct OtherRows<'s> {
    nodes: HashSet<Cow<'s, str>>,
    labels: HashSet<String>,
}

impl<'s> Layout<'s> {
    pub(super) fn find(importer: &mut Importer<'s, '_, '_>) -> Result<Self> {
        let candidates = separator::candidates(importer.file);
        let samples = candidates.iter().flat_map(|rows| {
            rows.readable()
                .take(SAMPLE_ROWS)
                .enumerate()
                .map(move |(index, row)| (index, row, rows))
        });
        let mut samples: Vec<_> = samples.collect();
        samples.sort_by_key(|&(index, ..)| index);
        for (index, row, rows) in samples {
            if let Some(layout) = Self::below(rows, index, row)? {
                return Ok(layout);
            }
        }
        let rows = separator::likeliest(candidates, importer.file)?;
        let mut columns = Columns::of_edges(0, importer.arrows(), [1], Some(2));
        columns.warnings = check_first_rows(&rows)?;
        Ok(Self { rows, header: None, columns })
    }

    /// The table below `row`, the one at `index` in `all`, if that row is a header.
    fn below(all: &Rows<'s>, index: usize, row: Row<'s>) -> Result<Option<Self>> {
        let headings = Headings::of(&row);
        let (pair, relation) = (headings.pair(), headings.relations().first().copied());
        if pair.is_none() && relation.is_none() {
            return Ok(None);
        }
        let has_subject = (0..row.cells.len()).any(|column| headings.is_subject(column));
        // A title has one cell, but a row with more could be an edge.
        let above = all.readable().take(index).find(|row| row.filled_cells() > 1);
        let mut rows = all.clone();
        rows.nth(index);
        let list = || NodeList::new(&rows, &row, &headings);
        let is_sure = match (pair, relation) {
            (Some((earlier, _)), _) => headings.word(earlier) == "from",
            (None, relation) => relation.is_some_and(|it| it.is_sure),
        };
        let columns = match (pair, relation) {
            (Some(pair), _) => {
                // In `task,predecessor,successor` each row is about a task, and not about one edge.
                let is_relation =
                    |column| headings.relations().iter().any(|it| it.column == column);
                let list = if is_relation(pair.0) && is_relation(pair.1) { list() } else { None };
                let list = list.filter(|list| list.resolves() && !list.is_like_numbered_edges());
                Some(list.map_or_else(|| columns_of_pair(pair, &row, &headings), NodeList::choose))
            }
            (None, Some(relation)) if is_sure || has_subject => {
                let may_be_label = row.cells.len() == 3 && relation.column == 2;
                if may_be_label && is_labelled_edge(all, &row, has_subject, above.is_some())? {
                    return Ok(None);
                }
                list().map(NodeList::choose)
            }
            // Such weak headings need the rows to bear them out.
            _ if above.is_none() && !OtherRows::of(all, &row).repeat_any(&row) => {
                list().filter(NodeList::resolves).map(NodeList::choose)
            }
            _ => None,
        };
        let Some(mut columns) = columns else { return Ok(None) };
        match above {
            Some(above) if is_sure => columns.warnings.push(
                warning("the rows above the header are not read")
                    .at(above.span(), "left out")
                    .and(row.span(), "the header")
                    .help("delete them, or move them below the header if they are edges"),
            ),
            Some(above) => {
                return Err(header_or_edge(&row).and(above.span(), "this row comes before it"));
            }
            None => {}
        }
        if !(is_sure && (has_subject || pair.is_some())) {
            let read = columns.of_nodes();
            if let Some(node) =
                read.iter().find_map(|&it| rows.find_name(&row.cells[it], &read, &row))
            {
                return Err(header_or_edge(&row).and(node, "here it is a node"));
            }
        }
        Ok(Some(Self { rows, header: Some(row), columns }))
    }
}

/// Either heading may be repeated, as in `from,to,to`.
fn columns_of_pair<'s>(
    (earlier, later): (usize, usize),
    row: &Row,
    headings: &Headings,
) -> Columns<'s> {
    let copies = |column: usize| {
        (0..row.cells.len()).filter(move |&other| row.cells[other].text == row.cells[column].text)
    };
    let label = headings.label(true);
    if copies(earlier).count() > 1 || later < earlier && copies(later).count() == 1 {
        Columns::of_edges(later, Direction::Needs, copies(earlier), label)
    } else {
        Columns::of_edges(earlier, Direction::Before, copies(later), label)
    }
}

/// Whether a row such as `app,lib,requires` is an edge with a label, and not three headings.
fn is_labelled_edge(
    rows: &Rows,
    row: &Row,
    has_subject: bool,
    is_below_an_edge: bool,
) -> Result<bool> {
    let others = OtherRows::of(rows, row);
    let fits_as_header = others.labels_are_nodes() && !others.labels.contains(&*row.cells[2].text);
    let fits_as_edge = others.repeat_any(row) || is_below_an_edge && !has_subject;
    match (fits_as_header, fits_as_edge) {
        (true, _) => Ok(false),
        (false, true) if !others.labels_are_nodes() => Ok(true),
        (false, false) if has_subject => Ok(false),
        _ => Err(header_or_edge(row)),
    }
}

impl<'s> OtherRows<'s> {
    fn of(rows: &Rows<'s>, row: &Row) -> Self {
        /// This is asked of many rows, so it cannot read the whole of a large table for each.
        const MOST_ROWS: usize = 10_000;
        let mut others = Self::default();
        for other in rows.readable().take(MOST_ROWS).filter(|other| !other.repeats(row)) {
            others.labels.extend(
                other.cell(2).into_iter().flat_map(|it| items(&it.text)).map(str::to_owned),
            );
            others.nodes.extend(other.cells.into_iter().take(2).map(|cell| cell.text));
        }
        others.nodes.remove("");
        others
    }

    /// Whether they use a word of `row` in the part that it would have in an edge.
    fn repeat_any(&self, row: &Row) -> bool {
        row.cells.iter().take(2).any(|cell| self.nodes.contains(&cell.text))
            || row.cell(2).is_some_and(|label| self.labels.contains(&*label.text))
    }

    fn labels_are_nodes(&self) -> bool {
        self.labels.iter().any(|label| self.nodes.contains(&**label))
    }
}

/// A title, or a header in unknown words, gives itself away: no other row has its names.
fn check_first_rows(rows: &Rows) -> Result<Vec<Diagnostic>> {
    let is_alone =
        |column: usize, row: &Row| rows.find_name(&row.cells[column], &[0, 1], row).is_none();
    let has_more_rows = rows.readable().nth(1).is_some();
    let mut warnings = Vec::new();
    if let Some(row) = rows.readable().next()
        && row.cells.len() == 1
        && has_more_rows
        && is_alone(0, &row)
    {
        warnings.push(
            warning("this row is read as a node, but may be a title")
                .at(row.span(), "no other row has this name")
                .help("add a header such as `from,to`: below this row if it is a title, or else above"),
        );
    }
    let Some(row) = rows.readable().find(|row| row.cell(0).and(row.cell(1)).is_some()) else {
        return Ok(warnings);
    };
    let headings = Headings::of(&row);
    let lone_names = (0..2).filter(|&column| is_alone(column, &row)).count();
    let count =
        |is_such: &dyn Fn(usize) -> bool| (0..row.cells.len()).filter(|&it| is_such(it)).count();
    let details = count(&|column| headings.is_detail(column));
    let known = count(&|it| {
        headings.is_detail(it) || headings.is_familiar(it) || headings.is_identifier(it)
    });
    let signs = [known >= 2, details > 0, row.cells.len() > 3];
    if lone_names == 2 && signs.iter().filter(|&&sign| sign).count() >= 2 {
        return Err(error("this table has no column of dependencies")
            .at(row.span(), "none of these headings is like `depends_on` or `blocks`")
            .help("export the links between the rows too, or call their column `needs` or `needed_by`"));
    }
    if lone_names > 0 && headings.is_familiar(0) && headings.is_familiar(1) {
        return Err(error(
            "this row looks like a header, but does not say which column comes first",
        )
        .at(row.span(), "a header, or an edge?")
        .help(ADD_A_HEADER)
        .note("the new header takes this row's place, unless this row is an edge"));
    }
    let others = OtherRows::of(rows, &row);
    if lone_names == 2 && has_more_rows {
        let others = counted(rows.readable().count() - 1, "other row");
        warnings.push(
            warning("this row is read as an edge, but may be a header")
                .at(row.span(), format!("neither name is in the {others}"))
                .help(ADD_A_HEADER),
        );
    } else if let Some(third) = rows.readable().take(SAMPLE_ROWS).find_map(|row| {
        let is_node = |text: &str| others.nodes.contains(text);
        let are_most_nodes =
            others.labels.iter().filter(|it| is_node(it)).count() * 2 >= others.labels.len();
        row.cell(2)
            .filter(|it| are_most_nodes && is_node(&it.text) && it.text.parse::<f64>().is_err())
            .cloned()
    }) {
        warnings.push(
            warning("the third column is read as labels, but holds the names of nodes")
                .at(third.span, "a label here, and a node elsewhere")
                .help("add a header such as `node,needs,needs` or `from,label,to`"),
        );
    }
    Ok(warnings)
}

fn header_or_edge(row: &Row) -> Diagnostic {
    error("cannot tell whether this row is a header or an edge")
        .at(row.span(), "these words could be either")
        .help(ADD_A_HEADER)
}
