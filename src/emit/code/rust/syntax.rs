//! How Rust spells a graph: its identifiers, and a user's text as literals, comments and paths.

use std::borrow::Cow;

use crate::emit::code::identifiers::{self, Case, Form, Identifiers};
use crate::emit::code::places::Place;
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Description, Integer, Table};
use crate::emit::code::text::{Text, visible};
use crate::names::spelling::quoted;

/// Of every edition so far, those held in reserve included.
const KEYWORDS: &str = "Self abstract as async await become box break const continue \
    crate do dyn else enum extern false final fn for gen if impl in let loop macro match mod move \
    mut override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// The keywords that mean something in a path or as a value.
const PATH_KEYWORDS: [&str; 6] = ["Self", "crate", "self", "super", "true", "false"];

/// The items of `Node` that every graph has, or may have.
const FIXED: &str = "ALL COUNT index from_index name from_name position layer stratum deps \
    dependents depends_on";

/// Programs use only parts of the output, and a graph's names and values would trip lints.
pub(super) const ATTRIBUTES: &str = "\
#[rustfmt::skip]
#[allow(dead_code, missing_docs, unreachable_pub, $lints, rustdoc::all)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

pub(super) struct Rust<'a> {
    pub description: &'a Description<'a>,
    pub nodes: Identifiers,
    pub fields: Identifiers,
    pub sets: Identifiers,
    pub labels: Identifiers,
    /// For the templates.
    pub values: Vec<(&'static str, String)>,
}

impl<'a> Rust<'a> {
    pub(super) fn new(description: &'a Description) -> Self {
        let snake = |pattern| Form::new(Case::Snake, pattern);
        let families = description.families([
            vec![Form::new(Case::Pascal, "*")],
            vec![snake("*")],
            vec![Form::new(Case::Upper, "*_NODES"), snake("is_*")],
            vec![snake("deps_via_*"), snake("dependents_via_*")],
        ]);
        let reserved: Vec<&str> = [FIXED, KEYWORDS].iter().flat_map(|it| it.split(' ')).collect();
        let [nodes, fields, sets, labels] = identifiers::assign(families, &reserved);

        let count = description.graph.node_count();
        let mut values = description.constants.clone();
        values.extend([
            ("number", integer_type(Integer::up_to(count.saturating_sub(1)))),
            ("start", integer_type(Integer::up_to(count))),
            ("counter", integer_type(description.queue.counter)),
            ("waiters", description.queue.lists.to_uppercase()),
        ]);
        Self { description, nodes, fields, sets, labels, values }
    }
}

impl Syntax for Rust<'_> {
    const NODE_PREFIX: &'static str = "Node::";

    fn comment(text: &mut Text, comment: &str) {
        text.push(" // ");
        text.push(visible(comment).trim_end());
    }

    fn string(&self, text: &mut Text, string: Option<&str>, _: &Table, _: usize) {
        let string = string.unwrap_or_default();
        if string.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
            ["\"", string, "\""].into_iter().for_each(|part| text.push(part));
        } else {
            text.push(&quoted(string));
        }
    }

    fn description(&self) -> &Description<'_> {
        self.description
    }

    fn nodes(&self) -> &Identifiers {
        &self.nodes
    }
}

pub(super) fn integer_type(integer: Integer) -> String {
    format!("{}{}", if integer.is_signed { 'i' } else { 'u' }, integer.bits)
}

/// Ends a variant or an arm.
pub(super) fn end_row(text: &mut Text, place: Option<Place>) {
    text.push(",");
    if let Some(place) = place {
        Rust::comment(text, &place.to_string());
    }
    text.push("\n");
}

/// An extern path, with keywords as raw identifiers.
pub(super) fn path(path: &str) -> Cow<'_, str> {
    let is_raw = |segment: &str| {
        segment.len() <= "continue".len()
            && KEYWORDS.split(' ').any(|keyword| keyword == segment)
            && !PATH_KEYWORDS.contains(&segment)
    };
    if !path.split("::").any(is_raw) {
        return path.into();
    }
    let raw = |segment| [if is_raw(segment) { "r#" } else { "" }, segment].concat();
    path.split("::").map(raw).collect::<Vec<_>>().join("::").into()
}

/// A doc comment that shows `comment` as it is. Of Markdown, only `code` keeps its meaning, so
/// nothing becomes a doctest, a link or HTML.
pub(super) fn doc(text: &mut Text, comment: &str) {
    for line in comment.trim_end().lines() {
        let line = visible(line);
        let has_spans = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
        let mut is_in_span = false;
        text.start_line();
        text.push("///");
        // Single spaces, since four would start a block of code.
        for (index, word) in line.split_whitespace().enumerate() {
            text.push(" ");
            for (offset, character) in word.char_indices() {
                let is_markup = match character {
                    '`' => !has_spans,
                    '#' | '>' => index == 0 && offset == 0,
                    '_' => offset == 0,
                    _ => matches!(character, '\\' | '[' | ']' | '<' | '*' | '~' | '|'),
                };
                is_in_span ^= character == '`' && has_spans;
                text.push(if is_markup && !is_in_span { "\\" } else { "" });
                text.push(character.encode_utf8(&mut [0; 4]));
            }
        }
        text.push("\n");
    }
}
