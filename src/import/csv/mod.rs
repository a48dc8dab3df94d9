//! Tables of edges, or of nodes with their dependencies, as people and spreadsheets save them.
//!
//! The headings suggest readings, and the one whose references resolve best is taken.

mod cells;
mod columns;
mod headings;
mod layout;
mod rows;
mod separator;

use std::borrow::Cow;

use foldhash::HashSet;

use super::fields::Notation;
use super::importer::{Direction, Importer, Result, Word, error, span_of, warning};
use super::misspelt::{References, is_number};
use crate::names::spelling::in_backticks;
use crate::options::Arrows;
use crate::source::Span;
use cells::{Cell, items, without_link_type};
use columns::{Columns, Relation};
use headings::Headings;
use layout::Layout;
use rows::Row;

struct RowImporter<'t, 's, 'r, 'b> {
    importer: &'t mut Importer<'s, 'r, 'b>,
    header: Option<&'t Row<'s>>,
    columns: &'t Columns<'s>,
    /// The columns in which Gephi and its like say whether an edge has a direction.
    type_column: Option<usize>,
    directed_column: Option<usize>,
    /// The rows that already have a warning.
    suspected: Vec<Span>,
    references: References<'s>,
    /// The columns of a file and a line.
    position: Option<(usize, usize)>,
    /// With `-fields`, the columns that describe a row's node.
    field_columns: Vec<usize>,
    notation: Notation,
}

pub(super) fn read(importer: &mut Importer) -> Result {
    let Layout { mut rows, header, mut columns } = Layout::find(importer)?;
    let suspected = columns.warnings.iter().filter_map(|warning| warning.span()).collect();
    columns.warnings.drain(..).for_each(|warning| importer.warn(warning));
    let headings = header.as_ref().map(Headings::of);
    let find = |words| headings.as_ref().and_then(|headings| headings.find(words));
    if importer.options.fields && columns.repeats_nodes && columns.label.is_none() {
        columns.label = find("type").filter(|column| !columns.of_nodes().contains(column));
        importer.summary.uses_fields |= columns.label.is_some();
    }
    let position = headings.as_ref().and_then(Headings::position);
    let mut field_columns = Vec::new();
    if let (true, Some(header), Some(_)) = (importer.options.fields, &header, &columns.listed) {
        let mut others = columns.of_nodes();
        others.extend(columns.label.into_iter().chain(position.map(|(_, line)| line)));
        field_columns.extend(
            (0..header.cells.len())
                .filter(|&it| header.cell(it).is_some() && !others.contains(&it)),
        );
    }
    importer.summary.description = Some(describe(header.as_ref(), &columns, rows.separator));
    // A header that agrees with `-arrows needs` gives what the option asks for.
    importer.summary.follows_arrows |= importer.options.arrows == Some(Arrows::Needs)
        && columns
            .relations
            .iter()
            .all(|it| (it.direction == Direction::Needs) == (columns.key < it.column));

    let mut reader = RowImporter {
        importer,
        header: header.as_ref(),
        columns: &columns,
        type_column: find("type edgetype direction").or(columns.label),
        directed_column: find("directed"),
        suspected,
        references: References::default(),
        position,
        field_columns,
        notation: Notation::Table { prefers_decimal_comma: rows.separator == ';' },
    };
    let mut row = Row::default();
    while rows.read_into(&mut row)? {
        reader.row(&row)?;
    }
    if let Some(listed) = &columns.listed {
        reader.references.slips(listed).into_iter().for_each(|slip| importer.builder.report(slip));
    }
    Ok(())
}

fn describe(header: Option<&Row>, columns: &Columns, separator: char) -> String {
    let name = |column: usize| match header.and_then(|header| header.cell(column)) {
        Some(heading) => format!("{} (column {})", in_backticks(&heading.text), column + 1),
        None => format!("column {}", column + 1),
    };
    let relations = columns.relations.iter();
    let mut parts: Vec<String> = relations
        .map(|it| format!("{} {} {}", name(columns.key), it.direction.verb(), name(it.column)))
        .collect();
    parts.extend(columns.label.map(|label| format!("labels in {}", name(label))));
    parts.extend(header.is_none().then(|| "no header".to_owned()));
    parts.push(format!("separated by {separator:?}"));
    parts.join("; ")
}

impl<'s> RowImporter<'_, 's, '_, '_> {
    fn row(&mut self, row: &Row<'s>) -> Result {
        if !self.is_data(row)? {
            return Ok(());
        }
        let Columns { key, ref relations, label, .. } = *self.columns;
        let label = label.and_then(|label| row.cell(label));
        let mut has_edges = false;
        for relation in relations {
            let Some(cell) = row.cell(relation.column) else { continue };
            let listed = self.columns.listed.as_ref().map(|it| self.names_in(cell, relation, it));
            for other in listed.as_deref().unwrap_or(std::slice::from_ref(cell)) {
                let Some(node) = row.cell(key) else {
                    return Err(error(format!(
                        "this row does not say what {} is linked to",
                        other.shown()
                    ))
                    .at(row.span(), format!("column {} is empty", key + 1))
                    .help("fill in the cell on every row; merged cells are saved empty"));
                };
                self.refuse_undirected(row)?;
                has_edges = true;
                let (left, direction, right) = match key < relation.column {
                    true => (node, relation.direction, other),
                    false => (other, relation.direction.reversed(), node),
                };
                self.importer.edge(left, direction, right, label);
            }
        }
        if let (true, Some((file, line))) = (has_edges, self.position)
            && let Some((file, line)) = row.cell(file).zip(row.cell(line))
        {
            self.importer.written_at(row.span(), file, line);
        }
        if let Some(node) = row.cell(key) {
            self.fields(node, row)?;
            self.references.has_empty_list |= !has_edges || row.cell(relations[0].column).is_none();
            if !has_edges {
                self.check_lone_row(node);
                self.importer.node(node.clone());
            }
        }
        Ok(())
    }

    fn fields(&mut self, node: &Word<'s>, row: &Row<'s>) -> Result {
        let (Some(header), [.., last]) = (self.header, &self.field_columns[..]) else {
            return Ok(());
        };
        if row.cells.len() > header.cells.len() {
            return Err(error("this row has more cells than the header")
                .at(row.cells[row.cells.len() - 1].span, "in no column")
                .and(header.cells[*last].span, "so the fields may be in the wrong columns")
                .help("put quotes around a cell that holds the separator, such as a number with a decimal comma"));
        }
        let node = self.importer.name(node.clone());
        for &column in &self.field_columns {
            if let Some(value) = row.cell(column) {
                self.importer.field(node, &header.cells[column], value, self.notation);
            }
        }
        Ok(())
    }

    /// A plan may have a row of units below its header, or one of totals at its end.
    fn check_lone_row(&mut self, node: &Word) {
        let is_total =
            ["Total", "TOTAL", "Totals", "Grand Total", "Summe", "Gesamt"].contains(&&*node.text);
        if self.columns.listed.is_some() && (is_total || matches!(&*node.text, "-" | "–" | "—"))
        {
            self.importer.warn(
                warning("this row is read as a node, but may hold units or totals")
                    .at(node.span, "an unlikely name")
                    .help("delete the row, or give `-chk_no_import` if it is a node"),
            );
        }
    }

    fn refuse_undirected(&self, row: &Row) -> Result {
        let says = |column: Option<usize>, words: &[&str]| {
            row.cell(column?)
                .filter(|it| words.iter().any(|word| it.text.eq_ignore_ascii_case(word)))
        };
        let cell = says(self.type_column, &["undirected", "mutual"]);
        match cell.or_else(|| says(self.directed_column, &["false", "no", "0"])) {
            Some(cell) => {
                Err(error("this edge is undirected, so it does not say what comes first")
                    .at(cell.span, "only a directed edge has an order")
                    .help(
                        "export a directed graph, or delete this column if the direction is right",
                    ))
            }
            None => Ok(()),
        }
    }

    fn is_data(&mut self, row: &Row) -> Result<bool> {
        const COLUMNS_WITHOUT_HEADER: usize = 3;
        // A footer such as `(12 rows)`, a comment, or two nodes with no separator between them.
        if !row.is_separated
            && row.cells[0].text.contains([' ', '#'])
            && !self.suspected.contains(&row.span())
        {
            self.importer.warn(
                warning("this row is read as one node, but may be a note")
                    .at(row.span(), "it has no separator")
                    .help("delete it, or end it with a separator if it is a node"),
            );
        }
        let Some(header) = self.header else {
            if let Some(extra) = row.cells.get(COLUMNS_WITHOUT_HEADER) {
                self.importer.warn(
                    warning("only two nodes and a label are read from each row")
                        .at(extra.span.to(row.cells[row.cells.len() - 1].span), "left out")
                        .help("give each edge a row; under a header, other columns are left out quietly"),
                );
            }
            return Ok(true);
        };
        if row.repeats(header) {
            self.importer.warn(warning("the header is repeated").at(row.span(), "left out"));
            return Ok(false);
        }
        if row.cells.len() <= header.cells.len() {
            return Ok(true);
        }
        // A separator in a list that has no quotes moves the rest of the list into other columns.
        let is_listed =
            |cell: &Word| self.columns.listed.as_ref().is_some_and(|it| it.contains(&cell.text));
        let spills = self.columns.relations.iter().any(|it| {
            it.column + 1 != self.columns.key
                && row
                    .cell(it.column + 1)
                    .is_some_and(|next| is_listed(next) && !is_number(&next.text))
        });
        if spills || self.columns.of_nodes().contains(&(header.cells.len() - 1)) {
            return Err(error("this row has more cells than the header")
                .at(row.cells[row.cells.len() - 1].span, "in no column")
                .and(header.span(), "the header")
                .help("give the column a heading, such as `label`, or put quotes around a cell that holds the separator"));
        }
        Ok(true)
    }

    /// In a list of nodes, a cell may name none or several of the others.
    fn names_in(
        &mut self,
        cell: &Word<'s>,
        relation: &Relation<'s>,
        listed: &HashSet<Cow<'s, str>>,
    ) -> Vec<Word<'s>> {
        let key_of = |name: &str| match &relation.keys {
            Some(keys) => keys.get(name),
            None => listed.get(name),
        };
        let word = |text: Cow<'s, str>, written: &str| match cell.text {
            Cow::Borrowed(_) if written.len() < cell.text.len() => {
                Word { text, span: span_of(self.importer.file, written) }
            }
            _ => Word { text, span: cell.span },
        };
        let is_list = items(&cell.text).nth(1).is_some();
        let (names, has_link_types) = match Cell::read(&cell.text, |name| key_of(name).is_some()) {
            Cell::Resolved { names, has_link_types } => {
                let words = names.into_iter().filter_map(|it| Some(word(key_of(it)?.clone(), it)));
                (words.collect(), has_link_types)
            }
            Cell::Unresolved if !is_list => {
                match without_link_type(&cell.text).filter(|it| is_number(it)) {
                    Some(task) if cell.text.contains(char::is_uppercase) => {
                        (vec![word(task.to_owned().into(), task)], true)
                    }
                    _ => (vec![cell.clone()], false),
                }
            }
            Cell::Partial | Cell::Unresolved => {
                self.importer.warn(
                    warning("this cell is read as one name, but may be a list")
                        .at(cell.span, "")
                        .help("a cell is a list if each of its items has a row"),
                );
                return vec![cell.clone()];
            }
        };
        if has_link_types {
            self.importer.warn(
                warning("link types and lags are ignored")
                    .at(cell.span, "read as a plain dependency")
                    .note("every link means that one task ends before the other starts")
                    .help("write only the ids in this column, or give `-chk_no_import`"),
            );
        }
        names.iter().for_each(|name| self.references.add(name, listed));
        names
    }
}
