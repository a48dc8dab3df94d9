//! Finds slips in a list of nodes, such as a plan with a row for each task.
//!
//! A dependency without a row of its own is a new node. That is usual in a list of packages or
//! modules, so it counts as a slip only in a file where nearly every other dependency has a row.
//! One that has a row's name inside it, as `libb (>= 1.0)` has, is suspect in any file.

use std::borrow::Cow;

use foldhash::HashSet;

use super::importer::Word;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::BitSet;
use crate::names::Symbol;
use crate::names::spelling::in_backticks;
use crate::syntax::Names;
use crate::syntax::ast::{Arrows, Item, Places, Statement, Tree};

/// For this many dependencies that have a row, one more may lack a row without being a slip.
const RESOLVED_PER_OUTSIDER: usize = 10;

#[derive(Default)]
pub(super) struct References<'s> {
    seen: HashSet<Cow<'s, str>>,
    /// How many distinct names have a row.
    resolved: usize,
    /// The first mention of each name that has no row.
    unresolved: Vec<Word<'s>>,
    /// Whether some row lists no dependency. In a file without such rows, the nodes that need
    /// nothing are bound to lack a row.
    pub has_empty_list: bool,
}

impl<'s> References<'s> {
    pub(super) fn add(&mut self, name: &Word<'s>, rows: &HashSet<Cow<'s, str>>) {
        if self.seen.insert(name.text.clone()) {
            match rows.contains(&name.text) {
                true => self.resolved += 1,
                false => self.unresolved.push(name.clone()),
            }
        }
    }

    pub(super) fn slips(mut self, rows: &HashSet<Cow<'s, str>>) -> Vec<Diagnostic> {
        let rows_have_spaces = rows.iter().any(|row| row.contains(' '));
        let mut warnings = Vec::new();
        self.unresolved.retain(|name| {
            // Where names are phrases, `Design review` is no decorated `Design`.
            let is_phrase =
                rows_have_spaces && name.text.chars().all(|it| it == ' ' || it.is_alphanumeric());
            let (false, Some(row)) = (is_phrase, row_within(&name.text, rows)) else { return true };
            warnings.extend(warnings.is_empty().then(|| {
                Diagnostic::warning(Code::Misspelt, "this dependency has more than a listed name")
                    .at(name.span, "so the whole of it is a new node")
                    .help(format!("did you mean {}? If not, list it too", in_backticks(row)))
                    .note("only the first such dependency in a file is shown")
            }));
            false
        });
        let mut outsiders_left = self.resolved / RESOLVED_PER_OUTSIDER;
        let is_numbered = self.has_empty_list && rows.iter().all(|row| is_number(row));
        let mut suggester = Suggester::default();
        let mut slips = Vec::new();
        for name in &self.unresolved {
            let meant = self.meant(&name.text, rows, &mut suggester);
            if meant.is_some() || is_numbered {
                slips.push((name, meant));
            } else if let Some(left) = outsiders_left.checked_sub(1) {
                outsiders_left = left;
            } else {
                return warnings;
            }
        }
        for (name, meant) in slips {
            let message =
                format!("{} is not listed, so it is a new node", in_backticks(&name.text));
            let advice = match meant {
                Some(meant) => format!("did you mean {}? If not, list it too", in_backticks(meant)),
                None => "correct it, or list it too".to_owned(),
            };
            warnings.push(
                Diagnostic::warning(Code::Misspelt, message)
                    .at(name.span, "the other dependencies have entries of their own")
                    .help(advice),
            );
        }
        warnings
    }

    fn meant<'r>(
        &self,
        name: &str,
        rows: &'r HashSet<Cow<str>>,
        suggester: &mut Suggester,
    ) -> Option<&'r str> {
        if let Some(row) = name.strip_suffix(".0").and_then(|whole| rows.get(whole)) {
            return Some(row);
        }
        let row = suggester.nearest(name, rows.iter().map(|row| &**row))?;
        let (written, listed) = (folded(name), folded(row));
        let digits = |text: &str| text.matches(char::is_numeric).collect::<String>();
        let is_slip = match strsim::osa_distance(&written, &listed) {
            0 => true,
            // Names such as `step1` and `step2`, or `ui` and `io`, are close by design.
            _ if digits(name) != digits(row) || listed.len() < 4 => false,
            1 => self.has_empty_list || sorted(&written) == sorted(&listed),
            2 => self.has_empty_list && listed.len() >= 8,
            _ => false,
        };
        is_slip.then_some(row)
    }
}

/// The warnings for JSON whose keys each list what they need, so that a key is a row. Its names are
/// interned by now, so their texts are only looked at if some name has no row.
pub(crate) fn slips_in_lists(tree: &Tree, names: &Names) -> Vec<Diagnostic> {
    let statements = tree.items.iter().flat_map(|item| match item {
        Item::Statements { statements, .. } => &statements[..],
        Item::OptionLine { .. } => &[],
    });
    let (symbols, mut references) = (&names.symbols, References::default());
    let mut listed = BitSet::empty(symbols.count());
    let mut rows = Vec::new();
    let mut add_row = |row: Symbol| rows.extend(listed.insert(row.index() as u32).then_some(row));
    let mut runs = Vec::new();
    for statement in statements {
        match statement {
            Statement::Nodes(lone) => {
                add_row(names.mentions.symbol(lone.names[0].mention));
                references.has_empty_list = true;
            }
            Statement::Arrows(Arrows { mentions, places: Places::Imported(spans), .. }) => {
                let edges = names.mentions.symbols(mentions.clone()).as_chunks().0;
                edges.iter().for_each(|&[row, _]| add_row(row));
                runs.push((edges, spans.as_chunks::<2>().0));
            }
            _ => {}
        }
    }
    let mut seen = BitSet::empty(symbols.count());
    for (&[_, name], spans) in runs.into_iter().flat_map(|(edges, spans)| edges.iter().zip(spans)) {
        match (seen.insert(name.index() as u32), listed.contains(name.index() as u32)) {
            (false, _) => {}
            (true, true) => references.resolved += 1,
            (true, false) => {
                references.unresolved.push(Word { text: symbols.text(name).into(), span: spans[1] })
            }
        }
    }
    if references.unresolved.is_empty() {
        return Vec::new();
    }
    references.slips(&rows.into_iter().map(|row| symbols.text(row).into()).collect())
}

/// The first row whose name stands in `text` as whole words. The marks that join the parts of a
/// name end no word, so `lib` is in `lib>=2` and `./lib`, but not in `lib-dev` or `lib.io`.
pub(super) fn row_within<'t>(text: &'t str, rows: &HashSet<Cow<str>>) -> Option<&'t str> {
    /// Longer names are not looked for, which keeps the time linear.
    const MOST_BREAKS: usize = 16;
    let is_break =
        |it: char| it.is_whitespace() || it.is_ascii_punctuation() && !"-_./:+".contains(it);
    let (mut starts, mut ends) = (vec![0], Vec::new());
    for (index, character) in text.char_indices() {
        let next = index + character.len_utf8();
        if is_break(character) || matches!(character, '.' | '/') && starts.last() == Some(&index) {
            starts.push(next);
        }
        let is_last_in_word = text[next..].chars().next().is_none_or(is_break);
        if is_break(character) || matches!(character, '.' | ':') && is_last_in_word {
            ends.push(index);
        }
    }
    ends.push(text.len());
    starts.into_iter().find_map(|start| {
        let ends = ends[ends.partition_point(|&end| end <= start)..].iter().take(MOST_BREAKS);
        ends.rev().map(|&end| &text[start..end]).find(|&part| rows.contains(part))
    })
}

/// For a format that lists every node before the edges.
pub(super) fn undeclared_end(id: &Word) -> Diagnostic {
    Diagnostic::warning(Code::Misspelt, "an edge names a node that the file does not list")
        .at(id.span, "read as a new node")
        .help("correct the id, or list the node too")
}

/// Whether a name is like `7` or `1.2.3`.
pub(super) fn is_number(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

fn folded(name: &str) -> String {
    name.to_lowercase().replace(['_', '-'], " ")
}

fn sorted(name: &str) -> Vec<char> {
    let mut characters: Vec<char> = name.chars().collect();
    characters.sort_unstable();
    characters
}
