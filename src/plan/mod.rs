//! What is worked out after the checks: the order, and the changes that options ask for.

pub(crate) mod group;
mod order;
pub(crate) mod reshape;

pub(crate) use order::{Levels, Plan};
