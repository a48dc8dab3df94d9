//! One algorithm a module, over nodes numbered from 0.
//!
//! Unless a function says otherwise, an [`Adjacency`] lists each node's *dependents*: the edge
//! `(a, b)` means that a comes before b. Nothing here recurses.

pub(crate) mod adjacency;
pub(crate) mod bitset;
pub(crate) mod components;
pub(crate) mod levels;
pub(crate) mod order;
pub(crate) mod ready;

pub(crate) use adjacency::Adjacency;
pub(crate) use bitset::BitSet;
pub(crate) use components::Components;

/// A node's number. Lower numbers win ties.
pub(crate) type NodeId = u32;

/// Stands where a table has no node.
pub(crate) const NO_NODE: NodeId = NodeId::MAX;
