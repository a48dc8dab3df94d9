//! Orders, layers and strata of a [`Graph`], as the compiler works them out.

use std::borrow::Borrow;
use std::hash::Hash;

use super::dense::{Adjacency, NodeId, levels, order, subgraph, witness};
use super::{Cycle, Direction, Graph, OrderError};

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// The nodes, each after all that it depends on. Of those that are ready, the lowest rank goes
    /// next. Fails with the cycle that [`find_cycle`](Self::find_cycle) gives.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut graph = Graph::from([("b", "c"), ("a", "b")]);
    /// assert_eq!(graph.order().unwrap(), [&"a", &"b", &"c"]);
    /// graph.add_edge("c", "b");
    /// assert_eq!(graph.order().unwrap_err(), ["b", "c"]);
    /// ```
    pub fn order(&self) -> Result<Vec<&N>, Cycle<N>> {
        Ok(self.nodes_at(&self.ordered_ranks()?))
    }

    /// Like [`order`](Self::order), but cycles are allowed.
    ///
    /// A cycle group is placed as one node with its lowest member's rank. Inside it, the member
    /// with the fewest unplaced dependencies goes next.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("b", "d"), ("b", "c"), ("c", "b"), ("a", "c")]);
    /// assert_eq!(graph.rough_order(), [&"a", &"b", &"c", &"d"]);
    /// ```
    pub fn rough_order(&self) -> Vec<&N> {
        self.nodes_at(&self.rough_ranks())
    }

    /// Tests that `order` lists every node once, and each after all that it depends on.
    ///
    /// ```
    /// # use graphc::graph::{Graph, OrderError};
    /// let graph = Graph::from([("a", "c"), ("b", "c")]);
    /// assert_eq!(graph.verify_order(["b", "a", "c"]), Ok(()));
    /// assert_eq!(graph.verify_order(["a", "c", "b"]), Err(OrderError::Broken { from: "b", to: "c" }));
    /// ```
    pub fn verify_order<'q, Q>(
        &self,
        order: impl IntoIterator<Item = &'q Q>,
    ) -> Result<(), OrderError<N>>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'q,
    {
        let node = |id| N::clone(&self.nodes[id]);
        let mut positions = vec![None; self.nodes.id_limit()];
        for (position, listed) in order.into_iter().enumerate() {
            let id = self.nodes.id(listed).ok_or(OrderError::Unknown { position })?;
            if positions[id.index()].replace(position).is_some() {
                return Err(OrderError::Repeated(node(id)));
            }
        }
        if let Some(id) = self.nodes.ids().find(|&id| positions[id.index()].is_none()) {
            return Err(OrderError::Missing(node(id)));
        }
        for from in self.nodes.ids() {
            let mut dependents = self.edges.of(from, Direction::Dependents);
            if let Some(to) = dependents.find(|to| positions[to.index()] <= positions[from.index()])
            {
                return Err(OrderError::Broken { from: node(from), to: node(to) });
            }
        }
        Ok(())
    }

    /// The layers, lowest first. A node's layer is the length of the longest chain of dependencies
    /// under it, and a cycle group shares one. Each is listed as in the rough order.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let graph = Graph::from([("a", "b"), ("a", "c"), ("b", "d")]);
    /// assert!(graph.layers().eq([vec![&"a"], vec![&"b", &"c"], vec![&"d"]]));
    /// ```
    pub fn layers(&self) -> impl Iterator<Item = Vec<&N>> {
        let snapshot = self.snapshot();
        let layers = levels::layers(&snapshot.adjacency, snapshot.components());
        self.lists_at(levels::grouped(&layers, &self.rough_ranks()))
    }

    /// The strata, lowest first: each node is as low as it can be, but no lower than what it depends
    /// on, and higher across an edge whose label `is_strict`.
    ///
    /// Fails if a strict edge lies on a cycle. That cycle starts with the two ends of the edge.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let mut rules = Graph::from([("a", "b", "uses"), ("b", "a", "uses"), ("b", "c", "negates")]);
    /// let negates = |label: &&str| *label == "negates";
    /// assert_eq!(rules.strata(negates).unwrap(), [vec![&"a", &"b"], vec![&"c"]]);
    /// rules.add_labelled_edge("c", "a", "uses");
    /// assert_eq!(rules.strata(negates).unwrap_err().nodes(), ["b", "c", "a"]);
    /// ```
    pub fn strata(&self, mut is_strict: impl FnMut(&L) -> bool) -> Result<Vec<Vec<&N>>, Cycle<N>> {
        let snapshot = self.snapshot();
        let (graph, components) = (&snapshot.adjacency, snapshot.components());
        let strict =
            graph.edges().filter(|&(from, to)| self.labels_at(from, to).iter().any(&mut is_strict));
        let strict = Adjacency::from_edges(graph.node_count(), Vec::from_iter(strict).into_iter());
        match levels::strata(graph, components, &strict) {
            Ok(strata) => {
                Ok(self.lists_at(levels::grouped(&strata, &self.rough_ranks())).collect())
            }
            Err((from, _)) => {
                let members = components.members(components.of(from));
                let strict = Vec::from_iter(subgraph::induced(&strict, members).edges());
                let cycle =
                    witness::shortest_cycle_through(&subgraph::induced(graph, members), &strict);
                Err(self.cycle_at(&subgraph::original(members, cycle)))
            }
        }
    }

    pub(super) fn ordered_ranks(&self) -> Result<Vec<NodeId>, Cycle<N>> {
        order::strict(&self.snapshot().adjacency)
            .ok_or_else(|| self.find_cycle().expect("only a cycle prevents an order"))
    }

    fn rough_ranks(&self) -> Vec<NodeId> {
        let snapshot = self.snapshot();
        let graph = &snapshot.adjacency;
        order::strict(graph).unwrap_or_else(|| order::rough(graph, snapshot.components()))
    }
}
