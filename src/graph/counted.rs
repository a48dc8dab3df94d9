//! A graph that counts how often each node and edge was added.

use std::borrow::Borrow;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::ops::Deref;

use foldhash::HashMap;

use super::store::{StoreId, drop_gaps};
use super::{Graph, NodeIter};

/// A graph in which a node or an edge goes only when it is removed as often as it was added.
///
/// An edge also holds its two ends, so an owner that takes back all that it added leaves nothing of
/// its own behind, and breaks nothing of another's. Every question of [`Graph`] can be asked of it.
///
/// ```
/// use graphc::graph::Counted;
///
/// let mut imports = Counted::new();
/// imports.add_edge("log", "app");
/// imports.add_edge("log", "app");
/// imports.remove_edge("log", "app");
/// assert!(imports.contains_edge("log", "app"));
/// imports.remove_edge("log", "app");
/// assert_eq!(imports.node_count(), 0);
/// ```
#[derive(Clone)]
pub struct Counted<N, L = ()> {
    graph: Graph<N, L>,
    node_counts: Vec<usize>,
    /// Each edge that was added again has its label here, with its additions beyond the first.
    repeats: HashMap<(StoreId, StoreId), Vec<(L, usize)>>,
}

impl<N: Hash + Eq + Clone> Counted<N> {
    /// Adds an edge once more, and returns its count.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// assert_eq!(graph.add_edge("a", "b"), 1);
    /// assert_eq!(graph.add_edge("a", "b"), 2);
    /// ```
    pub fn add_edge(&mut self, from: N, to: N) -> usize {
        self.add_labelled_edge(from, to, ())
    }

    /// Takes back one addition of an edge. Returns how many are left, or `None` if there was none.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_edge("a", "b");
    /// assert_eq!(graph.remove_edge("a", "b"), Some(0));
    /// assert_eq!(graph.remove_edge("a", "b"), None);
    /// ```
    pub fn remove_edge<Q>(&mut self, from: &Q, to: &Q) -> Option<usize>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.remove_labelled_edge(from, to, &())
    }

    /// How many additions of an edge have not been taken back.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_edge("a", "b");
    /// graph.add_edge("a", "b");
    /// assert_eq!((graph.count_of_edge("a", "b"), graph.count_of_edge("b", "a")), (2, 0));
    /// ```
    pub fn count_of_edge<Q>(&self, from: &Q, to: &Q) -> usize
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.count_of_labelled_edge(from, to, &())
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Counted<N, L> {
    /// An empty graph.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// assert_eq!(Counted::<String>::new().node_count(), 0);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node once more, and returns its count, in which edges play no part.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_edge("a", "b");
    /// assert_eq!(graph.add_node("a"), 1);
    /// ```
    pub fn add_node(&mut self, node: N) -> usize {
        let id = self.intern(node).index();
        self.node_counts[id] += 1;
        self.node_counts[id]
    }

    /// Takes back one [`add_node`](Self::add_node). Returns how many are left, or `None` if there
    /// was none. At 0 the node goes, as soon as it has no edge.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph: Counted<&str> = Counted::new();
    /// graph.add_node("a");
    /// graph.add_node("a");
    /// assert_eq!(graph.remove_node("a"), Some(1));
    /// assert!(graph.contains_node("a"));
    /// ```
    pub fn remove_node<Q>(&mut self, node: &Q) -> Option<usize>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let id = self.graph.nodes.id(node)?;
        let left = self.node_counts[id.index()].checked_sub(1)?;
        self.node_counts[id.index()] = left;
        self.delete_if_unheld(&[id]);
        Some(left)
    }

    /// Like [`add_edge`](Self::add_edge). Each label has its own count.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// assert_eq!(graph.add_labelled_edge("a", "b", "calls"), 1);
    /// assert_eq!(graph.add_labelled_edge("a", "b", "imports"), 1);
    /// ```
    pub fn add_labelled_edge(&mut self, from: N, to: N, label: L) -> usize {
        let (from, to) = (self.intern(from), self.intern(to));
        if !self.graph.edges.labels(from, to).contains(&label) {
            self.graph.connect(from, to, label);
            return 1;
        }
        let repeats = self.repeats.entry((from, to)).or_default();
        let index = repeats.iter().position(|(known, _)| *known == label).unwrap_or_else(|| {
            repeats.push((label, 0));
            repeats.len() - 1
        });
        repeats[index].1 += 1;
        repeats[index].1 + 1
    }

    /// Like [`remove_edge`](Self::remove_edge), for one label.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_labelled_edge("a", "b", "calls");
    /// assert_eq!(graph.remove_labelled_edge("a", "b", &"imports"), None);
    /// assert_eq!(graph.remove_labelled_edge("a", "b", &"calls"), Some(0));
    /// ```
    pub fn remove_labelled_edge<Q>(&mut self, from: &Q, to: &Q, label: &L) -> Option<usize>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (from, to) = self.graph.ends(from, to)?;
        if let Some(repeats) = self.repeats.get_mut(&(from, to))
            && let Some((_, extra)) = repeats.iter_mut().find(|(known, _)| known == label)
        {
            let left = *extra;
            *extra -= 1;
            repeats.retain(|&(_, extra)| extra > 0);
            if repeats.is_empty() {
                self.repeats.remove(&(from, to));
            }
            return Some(left);
        }
        self.graph.edges_mut().remove(from, to, label).then(|| {
            self.delete_if_unheld(&[from, to]);
            0
        })
    }

    /// How many calls of [`add_node`](Self::add_node) have not been taken back. It is 0 for a node
    /// that only its edges hold.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_edge("a", "b");
    /// graph.add_node("a");
    /// assert_eq!((graph.count_of_node("a"), graph.count_of_node("b")), (1, 0));
    /// ```
    pub fn count_of_node<Q>(&self, node: &Q) -> usize
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.graph.nodes.id(node).map_or(0, |id| self.node_counts[id.index()])
    }

    /// Like [`count_of_edge`](Self::count_of_edge), for one label.
    ///
    /// ```
    /// # use graphc::graph::Counted;
    /// let mut graph = Counted::new();
    /// graph.add_labelled_edge("a", "b", "calls");
    /// assert_eq!(graph.count_of_labelled_edge("a", "b", &"calls"), 1);
    /// assert_eq!(graph.count_of_labelled_edge("a", "b", &"imports"), 0);
    /// ```
    pub fn count_of_labelled_edge<Q>(&self, from: &Q, to: &Q, label: &L) -> usize
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some((from, to)) = self.graph.ends(from, to) else { return 0 };
        let mut repeats = self.repeats.get(&(from, to)).into_iter().flatten();
        match repeats.find(|(known, _)| known == label) {
            Some((_, extra)) => 1 + extra,
            None => usize::from(self.graph.edges.labels(from, to).contains(label)),
        }
    }

    fn intern(&mut self, node: N) -> StoreId {
        let id = self.graph.intern(node);
        self.node_counts.resize(self.graph.nodes.id_limit(), 0);
        id
    }

    fn delete_if_unheld(&mut self, ids: &[StoreId]) {
        for &id in ids {
            let (forward, backward) = self.graph.edges.both_ways();
            let is_isolated = forward[id.index()].is_empty() && backward[id.index()].is_empty();
            if is_isolated && self.node_counts[id.index()] == 0 {
                self.graph.delete(id);
            }
        }
        if let Some(new_ids) = self.graph.close_gaps() {
            drop_gaps(&mut self.node_counts, &new_ids);
            let new = |id: StoreId| new_ids[id.index()];
            let repeats = std::mem::take(&mut self.repeats).into_iter();
            self.repeats = repeats.map(|((from, to), list)| ((new(from), new(to)), list)).collect();
        }
    }
}

impl<N, L> Default for Counted<N, L> {
    fn default() -> Self {
        Self { graph: Graph::default(), node_counts: Vec::new(), repeats: HashMap::default() }
    }
}

impl<N: Debug, L: Debug> Debug for Counted<N, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Counted").field(&self.graph).finish()
    }
}

/// The nodes, by rank.
impl<'a, N, L> IntoIterator for &'a Counted<N, L> {
    type Item = &'a N;
    type IntoIter = NodeIter<'a, N>;

    fn into_iter(self) -> NodeIter<'a, N> {
        (&self.graph).into_iter()
    }
}

impl<N, L> Deref for Counted<N, L> {
    type Target = Graph<N, L>;

    fn deref(&self) -> &Graph<N, L> {
        &self.graph
    }
}

impl<N, L> From<Counted<N, L>> for Graph<N, L> {
    fn from(counted: Counted<N, L>) -> Self {
        counted.graph
    }
}
