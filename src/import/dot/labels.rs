//! `-dot_labels`: a first pass that gives each node a distinct name from its label.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::listener::{Label, Listener, Markup};
use super::parser;
use crate::import::importer::{Importer, Result, Word};
use crate::names::mentions::Mention;
use crate::names::spelling::normalized;
use crate::source::Span;
use crate::syntax::ast::Name;

/// By id, each node's name, recorded once however often it is used. A legend's nodes have none.
pub(super) struct Names(HashMap<String, Mention>);

#[derive(Default)]
struct NodeTable {
    nodes: Vec<Node>,
    indices: HashMap<String, usize>,
}

struct Node {
    id: String,
    /// The id, unless the node has a label that shows any text.
    caption: String,
    /// Where the caption is written.
    span: Span,
    is_legend: bool,
}

impl Names {
    pub(super) fn of(importer: &mut Importer) -> Result<Self> {
        let mut table = NodeTable::default();
        parser::parse(importer.file, &mut table)?;
        let mut nodes = table.nodes;
        nodes.retain(|node| !node.is_legend);
        let mut users: HashMap<&str, usize> = HashMap::default();
        nodes.iter().for_each(|node| *users.entry(&node.caption).or_default() += 1);

        let mut suffixed = HashSet::default();
        let named = nodes.iter().map(|Node { id, caption, span, .. }| {
            let mut name = caption.clone();
            // Merging two nodes with one label could make a cycle that is not there.
            if caption != id && users[&**caption] > 1 {
                while users.contains_key(&*name) || !suffixed.insert(name.clone()) {
                    name = format!("{name} ({id})");
                }
            }
            (id.clone(), importer.name(Word { text: name.into(), span: *span }).mention)
        });
        Ok(Self(named.collect()))
    }

    pub(super) fn get(&self, id: &Word) -> Option<Name> {
        Some(Name { mention: *self.0.get(&*normalized(&id.text))?, span: id.span })
    }
}

impl NodeTable {
    fn find_or_add(&mut self, id: &Word) -> &mut Node {
        let (id, span) = (normalized(&id.text), id.span);
        let index = self.indices.get(&*id).copied().unwrap_or_else(|| {
            self.indices.insert(id.to_string(), self.nodes.len());
            self.nodes.push(Node {
                id: id.to_string(),
                caption: id.to_string(),
                span,
                is_legend: false,
            });
            self.nodes.len() - 1
        });
        &mut self.nodes[index]
    }
}

impl<'s> Listener<'s> for NodeTable {
    fn node(&mut self, id: &Word<'s>, label: Option<&Label<'s>>, subgraph: &str) {
        let node = self.find_or_add(id);
        // CMake draws a key to its shapes, out of nodes and edges.
        node.is_legend |= subgraph == "clusterLegend" && node.id.starts_with("legendNode");
        if let Some(Label { value, markup }) = label {
            let text = match markup {
                Markup::Html => html_text(&value.text),
                Markup::Plain => plain_text(&value.text, &node.id, false),
                Markup::Record => plain_text(&value.text, &node.id, true),
            };
            node.span = value.span;
            let first_line = text.lines().map(str::trim).find(|line| !line.is_empty());
            node.caption = normalized(first_line.unwrap_or(&node.id)).into_owned();
        }
    }

    fn edges(&mut self, tails: &[Word<'s>], heads: &[Word<'s>]) -> Result {
        for id in tails.iter().chain(heads) {
            self.find_or_add(id);
        }
        Ok(())
    }
}

/// What Graphviz draws for a label in quotes. A field of a record counts as a line.
fn plain_text(label: &str, id: &str, is_record: bool) -> String {
    let mut text = String::new();
    let mut characters = label.chars();
    // Only the first `\N` is expanded, so that the text cannot outgrow the file.
    let mut id = Some(id);
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('n' | 'l' | 'r')) => text.push('\n'),
            (_, Some('N')) => text.extend(id.take()),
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
    for (index, piece) in label.split('<').enumerate() {
        let (tag, after) = piece.split_once('>').filter(|_| index > 0).unwrap_or(("", piece));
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

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let first = pieces.next().map(Cow::from);
    let rest = pieces.map(|piece| {
        let replaced = piece
            .split_once(';')
            .and_then(|(name, after)| Some(format!("{}{after}", entity(name)?)));
        Cow::from(replaced.unwrap_or_else(|| format!("&{piece}")))
    });
    first.into_iter().chain(rest).collect()
}

fn entity(name: &str) -> Option<char> {
    const NAMED: [(&str, char); 6] =
        [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", ' ')];
    let Some(number) = name.strip_prefix('#') else {
        return NAMED.iter().find(|(known, _)| *known == name).map(|&(_, character)| character);
    };
    let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
