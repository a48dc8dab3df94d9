//! The edges that stand in for paths through dropped nodes.

use super::{Adjacency, BitSet, NO_NODE, NodeId};

/// Two kept nodes, and the slot of a marked edge on some path between them.
pub(crate) type Bridge = (NodeId, NodeId, Option<u32>);

/// The pairs of kept nodes joined by a path whose one or more inner nodes are all dropped, sorted.
///
/// `marked` is a set of slots. Gives up as soon as there are more than `limit` pairs.
pub(crate) fn bridges(
    graph: &Adjacency,
    keep: &BitSet,
    marked: &BitSet,
    limit: usize,
) -> Option<Vec<Bridge>> {
    let tails: Vec<NodeId> = graph.edges().map(|(from, _)| from).collect();
    let forward = View::new(graph.node_count(), &tails, graph.targets(), keep);
    let backward = View::new(graph.node_count(), graph.targets(), &tails, keep);
    // There is a search for each start, so they run from the side that has fewer.
    let is_turned = backward.starts.len() < forward.starts.len();
    let (view, opposite) = if is_turned { (backward, forward) } else { (forward, backward) };

    let leads_to_kept = opposite.dropped_in_reach(keep);
    let mut visits = vec![(NO_NODE, None); graph.node_count()];
    let mut bridges = Vec::new();
    let mut ends = Vec::new();
    for &start in &view.starts {
        let marked_slot = |slot| marked.contains(slot).then_some(slot);
        let mut pending: Vec<(NodeId, Option<u32>)> = view
            .edges(start)
            .filter(|&(_, next)| !keep.contains(next))
            .map(|(slot, next)| (next, marked_slot(slot)))
            .collect();
        while let Some((node, witness)) = pending.pop() {
            // A node is entered a second time only to bring it a marked edge.
            let (visitor, known) = visits[node as usize];
            if visitor == start && (known.is_some() || witness.is_none()) {
                continue;
            }
            visits[node as usize] = (start, witness);
            if leads_to_kept.contains(node) {
                let onward = view.edges(node);
                pending.extend(onward.map(|(slot, next)| (next, witness.or(marked_slot(slot)))));
            } else if keep.contains(node) && visitor != start {
                ends.push(node);
            }
        }
        if bridges.len() + ends.len() > limit {
            return None;
        }
        bridges.extend(ends.drain(..).map(|end| {
            let (from, to) = if is_turned { (end, start) } else { (start, end) };
            (from, to, visits[end as usize].1)
        }));
    }
    bridges.sort_unstable();
    Some(bridges)
}

/// The graph in one direction, with its edges known by their original slots.
struct View<'a> {
    slots: Adjacency,
    heads: &'a [NodeId],
    /// The kept nodes that have an edge to a dropped one.
    starts: Vec<NodeId>,
}

impl<'a> View<'a> {
    fn new(node_count: usize, tails: &[NodeId], heads: &'a [NodeId], keep: &BitSet) -> Self {
        let slots = Adjacency::from_edges(node_count, tails.iter().copied().zip(0..));
        let drops = |&slot: &u32| !keep.contains(heads[slot as usize]);
        let starts = keep.iter().filter(|&node| slots.of(node).iter().any(drops)).collect();
        Self { slots, heads, starts }
    }

    fn edges(&self, node: NodeId) -> impl Iterator<Item = (u32, NodeId)> {
        self.slots.of(node).iter().map(|&slot| (slot, self.heads[slot as usize]))
    }

    fn dropped_in_reach(&self, keep: &BitSet) -> BitSet {
        let mut reached = BitSet::empty(self.slots.node_count());
        let mut pending = self.starts.clone();
        while let Some(node) = pending.pop() {
            let onward = self.edges(node).map(|(_, next)| next);
            pending.extend(onward.filter(|&next| !keep.contains(next) && reached.insert(next)));
        }
        reached
    }
}
