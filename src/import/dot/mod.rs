//! Graphviz's DOT. Attributes count only with `-dot_labels` or `-fields`.

mod attributes;
mod cursor;
mod labels;
mod listener;
mod parser;
mod subgraphs;
mod token;
mod writers;

use super::importer::{Direction, Importer, Result, Word};
use crate::syntax::ast::Name;
use attributes::{Attribute, Attributes};
use labels::{Names, NodeTable, edge_label};
use listener::Listener;

struct EdgeImporter<'i, 's, 'r, 'b> {
    importer: &'i mut Importer<'s, 'r, 'b>,
    direction: Direction,
    /// With `-dot_labels`.
    names: Option<Names>,
}

pub(super) fn read(importer: &mut Importer) -> Result {
    let (file, direction) = (importer.file, importer.arrows());
    importer.summary.description = Some(format!("an arrow's tail {} its head", direction.verb()));
    let mut names = None;
    if importer.options.dot_labels || importer.options.fields {
        let table = NodeTable::of(file)?;
        names = importer.options.dot_labels.then(|| Names::of(&table, importer)).transpose()?;
        if importer.options.fields {
            table.give_fields(names.as_ref(), importer)?;
        }
    }
    let split_number = parser::parse(file, &mut EdgeImporter { importer, direction, names })?;
    let is_settled = importer.options.arrows.is_some() || importer.options.flip;
    let wrong_direction = if is_settled { None } else { writers::wrong_direction(file) };
    for warning in
        [split_number, wrong_direction, writers::merged_targets(file)].into_iter().flatten()
    {
        importer.warn(warning);
    }
    Ok(())
}

/// The value of the first `charset` attribute.
pub(super) fn charset(text: &str) -> Option<&str> {
    writers::values_of("charset", text).next()
}

impl<'s> EdgeImporter<'_, 's, '_, '_> {
    fn name(&mut self, id: &Word<'s>) -> Option<Name> {
        match &self.names {
            Some(names) => names.get(id),
            None => Some(self.importer.name(id.clone())),
        }
    }
}

impl<'s> Listener<'s> for EdgeImporter<'_, 's, '_, '_> {
    fn wants_attributes(&self) -> bool {
        self.importer.options.fields
    }

    fn node(&mut self, id: &Word<'s>, _: &[Attribute<'s>], _: &str) {
        if let Some(name) = self.name(id) {
            self.importer.builder.node(name);
        }
    }

    #[inline]
    fn edges(
        &mut self,
        tails: &[Word<'s>],
        heads: &[Word<'s>],
        attributes: &Attributes<'s>,
    ) -> Result {
        let label = edge_label(attributes);
        self.importer.summary.uses_fields |= label.is_some();
        if let ([tail], [head], None) = (tails, heads, &self.names) {
            self.importer.edge(tail, self.direction, head, label.as_ref());
            return Ok(());
        }
        let [tails, heads]: [Vec<Name>; 2] =
            [tails, heads].map(|ids| ids.iter().filter_map(|id| self.name(id)).collect());
        let label = label.map(|label| self.importer.name(label));
        self.importer.edges_between(&tails, self.direction, &heads, label)
    }
}
