//! How C spells a graph: its identifiers, and a user's text as literals and comments.

use std::borrow::Cow;

use crate::emit::code::identifiers::{self, Case, Form, Identifiers, push_words};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Description, Entries, Integer, Table};
use crate::emit::code::text::{Text, visible};
use crate::graph::dense::NodeId;

/// C99 promises no more, and `-pedantic` holds a program to that.
const LONGEST_LITERAL: usize = 4095;

/// What follows the prefix in the names that every graph has, or may have.
const FIXED: &str = "node index name from_name order position layer layer_nodes layer_size \
    stratum stratum_nodes stratum_size deps dep_count dependents dependent_count depends_on \
    schedule schedule_init schedule_next schedule_done schedule_finished";
const FIXED_MACROS: &str = "COUNT LAYER_COUNT STRATUM_COUNT FOR_EACH";

/// The words of C and C++ that a prefix and a name could add up to.
const KEYWORDS: &str = "and_eq co_await co_return co_yield const_cast dynamic_cast not_eq or_eq \
    ptrdiff_t reinterpret_cast size_t static_assert static_cast thread_local wchar_t xor_eq";

pub(super) struct C<'a> {
    pub description: &'a Description<'a>,
    pub prefix: String,
    /// Whether the implementation has a file of its own.
    pub is_split: bool,
    pub fixed: Vec<String>,
    pub nodes: Identifiers,
    pub fields: Identifiers,
    pub sets: Identifiers,
    pub labels: Identifiers,
    /// For the templates.
    pub values: Vec<(&'static str, String)>,
}

impl Syntax for C<'_> {
    const NODE_PREFIX: &'static str = "";

    fn comment(text: &mut Text, comment: &str) {
        [" /* ", &in_comment(comment), " */"].into_iter().for_each(|part| text.push(part));
    }

    fn string(&self, text: &mut Text, string: Option<&str>, table: &Table, index: usize) {
        match string {
            None => text.push("NULL"),
            Some(long) if long.len() > LONGEST_LITERAL => text.push(&self.long_name(table, index)),
            Some(string) => literal(text, string),
        }
    }

    fn description(&self) -> &Description<'_> {
        self.description
    }

    fn nodes(&self) -> &Identifiers {
        &self.nodes
    }
}

impl<'a> C<'a> {
    pub(super) fn new(description: &'a Description, is_split: bool) -> Self {
        let prefix = prefix(description);
        let capitals = prefix.to_uppercase();
        let lower = |pattern| Form::new(Case::Snake, &format!("{prefix}_{pattern}"));
        let upper = |pattern| Form::new(Case::Upper, &format!("{capitals}_{pattern}"));
        let families = description.families([
            vec![upper("NODE_*")],
            vec![lower("*"), lower("has_*")],
            vec![lower("*_nodes"), upper("*_COUNT"), lower("is_*")],
            ["deps_via_*", "dep_count_via_*", "dependents_via_*", "dependent_count_via_*"]
                .map(lower)
                .into(),
        ]);
        let fixed: Vec<String> = FIXED.split(' ').map(|name| format!("{prefix}_{name}")).collect();
        let mut reserved = fixed.clone();
        reserved.extend(FIXED_MACROS.split(' ').map(|name| format!("{capitals}_{name}")));
        reserved.extend(KEYWORDS.split(' ').map(str::to_owned));
        let [nodes, fields, sets, labels] = identifiers::assign(families, &reserved);

        let count = description.graph.node_count();
        let mut values = description.constants.clone();
        values.extend([
            ("p", prefix.clone()),
            ("P", capitals),
            ("api", if is_split { "" } else { "static inline" }.to_owned()),
            // It holds the count too, or a loop over 256 nodes would never end.
            ("number", integer_type(Integer::up_to(count))),
            ("length", count.max(1).to_string()),
            ("counter", integer_type(description.queue.counter)),
            ("waiters", description.queue.lists.to_owned()),
        ]);
        Self { description, prefix, is_split, fixed, nodes, fields, sets, labels, values }
    }

    pub(super) fn private(&self, name: &str) -> String {
        format!("{}_{name}_", self.prefix)
    }

    /// An array of characters for each string of the table that is too long for a literal.
    pub(super) fn long_strings(&self, text: &mut Text, table: &Table) {
        let Entries::Strings(strings) = &table.entries else { return };
        for (index, string) in strings.iter().enumerate() {
            let Some(long) = string.filter(|it| it.len() > LONGEST_LITERAL) else { continue };
            text.line(&["static const char ", &self.long_name(table, index), "[] = {"]);
            for line in long.as_bytes().chunks(16) {
                text.push("   ");
                for &byte in line {
                    text.push(" '");
                    character(text, byte, byte == b'\'');
                    text.push("',");
                }
                text.push("\n");
            }
            text.push("    0,\n};\n\n");
        }
    }

    fn long_name(&self, table: &Table, index: usize) -> String {
        self.private(&format!("{}_{index}", table.name))
    }

    /// With `-debug_source`, has the compiler report the next line as the node's own.
    pub(super) fn point_to_source(&self, text: &mut Text, node: NodeId) {
        if let Some(place) = self.description.places.as_ref().map(|places| places.of_node(node)) {
            line_directive(text, place.line, place.path);
        }
    }

    /// Undoes `point_to_source`, in the output that is called `file`.
    pub(super) fn point_back(&self, text: &mut Text, file: &str) {
        if self.description.places.is_some() {
            let next = text.line_number() + 1;
            line_directive(text, next, file);
        }
    }
}

fn prefix(description: &Description) -> String {
    let mut prefix = String::new();
    match (&description.settings.prefix, description.graph.name.as_str()) {
        (Some(given), _) => prefix.push_str(given.trim_end_matches('_')),
        (None, "Main") => prefix.push_str("graph"),
        (None, name) => push_words(&mut prefix, name),
    }
    prefix
}

pub(super) fn integer_type(integer: Integer) -> String {
    format!("{}int{}_t", if integer.is_signed { "" } else { "u" }, integer.bits)
}

pub(super) fn last_segment(path: &str) -> &str {
    path.rsplit(':').next().unwrap_or(path)
}

pub(super) fn doc(text: &mut Text, comment: &str) {
    if comment.contains('\n') {
        text.line(&["/**"]);
        for line in comment.lines() {
            text.line(&[if line.is_empty() { " *" } else { " * " }, &in_comment(line)]);
        }
        text.line(&[" */"]);
    } else if !comment.is_empty() {
        text.line(&["/** ", &in_comment(comment), " */"]);
    }
}

/// One line of a comment, with a space inside whatever would end it, nest it or be a trigraph.
pub(super) fn in_comment(comment: &str) -> Cow<'_, str> {
    let comment = visible(comment);
    if !comment.contains('/') {
        return comment;
    }
    comment.replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /").into()
}

fn line_directive(text: &mut Text, line: usize, path: &str) {
    text.push("#line ");
    text.number(line as u64);
    text.push(" ");
    literal(text, path);
    text.push("\n");
}

/// In ASCII alone, so that the bytes do not depend on the compiler's character set.
fn literal(text: &mut Text, string: &str) {
    text.push("\"");
    if string.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"\\?".contains(&byte)) {
        text.push(string);
    } else {
        let mut previous = 0;
        for byte in string.bytes() {
            character(text, byte, byte == b'"' || [previous, byte] == *b"??");
            previous = byte;
        }
    }
    text.push("\"");
}

fn character(text: &mut Text, byte: u8, needs_backslash: bool) {
    match byte {
        b'\n' => text.push("\\n"),
        b'\t' => text.push("\\t"),
        b' '..=b'~' => {
            text.push(if needs_backslash || byte == b'\\' { "\\" } else { "" });
            text.push(char::from(byte).encode_utf8(&mut [0]));
        }
        // Unlike a hexadecimal escape, an octal one ends after three digits.
        _ => text.push_formatted(format_args!("\\{byte:03o}")),
    }
}
