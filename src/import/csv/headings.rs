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
    ("prerequisite prerequisites predecessor predecessors blockedby", Needs),
    ("dependent dependents successor successors", Before),
    ("requiredby neededby usedby", Before),
];

/// Likewise, but these could be nodes, so they count only beside one of [`SUBJECTS`].
const OTHER_RELATIONS: [(&str, Direction); 2] = [
    ("dep deps depends prereq prereqs after uses imports upstream", Needs),
    ("before blocks downstream", Before),
];

const SUBJECTS: &str = "task name id key node item package module target job step component \
    service crate library file project unit activity course table driver plugin";
const LABELS: &str = "label relation relationship edge edgetype dependencytype linktype";
/// Beside a node's own name, these would describe the node instead.
const LABELS_OF_PAIRS: &str = "type kind";
/// Headings that tell no direction.
const VAGUE: &str = "parent child caller callee left right start end head tail column col \
    vertex origin supplier client importer imported";

/// What a header says.
pub(super) struct Header {
    /// The columns that may hold each row's own node.
    pub subjects: Vec<usize>,
    /// What that node says of the one in the column `object`.
    pub direction: Direction,
    pub object: usize,
    pub label: Option<usize>,
    /// Whether a row is about one node, as in a list of tasks, and not about one edge.
    pub lists_nodes: bool,
    /// Whether it has a word that is hardly ever a node's name.
    pub is_sure: bool,
    /// Whether the column of each row's own node has a known heading.
    pub has_usual_subject: bool,
}

impl Header {
    pub(super) fn of(row: &Row) -> Option<Self> {
        let headings: Vec<String> = row.cells.iter().map(|cell| heading(&cell.text)).collect();
        Self::of_pair(&headings).or_else(|| Self::of_relation(&headings))
    }

    fn of_pair(headings: &[String]) -> Option<Self> {
        PAIRS.iter().find_map(|&(first, second)| {
            let (earlier, later) = (column(headings, first)?, column(headings, second)?);
            Some(Self {
                subjects: vec![earlier.min(later)],
                direction: if earlier < later { Before } else { Needs },
                object: earlier.max(later),
                label: column(headings, LABELS).or_else(|| column(headings, LABELS_OF_PAIRS)),
                lists_nodes: false,
                is_sure: first == "from",
                has_usual_subject: true,
            })
        })
    }

    fn of_relation(headings: &[String]) -> Option<Self> {
        let find = |relations: &[(&str, Direction)]| {
            relations.iter().find_map(|&(words, way)| Some((column(headings, words)?, way)))
        };
        let sure = find(&SURE_RELATIONS);
        let (object, direction) = sure.or_else(|| find(&OTHER_RELATIONS))?;
        let label = column(headings, LABELS);
        let others = || {
            (0..headings.len()).filter(|&other| {
                other != object && Some(other) != label && !headings[other].is_empty()
            })
        };
        let mut subjects: Vec<usize> =
            others().filter(|&other| is_among(&headings[other], SUBJECTS)).collect();
        let has_usual_subject = !subjects.is_empty();
        if !has_usual_subject && sure.is_some() {
            subjects.extend(others());
        }
        let is_sure = sure.is_some();
        (!subjects.is_empty()).then_some(Self {
            subjects,
            direction,
            object,
            label,
            lists_nodes: true,
            is_sure,
            has_usual_subject,
        })
    }
}

/// Whether a cell has a word that often heads a column.
pub(super) fn is_familiar(cell: &str) -> bool {
    let heading = heading(cell);
    let heading = heading.trim_end_matches(|last: char| last.is_ascii_digit());
    let relations = SURE_RELATIONS.iter().chain(&OTHER_RELATIONS).map(|&(words, _)| words);
    let pairs = PAIRS.iter().flat_map(|&(first, second)| [first, second]);
    relations.chain(pairs).chain([SUBJECTS, VAGUE]).any(|words| is_among(heading, words))
}

fn column(headings: &[String], words: &str) -> Option<usize> {
    headings.iter().position(|heading| is_among(heading, words))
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
