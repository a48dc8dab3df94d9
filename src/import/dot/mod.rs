//! Graphviz's DOT. Only nodes and edges are kept; attributes are about drawing.

mod cursor;
mod labels;
mod parser;
mod subgraphs;
mod token;

use logos::Logos;

use super::Result;
use super::importer::{Direction, Importer, Word};
use labels::Names;
use parser::{Label, Listener};
use token::Token;

struct Reader<'i, 's, 'r, 'b> {
    importer: &'i mut Importer<'s, 'r, 'b>,
    direction: Direction,
    /// With `-dot_labels`.
    names: Option<Names>,
}

pub(super) fn read(importer: &mut Importer, direction: Direction, uses_labels: bool) -> Result {
    let file = importer.file;
    let names = uses_labels.then(|| Names::of(file)).transpose()?;
    if let Some(warning) = parser::parse(file, &mut Reader { importer, direction, names })? {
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

impl<'s> Reader<'_, 's, '_, '_> {
    #[inline]
    fn name(&self, id: &Word<'s>) -> Option<Word<'s>> {
        self.names.as_ref().map_or_else(|| Some(id.clone()), |names| names.rename(id))
    }
}

impl<'s> Listener<'s> for Reader<'_, 's, '_, '_> {
    fn node(&mut self, id: &Word<'s>, _: Option<&Label<'s>>, _: &str) {
        if let Some(name) = self.name(id) {
            self.importer.node(name);
        }
    }

    #[inline]
    fn edges(&mut self, tails: &[Word<'s>], heads: &[Word<'s>]) -> Result {
        if let ([tail], [head]) = (tails, heads)
            && let (Some(tail), Some(head)) = (self.name(tail), self.name(head))
        {
            self.importer.edge(tail, self.direction, head, None);
            return Ok(());
        }
        let [tails, heads] =
            [tails, heads].map(|ids| ids.iter().filter_map(|id| self.name(id)).collect());
        self.importer.edges(tails, self.direction, heads)
    }
}
