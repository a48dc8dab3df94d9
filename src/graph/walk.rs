//! Lazy walks over a [`Graph`].

use std::borrow::Borrow;
use std::hash::Hash;

use super::Graph;
use super::dense::walk::{BreadthFirst, DepthFirst, Event};
use super::dense::{Lists, NodeId};

/// Which way a walk or a search follows edges.
///
/// ```
/// # use graphc::graph::{Direction, Graph};
/// let graph = Graph::from([("a", "b"), ("b", "c")]);
/// assert!(graph.breadth_first(["b"], Direction::Dependencies).eq([(&"b", 0), (&"a", 1)]));
/// assert!(graph.breadth_first(["b"], Direction::Dependents).eq([(&"b", 0), (&"c", 1)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Against the arrows, to what a node needs.
    Dependencies,
    /// Along the arrows, to what needs a node.
    Dependents,
}

/// One step of [`Graph::depth_first`]. Each step takes one unit of time, from 0.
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

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// Each node in reach of `starts`, nearest first, with its depth. The starts have depth 0.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([("a", "b"), ("b", "c"), ("a", "c")]);
    /// let walk = graph.breadth_first(["a"], Direction::Dependents);
    /// assert!(walk.eq([(&"a", 0), (&"b", 1), (&"c", 1)]));
    /// ```
    pub fn breadth_first<'q, Q>(
        &self,
        starts: impl IntoIterator<Item = &'q Q>,
        direction: Direction,
    ) -> impl Iterator<Item = (&N, usize)>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        let starts = starts.into_iter().filter_map(|start| self.nodes.id(start));
        BreadthFirst::new(self.lists(direction), starts)
            .map(|(id, depth)| (&self.nodes[id], depth as usize))
    }

    /// The begin and the end of each node in reach of `starts`, going deep first.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph, Visit};
    /// let graph = Graph::from([("a", "b")]);
    /// assert!(graph.depth_first(["a"], Direction::Dependents).eq([
    ///     Visit::Begin { node: &"a", time: 0 },
    ///     Visit::Begin { node: &"b", time: 1 },
    ///     Visit::End { node: &"b", time: 2 },
    ///     Visit::End { node: &"a", time: 3 },
    /// ]));
    /// ```
    pub fn depth_first<'q, Q>(
        &self,
        starts: impl IntoIterator<Item = &'q Q>,
        direction: Direction,
    ) -> impl Iterator<Item = Visit<&N>>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        let starts = starts.into_iter().filter_map(|start| self.nodes.id(start));
        DepthFirst::new(self.lists(direction), starts).enumerate().map(
            |(time, event)| match event {
                Event::Begin(id) => Visit::Begin { node: &self.nodes[id], time },
                Event::End(id) => Visit::End { node: &self.nodes[id], time },
            },
        )
    }

    /// `nodes` and all that they need, nearest first: the language's `deps`.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("libc", "zlib"), ("zlib", "git"), ("libc", "vim")]);
    /// assert!(graph.all_dependencies(["git"]).eq(&["git", "zlib", "libc"]));
    /// ```
    pub fn all_dependencies<'q, Q>(
        &self,
        nodes: impl IntoIterator<Item = &'q Q>,
    ) -> impl Iterator<Item = &N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        self.breadth_first(nodes, Direction::Dependencies).map(|(node, _)| node)
    }

    /// `nodes` and all that needs them, nearest first: the language's `rdeps`.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("libc", "zlib"), ("zlib", "git"), ("libc", "vim")]);
    /// assert!(graph.all_dependents(["zlib"]).eq(&["zlib", "git"]));
    /// ```
    pub fn all_dependents<'q, Q>(
        &self,
        nodes: impl IntoIterator<Item = &'q Q>,
    ) -> impl Iterator<Item = &N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        self.breadth_first(nodes, Direction::Dependents).map(|(node, _)| node)
    }

    /// The nodes without a dependency, by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("a", "c"), ("b", "c")]).sources().eq(&["a", "b"]));
    /// ```
    pub fn sources(&self) -> impl Iterator<Item = &N> {
        self.dead_ends(Direction::Dependencies)
    }

    /// The nodes without a dependent, by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("a", "c"), ("b", "c")]).sinks().eq(&["c"]));
    /// ```
    pub fn sinks(&self) -> impl Iterator<Item = &N> {
        self.dead_ends(Direction::Dependents)
    }

    pub(super) fn lists(&self, direction: Direction) -> &Vec<Vec<NodeId>> {
        match direction {
            Direction::Dependencies => self.edges.dependencies(),
            Direction::Dependents => self.edges.dependents(),
        }
    }

    fn dead_ends(&self, direction: Direction) -> impl Iterator<Item = &N> {
        let lists = self.lists(direction);
        self.nodes.ids().filter(|&id| lists.of(id).is_empty()).map(|id| &self.nodes[id])
    }
}
