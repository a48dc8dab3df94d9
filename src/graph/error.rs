//! What can go wrong, other than a [`Cycle`](super::Cycle).

use std::error::Error;
use std::fmt::{self, Debug, Display};

/// Why a graph was left as it was.
///
/// ```
/// # use graphc::graph::{EditError, Graph};
/// let mut graph = Graph::from([("a", "b")]);
/// assert_eq!(graph.rename("a", "b"), Err(EditError::NameTaken));
/// assert_eq!(graph.merge("a", "z"), Err(EditError::UnknownNode));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// A node to change is not in the graph.
    UnknownNode,
    /// Another node has the new name.
    NameTaken,
}

/// The first fault that [`Graph::verify_order`](super::Graph::verify_order) finds.
///
/// ```
/// # use graphc::graph::{Graph, OrderError};
/// assert_eq!(Graph::from([("a", "b")]).verify_order(["a"]), Err(OrderError::Missing("b")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderError<N> {
    /// An entry is no node of the graph.
    Unknown {
        /// Its index in the order, from 0.
        position: usize,
    },
    /// This node is listed twice.
    Repeated(N),
    /// This node is not listed.
    Missing(N),
    /// An edge does not run forward in the order.
    Broken {
        /// The dependency.
        from: N,
        /// The dependent, which is listed too early.
        to: N,
    },
}

/// Why [`Graph::load`](super::Graph::load) failed.
///
/// ```
/// # use graphc::graph::{Graph, LoadError};
/// let no_rows = |_: &[&str]| Ok::<Vec<(&str, Vec<&str>)>, std::io::Error>(Vec::new());
/// assert!(matches!(Graph::load(["git"], no_rows), Err(LoadError::Missing("git"))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError<N, E> {
    /// The callback failed. Its message and source pass through unchanged.
    Callback(E),
    /// The callback was asked for this node and left it out.
    Missing(N),
}

/// Why a [`Queue`](super::Queue) was left as it was.
///
/// ```
/// # use graphc::graph::{Queue, QueueError};
/// let mut queue = Queue::new();
/// queue.add("build");
/// assert_eq!(queue.done("build"), Err(QueueError::NotRunning));
/// queue.take();
/// assert_eq!(queue.add_edge("fetch", "build"), Err(QueueError::AlreadyHandedOut));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueueError {
    /// The value was handed out, so it is too late to give it a dependency.
    AlreadyHandedOut,
    /// The value has not been handed out, or is already done, failed or removed.
    NotRunning,
}

impl Display for EditError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnknownNode => "the node is not in the graph",
            Self::NameTaken => "another node has that name",
        })
    }
}

impl<N: Debug> Display for OrderError<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown { position } => {
                write!(formatter, "the entry at index {position} is not in the graph")
            }
            Self::Repeated(node) => write!(formatter, "{node:?} is listed twice"),
            Self::Missing(node) => write!(formatter, "{node:?} is not listed"),
            Self::Broken { from, to } => write!(formatter, "{from:?} must come before {to:?}"),
        }
    }
}

impl<N: Debug, E: Display> Display for LoadError<N, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Callback(error) => error.fmt(formatter),
            Self::Missing(node) => write!(formatter, "{node:?} was asked for but not loaded"),
        }
    }
}

impl Display for QueueError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::AlreadyHandedOut => "the value was already handed out",
            Self::NotRunning => "the value has not been handed out, or is already done",
        })
    }
}

impl Error for EditError {}

impl<N: Debug> Error for OrderError<N> {}

impl<N: Debug, E: Error> Error for LoadError<N, E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Callback(error) => error.source(),
            Self::Missing(_) => None,
        }
    }
}

impl Error for QueueError {}
