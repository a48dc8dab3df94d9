//! The baseline's text. docs/rules.md describes the format, which every later release must read.
//!
//! ```text
//! graphc baseline 1
//!
//! [forbid under(shop.db) needs under(shop.web)]
//! shop.db.orders needs shop.web.forms
//! ```

use std::collections::BTreeMap;
use std::fmt;

use super::title;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::{in_source, normalized};
use crate::source::{SourceFile, Span};
use crate::syntax::literal::{inside_quotes, unescape};
use crate::syntax::scanner::{Scanner, is_space};
use crate::syntax::token::{Spelling, Token};

const SIGNATURE: &str = "graphc baseline";
const VERSION: &str = "1";
/// The graph that a heading need not name.
const DEFAULT_GRAPH: &str = "Main";

#[derive(Debug, Default)]
pub(crate) struct Baseline {
    pub(super) sections: BTreeMap<Heading, Entries>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Heading {
    pub graph: String,
    /// The check or the rule, as [`title`] spells it.
    pub title: String,
}

/// Each with its line, unless it is yet to be written.
pub(super) type Entries = BTreeMap<Entry, Option<Span>>;

/// A node, or the edge by which it needs another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub node: String,
    pub dependency: Option<String>,
}

impl Baseline {
    /// Lines may come in any order and be repeated, as a merge can leave them.
    pub(crate) fn parse(file: &SourceFile) -> Result<Self, Diagnostic> {
        let ranges = (0..).map_while(|index| file.line_range(index));
        let mut lines = ranges.filter_map(|range| {
            let rest = file.text[range.clone()].trim_start_matches(is_space);
            let (start, text) = (range.end - rest.len(), rest.trim_end_matches(is_space));
            (!text.is_empty()).then(|| (text, file.span(start..start + text.len())))
        });
        check_signature(lines.next().unwrap_or(("", Span::at(file.start))))?;
        let mut baseline = Self::default();
        let mut section = None;
        for (text, span) in lines {
            refuse_merge_marker(text, span)?;
            if let Some(inside) = text.strip_prefix('[') {
                let heading = inside.strip_suffix(']').and_then(Heading::parse);
                let expected = "expected `[cycles]`, or a rule in brackets";
                let heading = heading.ok_or_else(|| damaged(span, expected))?;
                section = Some(baseline.sections.entry(heading).or_default());
                continue;
            }
            let entry = Entry::parse(text);
            let entry = entry.ok_or_else(|| damaged(span, "expected `A needs B`, or one name"))?;
            let entries = section.as_mut();
            let entries = entries.ok_or_else(|| damaged(span, "no heading stands above this"))?;
            entries.entry(entry).or_insert(Some(span));
        }
        Ok(baseline)
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.sections.values().map(Entries::len).sum()
    }

    /// How many of its entries `other` lacks.
    pub(crate) fn count_missing_from(&self, other: &Self) -> usize {
        let missing = |(heading, entries): (&Heading, &Entries)| {
            let others = other.sections.get(heading);
            entries.keys().filter(|entry| others.is_none_or(|it| !it.contains_key(entry))).count()
        };
        self.sections.iter().map(missing).sum()
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        writeln!(text, "{SIGNATURE} {VERSION}")?;
        for (heading, entries) in self.sections.iter().filter(|(_, it)| !it.is_empty()) {
            match &*heading.graph {
                DEFAULT_GRAPH => writeln!(text, "\n[{}]", heading.title)?,
                graph => writeln!(text, "\n[{}: {}]", in_source(graph), heading.title)?,
            }
            for Entry { node, dependency } in entries.keys() {
                match dependency {
                    Some(it) => writeln!(text, "{} needs {}", in_source(node), in_source(it))?,
                    None => writeln!(text, "{}", in_source(node))?,
                }
            }
        }
        Ok(())
    }
}

impl Heading {
    fn parse(text: &str) -> Option<Self> {
        let mut tokens = Scanner::new(text);
        let (graph, rest) = match (tokens.next()?, tokens.next()) {
            ((first, range), Some((Token::Colon, colon))) => {
                (name(first, &text[range])?, &text[colon.end..])
            }
            _ => (DEFAULT_GRAPH.to_owned(), text),
        };
        let title = title::tidied(rest);
        title::check_of(&title).map(|_| Self { graph, title })
    }
}

impl Entry {
    fn parse(text: &str) -> Option<Self> {
        let tokens: Vec<_> = Scanner::new(text).take(4).collect();
        let name_at = |index: usize| name(tokens[index].0, &text[tokens[index].1.clone()]);
        match tokens[..] {
            [_] => Some(Self { node: name_at(0)?, dependency: None }),
            [_, (Token::Needs, _), _] => {
                Some(Self { node: name_at(0)?, dependency: Some(name_at(2)?) })
            }
            _ => None,
        }
    }
}

fn name(token: Token, text: &str) -> Option<String> {
    let name = match token {
        Token::Word(Spelling::Quoted { .. }) => unescape(inside_quotes(text)).ok()?,
        Token::Word(_) => text.into(),
        _ => return None,
    };
    Some(normalized(&name).into_owned())
}

fn check_signature((text, span): (&str, Span)) -> Result<(), Diagnostic> {
    refuse_merge_marker(text, span)?;
    match text.strip_prefix(SIGNATURE).map(str::trim) {
        Some(VERSION) => Ok(()),
        Some(version) if version.parse::<u32>().is_ok() => {
            let message = format!("this baseline is of version {version}, not {VERSION}");
            Err(Diagnostic::error(Code::Baseline, message)
                .at(span, "written by another release")
                .help("use the release of graphc that wrote it"))
        }
        _ => Err(Diagnostic::error(Code::Baseline, "this file is not a baseline")
            .at(span, format!("expected `{SIGNATURE} {VERSION}`"))
            .help("give `-baseline` another name; `graphc baseline` creates the file")),
    }
}

fn refuse_merge_marker(text: &str, span: Span) -> Result<(), Diagnostic> {
    if !["<<<<<<<", "|||||||", "=======", ">>>>>>>"].iter().any(|it| text.starts_with(it)) {
        return Ok(());
    }
    Err(Diagnostic::error(Code::Baseline, "the baseline holds a merge conflict")
        .at(span, "a marker that the merge left")
        .help("keep the lines of both sides and delete the markers; `graphc baseline` then drops the entries that are no longer needed"))
}

fn damaged(span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error(Code::Baseline, "the baseline is damaged")
        .at(span, expected)
        .help("correct this line, or get the file back from version control")
}
