//! The identifiers of one Rust output, and the values for its templates.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::packed::Packing;
use super::syntax::{self, KEYWORDS};
use crate::base::Id;
use crate::emit::code::identifiers::{self, Case, Family, Form, Identifiers};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Description, Table};
use crate::emit::code::text::{Text, flag};
use crate::model::{Enumeration, EnumerationId, Integer};
use crate::names::spelling::quoted;
use crate::options::Part;

/// The items of `Node` that every graph has, or may have.
const FIXED: &str = "ALL COUNT index from_index name from_name position layer stratum deps \
    dependents depends_on";

/// Programs use only parts of the output, and a graph's names and values would trip lints.
pub(super) const ATTRIBUTES: &str = "\
#[rustfmt::skip]
#[allow(dead_code, missing_docs, unreachable_pub, $lints, rustdoc::all)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

/// The types and traits that the output names, which no enumeration may hide.
const TYPES: &str = "Node Schedule Option Default Self";

pub(super) struct Rust<'a> {
    pub description: &'a Description<'a>,
    pub nodes: Identifiers,
    pub fields: Identifiers,
    pub sets: Identifiers,
    pub labels: Identifiers,
    /// The function of each key.
    pub keys: Identifiers,
    pub enumerations: Identifiers,
    /// The variants of each enumeration.
    pub variants: Vec<Identifiers>,
    /// For the templates.
    pub values: Vec<(&'static str, String)>,
    /// Those of the tables written so far.
    pub packings: RefCell<BTreeSet<Packing>>,
}

impl<'a> Rust<'a> {
    pub(super) fn new(description: &'a Description) -> Self {
        let graph = description.graph;
        let snake = |pattern| Form::new(Case::Snake, pattern);
        let pascal = || Form::new(Case::Pascal, "*");
        let others = [
            vec![snake("*")],
            vec![Form::new(Case::Upper, "*_NODES"), snake("is_*")],
            vec![snake("deps_via_*"), snake("dependents_via_*")],
        ];
        let reserved: Vec<&str> = [FIXED, KEYWORDS].iter().flat_map(|it| it.split(' ')).collect();
        let [nodes, fields, sets, labels] =
            identifiers::assign(description.families(pascal(), others), &reserved);

        let keys =
            Family::new(description.declared.keys.iter().map(|key| key.name), snake("from_*"));
        let [keys] = identifiers::assign_later([keys], &reserved, &[&fields]);
        let externs = graph.schema.externs.iter().map(String::as_str);
        let types: Vec<&str> = TYPES.split(' ').chain(externs).collect();
        let names = graph.schema.enumerations.iter().map(|enumeration| &*enumeration.name);
        let [enumerations] = identifiers::assign([Family::new(names, pascal())], &types);
        let variants_of = |enumeration: &Enumeration| {
            let names = enumeration.values.iter().map(|&value| graph.text(value));
            let [variants] = identifiers::assign([Family::new(names, pascal())], &["Self"]);
            variants
        };
        let variants = graph.schema.enumerations.iter().map(variants_of).collect();
        let values = template_values(description);
        Self {
            description,
            nodes,
            fields,
            sets,
            labels,
            keys,
            enumerations,
            variants,
            values,
            packings: RefCell::default(),
        }
    }

    pub(super) fn enumeration(&self, id: EnumerationId) -> &str {
        self.enumerations.of::<1>(id.index())[0]
    }
}

fn template_values(description: &Description) -> Vec<(&'static str, String)> {
    let count = description.graph.node_count();
    let has_any = |parts: &[Part]| flag(parts.iter().any(|&part| description.has(part)));
    let mut values = description.constants.clone();
    values.extend([
        ("number", Integer::up_to(count.saturating_sub(1)).name.to_owned()),
        ("start", Integer::up_to(count).name.to_owned()),
        // Which helper functions are needed.
        ("lists", has_any(&[Part::Layers, Part::Strata, Part::Edges, Part::Labels])),
        ("levels", has_any(&[Part::Layers, Part::Strata])),
        ("bits", has_any(&[Part::Fields, Part::Sets])),
    ]);
    if let Some(queue) = &description.queue {
        values.push(("counter", queue.counter.name.to_owned()));
        values.extend(queue.lists.iter().map(|&(variable, name)| (variable, name.to_uppercase())));
    }
    values
}

impl Syntax for Rust<'_> {
    const NODE_PREFIX: &'static str = "Node::";

    fn comment(text: &mut Text, comment: &str) {
        syntax::comment(text, comment);
    }

    fn string(&self, text: &mut Text, string: Option<&str>, _: &Table, _: usize) {
        let string = string.unwrap_or_default();
        if string.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
            ["\"", string, "\""].into_iter().for_each(|part| text.push(part));
        } else {
            text.push(&quoted(string));
        }
    }

    fn enumerator(&self, text: &mut Text, enumeration: EnumerationId, index: usize) {
        let [variant] = self.variants[enumeration.index()].of(index);
        [self.enumeration(enumeration), "::", variant].into_iter().for_each(|it| text.push(it));
    }

    fn description(&self) -> &Description<'_> {
        self.description
    }

    fn nodes(&self) -> &Identifiers {
        &self.nodes
    }
}
