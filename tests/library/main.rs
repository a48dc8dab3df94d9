//! The public graph API, against brute force and petgraph.

mod acyclic;
mod cycles;
mod editing;
mod loading;
mod million;
mod orders;
mod queue;
mod search;
mod shape;
mod support;
mod walks;
