//! How one set depends on another: by which chain, through which nodes, and what would part them.

use foldhash::HashMap;

use crate::check::fault::Pair;
use crate::graph::dense::walk::BreadthFirst;
use crate::graph::dense::{BitSet, Components, NO_NODE, NodeId, TwoWay, flow};

/// About how many edges may be looked at to find needless cuts.
const MOST_EDGE_VISITS: usize = 20_000_000;

pub(super) struct Breach {
    /// A shortest one, from the dependent down.
    pub chain: Vec<Pair>,
    /// Every node of the first set that depends on another of the second, ascending.
    pub offenders: Vec<NodeId>,
    /// Edges without which none does.
    pub cuts: Vec<Pair>,
    /// Whether no fewer would do.
    pub is_fewest: bool,
}

/// `None` if no node of `dependents` depends on another node of `dependencies`.
pub(super) fn find(
    edges: &TwoWay,
    dependents: &BitSet,
    dependencies: &BitSet,
    is_direct: bool,
) -> Option<Breach> {
    if is_direct {
        let mut cuts = edges.between(dependencies, dependents);
        cuts.retain(|(from, to)| from != to);
        let offenders = BitSet::from_members(edges.node_count(), cuts.iter().map(|&(_, to)| to));
        let chain = vec![*cuts.first()?];
        return Some(Breach {
            chain,
            offenders: offenders.iter().collect(),
            cuts,
            is_fewest: true,
        });
    }
    let within = surroundings(edges, dependents, dependencies);
    let (chain, offenders) = chain_and_offenders(edges, dependents, dependencies, &within)?;
    let mut shared = dependents.clone();
    shared.intersect_with(dependencies);
    if shared.is_empty() {
        let cuts = flow::minimum_cut(edges, dependencies, dependents, &within);
        return Some(Breach { chain, offenders, cuts, is_fewest: true });
    }
    let mut cuts = cut_with_shared_nodes(edges, dependents, dependencies);
    // That also cuts each way from a shared node back to itself, which the rule allows. With such
    // cycles the fewest cuts are NP-hard to find.
    let components = Components::new(&edges.dependents);
    let is_fewest = shared.iter().all(|node| components.members(components.of(node)).len() == 1);
    if !is_fewest {
        let tries = MOST_EDGE_VISITS / (edges.node_count() + edges.dependents.edge_count());
        for index in (0..cuts.len()).rev().take(tries) {
            let cut = cuts.remove(index);
            let rest = edges.without(&cuts);
            if chain_and_offenders(&rest, dependents, dependencies, &within).is_some() {
                cuts.insert(index, cut);
            }
        }
    }
    Some(Breach { chain, offenders, cuts, is_fewest })
}

/// Nodes among which every chain lies. The later searches start from `dependencies`, so it pays to
/// know if `dependents` stand on fewer nodes than those would visit.
fn surroundings(edges: &TwoWay, dependents: &BitSet, dependencies: &BitSet) -> BitSet {
    let mut below = BreadthFirst::new(&edges.dependencies, dependents.iter());
    let mut found = BitSet::empty(edges.node_count());
    let above = BreadthFirst::new(&edges.dependents, dependencies.iter());
    for _ in above.take(edges.node_count() / 16) {
        let Some((node, _)) = below.next() else { return found };
        found.insert(node);
    }
    BitSet::full(edges.node_count())
}

fn chain_and_offenders(
    edges: &TwoWay,
    dependents: &BitSet,
    dependencies: &BitSet,
    within: &BitSet,
) -> Option<(Vec<Pair>, Vec<NodeId>)> {
    #[derive(Clone, Copy)]
    struct Visit {
        node: NodeId,
        /// Where the chain starts, if that node is in both sets.
        origin: NodeId,
        previous: u32,
    }
    // A chain back to its own origin is allowed, so a node stays open until a second origin comes.
    let mut open = within.clone();
    let mut first_origins: HashMap<NodeId, NodeId> = HashMap::default();
    let mut admit = |node: NodeId, origin: NodeId| {
        if !open.contains(node) {
            return false;
        }
        match if origin == NO_NODE { None } else { Some(first_origins.insert(node, origin)) } {
            Some(None) => {}
            Some(Some(first)) if first == origin => return false,
            _ => open.remove(node),
        }
        true
    };
    let start = |node| {
        let origin = if dependents.contains(node) { node } else { NO_NODE };
        Visit { node, origin, previous: u32::MAX }
    };
    let mut visits: Vec<Visit> =
        dependencies.iter().map(start).filter(|visit| admit(visit.node, visit.origin)).collect();
    let mut offenders = BitSet::empty(edges.node_count());
    let (mut nearest, mut innocent) = (None, dependents.count());
    let mut previous = 0;
    while let Some(&Visit { node, origin, .. }) = visits.get(previous as usize)
        && innocent > 0
    {
        for &node in edges.dependents.of(node).iter().filter(|&&next| admit(next, origin)) {
            if dependents.contains(node) && offenders.insert(node) {
                nearest = nearest.or(Some(visits.len()));
                innocent -= 1;
            }
            visits.push(Visit { node, origin, previous });
        }
        previous += 1;
    }
    let back = std::iter::successors(visits.get(nearest?), |it| visits.get(it.previous as usize));
    let nodes: Vec<NodeId> = back.map(|visit| visit.node).collect();
    Some((nodes.windows(2).map(|step| (step[1], step[0])).collect(), offenders.iter().collect()))
}

/// Every node of `dependents` gets a twin at which the chains into it end, so the sets are apart.
fn cut_with_shared_nodes(edges: &TwoWay, dependents: &BitSet, dependencies: &BitSet) -> Vec<Pair> {
    let count = edges.node_count() as NodeId;
    let end = |node| if dependents.contains(node) { count + node } else { node };
    let proper = edges.dependents.edges().filter(|(from, to)| from != to);
    let twinned = TwoWay::from_edges(2 * count as usize, proper.map(|(from, to)| (from, end(to))));
    let sources = BitSet::from_members(twinned.node_count(), dependencies.iter());
    let sinks = BitSet::from_members(twinned.node_count(), dependents.iter().map(end));
    let cuts = flow::minimum_cut(&twinned, &sources, &sinks, &BitSet::full(twinned.node_count()));
    let mut cuts: Vec<Pair> = cuts.into_iter().map(|(from, to)| (from, to % count)).collect();
    cuts.sort_unstable();
    cuts
}
