//! One algorithm a module, over nodes numbered from 0.
//!
//! Unless a function says otherwise, an [`Adjacency`] lists each node's *dependents*: the edge
//! `(a, b)` means that a comes before b. Nothing here recurses.

pub(crate) mod adjacency;
pub(crate) mod bitset;
pub(crate) mod closure;
pub(crate) mod components;
pub(crate) mod compress;
pub(crate) mod connectivity;
pub(crate) mod cuts;
mod edge_set;
pub(crate) mod elementary;
pub(crate) mod flow;
pub(crate) mod incremental;
pub(crate) mod levels;
pub(crate) mod lists;
pub(crate) mod longest;
mod node;
pub(crate) mod order;
pub(crate) mod path;
pub(crate) mod ready;
pub(crate) mod reduction;
pub(crate) mod sequence;
pub(crate) mod subgraph;
#[cfg(test)]
mod tests;
mod two_way;
pub(crate) mod walk;
pub(crate) mod weak;
pub(crate) mod witness;

pub(crate) use adjacency::Adjacency;
pub(crate) use bitset::BitSet;
pub(crate) use components::Components;
pub(crate) use edge_set::EdgeSet;
pub(crate) use lists::Lists;
pub(crate) use node::{NO_NODE, NodeId};
pub(crate) use two_way::TwoWay;
