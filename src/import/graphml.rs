//! Directed GraphML. Nested graphs are flattened, and ports count as their nodes.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use roxmltree::{Document, Node, ParsingOptions};

use super::fields::Notation;
use super::importer::{Direction, Importer, Result, Word, error, span_of};
use super::misspelt::undeclared_end;
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};

/// A `<key>`: what the `<data>` elements with its id mean.
struct Key<'s> {
    name: Word<'s>,
    notation: Notation,
    default: Option<Word<'s>>,
    /// `node`, `edge`, `all` and so on.
    domain: String,
}

struct GraphmlImporter<'i, 's, 'r, 'b> {
    importer: &'i mut Importer<'s, 'r, 'b>,
    file: &'s SourceFile,
    direction: Direction,
    /// In the order of the file, with their ids.
    keys: Vec<(String, Key<'s>)>,
    ids: HashSet<Cow<'s, str>>,
}

pub(super) fn read(importer: &mut Importer) -> Result {
    let (file, direction) = (importer.file, importer.arrows());
    importer.summary.description = Some(format!("GraphML; `source` {} `target`", direction.verb()));
    let document = parse(file)?;
    let root = document.root_element();
    if !root.has_tag_name("graphml") {
        return Err(error("this XML is not GraphML").at(tag(file, root), "expected `<graphml>`"));
    }
    let mut reader =
        GraphmlImporter { importer, file, direction, keys: Vec::new(), ids: HashSet::default() };
    let elements = structure(root);
    for &element in &elements {
        match element.tag_name().name() {
            "key" if reader.importer.options.fields => reader.key(element)?,
            "node" => reader.note_id(element)?,
            _ => {}
        }
    }
    elements.into_iter().try_for_each(|element| reader.element(element))
}

/// The `encoding` of the XML declaration.
pub(super) fn encoding(text: &str) -> Option<&str> {
    let (declaration, _) = text.strip_prefix("<?xml")?.split_once("?>")?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

fn parse(file: &SourceFile) -> Result<Document<'_>> {
    let text = &*file.text;
    // An entity can stand for elements, which would then have no place of their own in the file.
    if let Some(index) = text.find("<!ENTITY") {
        return Err(error("graphc does not read XML that declares entities")
            .at(file.span(index..index + 8), "")
            .help("expand them first, as with `xmllint --noent --dropdtd`"));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|fault| {
        let (row, column) = (fault.pos().row as usize, fault.pos().col as usize);
        let line_start: usize =
            text.split_inclusive('\n').take(row.saturating_sub(1)).map(str::len).sum();
        let in_line = text[line_start..].char_indices().nth(column.saturating_sub(1));
        let start = match fault {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                text.trim_end().len()
            }
            _ => in_line.map_or(text.len(), |(index, _)| line_start + index),
        };
        let message = fault.to_string().replace(&format!(" at {}", fault.pos()), "");
        error("this file is not valid XML")
            .at(file.span(start..text.boundary_after(start + 1)), message)
    })
}

/// The elements in document order, without what other programs keep inside `<data>` and `<key>`.
fn structure<'d, 's>(root: Node<'d, 's>) -> Vec<Node<'d, 's>> {
    let (mut elements, mut pending) = (Vec::new(), vec![root]);
    while let Some(element) = pending.pop() {
        elements.push(element);
        if matches!(element.tag_name().name(), "graphml" | "graph" | "node" | "edge") {
            let is_own = |child: &Node| {
                child.is_element() && child.tag_name().namespace() == root.tag_name().namespace()
            };
            pending.extend(element.children().rev().filter(is_own));
        }
    }
    elements
}

/// The start of an element, up to the end of its name.
fn tag(file: &SourceFile, element: Node) -> Span {
    let text = &file.text[element.range()];
    span_of(file, text.split([' ', '\t', '\n', '\r', '/', '>']).next().unwrap_or(text))
}

impl<'s> GraphmlImporter<'_, 's, '_, '_> {
    fn element(&mut self, element: Node) -> Result {
        let refusal = |message: &str| Err(error(message).at(tag(self.file, element), ""));
        match element.tag_name().name() {
            "node" => self.node(element),
            "edge" => self.edge(element),
            "graphml" | "graph" | "key" | "data" | "desc" | "port" => Ok(()),
            "hyperedge" => refusal("a hyperedge joins any number of nodes, so it has no order"),
            "locator" => {
                refusal("this graph is defined in another file, which graphc does not follow")
            }
            _ => refusal("GraphML has no such element here"),
        }
    }

    fn key(&mut self, key: Node) -> Result {
        let id = self.require(key, "id")?;
        // Keys without a name hold the drawings of yEd and its like.
        let Some(name) = self.attribute(key, "attr.name") else { return Ok(()) };
        let is_text = key.attribute("attr.type").is_none_or(|it| it == "string");
        let notation = if is_text { Notation::String } else { Notation::Plain };
        let default =
            key.children().find(|child| child.has_tag_name("default")).map(|it| self.content(it));
        let domain = key.attribute("for").unwrap_or("all").to_owned();
        self.keys.push((id.text.into_owned(), Key { name, notation, default, domain }));
        Ok(())
    }

    fn note_id(&mut self, node: Node) -> Result {
        let id = self.require(node, "id")?;
        match self.ids.insert(id.text.clone()) {
            true => Ok(()),
            false => {
                Err(error(format!("two nodes have the id {}", id.shown()))
                    .at(id.span, "the second"))
            }
        }
    }

    fn node(&mut self, node: Node) -> Result {
        let name = self.importer.name(self.require(node, "id")?);
        self.importer.builder.node(name);
        for (key, value, notation) in self.data(node) {
            self.importer.field(name, &key, &value, notation);
        }
        Ok(())
    }

    fn edge(&mut self, edge: Node) -> Result {
        let default = edge.parent().and_then(|graph| graph.attribute("edgedefault"));
        if !edge
            .attribute("directed")
            .map_or(default == Some("directed"), |it| matches!(it, "true" | "1"))
        {
            return Err(error("this edge is undirected, so it does not say what comes first")
                .at(tag(self.file, edge), "only a directed edge has an order")
                .help("export a directed graph, with `edgedefault=\"directed\"`"));
        }
        let (source, target) = (self.require(edge, "source")?, self.require(edge, "target")?);
        for end in [&source, &target].into_iter().filter(|end| !self.ids.contains(&end.text)) {
            self.importer.warn(undeclared_end(end));
        }
        let data = self.data(edge);
        let find = |name: &str| {
            data.iter().find(|(key, value, _)| {
                key.text.eq_ignore_ascii_case(name) && !value.text.is_empty()
            })
        };
        let label = find("label").or_else(|| find("type")).map(|(_, value, _)| value.clone());
        self.importer.summary.uses_fields |= label.is_some();
        self.importer.edge(&source, self.direction, &target, label.as_ref());
        Ok(())
    }

    /// The name, value and notation of each key that has a value for this node or edge.
    fn data(&self, element: Node) -> Vec<(Word<'s>, Word<'s>, Notation)> {
        let data = element.children().filter(|child| child.has_tag_name("data"));
        let given: HashMap<&str, Node> =
            data.filter_map(|data| Some((data.attribute("key")?, data))).collect();
        let values = self.keys.iter().filter_map(|(id, key)| {
            let value = match given.get(&**id) {
                Some(&data) => self.content(data),
                None if key.domain == "all" || element.has_tag_name(&*key.domain) => {
                    key.default.clone()?
                }
                None => return None,
            };
            Some((key.name.clone(), value, key.notation))
        });
        values.collect()
    }

    fn content(&self, element: Node) -> Word<'s> {
        let text: String =
            element.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
        Word { text: text.trim().to_owned().into(), span: self.file.span(element.range()) }
    }

    fn attribute(&self, element: Node, name: &str) -> Option<Word<'s>> {
        let attribute = element.attribute_node(name)?;
        Some(
            Word {
                text: attribute.value().to_owned().into(),
                span: self.file.span(attribute.range()),
            }
            .normalized(),
        )
    }

    fn require(&self, element: Node, name: &str) -> Result<Word<'s>> {
        self.attribute(element, name).ok_or_else(|| {
            error(format!("this element has no `{name}`")).at(tag(self.file, element), "")
        })
    }
}
