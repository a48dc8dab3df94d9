//! The public graph API, against brute force and petgraph.

mod acyclic;
mod counts;
mod cycles;
mod editing;
mod iterators;
mod loading;
mod million;
mod orders;
mod queue;
mod search;
#[cfg(feature = "serde")]
mod serialize;
mod shape;
mod subgraphs;
mod support;
mod walks;
