//! The C output: an interface and an implementation, in one header or in a `.h` and a `.c`.
//!
//! Every name at file scope starts with the prefix, and the private ones end in `_`, which no
//! identifier of a user's name does.

mod accessors;
mod refusals;
mod syntax;

use std::path::Path;

use super::identifiers::{self, Case, Form, Identifiers, push_words};
use super::rows::{self, Syntax};
use super::tables::{Description, Element, Integer, Table};
use super::text::Text;
use crate::diagnostic::Diagnostic;
use crate::emit::Artifact;
use crate::options::{Output, OutputFormat};
use accessors::Function;
use syntax::{doc, integer_type};

/// What follows the prefix in the names that every graph has, or may have.
const FIXED: &str = "node index name from_name order position layer layer_nodes layer_size \
    stratum stratum_nodes stratum_size deps dep_count dependents dependent_count depends_on \
    schedule schedule_init schedule_next schedule_done schedule_finished";
const FIXED_MACROS: &str = "COUNT LAYER_COUNT STRATUM_COUNT FOR_EACH";

/// The words of C and C++ that a prefix and a name could add up to.
const KEYWORDS: &str = "and_eq co_await co_return co_yield const_cast dynamic_cast not_eq or_eq \
    ptrdiff_t reinterpret_cast size_t static_assert static_cast thread_local wchar_t xor_eq";

struct C<'a> {
    description: &'a Description<'a>,
    prefix: String,
    /// Whether the implementation has a file of its own.
    is_split: bool,
    fixed: Vec<String>,
    nodes: Identifiers,
    fields: Identifiers,
    sets: Identifiers,
    labels: Identifiers,
    /// For the templates.
    values: Vec<(&'static str, String)>,
}

pub(super) fn render(
    description: &Description,
    path: Option<&Path>,
) -> Result<Vec<Artifact>, Diagnostic> {
    let source = path.filter(|path| is_source(path));
    if path.is_some_and(|path| description.settings.outputs.iter().any(|it| brings(it, path))) {
        return Ok(Vec::new());
    }
    let header = source.map(|path| path.with_extension("h")).or(path.map(Path::to_owned));
    let c = C::new(description, source.is_some());
    let header_name = header.as_deref().map_or(format!("{}.h", c.prefix), file_name);
    refusals::check(&c, path.map(|_| header_name.as_str()))?;
    let functions = c.functions();

    let mut text = Text::for_entries(description.entry_count());
    c.interface(&mut text, &functions, &header_name);
    if source.is_none() {
        text.push("\n/* The rest of this file is private. */\n");
        c.implementation(&mut text, &functions, &header_name);
    }
    // Of the header's own text, so that it never is the only reason for the header to change.
    let fingerprint = format!("{:#010x}", text.fingerprint());
    let mut values = c.values.clone();
    values.extend([("fingerprint", fingerprint), ("header", header_name)]);
    text.template(include_str!("header_end.h.in"), &values);
    let header = Artifact { path: header, text: text.finish() };
    let Some(source) = source else { return Ok(vec![header]) };

    let mut body = Text::for_entries(description.entry_count());
    c.banner(&mut body);
    body.template(include_str!("source_start.c.in"), &values);
    c.implementation(&mut body, &functions, &file_name(source));
    Ok(vec![Artifact { path: Some(source.to_owned()), text: body.finish() }, header])
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("c"))
}

/// Whether `output` is a `.c` file that has this header beside it anyway.
fn brings(output: &Output, header: &Path) -> bool {
    let source = output.path.as_deref().filter(|path| is_source(path));
    output.format.is_none_or(|format| format == OutputFormat::C)
        && source.is_some_and(|source| source.with_extension("h") == header)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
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

impl<'a> C<'a> {
    fn new(description: &'a Description, is_split: bool) -> Self {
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

    fn banner(&self, text: &mut Text) {
        let name = syntax::in_comment(&self.description.graph.name);
        text.line(&["/* @generated by graphc from the graph ", &name, ". Do not edit. */"]);
    }

    fn interface(&self, text: &mut Text, functions: &[Function], file: &str) {
        let Description { graph, settings, .. } = self.description;
        self.banner(text);
        if let Some(comment) = &graph.doc {
            text.push("\n");
            doc(text, &format!("@file\n{comment}"));
        }
        text.template(include_str!("header_start.h.in"), &self.values);
        text.push(if graph.headers.is_empty() { "" } else { "\n" });
        for header in &graph.headers {
            let quote = if header.starts_with('<') { "" } else { "\"" };
            text.line(&["#include ", quote, header, quote]);
        }
        text.template(include_str!("types.h.in"), &self.values);
        self.constants(text, file);
        self.for_each(text);
        text.push("\n/** Every node, in the order. */\n");
        self.declare_array(text, &format!("{}_order", self.prefix), &self.description.order);
        for (index, set) in self.description.sets.iter().enumerate() {
            let [nodes, count] = self.sets.of(index);
            text.push("\n");
            doc(text, &self.description.set_doc(set));
            self.declare_array(text, nodes, &set.nodes);
            text.line(&["#define ", count, " ", &set.nodes.len().to_string()]);
        }
        text.template(include_str!("functions.h.in"), &self.values);
        if settings.reach {
            text.template(include_str!("reach.h.in"), &self.values);
        }
        functions.iter().for_each(|function| self.declare(text, function));
        text.template(include_str!("schedule.h.in"), &self.values);
    }

    fn constants(&self, text: &mut Text, file: &str) {
        let graph = self.description.graph;
        if self.nodes.iter().next().is_none() {
            return;
        }
        text.push("\nenum {\n");
        text.indented(|text| {
            for (node, identifier) in graph.nodes().zip(self.nodes.iter()) {
                doc(text, graph.node_doc(node).unwrap_or_default());
                self.point_to_source(text, node);
                text.line(&[identifier, ","]);
            }
        });
        self.point_back(text, file);
        text.push("};\n");
    }

    fn for_each(&self, text: &mut Text) {
        text.push("\n/** Expands to X(node) for every node, in the order. */\n#define ");
        text.push(&self.prefix.to_uppercase());
        text.push("_FOR_EACH(X)");
        let in_line = if self.description.settings.no_enum { 8 } else { 1 };
        for line in self.description.ordered.chunks(in_line) {
            text.push(" \\\n   ");
            for &node in line {
                text.push(" X(");
                self.node(text, node);
                text.push(")");
            }
        }
        text.push("\n");
    }

    fn implementation(&self, text: &mut Text, functions: &[Function], file: &str) {
        let description = self.description;
        let graph = description.graph;
        if self.is_split {
            text.push("\n");
            self.array(text, "", &format!("{}_order", self.prefix), &description.order);
            for (index, set) in description.sets.iter().enumerate() {
                text.push("\n");
                self.array(text, "", self.sets.of::<1>(index)[0], &set.nodes);
            }
        }
        let choices = description.columns.iter().flat_map(|column| &column.externs.choices);
        let lengths = description.name_lengths();
        for table in description.tables.iter().chain(&lengths).chain(choices) {
            text.push("\n");
            self.long_strings(text, table);
            if !table.about.is_empty() {
                text.line(&["/* ", table.about, " */"]);
            }
            self.array(text, "static ", &self.private(&table.name), table);
        }

        text.template(include_str!("functions.c.in"), &self.values);
        let lookup = match graph.node_count() {
            0 => include_str!("lookup_empty.c.in"),
            _ => include_str!("lookup.c.in"),
        };
        text.template(lookup, &self.values);
        if description.settings.reach {
            text.template(include_str!("reach.c.in"), &self.values);
        }
        functions.iter().for_each(|function| self.define(text, function, file));
        let ready = match description.queue.is_flat() {
            true => include_str!("ready_word.c.in"),
            false => include_str!("ready_tree.c.in"),
        };
        text.template(ready, &self.values);
        text.template(include_str!("schedule.c.in"), &self.values);
    }

    fn declare_array(&self, text: &mut Text, name: &str, table: &Table) {
        if self.is_split {
            let length = table.len().max(1).to_string();
            text.line(&["extern const ", &self.prefix, "_node ", name, "[", &length, "];"]);
        } else {
            self.array(text, "static ", name, table);
        }
    }

    fn array(&self, text: &mut Text, storage: &str, name: &str, table: &Table) {
        let element = match table.element() {
            Element::Node => format!("{}_node", self.prefix),
            Element::Integer(integer) => integer_type(integer),
            Element::Float => "double".to_owned(),
            Element::String => "char *const".to_owned(),
        };
        let start = format!("{storage}const {element} {name}[{}] = {{", table.len().max(1));
        if table.len() == 0 {
            return text.line(&[&start, "0}; /* C has no empty arrays. */"]);
        }
        text.line(&[&start]);
        rows::write(text, table, self);
        text.line(&["};"]);
    }

    fn private(&self, name: &str) -> String {
        format!("{}_{name}_", self.prefix)
    }
}
