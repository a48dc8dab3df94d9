//! A checked graph's order, layers and strata.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::base::random::split_mix;
use crate::graph::dense::{Adjacency, Components, NodeId, levels, order};
use crate::model::{Edge, Graph};

/// Layers and strata are worked out only if an output asks for them.
pub(crate) struct Plan<'g> {
    pub graph: &'g Graph,
    /// `-reverse`: dependents go first, in the order, the layers and any ready queue.
    pub is_reversed: bool,
    forward: Cow<'g, [NodeId]>,
    reversed: Vec<NodeId>,
    layers: OnceLock<Levels>,
    strata: OnceLock<Result<Levels, Edge>>,
}

/// Layers or strata.
pub(crate) struct Levels {
    /// Each node's level.
    pub of: Vec<u32>,
    /// Each level's nodes.
    pub members: Adjacency,
}

impl<'g> Plan<'g> {
    pub(crate) fn new(graph: &'g Graph, is_reversed: bool, shuffle: Option<u64>) -> Self {
        let forward: Cow<[NodeId]> = match (shuffle, graph.strict_order()) {
            (Some(seed), _) => shuffled(graph.dependents_as_written(), seed).into(),
            (None, Some(order)) => order.into(),
            (None, None) => order::rough(graph.dependents_as_written(), graph.components()).into(),
        };
        let reversed =
            if is_reversed { forward.iter().rev().copied().collect() } else { Vec::new() };
        Self {
            graph,
            is_reversed,
            forward,
            reversed,
            layers: OnceLock::new(),
            strata: OnceLock::new(),
        }
    }

    pub(crate) fn order(&self) -> &[NodeId] {
        if self.is_reversed { &self.reversed } else { &self.forward }
    }

    pub(crate) fn layers(&self) -> &Levels {
        self.layers.get_or_init(|| {
            let mut of =
                levels::layers(self.graph.dependents_as_written(), self.graph.components());
            if self.is_reversed {
                let last = of.iter().copied().max().unwrap_or(0);
                of.iter_mut().for_each(|layer| *layer = last - *layer);
            }
            Levels { members: levels::grouped(&of, self.order()), of }
        })
    }

    /// Fails with a strict edge that lies on a cycle. `-reverse` leaves strata as they are.
    pub(crate) fn strata(&self) -> Result<&Levels, Edge> {
        let graph = self.graph;
        let strata = self.strata.get_or_init(|| {
            let is_strict = |label| graph.schema.modifiers(label).is_strict;
            let mut strict = graph.written().edges_by(is_strict);
            if strict.clone().next().is_none() {
                let of = vec![0; graph.node_count()];
                return Ok(Levels { members: levels::grouped(&of, &self.forward), of });
            }
            let of = levels::strata(
                graph.dependents_as_written(),
                graph.components(),
                &graph.dependents_by(is_strict),
            )
            .map_err(|ends| {
                strict.find(|edge| (edge.from, edge.to) == ends).expect("it is strict")
            })?;
            Ok(Levels { members: levels::grouped(&of, &self.forward), of })
        });
        strata.as_ref().map_err(|&edge| edge)
    }
}

/// The order under random ranks.
fn shuffled(graph: &Adjacency, seed: u64) -> Vec<NodeId> {
    let mut by_rank: Vec<NodeId> = graph.nodes().collect();
    let mut state = seed;
    for index in (1..by_rank.len()).rev() {
        by_rank.swap(index, (split_mix(&mut state) % (index as u64 + 1)) as usize);
    }
    let ranks = order::positions(&by_rank);
    let edges = graph.edges().map(|(from, to)| (ranks[from as usize], ranks[to as usize]));
    let ranked = Adjacency::from_edges(graph.node_count(), edges);
    let order =
        order::strict(&ranked).unwrap_or_else(|| order::rough(&ranked, &Components::new(&ranked)));
    order.into_iter().map(|rank| by_rank[rank as usize]).collect()
}
