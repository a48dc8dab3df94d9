//! Outputs that graphc reads back, to the same nodes, ranks and edges.

mod declarations;
mod graph;
mod links;
mod page;
mod pairs;

pub(super) use graph::render as graph;
pub(super) use pairs::render as pairs;
