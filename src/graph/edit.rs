//! Building and changing a [`Graph`].

use std::borrow::Borrow;
use std::hash::Hash;

use super::{EditError, Graph};

impl<N: Hash + Eq + Clone> Graph<N> {
    /// Adds an edge, and either end that is new: `from` comes before `to`.
    ///
    /// Returns whether the edge is new. An edge from a node to itself is a cycle.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::new();
    /// assert!(graph.add_edge("clock", "uart"));
    /// assert!(!graph.add_edge("clock", "uart"));
    /// ```
    pub fn add_edge(&mut self, from: N, to: N) -> bool {
        self.add_labelled_edge(from, to, ())
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// An empty graph.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph: Graph<String> = Graph::new();
    /// assert_eq!(graph.node_count(), 0);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty graph with room for this many nodes and edges.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::with_capacity(100, 99);
    /// graph.extend((1..100).map(|step| (step - 1, step)));
    /// assert_eq!(graph.edge_count(), 99);
    /// ```
    pub fn with_capacity(nodes: usize, edges: usize) -> Self {
        let mut graph = Self::default();
        graph.nodes.reserve(nodes);
        graph.edges.reserve(edges);
        graph
    }

    /// Adds a node with the highest rank so far. Returns whether it is new.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b")]);
    /// assert!(graph.add_node("c"));
    /// assert!(!graph.add_node("a"));
    /// ```
    pub fn add_node(&mut self, node: N) -> bool {
        let count = self.node_count();
        self.intern(node);
        self.node_count() > count
    }

    /// Adds a node under the first unused name that `name` makes of a counter, and returns it.
    ///
    /// The counter starts at 0 and never goes back. Fails only if `name` keeps repeating itself.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("step0".to_owned(), "end".to_owned())]);
    /// assert_eq!(graph.add_generated(|number| format!("step{number}"))?, "step1");
    /// # Ok::<(), graphc::graph::EditError>(())
    /// ```
    pub fn add_generated(&mut self, mut name: impl FnMut(usize) -> N) -> Result<N, EditError> {
        for _ in 0..=self.node_count() {
            let node = name(self.generated_names);
            self.generated_names = self.generated_names.wrapping_add(1);
            if self.add_node(node.clone()) {
                return Ok(node);
            }
        }
        Err(EditError::NameTaken)
    }

    /// Adds an edge under `label`, and either end that is new. Returns whether the edge is new.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::new();
    /// assert!(graph.add_labelled_edge("disk", "log", "requires"));
    /// assert!(graph.add_labelled_edge("disk", "log", "after"));
    /// assert_eq!(graph.edge_count(), 2);
    /// ```
    pub fn add_labelled_edge(&mut self, from: N, to: N, label: L) -> bool {
        let (from, to) = (self.intern(from), self.intern(to));
        self.connect(from, to, label)
    }

    /// Removes a node with its edges. Returns whether it was there.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b"), ("b", "c")]);
    /// assert!(graph.remove_node("b"));
    /// assert_eq!((graph.node_count(), graph.edge_count()), (2, 0));
    /// ```
    pub fn remove_node<Q>(&mut self, node: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(id) = self.nodes.id(node) else { return false };
        self.delete(id);
        self.close_gaps();
        true
    }

    /// Removes each node that `keep` refuses, with its edges. The nodes are asked once, by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([(1, 2), (2, 3), (3, 4)]);
    /// graph.retain(|node| *node > 2);
    /// assert_eq!(graph, Graph::from([(3, 4)]));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&N) -> bool) {
        let refused: Vec<_> = self.nodes.ids().filter(|&id| !keep(&self.nodes[id])).collect();
        for id in refused {
            self.delete(id);
        }
        self.close_gaps();
    }

    /// Removes every node and edge, and frees their memory. The counter of
    /// [`add_generated`](Self::add_generated) goes on.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b")]);
    /// graph.clear();
    /// assert!(graph.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.generated_names = std::mem::take(self).generated_names;
    }

    /// Removes the edge from `from` to `to` under every label. Returns whether there was any.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b")]);
    /// assert!(graph.remove_edge("a", "b"));
    /// assert_eq!((graph.node_count(), graph.edge_count()), (2, 0));
    /// ```
    pub fn remove_edge<Q>(&mut self, from: &Q, to: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.ends(from, to)
            .is_some_and(|(from, to)| !self.edges_mut().remove_pair(from, to).is_empty())
    }

    /// Removes the edge under one label. Returns whether it was there.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b", "requires"), ("a", "b", "after")]);
    /// assert!(graph.remove_labelled_edge("a", "b", &"requires"));
    /// assert_eq!(graph.labels("a", "b"), ["after"]);
    /// ```
    pub fn remove_labelled_edge<Q>(&mut self, from: &Q, to: &Q, label: &L) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.ends(from, to).is_some_and(|(from, to)| self.edges_mut().remove(from, to, label))
    }

    /// Renames a node, which keeps its rank and edges. Fails if another node has the name.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("clock", "uart")]);
    /// graph.rename("clock", "pll")?;
    /// assert!(graph.contains_edge("pll", "uart"));
    /// # Ok::<(), graphc::graph::EditError>(())
    /// ```
    pub fn rename<Q>(&mut self, node: &Q, name: N) -> Result<(), EditError>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let id = self.nodes.id(node).ok_or(EditError::UnknownNode)?;
        if self.nodes.id::<N>(&name).is_some_and(|other| other != id) {
            return Err(EditError::NameTaken);
        }
        self.nodes.replace(id, name);
        Ok(())
    }

    /// Removes `node` and gives its edges to `into`. Edges between the two are dropped.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b"), ("b", "c"), ("c", "d")]);
    /// graph.merge("c", "b")?;
    /// assert_eq!(graph, Graph::from([("a", "b"), ("b", "d")]));
    /// # Ok::<(), graphc::graph::EditError>(())
    /// ```
    pub fn merge<Q>(&mut self, node: &Q, into: &Q) -> Result<(), EditError>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (node, into) = self.ends(node, into).ok_or(EditError::UnknownNode)?;
        if node == into {
            return Ok(());
        }
        let merged = |end| if end == node { into } else { end };
        for (from, to, label) in self.edges_mut().remove_all_at(node) {
            if from != into && to != into {
                self.connect(merged(from), merged(to), label);
            }
        }
        self.delete(node);
        self.close_gaps();
        Ok(())
    }

    /// Turns every edge around. Ranks and labels stay.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b")]);
    /// graph.transpose();
    /// assert_eq!(graph, Graph::from([("b", "a")]));
    /// ```
    pub fn transpose(&mut self) {
        self.edges_mut().transpose();
    }

    /// Adds the nodes and edges of `other`. Its new nodes rank after these, in their own order.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "b")]);
    /// graph.union_with(&Graph::from([("b", "c")]));
    /// assert_eq!(graph, Graph::from([("a", "b"), ("b", "c")]));
    /// ```
    pub fn union_with(&mut self, other: &Self)
    where
        L: Clone,
    {
        self.add_part(other, |_| true);
    }

    /// Adds the nodes of `other` to `keep`, with the edges among them.
    pub(super) fn add_part(&mut self, other: &Self, mut keep: impl FnMut(&N) -> bool)
    where
        L: Clone,
    {
        let mut own_ids = vec![None; other.nodes.id_limit()];
        for id in other.nodes.ids().filter(|&id| keep(&other.nodes[id])) {
            own_ids[id.index()] = Some(self.intern(other.nodes[id].clone()));
        }
        for (from, to, label) in other.edges.iter() {
            if let (Some(from), Some(to)) = (own_ids[from.index()], own_ids[to.index()]) {
                self.connect(from, to, label.clone());
            }
        }
    }
}
