//! Tables of two nodes and an optional label, as people and spreadsheets save them.

mod doubts;
mod headings;
mod layout;
mod rows;

use std::borrow::Cow;

use foldhash::HashSet;

use super::importer::{Direction, Importer, Result, Word, error, warning};
use crate::diagnostic::Diagnostic;
use layout::Layout;
use rows::{Row, items};

/// What people write in a list of tasks for "needs nothing".
const NOTHING: [&str; 7] = ["-", "–", "—", "none", "n/a", "#n/a", "null"];

struct RowImporter<'s> {
    layout: Layout<'s>,
    /// In a list of nodes, all that have a row.
    subjects: HashSet<Cow<'s, str>>,
    warnings: Vec<Diagnostic>,
}

pub(super) fn read(importer: &mut Importer, arrows: Direction) -> Result {
    let mut warnings = Vec::new();
    let layout = Layout::of(importer.file, arrows, &mut warnings)?;
    let listed = layout.rows.readable().take_while(|_| layout.lists_nodes);
    let subjects = listed.filter_map(|row| Some(row.cell(layout.subject)?.text.clone())).collect();
    let mut reader = RowImporter { layout, subjects, warnings };
    let result = reader.layout.rows.clone().try_for_each(|row| reader.row(&row?, importer));
    reader.warnings.into_iter().for_each(|warning| importer.builder.report(warning));
    result
}

impl<'s> RowImporter<'s> {
    fn row(&mut self, row: &Row<'s>, importer: &mut Importer<'s, '_, '_>) -> Result {
        if !self.is_data(row)? {
            return Ok(());
        }
        let Layout { subject, direction, object, label, .. } = self.layout;
        let objects = row.cell(object).map_or(Vec::new(), |cell| self.names_in(cell));
        let Some(node) = row.cell(subject) else {
            return objects.first().map_or(Ok(()), |other| {
                Err(error(format!("this row does not say what {} is linked to", other.shown()))
                    .at(row.span(), format!("column {} is empty", subject + 1))
                    .help("fill in the cell on every row; merged cells are saved empty"))
            });
        };
        if objects.is_empty() {
            importer.node(node.clone());
        }
        let label = label.and_then(|label| row.cell(label));
        for other in objects {
            if subject < object {
                importer.edge(node.clone(), direction, other, label.cloned());
            } else {
                importer.edge(other, direction.reversed(), node.clone(), label.cloned());
            }
        }
        Ok(())
    }

    fn is_data(&mut self, row: &Row) -> Result<bool> {
        const COLUMNS_WITHOUT_HEADER: usize = 3;
        // A footer such as `(12 rows)`, a comment, or two nodes with no separator between them.
        if !row.is_separated && row.cells[0].text.contains([' ', '#']) && !self.is_doubted(row) {
            self.warn_once("this row is read as one node, but may be a note", |warning| {
                warning
                    .at(row.span(), "it has no separator")
                    .help("delete it, or end it with a separator if it is a node")
            });
        }
        let Some(header) = &self.layout.header else {
            if let Some(extra) = row.cells.get(COLUMNS_WITHOUT_HEADER) {
                self.warn_once("only two nodes and a label are read from each row", |warning| {
                    warning.at(extra.span.to(row.cells[row.cells.len() - 1].span), "left out").help(
                        "give each edge a row; under a header, other columns are left out quietly",
                    )
                });
            }
            return Ok(true);
        };
        if row.repeats(header) {
            self.warn_once("the header is repeated", |warning| warning.at(row.span(), "left out"));
            return Ok(false);
        }
        // Past a last column that is read, a cell may be the rest of a name or of a list.
        let last = header.cells.len() - 1;
        if row.cells.len() > header.cells.len()
            && [self.layout.subject, self.layout.object].contains(&last)
        {
            return Err(error("this row has more cells than the header")
                .at(row.cells[row.cells.len() - 1].span, "in no column")
                .and(header.span(), "the header")
                .help("give the column a heading, such as `label`, or put quotes around a cell that holds the separator"));
        }
        Ok(true)
    }

    /// In a list of nodes, a cell may name none or several of the others.
    fn names_in(&mut self, cell: &Word<'s>) -> Vec<Word<'s>> {
        if !self.layout.lists_nodes || self.subjects.contains(&cell.text) {
            return vec![cell.clone()];
        }
        if NOTHING.iter().any(|nothing| nothing.eq_ignore_ascii_case(&cell.text)) {
            return Vec::new();
        }
        let parts = items(&cell.text);
        if parts.clone().all(|part| self.subjects.contains(part)) {
            return parts
                .map(|part| Word { text: part.to_owned().into(), span: cell.span })
                .collect();
        }
        if parts.count() > 1 {
            self.warn_once("this cell is read as one name, but may be a list", |warning| {
                warning.at(cell.span, "").help("a cell is a list if each of its items has a row")
            });
        }
        vec![cell.clone()]
    }

    fn is_doubted(&self, row: &Row) -> bool {
        self.warnings.iter().any(|warning| warning.span() == Some(row.span()))
    }

    fn warn_once(&mut self, message: &str, explain: impl FnOnce(Diagnostic) -> Diagnostic) {
        if self.warnings.iter().all(|earlier| earlier.message != message) {
            self.warnings.push(explain(warning(message)));
        }
    }
}
