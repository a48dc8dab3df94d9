//! A first pass over the nodes' attributes, for the names of `-dot_labels` and for `-fields`.

use foldhash::{HashMap, HashSet};

use super::attributes::{Attribute, Attributes};
use super::listener::Listener;
use super::parser;
use crate::diagnostic::limits;
use crate::import::fields::Notation;
use crate::import::importer::{Importer, Result, Word};
use crate::names::mentions::Mention;
use crate::names::spelling::normalized;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::Name;

/// By id, each node's name, recorded once however often it is used. A legend's nodes have none.
pub(super) struct Names(HashMap<String, Mention>);

/// Every node with its attributes, in the order of first mention.
#[derive(Default)]
pub(super) struct NodeTable<'s> {
    nodes: Vec<Node<'s>>,
    indices: HashMap<String, usize>,
}

struct Node<'s> {
    id: Word<'s>,
    attributes: Attributes<'s>,
    is_legend: bool,
}

impl Names {
    pub(super) fn of(table: &NodeTable, importer: &mut Importer) -> Result<Self> {
        let mut nodes = Vec::new();
        let mut bytes: usize = 0;
        for node in table.nodes.iter().filter(|node| !node.is_legend) {
            // A default label is copied to each node.
            bytes += node.attributes.get("label").map_or(0, |label| label.value.text.len());
            limits::COPIED_NAME_BYTES.check(bytes, || Some(node.id.span))?;
            nodes.push((&*node.id.text, node.caption()));
        }
        let mut users: HashMap<&str, usize> = HashMap::default();
        nodes.iter().for_each(|(_, (caption, _))| *users.entry(caption).or_default() += 1);

        let mut suffixed = HashSet::default();
        let named = nodes.iter().map(|(id, (caption, span))| {
            let mut name = caption.clone();
            // Merging two nodes with one label could make a cycle that is not there.
            if caption != id && users[&**caption] > 1 {
                while users.contains_key(&*name) || !suffixed.insert(name.clone()) {
                    name = format!("{name} ({id})");
                }
            }
            ((*id).to_owned(), importer.name(Word { text: name.into(), span: *span }).mention)
        });
        Ok(Self(named.collect()))
    }

    pub(super) fn get(&self, id: &Word) -> Option<Name> {
        Some(Name { mention: *self.0.get(&*normalized(&id.text))?, span: id.span })
    }
}

impl<'s> NodeTable<'s> {
    pub(super) fn of(file: &'s SourceFile) -> Result<Self> {
        let mut table = Self::default();
        parser::parse(file, &mut table)?;
        Ok(table)
    }

    /// Makes each node's attributes its fields.
    pub(super) fn give_fields(
        &self,
        names: Option<&Names>,
        importer: &mut Importer<'s, '_, '_>,
    ) -> Result {
        let mut bytes: usize = 0;
        for node in &self.nodes {
            let name = match names {
                Some(names) => names.get(&node.id),
                None => Some(importer.name(node.id.clone())),
            };
            let Some(name) = name else { continue };
            for attribute in node.attributes.all() {
                // A default value is copied to each node.
                bytes += attribute.value.text.len() + size_of::<Attribute>();
                limits::COPIED_NAME_BYTES.check(bytes, || Some(node.id.span))?;
                importer.field(name, &attribute.name, &attribute.value, Notation::Plain);
            }
        }
        Ok(())
    }
}

/// What Graphviz draws first for an edge's `label`, or else its `type`.
pub(super) fn edge_label(attributes: &Attributes) -> Option<Word<'static>> {
    let label = attributes.get("label").or_else(|| attributes.get("type"))?;
    let text = if label.is_html {
        html_text(&label.value.text)
    } else {
        plain_text(&label.value.text, "", false)
    };
    Some(Word { text: first_line(&text)?.to_owned().into(), span: label.value.span })
}

fn first_line(text: &str) -> Option<&str> {
    text.lines().map(str::trim).find(|line| !line.is_empty())
}

impl Node<'_> {
    /// The first line of the label that shows any text, or else the id; and where that is written.
    fn caption(&self) -> (String, Span) {
        let id = &*self.id.text;
        let Some(label) = self.attributes.get("label") else {
            return (id.to_owned(), self.id.span);
        };
        let shape = self.attributes.get("shape").map_or("", |shape| &shape.value.text);
        let text = match label.is_html {
            true => html_text(&label.value.text),
            false => plain_text(&label.value.text, id, matches!(shape, "record" | "Mrecord")),
        };
        (normalized(first_line(&text).unwrap_or(id)).into_owned(), label.value.span)
    }
}

impl<'s> Listener<'s> for NodeTable<'s> {
    fn wants_attributes(&self) -> bool {
        true
    }

    /// As in Graphviz, a node takes the defaults that hold where it is first named.
    fn mention(&mut self, ids: &[Word<'s>], defaults: &Attributes<'s>) {
        for id in ids.iter().map(|id| id.clone().normalized()) {
            if !self.indices.contains_key(&*id.text) {
                self.indices.insert(id.text.to_string(), self.nodes.len());
                self.nodes.push(Node { id, attributes: defaults.clone(), is_legend: false });
            }
        }
    }

    fn node(&mut self, id: &Word<'s>, attributes: &[Attribute<'s>], subgraph: &str) {
        let node = &mut self.nodes[self.indices[&*normalized(&id.text)]];
        // CMake draws a key to its shapes, out of nodes and edges.
        node.is_legend |= subgraph == "clusterLegend" && id.text.starts_with("legendNode");
        node.attributes.set(attributes);
    }
}

/// What Graphviz draws for a label in quotes. A field of a record counts as a line.
fn plain_text(label: &str, id: &str, is_record: bool) -> String {
    let mut text = String::new();
    let mut characters = label.chars();
    // Only the first few `\N` are expanded, so that the text cannot outgrow the file by much.
    let mut ids = std::iter::repeat_n(id, 4);
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('n' | 'l' | 'r')) => text.push('\n'),
            (_, Some('N')) => text.extend(ids.next()),
            ('{' | '|' | '}', None) if is_record => text.push('\n'),
            // The name of a port.
            ('<', None) if is_record => _ = characters.find(|&character| character == '>'),
            (_, Some(character)) | (character, None) => text.push(character),
        }
    }
    without_entities(&text)
}

/// The text between the tags. A cell of a table counts as a line.
fn html_text(label: &str) -> String {
    let mut text = String::new();
    for piece in label.split('<') {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        if ["br", "td"]
            .iter()
            .any(|name| tag.get(..2).is_some_and(|it| it.eq_ignore_ascii_case(name)))
        {
            text.push('\n');
        }
        text.push_str(&after.replace('\n', " "));
    }
    without_entities(&text)
}

/// A space that does not break becomes a plain one, which people can type in a rule.
fn without_entities(text: &str) -> String {
    html_escape::decode_html_entities(&text.replace("&nbsp;", " ")).into_owned()
}
