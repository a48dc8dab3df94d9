//! The attributes of nodes and edges, and the defaults that `node [...]` and `edge [...]` set.

use std::rc::Rc;

use crate::import::importer::Word;

#[derive(Clone)]
pub(super) struct Attribute<'s> {
    pub name: Word<'s>,
    pub value: Word<'s>,
    pub is_html: bool,
}

/// The last value of each attribute. Copies share their list until one changes, so every node can
/// keep the defaults that held when it was first named.
#[derive(Clone, Default)]
pub(super) struct Attributes<'s>(Rc<Vec<Attribute<'s>>>);

#[derive(Clone, Default)]
pub(super) struct Defaults<'s> {
    pub nodes: Attributes<'s>,
    pub edges: Attributes<'s>,
}

impl<'s> Attributes<'s> {
    /// More are not kept, which bounds the cost of copying. Graphviz knows about 170 in all.
    const MOST: usize = 256;

    pub(super) fn get(&self, name: &str) -> Option<&Attribute<'s>> {
        self.0.iter().find(|attribute| attribute.name.text == name)
    }

    pub(super) fn all(&self) -> &[Attribute<'s>] {
        &self.0
    }

    pub(super) fn set(&mut self, attributes: &[Attribute<'s>]) {
        for new in attributes {
            let list = Rc::make_mut(&mut self.0);
            match list.iter().position(|old| old.name.text == new.name.text) {
                Some(index) => list[index] = new.clone(),
                None if list.len() < Self::MOST => list.push(new.clone()),
                None => {}
            }
        }
    }
}

impl Defaults<'_> {
    pub(super) fn set(&mut self, other: &Self) {
        self.nodes.set(other.nodes.all());
        self.edges.set(other.edges.all());
    }
}
