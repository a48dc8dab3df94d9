//! The iterators over the nodes of a graph.
//!
//! They have names so that they borrow the graph alone. An `impl Iterator` would also borrow the
//! arguments of the call that made it, and could then not be returned from a function.

use std::iter::{Enumerate, Flatten, FusedIterator};
use std::slice;

use super::dense::NodeId;
use super::dense::walk::{self, Event};
use super::store::{Nodes, StoreId};

/// The nodes of a graph by rank, from [`nodes`](super::Graph::nodes) or a `for` loop.
///
/// ```
/// # use graphc::graph::Graph;
/// let graph = Graph::from([("a", "b"), ("b", "c")]);
/// assert_eq!(graph.nodes().len(), 3);
/// assert_eq!(graph.nodes().next_back(), Some(&"c"));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct NodeIter<'a, N> {
    pub(super) values: Flatten<slice::Iter<'a, Option<N>>>,
    pub(super) remaining: usize,
}

/// The nodes and depths that [`breadth_first`](super::Graph::breadth_first) yields.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct BreadthFirst<'a, N> {
    pub(super) nodes: &'a Nodes<N>,
    pub(super) walk: walk::BreadthFirst<'a, Vec<Vec<NodeId>>>,
}

/// The steps that [`depth_first`](super::Graph::depth_first) yields.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct DepthFirst<'a, N> {
    pub(super) nodes: &'a Nodes<N>,
    pub(super) walk: Enumerate<walk::DepthFirst<'a, Vec<Vec<NodeId>>>>,
}

/// The nodes that [`all_dependencies`](super::Graph::all_dependencies) or
/// [`all_dependents`](super::Graph::all_dependents) yields.
///
/// ```
/// # use graphc::graph::Graph;
/// fn needs<'a>(graph: &'a Graph<String>, name: &str) -> impl Iterator<Item = &'a String> + use<'a> {
///     graph.all_dependencies([name])
/// }
/// assert!(needs(&Graph::from([("a".to_owned(), "b".to_owned())]), "b").eq(["b", "a"]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Reachable<'a, N>(pub(super) BreadthFirst<'a, N>);

/// One step of [`DepthFirst`]. Each step takes one unit of time, from 0.
///
/// ```
/// # use graphc::graph::{Direction, Graph, Visit};
/// let graph = Graph::from([("libc", "zlib"), ("zlib", "git")]);
/// let ended = graph.depth_first(["git"], Direction::Dependencies).filter_map(|visit| match visit {
///     Visit::Begin { .. } => None,
///     Visit::End { node, .. } => Some(*node),
/// });
/// assert!(ended.eq(["libc", "zlib", "git"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Visit<N> {
    /// The walk reaches a node for the first time.
    Begin {
        /// The node.
        node: N,
        /// Its begin time.
        time: usize,
    },
    /// The walk has tried every edge of a node.
    End {
        /// The node.
        node: N,
        /// Its end time.
        time: usize,
    },
}

impl<'a, N> Iterator for NodeIter<'a, N> {
    type Item = &'a N;

    fn next(&mut self) -> Option<&'a N> {
        self.values.next().inspect(|_| self.remaining -= 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<N> DoubleEndedIterator for NodeIter<'_, N> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.values.next_back().inspect(|_| self.remaining -= 1)
    }
}

impl<'a, N> Iterator for BreadthFirst<'a, N> {
    type Item = (&'a N, usize);

    fn next(&mut self) -> Option<Self::Item> {
        let (id, depth) = self.walk.next()?;
        Some((&self.nodes[StoreId(id)], depth as usize))
    }
}

impl<'a, N> Iterator for DepthFirst<'a, N> {
    type Item = Visit<&'a N>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.walk.next()? {
            (time, Event::Begin(id)) => Visit::Begin { node: &self.nodes[StoreId(id)], time },
            (time, Event::End(id)) => Visit::End { node: &self.nodes[StoreId(id)], time },
        })
    }
}

impl<'a, N> Iterator for Reachable<'a, N> {
    type Item = &'a N;

    fn next(&mut self) -> Option<&'a N> {
        self.0.next().map(|(node, _)| node)
    }
}

impl<N> ExactSizeIterator for NodeIter<'_, N> {}
impl<N> FusedIterator for NodeIter<'_, N> {}
impl<N> FusedIterator for BreadthFirst<'_, N> {}
impl<N> FusedIterator for DepthFirst<'_, N> {}
impl<N> FusedIterator for Reachable<'_, N> {}
