//! How the algorithms number what they work on.

/// A node's number. Lower numbers win ties.
///
/// It is a plain number, since the same algorithms also order sets, graphs and the points of a
/// picture. Each of those has an id of its own outside this folder.
pub(crate) type NodeId = u32;

/// Stands where a table has no node.
pub(crate) const NO_NODE: NodeId = NodeId::MAX;
