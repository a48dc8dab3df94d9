//! A graph that never has a cycle.

use std::borrow::Borrow;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use super::dense::incremental::IncrementalOrder;
use super::dense::path::Finder;
use super::store::StoreId;
use super::{Cycle, Graph, NodeIter};

/// A graph that refuses any edge that would close a cycle, and keeps an order as it changes.
///
/// An edge that agrees with the order costs constant time. Any other searches only among the nodes
/// between its ends. Every question of [`Graph`] can be asked of it.
///
/// ```
/// use graphc::graph::Acyclic;
///
/// let mut locks = Acyclic::new();
/// locks.add_edge("accounts", "ledger")?;
/// locks.add_edge("ledger", "audit")?;
/// let cycle = locks.add_edge("audit", "accounts").unwrap_err();
/// assert_eq!(cycle.nodes(), ["audit", "accounts", "ledger"]);
/// assert_eq!(locks.edge_count(), 2);
/// # Ok::<(), graphc::graph::Cycle<&str>>(())
/// ```
pub struct Acyclic<N, L = ()> {
    graph: Graph<N, L>,
    order: IncrementalOrder,
    /// This scratch space is behind a lock, so that a question needs no `&mut`.
    finder: Mutex<Finder>,
}

impl<N: Hash + Eq + Clone> Acyclic<N> {
    /// Like [`Graph::add_edge`], but changes nothing if the edge would close a cycle.
    ///
    /// The error is a shortest such cycle, and starts with `from` and `to`.
    ///
    /// ```
    /// # use graphc::graph::Acyclic;
    /// let mut graph = Acyclic::new();
    /// assert_eq!(graph.add_edge("a", "b"), Ok(true));
    /// assert_eq!(graph.add_edge("b", "a").unwrap_err(), ["b", "a"]);
    /// ```
    pub fn add_edge(&mut self, from: N, to: N) -> Result<bool, Cycle<N>> {
        self.add_labelled_edge(from, to, ())
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Acyclic<N, L> {
    /// An empty graph. To start from a [`Graph`], use `try_from`.
    ///
    /// ```
    /// # use graphc::graph::{Acyclic, Graph};
    /// assert_eq!(Acyclic::<u32>::new().node_count(), 0);
    /// assert!(Acyclic::try_from(Graph::from([(1, 2), (2, 1)])).is_err());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node at the end of the order. Returns whether it is new.
    ///
    /// ```
    /// # use graphc::graph::Acyclic;
    /// let mut graph: Acyclic<&str> = Acyclic::new();
    /// assert!(graph.add_node("a") && !graph.add_node("a"));
    /// ```
    pub fn add_node(&mut self, node: N) -> bool {
        let count = self.node_count();
        self.intern(node);
        self.node_count() > count
    }

    /// Like [`add_edge`](Self::add_edge), under a label.
    ///
    /// ```
    /// # use graphc::graph::Acyclic;
    /// let mut graph = Acyclic::new();
    /// assert_eq!(graph.add_labelled_edge("a", "b", "uses"), Ok(true));
    /// assert!(graph.add_labelled_edge("b", "a", "after").is_err());
    /// ```
    pub fn add_labelled_edge(&mut self, from: N, to: N, label: L) -> Result<bool, Cycle<N>> {
        if from == to {
            return Err(Cycle::new(vec![from]));
        }
        let (from, to) = (self.intern(from), self.intern(to));
        let (forward, backward) = self.graph.edges.both_ways();
        if self.order.make_room(forward, backward, from.0, to.0) {
            return Ok(self.graph.connect(from, to, label));
        }
        let mut cycle = self.path_between(to, from).expect("only a path back leaves no room");
        cycle.rotate_right(1);
        Err(Cycle::new(cycle.into_iter().map(|id| self.graph.nodes[id].clone()).collect()))
    }

    /// Whether an edge from `from` to `to` would be refused.
    ///
    /// ```
    /// # use graphc::graph::{Acyclic, Graph};
    /// let graph = Acyclic::try_from(Graph::from([("a", "b"), ("b", "c")])).unwrap();
    /// assert!(graph.would_close_cycle("c", "a") && !graph.would_close_cycle("a", "c"));
    /// ```
    pub fn would_close_cycle<Q>(&self, from: &Q, to: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        from == to
            || self
                .graph
                .ends(from, to)
                .is_some_and(|(from, to)| self.path_between(to, from).is_some())
    }

    /// The nodes in the order that is kept, each after all that it depends on.
    ///
    /// It follows the history of edits, whereas [`Graph::order`] follows ranks alone.
    ///
    /// ```
    /// # use graphc::graph::Acyclic;
    /// let mut graph = Acyclic::new();
    /// graph.add_edge("b", "c").unwrap();
    /// graph.add_edge("a", "b").unwrap();
    /// assert!(graph.current_order().eq(&["a", "b", "c"]));
    /// ```
    pub fn current_order(&self) -> impl Iterator<Item = &N> {
        self.order.sequence().iter().filter_map(|id| self.graph.nodes.get(StoreId(id)))
    }

    /// Removes a node with its edges. Returns whether it was there.
    ///
    /// ```
    /// # use graphc::graph::{Acyclic, Graph};
    /// let mut graph = Acyclic::try_from(Graph::from([("a", "b"), ("b", "c")])).unwrap();
    /// assert!(graph.remove_node("b"));
    /// assert!(!graph.would_close_cycle("c", "a"));
    /// ```
    pub fn remove_node<Q>(&mut self, node: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(id) = self.graph.nodes.id(node) else { return false };
        self.graph.delete(id);
        if let Some(new_ids) = self.graph.close_gaps() {
            let order = self.order.sequence().iter().map(|id| new_ids[id as usize]);
            self.order = incremental_order(order.filter(|&id| id != StoreId::REMOVED));
        }
        true
    }

    /// Removes the edge from `from` to `to` under every label. Returns whether there was any.
    ///
    /// ```
    /// # use graphc::graph::{Acyclic, Graph};
    /// let mut graph = Acyclic::try_from(Graph::from([("a", "b")])).unwrap();
    /// assert!(graph.remove_edge("a", "b"));
    /// assert_eq!(graph.add_edge("b", "a"), Ok(true));
    /// ```
    pub fn remove_edge<Q>(&mut self, from: &Q, to: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.graph.remove_edge(from, to)
    }

    /// Removes the edge under one label. Returns whether it was there.
    ///
    /// ```
    /// # use graphc::graph::{Acyclic, Graph};
    /// let mut graph = Acyclic::try_from(Graph::from([("a", "b", 1), ("a", "b", 2)])).unwrap();
    /// assert!(graph.remove_labelled_edge("a", "b", &1));
    /// assert!(graph.would_close_cycle("b", "a"));
    /// ```
    pub fn remove_labelled_edge<Q>(&mut self, from: &Q, to: &Q, label: &L) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.graph.remove_labelled_edge(from, to, label)
    }

    fn intern(&mut self, node: N) -> StoreId {
        let next_id = self.graph.nodes.id_limit();
        let id = self.graph.intern(node);
        if id.index() == next_id {
            self.order.push();
        }
        id
    }

    fn path_between(&self, first: StoreId, last: StoreId) -> Option<Vec<StoreId>> {
        let sequence = self.order.sequence();
        let window = sequence.key(first.0)..=sequence.key(last.0);
        if window.is_empty() {
            return None;
        }
        let (forward, backward) = self.graph.edges.both_ways();
        let mut finder = self.finder.lock().unwrap_or_else(PoisonError::into_inner);
        let is_between = |id| window.contains(&sequence.key(id));
        let path = finder.between(forward, backward, first.0, last.0, is_between)?;
        Some(path.into_iter().map(StoreId).collect())
    }
}

impl<N, L> Acyclic<N, L> {
    fn from_parts(graph: Graph<N, L>, order: IncrementalOrder) -> Self {
        Self { graph, order, finder: Mutex::new(Finder::new(0)) }
    }
}

impl<N, L> Default for Acyclic<N, L> {
    fn default() -> Self {
        Self::from_parts(Graph::default(), IncrementalOrder::new(&[]))
    }
}

impl<N: Clone, L: Clone> Clone for Acyclic<N, L> {
    fn clone(&self) -> Self {
        Self::from_parts(self.graph.clone(), self.order.clone())
    }
}

impl<N: Debug, L: Debug> Debug for Acyclic<N, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Acyclic").field(&self.graph).finish()
    }
}

/// The nodes, by rank.
impl<'a, N, L> IntoIterator for &'a Acyclic<N, L> {
    type Item = &'a N;
    type IntoIter = NodeIter<'a, N>;

    fn into_iter(self) -> NodeIter<'a, N> {
        (&self.graph).into_iter()
    }
}

impl<N, L> Deref for Acyclic<N, L> {
    type Target = Graph<N, L>;

    fn deref(&self) -> &Graph<N, L> {
        &self.graph
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> TryFrom<Graph<N, L>> for Acyclic<N, L> {
    type Error = Cycle<N>;

    fn try_from(graph: Graph<N, L>) -> Result<Self, Cycle<N>> {
        let ordered = graph.ordered_ranks()?.into_iter().map(|rank| graph.snapshot().id(rank));
        let ids = (0..).map(StoreId).take(graph.nodes.id_limit());
        let order =
            incremental_order(ordered.chain(ids.filter(|&id| graph.nodes.get(id).is_none())));
        Ok(Self::from_parts(graph, order))
    }
}

impl<N, L> From<Acyclic<N, L>> for Graph<N, L> {
    fn from(acyclic: Acyclic<N, L>) -> Self {
        acyclic.graph
    }
}

fn incremental_order(ids: impl Iterator<Item = StoreId>) -> IncrementalOrder {
    IncrementalOrder::new(&Vec::from_iter(ids.map(|id| id.0)))
}
