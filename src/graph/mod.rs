//! Dependency graphs that are known only at run time, with the compiler's own algorithms.
//!
//! ```
//! use graphc::graph::Graph;
//!
//! let mut boot = Graph::new();
//! boot.add_edge("clock", "gpio");
//! boot.add_edge("gpio", "spi");
//! assert_eq!(boot.order()?, [&"clock", &"gpio", &"spi"]);
//!
//! boot.add_edge("spi", "clock");
//! let cycle = boot.order().unwrap_err();
//! assert_eq!(cycle.to_string(), r#"cycle: "clock" -> "gpio" -> "spi" -> "clock""#);
//! # Ok::<(), graphc::graph::Cycle<&str>>(())
//! ```
//!
//! | Type | For |
//! |---|---|
//! | [`Graph`] | Editing, walks, orders, cycles, paths, and loading on demand |
//! | [`Acyclic`] | A graph that refuses any edge that would close a cycle |
//! | [`Counted`] | A graph to which several owners add, and from which each removes its own |
//! | [`Queue`] | Handing out work as it becomes ready, while more is added |
//! | [`Search`] | Finding nodes by a test that may depend on other nodes' results |
//!
//! These hold throughout:
//!
//! - The edge from `a` to `b` means that `a` comes before `b`: `b` depends on `a`.
//! - A node's *rank* is the order in which it was added. Ties go to the lowest rank, so the same
//!   calls give the same results on every run and machine.
//! - Nodes are looked up by any borrowed form, such as `&str` for `String`. To a query, a node that
//!   is not in the graph has no neighbours, lies on no path and starts no walk.
//! - Nothing recurses, so no graph is too deep.
//!
//! With the feature `serde`, a [`Graph`] can be serialized and deserialized.

mod acyclic;
mod agenda;
mod closure;
mod counted;
mod cycle;
mod cycles;
pub(crate) mod dense;
mod edit;
mod error;
mod inspect;
mod iterators;
mod load;
mod order;
mod queue;
mod search;
#[cfg(feature = "serde")]
mod serialize;
mod shape;
mod store;
mod traits;
mod walk;

pub use acyclic::Acyclic;
pub use agenda::Verdict;
pub use closure::Closure;
pub use counted::Counted;
pub use cycle::Cycle;
pub use error::{EditError, LoadError, OrderError, QueueError};
pub use iterators::{BreadthFirst, DepthFirst, NodeIter, Reachable, Visit};
pub use queue::{Next, Queue};
pub use search::{Search, Verdicts};
pub use store::{Direction, Graph};

/// Runs the examples of the guide.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Guide;
