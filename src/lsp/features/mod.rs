//! The answers to requests. Each is a function from the workspace and the parameters to the result.

pub(crate) mod fixes;
pub(crate) mod formatting;
pub(crate) mod library;
