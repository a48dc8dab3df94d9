//! What the parser tells of a file.

use super::attributes::{Attribute, Attributes};
use crate::import::importer::{Result, Word};

/// Is told of every node and edge, in the order of the file.
pub(super) trait Listener<'s> {
    /// Attributes cost time, so the parser leaves them out unless they are wanted.
    fn wants_attributes(&self) -> bool {
        false
    }

    /// These nodes are named in any statement, while these defaults hold.
    fn mention(&mut self, _ids: &[Word<'s>], _defaults: &Attributes<'s>) {}

    /// `subgraph` is the name of the innermost one around the node, if it has a name.
    fn node(&mut self, _id: &Word<'s>, _attributes: &[Attribute<'s>], _subgraph: &str) {}

    /// An edge from each of `tails` to each of `heads`. Neither is empty.
    fn edges(
        &mut self,
        _tails: &[Word<'s>],
        _heads: &[Word<'s>],
        _attributes: &Attributes<'s>,
    ) -> Result {
        Ok(())
    }
}

/// For a pass that only counts.
pub(super) struct IgnoreAll;

impl Listener<'_> for IgnoreAll {}
