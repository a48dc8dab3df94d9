//! Small tools that know nothing of graphs or of the language.

pub(crate) mod bytes;
mod ids;
pub(crate) mod json;
pub(crate) mod memory;
pub(crate) mod parallel;
pub(crate) mod percent;
pub(crate) mod random;
pub(crate) mod terminal;

pub(crate) use ids::{Id, IdVec, id};
