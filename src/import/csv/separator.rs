//! Which character separates the cells.

use super::rows::{Rows, SAMPLE_ROWS};
use crate::import::importer::{Result, error, span_of};
use crate::source::SourceFile;

/// The file's rows under each separator that it may have.
pub(super) fn candidates(file: &SourceFile) -> Vec<Rows<'_>> {
    match declared_separator(&file.text) {
        Some((separator, rest)) => vec![Rows::new(file, rest, separator)],
        None => [',', '\t', ';', '|'].map(|it| Rows::new(file, &file.text, it)).into(),
    }
}

/// Excel's first line `sep=;`, and the text after it.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (line, rest) = text.split_once(['\n', '\r'])?;
    let (key, value) = line.trim_matches(['"', ' ']).split_once('=')?;
    key.eq_ignore_ascii_case("sep").then_some((value.parse().ok()?, rest))
}

/// The reading under which the most rows have a separator.
pub(super) fn likeliest<'s>(readings: Vec<Rows<'s>>, file: &'s SourceFile) -> Result<Rows<'s>> {
    let score =
        |rows: &Rows| rows.readable().take(SAMPLE_ROWS).filter(|it| it.is_separated).count();
    let most = readings.iter().map(score).max().unwrap_or(0);
    let is_tsv =
        file.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tsv"));
    let mut best: Vec<_> = readings.into_iter().filter(|rows| score(rows) == most).collect();
    // Tabs are padding as often as separators.
    best.sort_by_key(|rows| (rows.separator == '\t') != is_tsv);
    let rows = best.remove(0);
    let separator = rows.separator;
    let Some(first) = rows.clone().next().transpose()? else { return Ok(rows) };
    let line = file.slice(first.span()).lines().next().unwrap_or_default();
    let refuse = |message: String| error(message).at(span_of(file, line), "");
    if most == 0 && !rows.readable().any(|row| row.is_separated) {
        return Err(refuse("this table has only one column".to_owned())
            .help("separate the two nodes of a row with `,`, `;` or a tab; for spaces, use `-format pairs`"));
    }
    let is_padded = || {
        rows.readable()
            .take(SAMPLE_ROWS)
            .all(|row| row.cells.iter().all(|it| !it.text.contains('\t')))
    };
    match best
        .iter()
        .map(|rows| rows.separator)
        .find(|&other| other != '|' && (other != '\t' || !is_padded()))
    {
        Some(other) if separator != '\t' && most > 0 => Err(refuse(format!(
            "cannot tell whether {separator:?} or {other:?} separates the cells"
        ))
        .help(format!("add a header, or a first line such as `sep={separator}`"))),
        _ => Ok(rows),
    }
}
