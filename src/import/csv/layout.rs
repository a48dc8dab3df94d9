//! Works out a table's separator, header and columns, and says so where it cannot be sure.

use foldhash::HashSet;

use super::headings::{Header, is_familiar};
use super::rows::{Row, Rows};
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Direction, Word, span_of};
use crate::import::{Result, error, warning};
use crate::names::spelling::counted;
use crate::source::SourceFile;

const SEPARATORS: [char; 4] = [',', '\t', ';', '|'];
/// How far down a header is looked for, and how many rows tell the separator.
const SAMPLE_ROWS: usize = 30;
const ADD_A_HEADER: &str = "start the file with the header `from,to` if the left one comes first, \
    or `node,needs` if the right one does";

pub(super) struct Layout<'s> {
    /// Those below the header.
    pub rows: Rows<'s>,
    pub header: Option<Row<'s>>,
    /// The column of each row's own node.
    pub subject: usize,
    pub direction: Direction,
    pub object: usize,
    pub label: Option<usize>,
    /// See [`Header::lists_nodes`].
    pub lists_nodes: bool,
}

impl<'s> Layout<'s> {
    /// `arrows` is the direction of a table without a header.
    pub(super) fn of(
        file: &'s SourceFile,
        arrows: Direction,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let (text, separators) = match declared_separator(&file.text) {
            Some((separator, rest)) => (rest, vec![separator]),
            None => (&*file.text, SEPARATORS.to_vec()),
        };
        let readings: Vec<_> =
            separators.into_iter().map(|it| (it, Rows::new(file, text, it))).collect();
        let headers = readings.iter().filter_map(|(_, rows)| {
            let mut sample = rows.readable().take(SAMPLE_ROWS).enumerate();
            sample.find_map(|(index, row)| Some((index, Header::of(&row)?, row, rows)))
        });
        if let Some((index, header, row, rows)) = headers.min_by_key(|(index, ..)| *index) {
            return Self::with_header(rows.clone(), index, header, row, warnings);
        }
        let rows = likeliest(readings, file)?;
        warnings.extend(doubt_first_rows(&rows)?);
        let (subject, object, label) = (0, 1, Some(2));
        Ok(Self {
            rows,
            header: None,
            subject,
            direction: arrows,
            object,
            label,
            lists_nodes: false,
        })
    }

    fn with_header(
        mut rows: Rows<'s>,
        index: usize,
        header: Header,
        row: Row<'s>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let Header { subjects, direction, object, label, lists_nodes, is_sure } = header;
        let ambiguous = || {
            error("cannot tell whether this row is a header or an edge")
                .at(row.span(), "these words could be either")
        };
        // A title has one cell, but a row with more could be an edge.
        let above = rows.readable().take(index).find(|row| row.filled_cells() > 1);
        match above {
            Some(above) if is_sure => warnings.push(
                warning("the rows above the header are not read")
                    .at(above.span(), "left out")
                    .and(row.span(), "the header")
                    .help("delete them, or move them below the header if they are edges"),
            ),
            Some(above) => {
                return Err(ambiguous()
                    .and(above.span(), "this row comes before it")
                    .help(ADD_A_HEADER));
            }
            None => {}
        }
        rows.nth(index);
        let subject = referred_column(&rows, &subjects, object);
        let headings = [subject, object].map(|column| &row.cells[column]);
        let use_as_node =
            || headings.iter().find_map(|it| mention(&rows, it, [subject, object], &row));
        if !is_sure && let Some(node) = use_as_node() {
            return Err(ambiguous().and(node.span, "here it is a node").help(ADD_A_HEADER));
        }
        Ok(Self { rows, header: Some(row), subject, direction, object, label, lists_nodes })
    }
}

/// Excel's first line `sep=;`, and the text after it.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (line, rest) = text.split_once(['\n', '\r'])?;
    let (key, value) = line.trim_matches(['"', ' ']).split_once('=')?;
    Some((value.parse().ok().filter(|_| key.eq_ignore_ascii_case("sep"))?, rest))
}

/// The reading under which the most rows have a separator.
fn likeliest<'s>(readings: Vec<(char, Rows<'s>)>, file: &'s SourceFile) -> Result<Rows<'s>> {
    let score =
        |rows: &Rows| rows.readable().take(SAMPLE_ROWS).filter(|it| it.is_separated).count();
    let most = readings.iter().map(|(_, rows)| score(rows)).max().unwrap_or(0);
    let is_tsv =
        file.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tsv"));
    let mut best: Vec<_> = readings.into_iter().filter(|(_, rows)| score(rows) == most).collect();
    // Tabs are padding as often as separators.
    best.sort_by_key(|&(separator, _)| (separator == '\t') != is_tsv);
    let (separator, rows) = best.remove(0);
    let Some(first) = rows.clone().next().transpose()? else { return Ok(rows) };
    let line = file.slice(first.span()).lines().next().unwrap_or_default();
    let doubt = |message: String| error(message).at(span_of(file, line), "");
    if most == 0 && !rows.readable().any(|row| row.is_separated) {
        return Err(doubt("this table has only one column".to_owned())
            .help("separate the two nodes of a row with `,`, `;` or a tab; for spaces, use `-format pairs`"));
    }
    let is_padded = || {
        rows.readable()
            .take(SAMPLE_ROWS)
            .all(|row| row.cells.iter().all(|it| !it.text.contains('\t')))
    };
    match best.iter().find(|&&(other, _)| other != '|' && (other != '\t' || !is_padded())) {
        Some((other, _)) if separator != '\t' && most > 0 => Err(doubt(format!(
            "cannot tell whether {separator:?} or {other:?} separates the cells"
        ))
        .help(format!("add a header, or a first line such as `sep={separator}`"))),
        _ => Ok(rows),
    }
}

/// Of `id,name,needs`, the column whose values the last one repeats most.
fn referred_column(rows: &Rows, candidates: &[usize], object: usize) -> usize {
    const MOST_TRIED: usize = 8;
    if let [only] = candidates {
        return *only;
    }
    let mut referred = HashSet::default();
    for cell in rows.readable().filter_map(|row| row.cell(object).cloned()) {
        referred.extend(cell.text.split([',', ';']).map(|part| part.trim().to_owned()));
    }
    let hits = |column| {
        rows.readable()
            .filter(|row| row.cell(column).is_some_and(|it| referred.contains(&*it.text)))
            .count()
    };
    let best = candidates.iter().take(MOST_TRIED).rev().max_by_key(|&&column| hits(column));
    best.copied().unwrap_or_default()
}

/// A header in words that are not known gives itself away: no other row has its names.
fn doubt_first_rows(rows: &Rows) -> Result<Vec<Diagnostic>> {
    let is_alone = |cell: &Word, row: &Row| mention(rows, cell, [0, 1], row).is_none();
    let mut doubts = Vec::new();
    let has_more_rows = rows.readable().nth(1).is_some();
    if let Some(row) = rows.readable().next().filter(|row| row.cells.len() == 1 && has_more_rows)
        && (!row.is_separated || row.cells[0].text.contains(' '))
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
fn mention<'s>(rows: &Rows<'s>, name: &Word, columns: [usize; 2], own: &Row) -> Option<Word<'s>> {
    rows.readable().filter(|row| !row.repeats(own)).find_map(|row| {
        columns
            .iter()
            .filter_map(|&column| row.cell(column))
            .find(|it| it.text == name.text)
            .cloned()
    })
}
