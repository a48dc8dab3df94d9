//! Names: interning them, matching them, and writing them back out.

pub(crate) mod glob;
pub(crate) mod mentions;
pub(crate) mod spelling;
mod symbols;

pub(crate) use symbols::{Symbol, Symbols};
