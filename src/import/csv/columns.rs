//! Gives each column its part, by how well the references in one column resolve in another.

use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::cells::{Cell, is_nothing, items, without_link_type};
use super::headings::{Headings, RelationHeading};
use super::rows::{Row, Rows};
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Direction, warning};
use crate::import::misspelt::{is_number, row_within};

/// How many different cells of a column are scored.
const MOST_SCORED: usize = 1000;
/// How many columns are tried as the one that names the nodes.
const MOST_CANDIDATES: usize = 64;

/// One way of reading the rows below a header.
pub(super) struct Columns<'s> {
    /// The column of each row's own node.
    pub key: usize,
    /// At least one.
    pub relations: Vec<Relation<'s>>,
    pub label: Option<usize>,
    /// The names in the key column if each row is about one node, and `None` if about one edge.
    pub listed: Option<HashSet<Cow<'s, str>>>,
    /// Whether some node has several rows, each of which is then about one of its edges.
    pub repeats_nodes: bool,
    pub warnings: Vec<Diagnostic>,
}

/// A column of nodes that are linked to the row's own.
pub(super) struct Relation<'s> {
    pub column: usize,
    /// What the row's node says of them.
    pub direction: Direction,
    /// If the references go by another column than the key, the key of each of its values.
    pub keys: Option<HashMap<Cow<'s, str>, Cow<'s, str>>>,
}

/// What one column holds.
#[derive(Default)]
struct Values<'s> {
    distinct: HashSet<Cow<'s, str>>,
    /// The first of `distinct`, apart from the words for nothing.
    sample: Vec<Cow<'s, str>>,
    filled_cells: usize,
}

/// How well the references of a column resolve: two points for a cell, or one for a part of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    points: usize,
    cells: usize,
}

/// A table with a row for each node, whose columns are yet to be chosen.
pub(super) struct NodeList<'t, 's> {
    rows: &'t Rows<'s>,
    header: &'t Row<'s>,
    headings: &'t Headings,
    /// At least one.
    relations: Vec<RelationHeading>,
    /// The columns that could name the nodes, the likeliest headings first. At least one.
    candidates: Vec<usize>,
    values: Vec<Values<'s>>,
}

impl Columns<'_> {
    /// Each row is one edge, from the node in `key` to those in `others`.
    pub(super) fn of_edges(
        key: usize,
        direction: Direction,
        others: impl IntoIterator<Item = usize>,
        label: Option<usize>,
    ) -> Self {
        let relations = others.into_iter().map(|column| Relation { column, direction, keys: None });
        Self {
            key,
            relations: relations.collect(),
            label,
            listed: None,
            repeats_nodes: true,
            warnings: Vec::new(),
        }
    }

    /// The columns that hold nodes.
    pub(super) fn of_nodes(&self) -> Vec<usize> {
        [self.key].into_iter().chain(self.relations.iter().map(|it| it.column)).collect()
    }
}

impl Score {
    fn is_good(self) -> bool {
        self.points > 0 && self.points >= self.cells
    }
}

impl<'t, 's> NodeList<'t, 's> {
    /// `rows` are those below the header.
    pub(super) fn new(
        rows: &'t Rows<'s>,
        header: &'t Row<'s>,
        headings: &'t Headings,
    ) -> Option<Self> {
        let mut relations = headings.relations();
        relations.truncate(MOST_CANDIDATES);
        let label = headings.label(false);
        let is_relation = |column| relations.iter().any(|it| it.column == column);
        let mut candidates: Vec<usize> =
            (0..header.cells.len()).filter(|&it| !is_relation(it) && Some(it) != label).collect();
        candidates.sort_by_key(|&it| (!headings.is_subject(it), headings.word(it).is_empty()));
        candidates.truncate(MOST_CANDIDATES);
        if relations.is_empty() || headings.word(*candidates.first()?).is_empty() {
            return None;
        }
        let mut values: Vec<Values> = header.cells.iter().map(|_| Values::default()).collect();
        let is_candidate: Vec<bool> =
            (0..values.len()).map(|it| candidates.contains(&it)).collect();
        for row in rows.readable().filter(|row| !row.repeats(header)) {
            for ((cell, values), &is_candidate) in
                row.cells.into_iter().zip(&mut values).zip(&is_candidate)
            {
                values.add(cell.text, is_candidate);
            }
        }
        Some(Self { rows, header, headings, relations, candidates, values })
    }

    /// Whether most references resolve in some column.
    pub(super) fn resolves(&self) -> bool {
        let key = self.key();
        self.relations.iter().any(|relation| self.score(relation.column, key).is_good())
    }

    /// Whether the table could as well be edges with serial numbers, as `id,before,after` may be.
    pub(super) fn is_like_numbered_edges(&self) -> bool {
        let keys = &self.values[self.key()];
        keys.sample.iter().all(|key| is_number(key))
            && self
                .relations
                .iter()
                .all(|it| self.values[it.column].filled_cells == keys.filled_cells)
    }

    pub(super) fn choose(mut self) -> Columns<'s> {
        let key = self.key();
        let mut warnings = Vec::from_iter(
            self.missing_numbers(key)
                .or_else(|| self.rival(key))
                .or_else(|| self.chance_match(key)),
        );
        warnings.extend(self.shared_id(key));
        let RelationHeading { column, direction, .. } = self.relations[0];
        let mut relations = vec![Relation { column, direction, keys: None }];
        for &heading in &self.relations[1..] {
            relations.extend(self.further_relation(heading, key, &mut warnings));
        }
        for &column in self.candidates.iter().filter(|&&column| column != key) {
            if self.headings.suggests_relation(column) && self.score(column, key).is_good() {
                warnings.push(self.left_out(column, "it names other rows, but tells no direction"));
            }
        }
        let repeats_nodes = self.values[key].filled_cells > self.values[key].distinct.len();
        let listed = Some(std::mem::take(&mut self.values[key].distinct));
        Columns {
            key,
            relations,
            label: self.headings.label(false),
            listed,
            repeats_nodes,
            warnings,
        }
    }

    fn score(&self, references: usize, key: usize) -> Score {
        let (cells, keys) = (&self.values[references].sample, &self.values[key].distinct);
        let points = cells.iter().map(|cell| match Cell::read(cell, |name| keys.contains(name)) {
            Cell::Resolved { .. } => 2,
            Cell::Partial => 1,
            Cell::Unresolved => 0,
        });
        Score { points: points.sum(), cells: cells.len() }
    }

    /// The first column of references that has any.
    fn references(&self) -> usize {
        let columns = self.relations.iter().map(|relation| relation.column);
        columns
            .clone()
            .find(|&it| !self.values[it].sample.is_empty())
            .unwrap_or(self.relations[0].column)
    }

    /// The column in which the references resolve best.
    fn key(&self) -> usize {
        let (references, first) = (self.references(), self.candidates[0]);
        let merit = |column: usize| {
            let score = self.score(references, column);
            // A column of owners or durations may match some references by chance.
            let is_plausible = self.headings.is_subject(column)
                || score.points > 0 && !self.headings.is_subject(first)
                || score.is_good() && self.tells_rows_apart(column, first);
            if is_plausible && score.points > 0 && !self.holds_amounts(column) {
                return (score.points, self.heading_rank(column));
            }
            // Decorated references resolve nowhere, but still show which column they mean.
            let (cells, keys) = (&self.values[references].sample, &self.values[column].distinct);
            let mentions = cells.iter().filter(|cell| row_within(cell, keys).is_some());
            let could_be_key =
                self.headings.names_rows(column) && self.tells_rows_apart(column, first);
            (0, u8::from(could_be_key && 2 * mentions.count() > cells.len()))
        };
        self.candidates
            .iter()
            .copied()
            .min_by_key(|&column| Reverse(merit(column)))
            .unwrap_or(first)
    }

    /// Whether the column has numbers that neither its heading nor their order shows to be ids.
    fn holds_amounts(&self, column: usize) -> bool {
        let values = &self.values[column].sample;
        let parts = |it: &Cow<str>| Vec::from_iter(it.split('.').map(|it| it.parse::<u64>().ok()));
        !self.headings.names_rows(column)
            && values.iter().all(|value| is_number(value))
            && (self.headings.is_detail(column) || !values.iter().map(parts).is_sorted())
    }

    /// Matching values alone do not show that a column names the rows.
    fn chance_match(&self, column: usize) -> Option<Diagnostic> {
        let is_numbers = self.values[column].sample.iter().all(|value| is_number(value));
        let is_in_usual_place = if is_numbers { column == 0 } else { column == self.candidates[0] };
        let is_evident = self.headings.names_rows(column)
            || self.candidates.len() == 1
            || is_in_usual_place && !self.holds_amounts(column);
        (!is_evident).then(|| {
            warning("the dependencies are taken to refer to this column, but may match by chance")
                .at(self.header.cells[column].span, "the heading does not say that these are ids")
                .help("call it `id` if they are, or else export the column of ids too")
        })
    }

    fn heading_rank(&self, column: usize) -> u8 {
        2 * u8::from(self.headings.is_subject(column))
            + u8::from(self.headings.is_identifier(column))
    }

    /// Whether `column` has a value of its own for each value of `other`.
    fn tells_rows_apart(&self, column: usize, other: usize) -> bool {
        self.values[column].distinct.len() >= self.values[other].distinct.len()
    }

    /// A planner may refer to its own row numbers, and export no column that has them.
    fn missing_numbers(&self, key: usize) -> Option<Diagnostic> {
        let references = self.references();
        let is_numbers =
            |cell: &str| items(cell).all(|it| is_number(without_link_type(it).unwrap_or(it)));
        let cells = &self.values[references].sample;
        let is_missing = !cells.is_empty()
            && cells.iter().all(|cell| is_numbers(cell))
            && !self.values[key].sample.iter().any(|name| is_number(name));
        is_missing.then(|| {
            warning("the dependencies are numbers, but no column gives the rows these numbers")
                .at(self.header.cells[references].span, "each number becomes a node of its own")
                .and(self.header.cells[key].span, "the rows are named by this column")
                .help("export the column of ids or row numbers too, and call it `id`")
        })
    }

    /// Two tasks with one id become one node, as when a spreadsheet has saved `1.10` as `1.1`.
    fn shared_id(&self, key: usize) -> Option<Diagnostic> {
        let name = self.headings.find("task name title summary")?;
        let is_id = self.headings.word(key) == "id" || self.headings.is_identifier(key);
        if !is_id || self.tells_rows_apart(key, name) {
            return None;
        }
        let mut names = HashMap::default();
        self.rows.readable().filter(|row| !row.repeats(self.header)).find_map(|row| {
            let (id, name) = row.cell(key).zip(row.cell(name))?;
            let first = names.entry(id.text.clone()).or_insert_with(|| name.clone());
            (first.text != name.text).then(|| {
                warning(format!("two rows have the id {}, so they are one node", id.shown()))
                    .at(name.span, "this row")
                    .and(first.span, "and this one")
                    .help("give each an id of its own")
            })
        })
    }

    /// Another column that fits as well as `key` does, but would give another graph.
    fn rival(&self, key: usize) -> Option<Diagnostic> {
        let merit = |column| (self.score(self.references(), column), self.heading_rank(column));
        let text = |row: &Row<'s>, column| row.cell(column).map(|cell| cell.text.clone());
        let best = merit(key);
        let rival = self.candidates.iter().copied().find(|&other| {
            other != key
                && best.0.is_good()
                && merit(other) == best
                && self.tells_rows_apart(other, key)
                && self.rows.readable().any(|row| {
                    // Only a value that both columns have can be taken for the wrong row.
                    text(&row, other).is_some_and(|value| {
                        self.values[key].distinct.contains(&value) && Some(value) != text(&row, key)
                    })
                })
        })?;
        Some(
            warning("the dependencies could refer to either of two columns")
                .at(self.header.cells[key].span, "this one is taken")
                .and(self.header.cells[rival].span, "this one fits as well")
                .help("call the right one `id`, and give the other a heading such as `note`"),
        )
    }

    /// A second column of dependencies is read too, unless it evidently holds something else.
    fn further_relation(
        &self,
        RelationHeading { column, direction, is_sure }: RelationHeading,
        key: usize,
        warnings: &mut Vec<Diagnostic>,
    ) -> Option<Relation<'s>> {
        let (first, cells) = (self.relations[0].column, &self.values[column].sample);
        let (word, first_word) = (self.headings.word(column), self.headings.word(first));
        let is_count = self.values[column].distinct.contains("0")
            && !self.values[key].distinct.contains("0")
            && word != first_word;
        if is_count {
            return None;
        }
        if cells.is_empty() || self.score(column, key).points > 0 {
            return Some(Relation { column, direction, keys: None });
        }
        if let Some(&other) = self.candidates.iter().find(|&&it| self.score(column, it).is_good()) {
            // `Predecessor name` beside `Predecessor ID` only repeats it.
            if word == first_word && self.header.cells[column].text != self.header.cells[first].text
            {
                return None;
            }
            if self.tells_rows_apart(other, key) {
                warnings.extend(self.chance_match(other));
                let entry = |row: Row<'s>| {
                    Some((row.cell(other)?.text.clone(), row.cell(key)?.text.clone()))
                };
                let keys = Some(self.rows.readable().filter_map(entry).collect());
                return Some(Relation { column, direction, keys });
            }
        }
        let is_figure =
            |text: &Cow<str>| text.contains("://") || !text.contains(char::is_alphabetic);
        if cells.iter().all(is_figure) && !self.values[key].sample.iter().any(is_figure) {
            return None;
        }
        if !is_sure
            && matches!(word, "uses" | "upstream" | "downstream" | "before" | "after")
            && word != first_word
        {
            warnings.push(self.left_out(column, "none of its cells names a row"));
            return None;
        }
        Some(Relation { column, direction, keys: None })
    }

    fn left_out(&self, column: usize, reason: &str) -> Diagnostic {
        let heading = &self.header.cells[column];
        warning(format!("the column {} is not read as dependencies", heading.shown()))
            .at(heading.span, reason)
            .help("call it `needs` or `needed_by` to have it read, or else `note`")
    }
}

impl<'s> Values<'s> {
    /// Only a column that may be the key needs all its values kept.
    fn add(&mut self, text: Cow<'s, str>, keeps_all: bool) {
        if text.is_empty() {
            return;
        }
        self.filled_cells += 1;
        let has_room = self.sample.len() < MOST_SCORED;
        if !keeps_all && !has_room {
            return;
        }
        let is_new = self.distinct.insert(text.clone());
        if is_new && has_room && !is_nothing(&text) {
            self.sample.push(text);
        }
    }
}
