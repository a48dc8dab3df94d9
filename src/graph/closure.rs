//! The transitive closure of a [`Graph`].

use std::borrow::Borrow;
use std::hash::Hash;

use super::Graph;
use super::dense::closure::Reachability;
use super::dense::path::{self, Finder};

/// The table takes 128 MiB at this many nodes.
const MOST_TABLE_NODES: usize = 32_768;

/// Which nodes of a graph reach which, by one edge or more. A node reaches itself only on a cycle.
///
/// Up to 32,768 nodes it holds a bit for each pair. Above that it searches for each answer.
///
/// ```
/// # use graphc::graph::Graph;
/// let graph = Graph::from([("a", "b"), ("b", "c")]);
/// let closed: Graph<&str> = graph.closure().edges().map(|(from, to)| (*from, *to)).collect();
/// assert_eq!(closed, Graph::from([("a", "b"), ("a", "c"), ("b", "c")]));
/// ```
#[derive(Debug)]
pub struct Closure<'a, N, L = ()> {
    graph: &'a Graph<N, L>,
    table: Option<Reachability>,
}

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// The transitive closure, for many questions of what depends on what.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "c")]);
    /// assert!(graph.closure().reaches("a", "c"));
    /// ```
    pub fn closure(&self) -> Closure<'_, N, L> {
        let fits = self.node_count() <= MOST_TABLE_NODES;
        Closure { graph: self, table: fits.then(|| Reachability::new(&self.snapshot().adjacency)) }
    }
}

impl<'a, N: Hash + Eq + Clone, L: PartialEq> Closure<'a, N, L> {
    /// Whether `to` depends on `from`, directly or not.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "b")]);
    /// let closure = graph.closure();
    /// assert!(closure.reaches("b", "b") && !closure.reaches("a", "a"));
    /// ```
    pub fn reaches<Q>(&self, from: &Q, to: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some((from, to)) = self.graph.ends(from, to) else { return false };
        let snapshot = self.graph.snapshot();
        let (from, to) = (snapshot.rank(from), snapshot.rank(to));
        match &self.table {
            Some(table) => table.reaches(from, to),
            None => path::shortest(&snapshot.adjacency, [from], |rank| rank == to).is_some(),
        }
    }

    /// Each `(from, to)` for which [`reaches`](Self::reaches) holds, lazily and by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([(1, 2), (2, 3)]);
    /// assert!(graph.closure().edges().eq([(&1, &2), (&1, &3), (&2, &3)]));
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (&'a N, &'a N)> + use<'a, N, L> {
        let graph = self.graph;
        let adjacency = &graph.snapshot().adjacency;
        let mut finder = Finder::new(adjacency.node_count());
        adjacency.nodes().flat_map(move |from| {
            let mut reached =
                finder.in_reach(adjacency, adjacency.of(from).iter().copied()).to_vec();
            reached.sort_unstable();
            reached.into_iter().map(move |to| (graph.node_at(from), graph.node_at(to)))
        })
    }
}
