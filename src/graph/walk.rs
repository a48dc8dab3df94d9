//! Lazy walks over a [`Graph`].

use std::borrow::Borrow;
use std::hash::Hash;

use super::dense::walk;
use super::{BreadthFirst, DepthFirst, Direction, Graph, Reachable};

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
    ) -> BreadthFirst<'_, N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        let starts = starts.into_iter().filter_map(|start| Some(self.nodes.id(start)?.0));
        BreadthFirst {
            nodes: &self.nodes,
            walk: walk::BreadthFirst::new(self.edges.lists(direction), starts),
        }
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
    ) -> DepthFirst<'_, N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        let starts = starts.into_iter().filter_map(|start| Some(self.nodes.id(start)?.0));
        let walk = walk::DepthFirst::new(self.edges.lists(direction), starts).enumerate();
        DepthFirst { nodes: &self.nodes, walk }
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
    ) -> Reachable<'_, N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        Reachable(self.breadth_first(nodes, Direction::Dependencies))
    }

    /// `nodes` and all that needs them, nearest first: the language's `rdeps`.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("libc", "zlib"), ("zlib", "git"), ("libc", "vim")]);
    /// assert!(graph.all_dependents(["zlib"]).eq(&["zlib", "git"]));
    /// ```
    pub fn all_dependents<'q, Q>(&self, nodes: impl IntoIterator<Item = &'q Q>) -> Reachable<'_, N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        Reachable(self.breadth_first(nodes, Direction::Dependents))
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

    fn dead_ends(&self, direction: Direction) -> impl Iterator<Item = &N> {
        let lists = self.edges.lists(direction);
        self.nodes.ids().filter(|id| lists[id.index()].is_empty()).map(|id| &self.nodes[id])
    }
}
