//! What the `.graph` files already say about kinds, which imported fields must agree with.

use foldhash::{HashMap, HashSet};

use crate::names::Symbol;
use crate::syntax::Names;
use crate::syntax::ast::{Literal, Name, Statement};

#[derive(Default)]
pub(crate) struct Declared {
    /// By name, the type of each field and its first default.
    pub(super) fields: HashMap<String, (Name, Option<Literal>)>,
    kinds: HashMap<Symbol, Kind>,
    node_kinds: HashMap<Symbol, Symbol>,
    /// The names of kinds, sets and declared nodes.
    pub(super) taken: HashSet<Symbol>,
}

struct Kind {
    parent: Option<Symbol>,
    fields: HashSet<String>,
}

impl Declared {
    pub(crate) fn add_kinds_and_sets(&mut self, statement: &Statement, names: &Names) {
        let symbol = |name: Name| names.mentions.symbol(name.mention);
        match statement {
            Statement::Kind(kind) => {
                for field in &kind.fields {
                    if let Some(of_type) = field.of_type {
                        self.fields
                            .entry(names.text(field.name).to_owned())
                            .or_insert((of_type, field.default));
                    }
                }
                let fields = kind.fields.iter().map(|it| names.text(it.name).to_owned()).collect();
                self.kinds
                    .insert(symbol(kind.name), Kind { parent: kind.parent.map(symbol), fields });
                self.taken.insert(symbol(kind.name));
            }
            Statement::Set(set) => _ = self.taken.insert(symbol(set.name)),
            _ => {}
        }
    }

    /// For a statement of a graph that shares its nodes with the imports.
    pub(crate) fn add_nodes(&mut self, statement: &Statement, names: &Names) {
        let Statement::Nodes(nodes) = statement else { return };
        let symbol = |name: Name| names.mentions.symbol(name.mention);
        for node in nodes.names.iter().copied().map(symbol) {
            self.taken.insert(node);
            self.node_kinds.extend(nodes.kind.map(|kind| (node, symbol(kind))));
        }
    }

    pub(super) fn has_kind(&self, node: Symbol) -> bool {
        self.node_kinds.contains_key(&node)
    }

    /// Whether the node has a kind that lacks the field.
    pub(super) fn excludes(&self, node: Symbol, field: &str) -> bool {
        let Some(kind) = self.node_kinds.get(&node) else { return false };
        let lineage =
            std::iter::successors(self.kinds.get(kind), |kind| self.kinds.get(&kind.parent?));
        // Kinds that are derived in a circle get their error later.
        !lineage.take(self.kinds.len()).any(|kind| kind.fields.contains(field))
    }
}
