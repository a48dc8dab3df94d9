//! What the names in the text stand for.
//!
//! This is worked out from the trees for each request, so an edit pays nothing for it, and it still
//! works where errors keep a graph from being resolved.

mod declaration;
mod entity;
mod in_options;
mod occurrence;
pub(crate) mod occurrences;
pub(crate) mod search;
mod uses;
mod walk;

pub(crate) use declaration::Declaration;
pub(crate) use entity::{Entity, Hit};
pub(crate) use occurrence::{NameTest, Namespace, Occurrence, Role};
pub(crate) use uses::Uses;
