//! Finding the cycles of a [`Graph`], and where to cut them.

use std::borrow::Borrow;
use std::hash::Hash;

use super::dense::{cuts, elementary, path, witness};
use super::{Cycle, Direction, Graph};

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// Whether there is a cycle. An edge from a node to itself is one.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert!(Graph::from([("a", "b"), ("b", "a")]).has_cycle());
    /// assert!(!Graph::from([("a", "b")]).has_cycle());
    /// ```
    pub fn has_cycle(&self) -> bool {
        let snapshot = self.snapshot();
        let (graph, components) = (&snapshot.adjacency, snapshot.components());
        graph.nodes().any(|rank| components.is_cyclic(graph, rank))
    }

    /// A cycle of the first [group](Self::cycle_groups), from its lowest rank. In a group of up to
    /// 1,000 nodes it is a shortest one.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "m"), ("m", "n"), ("n", "z"), ("n", "m")]);
    /// assert_eq!(graph.find_cycle().unwrap(), ["m", "n"]);
    /// ```
    pub fn find_cycle(&self) -> Option<Cycle<N>> {
        let snapshot = self.snapshot();
        Some(self.cycle_at(&witness::first_cycle(&snapshot.adjacency, snapshot.components())?))
    }

    /// The strongly connected components that hold a cycle. Groups and their members go by rank.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "a"), ("b", "c"), ("c", "d"), ("d", "d")]);
    /// assert_eq!(graph.cycle_groups(), [vec![&"a", &"b"], vec![&"d"]]);
    /// ```
    pub fn cycle_groups(&self) -> Vec<Vec<&N>> {
        let snapshot = self.snapshot();
        let groups = snapshot.components().cycle_groups(&snapshot.adjacency);
        groups.into_iter().map(|members| self.nodes_at(members)).collect()
    }

    /// The nodes that lead from `from` along the arrows to the nearest cycle, and a shortest cycle
    /// that starts where they enter it. The list is empty if `from` itself lies on a cycle.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "c"), ("c", "d"), ("d", "c")]);
    /// let (lead_in, cycle) = graph.path_into_cycle("a").unwrap();
    /// assert_eq!(lead_in, [&"a", &"b"]);
    /// assert_eq!(cycle.nodes(), ["c", "d"]);
    /// ```
    pub fn path_into_cycle<Q>(&self, from: &Q) -> Option<(Vec<&N>, Cycle<N>)>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.path_into_cycle_towards(from, Direction::Dependents)
    }

    /// Like [`path_into_cycle`](Self::path_into_cycle), but the path goes in `direction`. Towards
    /// `Dependencies`, it shows why `from` can never be ready.
    ///
    /// The path starts at `from`. The cycle runs along the arrows, as every [`Cycle`] does.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([("lib", "app"), ("core", "lib"), ("lib", "core")]);
    /// let (lead_in, cycle) = graph.path_into_cycle_towards("app", Direction::Dependencies).unwrap();
    /// assert_eq!(lead_in, [&"app"]);
    /// assert_eq!(cycle.nodes(), ["lib", "core"]);
    /// ```
    pub fn path_into_cycle_towards<Q>(
        &self,
        from: &Q,
        direction: Direction,
    ) -> Option<(Vec<&N>, Cycle<N>)>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let snapshot = self.snapshot();
        let (graph, components) = (&snapshot.adjacency, snapshot.components());
        let from = snapshot.rank(self.nodes.id(from)?);
        let (lead_in, cycle) = match direction {
            Direction::Dependents => path::into_cycle(graph, components, from)?,
            Direction::Dependencies => {
                let (lead_in, mut cycle) = path::into_cycle(&graph.transposed(), components, from)?;
                cycle[1..].reverse();
                (lead_in, cycle)
            }
        };
        Some((self.nodes_at(&lead_in), self.cycle_at(&cycle)))
    }

    /// Every cycle that repeats no node, each once and from its lowest rank.
    ///
    /// There can be exponentially many, so they are found one at a time, each in linear time.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("b", "a"), ("b", "c"), ("c", "a")]);
    /// let cycles: Vec<_> = graph.cycles().take(100).collect();
    /// assert_eq!(cycles.len(), 2);
    /// assert_eq!(cycles[1], ["a", "b", "c"]);
    /// ```
    pub fn cycles(&self) -> impl Iterator<Item = Cycle<N>> {
        elementary::Cycles::new(&self.snapshot().adjacency).map(|cycle| self.cycle_at(&cycle))
    }

    /// Few `(from, to)` pairs that leave no cycle when their edges are removed.
    ///
    /// Small groups get the fewest possible. Large ones get a heuristic, which may take seconds and
    /// may improve between releases.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("h", "p"), ("h", "q"), ("p", "t"), ("q", "t"), ("t", "h")]);
    /// assert_eq!(graph.cuts(), [(&"t", &"h")]);
    /// ```
    pub fn cuts(&self) -> Vec<(&N, &N)> {
        let cuts = cuts::thorough(&self.snapshot().adjacency);
        cuts.into_iter().map(|(from, to)| (self.node_at(from), self.node_at(to))).collect()
    }
}
