//! Works out a table's separator, header and columns, and says so where it cannot be sure.

use foldhash::HashSet;

use super::doubts::{self, header_or_edge, mention};
use super::headings::Header;
use super::rows::{Row, Rows, items};
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Direction, Result, error, span_of, warning};

use crate::source::SourceFile;

const SEPARATORS: [char; 4] = [',', '\t', ';', '|'];
/// How far down a header is looked for, and how many rows tell the separator.
const SAMPLE_ROWS: usize = 30;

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
        let mut headers = Vec::new();
        for (_, rows) in &readings {
            let sample = rows.readable().take(SAMPLE_ROWS).enumerate();
            headers.extend(
                sample.filter_map(|(index, row)| Some((index, Header::of(&row)?, row, rows))),
            );
        }
        headers.sort_by_key(|&(index, ..)| index);
        for (index, header, row, rows) in headers {
            if !doubts::is_labelled_edge(rows, &row, &header)? {
                return Self::with_header(rows.clone(), index, header, row, warnings);
            }
        }
        let rows = likeliest(readings, file)?;
        warnings.extend(doubts::of_first_rows(&rows)?);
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
        let Header { subjects, direction, object, label, lists_nodes, is_sure, has_usual_subject } =
            header;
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
                return Err(header_or_edge(&row).and(above.span(), "this row comes before it"));
            }
            None => {}
        }
        rows.nth(index);
        let subject = referred_column(&rows, &subjects, object);
        let headings = [subject, object].map(|column| &row.cells[column]);
        let use_as_node =
            || headings.iter().find_map(|it| mention(&rows, it, [subject, object], &row));
        if !(is_sure && has_usual_subject)
            && let Some(node) = use_as_node()
        {
            return Err(header_or_edge(&row).and(node.span, "here it is a node"));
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
        referred.extend(items(&cell.text).map(str::to_owned));
    }
    let hits = |column| {
        rows.readable()
            .filter(|row| row.cell(column).is_some_and(|it| referred.contains(&*it.text)))
            .count()
    };
    let best = candidates.iter().take(MOST_TRIED).rev().max_by_key(|&&column| hits(column));
    best.copied().unwrap_or_default()
}
