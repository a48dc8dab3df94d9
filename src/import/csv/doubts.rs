//! Rows that could be a header, a title or an edge, and what the other rows say of them.

use foldhash::HashSet;

use super::headings::{Header, is_familiar};
use super::rows::{Row, Rows, items};
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Result, Word, error, warning};
use crate::names::spelling::counted;

const ADD_A_HEADER: &str = "start the file with the header `from,to` if the left one comes first, \
    or `node,needs` if the right one does";

pub(super) fn header_or_edge(row: &Row) -> Diagnostic {
    error("cannot tell whether this row is a header or an edge")
        .at(row.span(), "these words could be either")
        .help(ADD_A_HEADER)
}

/// Whether a row such as `app,lib,requires` is an edge with a label, and not three headings.
pub(super) fn is_labelled_edge(rows: &Rows, row: &Row, header: &Header) -> Result<bool> {
    /// This is asked of many rows, so it cannot read the whole of a large table for each.
    const MOST_ROWS: usize = 10_000;
    let ([left, right, label], 2, true) = (&row.cells[..], header.object, header.lists_nodes)
    else {
        return Ok(false);
    };
    let (mut nodes, mut thirds, mut is_below_an_edge) =
        (HashSet::default(), HashSet::default(), false);
    for other in rows.readable().take(MOST_ROWS).filter(|other| !other.repeats(row)) {
        is_below_an_edge |= other.span() < row.span() && other.filled_cells() > 1;
        nodes
            .extend([0, 1].into_iter().filter_map(|column| Some(other.cell(column)?.text.clone())));
        thirds.extend(
            other.cell(2).into_iter().flat_map(|cell| items(&cell.text)).map(str::to_owned),
        );
    }
    let names_nodes = thirds.iter().any(|third| nodes.contains(&**third));
    let recurs = thirds.contains(&*label.text);
    let fits_among_edges = recurs
        || [left, right].iter().any(|cell| nodes.contains(&cell.text))
        || is_below_an_edge && !header.has_usual_subject;
    match (names_nodes, fits_among_edges) {
        (true, _) if !recurs => Ok(false),
        (false, true) => Ok(true),
        (false, false) if header.has_usual_subject => Ok(false),
        _ => Err(header_or_edge(row)),
    }
}

/// A header in words that are not known gives itself away: no other row has its names.
pub(super) fn of_first_rows(rows: &Rows) -> Result<Vec<Diagnostic>> {
    let is_alone = |cell: &Word, row: &Row| mention(rows, cell, [0, 1], row).is_none();
    let mut doubts = Vec::new();
    let has_more_rows = rows.readable().nth(1).is_some();
    if let Some(row) = rows.readable().next().filter(|row| row.cells.len() == 1 && has_more_rows)
        && is_alone(&row.cells[0], &row)
    {
        doubts.push(
            warning("this row is read as a node, but may be a title")
                .at(row.span(), "no other row has this name")
                .help("add a header such as `from,to`: below this row if it is a title, or else above"),
        );
    }
    let Some(row) = rows.readable().find(|row| row.cell(0).and(row.cell(1)).is_some()) else {
        return Ok(doubts);
    };
    let lone = row.cells[..2].iter().filter(|cell| is_alone(cell, &row)).count();
    let familiar = row.cells[..2].iter().filter(|cell| is_familiar(&cell.text)).count();
    if familiar == 2 && lone > 0 {
        return Err(error(
            "this row looks like a header, but does not say which column comes first",
        )
        .at(row.span(), "a header, or an edge?")
        .help(ADD_A_HEADER)
        .note("the new header takes this row's place, unless this row is an edge"));
    }
    if lone == 2 && has_more_rows {
        let others = counted(rows.readable().count() - 1, "other row");
        doubts.push(
            warning("this row is read as an edge, but may be a header")
                .at(row.span(), format!("neither name is in the {others}"))
                .help(ADD_A_HEADER),
        );
    }
    Ok(doubts)
}

/// A cell with the same name in these columns, in a row that is no copy of `own`.
pub(super) fn mention<'s>(
    rows: &Rows<'s>,
    name: &Word,
    columns: [usize; 2],
    own: &Row,
) -> Option<Word<'s>> {
    rows.readable().filter(|row| !row.repeats(own)).find_map(|row| {
        columns
            .iter()
            .filter_map(|&column| row.cell(column))
            .find(|it| it.text == name.text)
            .cloned()
    })
}
