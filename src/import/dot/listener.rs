//! What the parser tells of a file.

use crate::import::importer::{Result, Word};

/// Is told of every node and edge, in the order of the file.
pub(super) trait Listener<'s> {
    /// `subgraph` is the name of the innermost one around the node, if it has a name.
    fn node(&mut self, id: &Word<'s>, label: Option<&Label<'s>>, subgraph: &str);

    /// An edge from each of `tails` to each of `heads`. Neither is empty.
    fn edges(&mut self, tails: &[Word<'s>], heads: &[Word<'s>]) -> Result;
}

/// The value of a node's `label` attribute.
pub(super) struct Label<'s> {
    pub value: Word<'s>,
    pub markup: Markup,
}

#[derive(Clone, Copy)]
pub(super) enum Markup {
    Plain,
    Html,
    /// The fields of `shape=record`.
    Record,
}

/// For a pass that only counts.
pub(super) struct IgnoreAll;

impl<'s> Listener<'s> for IgnoreAll {
    fn node(&mut self, _: &Word<'s>, _: Option<&Label<'s>>, _: &str) {}

    fn edges(&mut self, _: &[Word<'s>], _: &[Word<'s>]) -> Result {
        Ok(())
    }
}
