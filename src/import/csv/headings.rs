//! The words that head columns, and what they say of the direction.

use unicode_normalization::UnicodeNormalization;

use super::rows::Row;
use crate::import::importer::Direction::{self, Before, Needs};

/// Two columns, of which the first comes before the second.
const PAIRS: [(&str, &str); 12] = [
    ("from", "to"),
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("before", "after"),
    ("first", "then"),
    ("predecessor", "successor"),
    ("dependency", "dependent"),
    ("prerequisite", "dependent"),
    ("upstream", "downstream"),
    ("producer", "consumer"),
];

/// Columns that say what a row's node needs, or comes before. No one would call a node so.
const SURE_RELATIONS: [(&str, Direction); 4] = [
    ("dependson dependenton dependency dependencies needs requires", Needs),
    ("prerequisite prerequisites predecessor predecessors blockedby isblockedby", Needs),
    ("dependent dependents successor successors", Before),
    ("requiredby neededby usedby", Before),
];

/// Likewise, but these could be nodes, or head something else.
const OTHER_RELATIONS: [(&str, Direction); 2] = [
    ("dep deps depends prereq prereqs after uses imports upstream waitsfor waitson", Needs),
    ("before blocks downstream", Before),
];

const SUBJECTS: &str = "task name id key node item package module target job step component \
    service crate library file project unit activity course table driver plugin";
/// Of columns that fit the references equally well, one with such a heading is meant.
const IDENTIFIERS: &str = "no nr number num wbs code uid unique ref row issue ticket";
const LABELS: &str = "label relation relationship edge edgetype dependencytype linktype";
/// Beside a node's own name, these would describe the node instead.
const LABELS_OF_PAIRS: &str = "type kind";
/// Headings that tell no direction.
const VAGUE: &str = "parent child caller callee left right start end head tail column col \
    vertex origin supplier client importer imported";
/// Headings of what an issue tracker or a planner knows about a task.
const DETAILS: &str = "summary title description status state priority assignee reporter owner \
    created updated duration due duedate labels issue issuetype";
/// Parts of the headings that people make up for dependencies.
const RELATION_STEMS: [&str; 8] =
    ["depend", "block", "need", "requir", "predec", "prereq", "succes", "wait"];

/// A row's cells, each reduced to the word that it would be as a heading.
pub(super) struct Headings(Vec<String>);

/// A column whose heading says that it lists other nodes.
#[derive(Clone, Copy)]
pub(super) struct RelationHeading {
    pub column: usize,
    /// What the row's node says of the nodes in this column.
    pub direction: Direction,
    /// Whether the heading is hardly ever the name of a node, or of anything else.
    pub is_sure: bool,
}

impl Headings {
    pub(super) fn of(row: &Row) -> Self {
        Self(row.cells.iter().map(|cell| heading_of_cell(&cell.text)).collect())
    }

    pub(super) fn word(&self, column: usize) -> &str {
        &self.0[column]
    }

    /// The first column that has one of these headings, which spaces separate.
    pub(super) fn find(&self, words: &str) -> Option<usize> {
        self.0.iter().position(|heading| is_among(heading, words))
    }

    /// The columns of the node that comes first and of the other, if each row is one edge.
    pub(super) fn pair(&self) -> Option<(usize, usize)> {
        PAIRS.iter().find_map(|&(first, second)| self.find(first).zip(self.find(second)))
    }

    /// The surest comes first.
    pub(super) fn relations(&self) -> Vec<RelationHeading> {
        let mut found = Vec::new();
        let sure = SURE_RELATIONS.iter().map(|relation| (relation, true));
        for (&(words, direction), is_sure) in
            sure.chain(OTHER_RELATIONS.iter().map(|it| (it, false)))
        {
            for (column, heading) in self.0.iter().enumerate() {
                let unnumbered = without_number(heading);
                if is_among(unnumbered, words) {
                    let is_sure = is_sure && unnumbered == heading;
                    found.push(RelationHeading { column, direction, is_sure });
                }
            }
        }
        found.sort_by_key(|relation| !relation.is_sure);
        found
    }

    pub(super) fn label(&self, is_pair: bool) -> Option<usize> {
        let label = self.find(LABELS);
        if is_pair { label.or_else(|| self.find(LABELS_OF_PAIRS)) } else { label }
    }

    /// The columns of the file and the line in which a dependency is written.
    pub(super) fn position(&self) -> Option<(usize, usize)> {
        self.find("file path filename filepath").zip(self.find("line lineno linenumber"))
    }

    pub(super) fn is_subject(&self, column: usize) -> bool {
        is_among(&self.0[column], SUBJECTS)
    }

    pub(super) fn is_identifier(&self, column: usize) -> bool {
        is_among(&self.0[column], IDENTIFIERS)
    }

    /// Whether the heading says that the column holds the rows' names or ids.
    pub(super) fn names_rows(&self, column: usize) -> bool {
        [SUBJECTS, IDENTIFIERS, "title summary"].iter().any(|it| is_among(&self.0[column], it))
    }

    /// Whether an unknown heading, such as `Also needs`, sounds like a list of dependencies.
    pub(super) fn suggests_relation(&self, column: usize) -> bool {
        let has = |part: &&str| self.0[column].contains(part);
        RELATION_STEMS.iter().any(has) && !["count", "num", "total", "day", "lag"].iter().any(has)
    }

    /// Whether the word often heads a column of nodes.
    pub(super) fn is_familiar(&self, column: usize) -> bool {
        let relations = SURE_RELATIONS.iter().chain(&OTHER_RELATIONS).map(|&(words, _)| words);
        let pairs = PAIRS.iter().flat_map(|&(first, second)| [first, second]);
        let heading = without_number(&self.0[column]);
        relations.chain(pairs).chain([SUBJECTS, VAGUE]).any(|words| is_among(heading, words))
    }

    pub(super) fn is_detail(&self, column: usize) -> bool {
        is_among(&self.0[column], DETAILS)
    }
}

fn without_number(heading: &str) -> &str {
    heading.trim_end_matches(|last: char| last.is_ascii_digit())
}

/// Two usual headings keep their meaning in what [`heading`] leaves out.
fn heading_of_cell(cell: &str) -> String {
    match &*cell.to_ascii_lowercase() {
        "#" => "number".to_owned(),
        // Jira's names for the two ends of a link.
        "inward issue link (blocks)" => "blockedby".to_owned(),
        "outward issue link (blocks)" => "successors".to_owned(),
        _ => heading(cell),
    }
}

fn is_among(heading: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == heading)
}

/// `Depends On (IDs)` gives "dependson"; `from_task` and `fromNode` give "from".
fn heading(cell: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in cell.nfkc().take_while(|character| !matches!(character, '(' | '[')) {
        if previous.is_lowercase() && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase());
        previous = character;
    }
    let mut words: Vec<&str> = spaced
        .split(|character: char| !character.is_alphanumeric())
        .filter(|it| !it.is_empty())
        .collect();
    while words.len() > 1 && words.pop_if(|last| is_among(last, SUBJECTS)).is_some() {}
    words.concat()
}
