//! Graphviz's DOT. Only nodes and edges are kept; attributes are about drawing.

mod cursor;
mod labels;
mod listener;
mod parser;
mod subgraphs;
mod token;

use logos::Logos;

use super::importer::{Direction, Importer, Result, Word};
use crate::syntax::ast::Name;
use labels::Names;
use listener::{Label, Listener};
use token::Token;

struct EdgeImporter<'i, 's, 'r, 'b> {
    importer: &'i mut Importer<'s, 'r, 'b>,
    direction: Direction,
    /// With `-dot_labels`.
    names: Option<Names>,
}

pub(super) fn read(importer: &mut Importer, direction: Direction, uses_labels: bool) -> Result {
    let file = importer.file;
    let names = uses_labels.then(|| Names::of(importer)).transpose()?;
    if let Some(warning) = parser::parse(file, &mut EdgeImporter { importer, direction, names })? {
        importer.builder.report(warning);
    }
    Ok(())
}

/// The value of the first `charset` attribute.
pub(super) fn charset(text: &str) -> Option<&str> {
    let tokens = Token::lexer(text).spanned().map_while(|(token, range)| token.ok().map(|_| range));
    let mut before = ["", ""];
    tokens.map(|range| text[range].trim_matches('"')).find(|&word| {
        let earlier = before;
        before = [before[1], word];
        earlier == ["charset", "="]
    })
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
    fn node(&mut self, id: &Word<'s>, _: Option<&Label<'s>>, _: &str) {
        if let Some(name) = self.name(id) {
            self.importer.builder.node(name);
        }
    }

    #[inline]
    fn edges(&mut self, tails: &[Word<'s>], heads: &[Word<'s>]) -> Result {
        if let ([tail], [head], None) = (tails, heads, &self.names) {
            self.importer.edge(tail.clone(), self.direction, head.clone(), None);
            return Ok(());
        }
        let [tails, heads] =
            [tails, heads].map(|ids| ids.iter().filter_map(|id| self.name(id)).collect());
        self.importer.edges_between(tails, self.direction, heads)
    }
}
