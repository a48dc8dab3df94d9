//! What a [`Graph`] holds.

use std::borrow::Borrow;
use std::hash::Hash;

use super::store::StoreId;
use super::{Direction, Graph, NodeIter};

/// The nodes, by rank.
impl<'a, N, L> IntoIterator for &'a Graph<N, L> {
    type Item = &'a N;
    type IntoIter = NodeIter<'a, N>;

    fn into_iter(self) -> NodeIter<'a, N> {
        NodeIter { values: self.nodes.values(), remaining: self.nodes.count() }
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// How many nodes there are.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert_eq!(Graph::from([("a", "b"), ("a", "c")]).node_count(), 3);
    /// ```
    pub fn node_count(&self) -> usize {
        self.nodes.count()
    }

    /// How many edges there are. Each label between two nodes counts.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert_eq!(Graph::from([("a", "b", 1), ("a", "b", 2)]).edge_count(), 2);
    /// ```
    pub fn edge_count(&self) -> usize {
        self.edges.count()
    }

    /// Whether there is no node.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::<u32>::new().is_empty() && !Graph::from([(1, 2)]).is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.node_count() == 0
    }

    /// The nodes, by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("b", "c"), ("a", "b")]).nodes().eq(&["b", "c", "a"]));
    /// ```
    pub fn nodes(&self) -> NodeIter<'_, N> {
        self.into_iter()
    }

    /// The edges as `(from, to, label)`, by the rank of `from` and then as its
    /// [`dependents`](Self::dependents) are listed.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("a", "b", 7)]).edges().eq([(&"a", &"b", &7)]));
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (&N, &N, &L)> {
        self.edges.iter().map(|(from, to, label)| (&self.nodes[from], &self.nodes[to], label))
    }

    /// Whether `node` is in the graph.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a".to_owned(), "b".to_owned())]);
    /// assert!(graph.contains_node("a") && !graph.contains_node("z"));
    /// ```
    pub fn contains_node<Q>(&self, node: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.nodes.id(node).is_some()
    }

    /// Whether an edge runs from `from` to `to`, under any label.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b")]);
    /// assert!(graph.contains_edge("a", "b") && !graph.contains_edge("b", "a"));
    /// ```
    pub fn contains_edge<Q>(&self, from: &Q, to: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        !self.labels(from, to).is_empty()
    }

    /// The labels of the edges from `from` to `to`, as they were added.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b", "uses")]);
    /// assert_eq!(graph.labels("a", "b"), ["uses"]);
    /// assert!(graph.labels("b", "a").is_empty());
    /// ```
    pub fn labels<Q>(&self, from: &Q, to: &Q) -> &[L]
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.ends(from, to).map_or(&[], |(from, to)| self.edges.labels(from, to))
    }

    /// The nodes that have an edge to `node`, each once.
    ///
    /// They are listed as their edges were added, except that the last takes the place of one that
    /// is removed.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("spi", "display"), ("gpio", "display")]);
    /// assert!(graph.dependencies("display").eq(&["spi", "gpio"]));
    /// ```
    pub fn dependencies<'a, Q>(
        &'a self,
        node: &Q,
    ) -> impl ExactSizeIterator<Item = &'a N> + use<'a, N, L, Q>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.neighbours(node, Direction::Dependencies)
    }

    /// The nodes that `node` has an edge to, listed like [`dependencies`](Self::dependencies).
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("clock", "uart"), ("clock", "gpio")]);
    /// assert!(graph.dependents("clock").eq(&["uart", "gpio"]));
    /// ```
    pub fn dependents<'a, Q>(
        &'a self,
        node: &Q,
    ) -> impl ExactSizeIterator<Item = &'a N> + use<'a, N, L, Q>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.neighbours(node, Direction::Dependents)
    }

    /// How many [`dependencies`](Self::dependencies) `node` has.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert_eq!(Graph::from([("a", "c"), ("b", "c")]).in_degree("c"), 2);
    /// ```
    pub fn in_degree<Q>(&self, node: &Q) -> usize
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.dependencies(node).len()
    }

    /// How many [`dependents`](Self::dependents) `node` has.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert_eq!(Graph::from([("a", "b"), ("a", "c")]).out_degree("a"), 2);
    /// ```
    pub fn out_degree<Q>(&self, node: &Q) -> usize
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.dependents(node).len()
    }

    /// Like `==`, which ignores order, but the nodes must also rank alike.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let one = Graph::from([("a", "c"), ("b", "c")]);
    /// let other = Graph::from([("b", "c"), ("a", "c")]);
    /// assert!(one == other && !one.eq_in_order(&other));
    /// ```
    pub fn eq_in_order(&self, other: &Self) -> bool {
        self.nodes().eq(other.nodes()) && self == other
    }

    fn neighbours<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        node: &Q,
        direction: Direction,
    ) -> impl ExactSizeIterator<Item = &'a N> + use<'a, N, L, Q>
    where
        N: Borrow<Q>,
    {
        let list =
            self.nodes.id(node).map_or(&[][..], |id| &self.edges.lists(direction)[id.index()]);
        list.iter().map(|&id| &self.nodes[StoreId(id)])
    }
}
