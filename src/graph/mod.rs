//! Graph structures and algorithms that know nothing of the language.

pub(crate) mod dense;
