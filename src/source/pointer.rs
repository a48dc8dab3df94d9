//! Where a dependency is really written, for an edge that another tool has exported.

use std::sync::Arc;

use super::Span;

#[derive(Clone, Debug)]
pub(crate) struct Pointer {
    /// The part of the export that states the edge.
    pub edge: Span,
    pub path: Arc<str>,
    pub line: Line,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "import"), expect(dead_code))]
pub(crate) enum Line {
    /// From 1.
    Number(u32),
    /// The first line that holds one of `texts`, looking first past the text `after`.
    Holding { after: &'static str, texts: Vec<String> },
}
