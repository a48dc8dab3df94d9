//! Transitive reduction that also keeps orders and layers.

use super::{Adjacency, BitSet, Components, NO_NODE, NodeId, levels};

/// Reachability is worked out for this many words of targets at a time, which bounds the memory.
const BLOCK_WORDS: usize = 8;

/// The slots of the edges that can all be left out together.
///
/// Edges inside a cycle group stay, and of those between two groups one stays.
pub(crate) fn implied(graph: &Adjacency) -> BitSet {
    let mut implied = BitSet::empty(graph.edge_count());
    let condensed = Condensed::new(graph, &mut implied);
    let targets = condensed.doubtful_targets();
    let mut reach =
        Reach { columns: vec![NO_NODE; condensed.graph.node_count()], rows: Vec::new() };
    for block in targets.chunks(BLOCK_WORDS * 64) {
        reach.mark_implied(&condensed, block, &mut implied);
    }
    implied
}

/// The graph of the components. Every edge leads to a higher number, and lists are ascending.
struct Condensed {
    graph: Adjacency,
    /// For each edge, the slot of the one that it stands for.
    originals: Vec<u32>,
    layers: Vec<u32>,
}

/// A node at which an implied edge may end.
struct Target {
    node: NodeId,
    lowest_source: NodeId,
}

impl Condensed {
    fn new(graph: &Adjacency, implied: &mut BitSet) -> Self {
        let components = Components::new(graph);
        let mut originals = Vec::new();
        let lists = (0..components.count() as u32).map(|component| {
            let slots = components.members(component).iter().flat_map(|&node| graph.slots(node));
            let mut leaving: Vec<(NodeId, u32)> = slots
                .map(|slot| (components.of(graph.targets()[slot]), slot as u32))
                .filter(|&(to, _)| to != component)
                .collect();
            leaving.sort_unstable();
            leaving.dedup_by(|later, first| later.0 == first.0 && implied.insert(later.1));
            originals.extend(leaving.iter().map(|&(_, slot)| slot));
            leaving.into_iter().map(|(to, _)| to)
        });
        let condensed = Adjacency::from_lists(lists);
        let node_layers = levels::layers(graph, &components);
        let layer = |component| node_layers[components.members(component)[0] as usize];
        Self { layers: condensed.nodes().map(layer).collect(), graph: condensed, originals }
    }

    /// Only an edge that skips a layer, from a node with other edges, can have a path beside it.
    fn doubtful_targets(&self) -> Vec<Target> {
        let mut lowest_sources = vec![NO_NODE; self.graph.node_count()];
        for (from, to) in self.graph.edges() {
            let skips = self.layers[to as usize] > self.layers[from as usize] + 1;
            if skips && self.graph.of(from).len() > 1 {
                lowest_sources[to as usize] = lowest_sources[to as usize].min(from);
            }
        }
        (0..)
            .zip(lowest_sources)
            .filter(|&(_, lowest_source)| lowest_source != NO_NODE)
            .map(|(node, lowest_source)| Target { node, lowest_source })
            .collect()
    }
}

/// Which targets of one block each node reaches.
struct Reach {
    columns: Vec<u32>,
    rows: Vec<Row>,
}

impl Reach {
    fn mark_implied(&mut self, condensed: &Condensed, block: &[Target], implied: &mut BitSet) {
        let last = block[block.len() - 1].node;
        let first = block.iter().fold(last, |first, target| first.min(target.lowest_source));
        for (column, target) in (0..).zip(block) {
            self.columns[target.node as usize] = column;
        }
        self.rows.clear();
        for node in (first..=last).rev() {
            let originals = &condensed.originals[condensed.graph.slots(node)];
            let edges = condensed.graph.of(node).iter().zip(originals);
            let edges = edges.take_while(|&(&next, _)| next <= last);
            let mut reached = Row::default();
            // A path to `next` starts with a lower neighbour, so the row holds it by then.
            for (&next, &slot) in edges {
                let column = self.columns[next as usize];
                if next >= block[0].node && column != NO_NODE && reached.test_and_set(column) {
                    implied.insert(slot);
                }
                reached.add(&self.rows[(last - next) as usize]);
            }
            self.rows.push(reached);
        }
    }
}

#[derive(Default)]
struct Row([u64; BLOCK_WORDS]);

impl Row {
    fn test_and_set(&mut self, column: u32) -> bool {
        let (word, bit) = (&mut self.0[column as usize / 64], 1 << (column % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    }

    fn add(&mut self, other: &Self) {
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            *word |= other;
        }
    }
}
