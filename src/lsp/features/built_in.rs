//! The functions that no file declares.

use crate::resolve::functions::BUILT_IN;

/// In the order of [`BUILT_IN`]: each one's parameters, and what it gives.
const DESCRIPTIONS: [(&str, &str); BUILT_IN.len()] = [
    ("S, depth = N, via = LABEL", "S and all that it depends on."),
    ("S, depth = N, via = LABEL", "S and all that depends on it."),
    ("S, via = LABEL", "The nodes with some direct dependency in S."),
    ("S, via = LABEL", "The nodes with every direct dependency in S."),
    ("", "The nodes without a dependency."),
    ("", "The nodes without a dependent."),
    ("", "The nodes on a cycle."),
    ("S", "The nodes joined to S when direction is ignored."),
    ("PATTERN", "The nodes whose names match, and all beneath them."),
];

/// Each one's name, heading and documentation.
pub(super) fn functions() -> impl Iterator<Item = (&'static str, String, &'static str)> {
    let described = BUILT_IN.into_iter().zip(DESCRIPTIONS);
    described.map(|(name, (parameters, doc))| (name, format!("{name}({parameters})"), doc))
}
