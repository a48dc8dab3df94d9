//! The sizes past which input is refused. docs/limits.md lists them for users.

use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::thousands;
use crate::source::Span;

pub(crate) const SOURCE_BYTES: Limit =
    Limit { most: (2 << 30) - 1, unit: "bytes (2 GiB) of source" };
pub(crate) const NODES: Limit = Limit { most: 20_000_000, unit: "nodes" };
pub(crate) const EDGES: Limit = Limit { most: 100_000_000, unit: "edges" };
pub(crate) const INCLUDE_DEPTH: Limit = Limit { most: 200, unit: "levels of includes" };
pub(crate) const LISTED_NAMES: Limit =
    Limit { most: 1_000_000, unit: "names in the folders that globs search" };
pub(crate) const USE_DEPTH: Limit = Limit { most: 200, unit: "levels of `use`" };
pub(crate) const KIND_DEPTH: Limit = Limit { most: 256, unit: "levels of kinds" };
pub(crate) const NESTING: Limit = Limit { most: 256, unit: "levels of nesting" };
pub(crate) const NAME_BYTES: Limit = Limit { most: 64 << 10, unit: "bytes in a name" };
pub(crate) const COPIED_NAME_BYTES: Limit = Limit { most: 1 << 30, unit: "bytes of copied names" };
pub(crate) const FUNCTION_TERMS: Limit =
    Limit { most: 1_000_000, unit: "terms from set functions" };
pub(crate) const COPIED_SOURCE_BYTES: Limit =
    Limit { most: SOURCE_BYTES.most, unit: "bytes (2 GiB) of copied statements" };
pub(crate) const INHERITED_FIELDS: Limit = Limit { most: 10_000_000, unit: "inherited fields" };
pub(crate) const FIELD_VALUES: Limit = Limit { most: 100_000_000, unit: "field values" };
pub(crate) const SET_BYTES: Limit = Limit { most: 1 << 30, unit: "bytes (1 GiB) for sets" };
pub(crate) const REMOVED_MEMBERS: Limit =
    Limit { most: 100_000_000, unit: "nodes in `remove` statements" };
pub(crate) const CONDITIONAL_EDGES: Limit =
    Limit { most: 2_000_000, unit: "edges with `-all_configs`" };
pub(crate) const PROOF_FLAGS: Limit = Limit { most: 5_000, unit: "flags with `-all_configs`" };
pub(crate) const PROOF_CONFLICTS: Limit = Limit { most: 50_000, unit: "dead ends in the search" };
pub(crate) const REACH_NODES: Limit = Limit { most: 32_768, unit: "nodes with `-reach`" };

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub most: usize,
    unit: &'static str,
}

impl Limit {
    /// Refuses a count that the statement at `span` has taken past the limit.
    pub(crate) fn check(
        self,
        count: usize,
        span: impl FnOnce() -> Option<Span>,
    ) -> Result<(), Diagnostic> {
        if count > self.most {
            Err(self.exceeded().at(span(), "this passes the limit"))
        } else {
            Ok(())
        }
    }

    /// The refusal, to which the caller adds a place.
    pub(crate) fn exceeded(self) -> Diagnostic {
        let most = thousands(self.most);
        Diagnostic::error(Code::Limit, format!("more than the limit of {most} {}", self.unit))
    }
}
