//! Paths and connectivity in a [`Graph`], and smaller graphs of the same shape.

use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Add;

use super::dense::path::Finder;
use super::dense::{Adjacency, BitSet, NodeId, compress, connectivity, longest, reduction};
use super::store::StoreId;
use super::{Cycle, Graph};

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// A shortest path along the arrows, with both its ends. From a node to itself it is that node.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "c")]);
    /// assert_eq!(graph.path("a", "c").unwrap(), [&"a", &"b", &"c"]);
    /// assert_eq!(graph.path("c", "a"), None);
    /// ```
    pub fn path<Q>(&self, from: &Q, to: &Q) -> Option<Vec<&N>>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (from, to) = self.ends(from, to)?;
        let (forward, backward) = self.edges.both_ways();
        let path = Finder::new(0).between(forward, backward, from.0, to.0, |_| true)?;
        Some(path.into_iter().map(|id| &self.nodes[StoreId(id)]).collect())
    }

    /// The parts that hang together when direction is ignored. They and their members go by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("x", "y"), ("c", "b")]);
    /// assert_eq!(graph.pieces(), [vec![&"a", &"b", &"c"], vec![&"x", &"y"]]);
    /// ```
    pub fn pieces(&self) -> Vec<Vec<&N>> {
        let (piece_of, count) = connectivity::pieces(&self.snapshot().adjacency);
        self.lists_at(Adjacency::from_edges(count, piece_of.iter().copied().zip(0..))).collect()
    }

    /// Whether the graph is weakly connected: it has at most one [piece](Self::pieces).
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("a", "c"), ("b", "c")]).is_connected());
    /// assert!(!Graph::from([("a", "b"), ("x", "y")]).is_connected());
    /// ```
    pub fn is_connected(&self) -> bool {
        connectivity::pieces(&self.snapshot().adjacency).1 <= 1
    }

    /// Whether two nodes are in the same [piece](Self::pieces).
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "c"), ("b", "c"), ("x", "y")]);
    /// assert!(graph.are_connected("a", "b") && !graph.are_connected("a", "x"));
    /// ```
    pub fn are_connected<Q>(&self, one: &Q, other: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.ends(one, other).is_some_and(|(one, other)| {
            let snapshot = self.snapshot();
            let (piece_of, _) = connectivity::pieces(&snapshot.adjacency);
            piece_of[snapshot.rank(one) as usize] == piece_of[snapshot.rank(other) as usize]
        })
    }

    /// Whether the graph is a polytree: ignoring direction and labels, exactly one path joins any
    /// two nodes. A cycle of any length rules it out.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("a", "c"), ("b", "c")]);
    /// assert!(graph.is_singly_connected());
    /// graph.add_edge("a", "b");
    /// assert!(!graph.is_singly_connected());
    /// ```
    #[doc(alias = "is_polytree")]
    pub fn is_singly_connected(&self) -> bool {
        self.snapshot().adjacency.edge_count() == self.node_count().saturating_sub(1)
            && self.is_connected()
    }

    /// The transitive reduction: this graph without the edges that others imply.
    ///
    /// Edges inside a cycle group stay, so reachability, orders and layers do not change. Labels
    /// play no part in the choice.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "c"), ("a", "c")]);
    /// assert_eq!(graph.reduction(), Graph::from([("a", "b"), ("b", "c")]));
    /// ```
    pub fn reduction(&self) -> Self
    where
        L: Clone,
    {
        let snapshot = self.snapshot();
        let implied = reduction::implied(&snapshot.adjacency);
        let mut reduced = self.clone();
        for (slot, (from, to)) in (0..).zip(snapshot.adjacency.edges()) {
            if implied.contains(slot) {
                reduced.edges_mut().remove_pair(snapshot.id(from), snapshot.id(to));
            }
        }
        reduced
    }

    /// A copy of the nodes to `keep`, in the same order, with the edges among them. Unlike
    /// [`compression`](Self::compression), it does not link the ends of a path through other nodes.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "helper"), ("helper", "b"), ("b", "c")]);
    /// let part = graph.subgraph(|node| *node != "helper");
    /// assert!(part.nodes().eq(&["a", "b", "c"]));
    /// assert!(part.edges().eq([(&"b", &"c", &())]));
    /// ```
    pub fn subgraph(&self, keep: impl FnMut(&N) -> bool) -> Self
    where
        L: Clone,
    {
        let mut part = Self::new();
        part.add_part(self, keep);
        part
    }

    /// The nodes to `keep`, linked wherever an edge or a path through dropped nodes joined them.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "helper"), ("helper", "b"), ("b", "c")]);
    /// let compressed = graph.compression(|node| *node != "helper");
    /// assert_eq!(compressed, Graph::from([("a", "b"), ("b", "c")]));
    /// ```
    pub fn compression(&self, mut keep: impl FnMut(&N) -> bool) -> Graph<N> {
        self.compression_by_id(|id| keep(&self.nodes[id]))
    }

    /// The path whose nodes weigh the most, with that weight: the critical path of a plan.
    ///
    /// Weights may be negative or floating-point, and their sums must not overflow. An empty graph
    /// has an empty path. Fails on a cycle.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let plan = Graph::from([("fetch", "build"), ("fetch", "lint"), ("build", "ship")]);
    /// let minutes = |task: &&str| if *task == "lint" { 9 } else { 2 };
    /// assert_eq!(plan.longest_path_by_nodes(minutes), Ok((11, vec![&"fetch", &"lint"])));
    /// ```
    pub fn longest_path_by_nodes<W>(
        &self,
        mut weight: impl FnMut(&N) -> W,
    ) -> Result<(W, Vec<&N>), Cycle<N>>
    where
        W: Copy + Default + PartialOrd + Add<Output = W>,
    {
        self.longest_path(|rank| weight(self.node_at(rank)), |_| W::default())
    }

    /// Like [`longest_path_by_nodes`](Self::longest_path_by_nodes), but `weight` is given each edge
    /// as `from`, `to` and label.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b", 1.5), ("b", "c", 2.0), ("a", "c", 3.0)]);
    /// let longest = graph.longest_path_by_edges(|_, _, delay| *delay);
    /// assert_eq!(longest, Ok((3.5, vec![&"a", &"b", &"c"])));
    /// ```
    pub fn longest_path_by_edges<W>(
        &self,
        mut weight: impl FnMut(&N, &N, &L) -> W,
    ) -> Result<(W, Vec<&N>), Cycle<N>>
    where
        W: Copy + Default + PartialOrd + Add<Output = W>,
    {
        let heavier = |most, next| if next > most { next } else { most };
        let heaviest_label = |(from, to)| {
            let labels = self.labels_at(from, to).iter();
            let weights = labels.map(|label| weight(self.node_at(from), self.node_at(to), label));
            weights.reduce(heavier).expect("every edge has a label")
        };
        let weights: Vec<W> = self.snapshot().adjacency.edges().map(heaviest_label).collect();
        self.longest_path(|_| W::default(), |slot| weights[slot])
    }

    fn longest_path<W>(
        &self,
        node_weight: impl FnMut(NodeId) -> W,
        edge_weight: impl FnMut(usize) -> W,
    ) -> Result<(W, Vec<&N>), Cycle<N>>
    where
        W: Copy + Default + PartialOrd + Add<Output = W>,
    {
        let (graph, order) = (&self.snapshot().adjacency, self.ordered_ranks()?);
        let longest = longest::path(graph, &order, node_weight, edge_weight);
        Ok(longest.map_or((W::default(), vec![]), |(weight, path)| (weight, self.nodes_at(&path))))
    }

    pub(super) fn compression_by_id(&self, mut keep: impl FnMut(StoreId) -> bool) -> Graph<N> {
        let snapshot = self.snapshot();
        let graph = &snapshot.adjacency;
        let kept = graph.nodes().filter(|&rank| keep(snapshot.id(rank)));
        let kept = BitSet::from_members(graph.node_count(), kept);
        let mut compressed = Graph::new();
        let mut new_ids = vec![None; graph.node_count()];
        for rank in kept.iter() {
            new_ids[rank as usize] = Some(compressed.intern(self.node_at(rank).clone()));
        }
        let bridges = compress::bridges(graph, &kept, &BitSet::default(), usize::MAX);
        let bridges = bridges.into_iter().flatten().map(|(from, to, _)| (from, to));
        for (from, to) in graph.edges().chain(bridges) {
            if let (Some(from), Some(to)) = (new_ids[from as usize], new_ids[to as usize]) {
                compressed.connect(from, to, ());
            }
        }
        compressed
    }
}
