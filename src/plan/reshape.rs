//! `-keep` and `-O`: changes to a graph after it is checked.

use foldhash::{HashMap, HashSet};

use super::order::Plan;
use crate::diagnostic::{Diagnostic, limits};
use crate::graph::dense::{Adjacency, BitSet, NodeId, compress};
use crate::model::{ByLabel, Edge, Graph, LabelId, Layout, Strength};

/// An edge that stands for a path through dropped nodes.
type Shortcut = (Option<LabelId>, [NodeId; 2]);

/// Keeps only these nodes, and links two of them where a path through the others joined them.
pub(crate) fn keep(graph: &mut Graph, kept: &BitSet) -> Result<(), Diagnostic> {
    let mut added = shortcuts(graph, kept).ok_or_else(|| {
        let reason = "`-keep` links every two kept nodes that a path through dropped ones joins";
        limits::EDGES.exceeded().note(reason)
    })?;
    added.sort_unstable();
    added.dedup();
    for same in added.chunk_by(|left, right| left.0 == right.0) {
        let label = same[0].0;
        let fits = |&(_, [from, to]): &Shortcut| {
            graph.fits_signature(Edge { from, to, label, written: 0 })
        };
        // A label that only a part of the path had may now join nodes of other kinds.
        if let Some(label) = label
            && !same.iter().all(fits)
        {
            graph.schema.labels[label].signature = None;
        }
        let written = graph.written_mut();
        written.ends.extend(same.iter().map(|&(_, ends)| ends));
        written.end_batch(label, Layout::Derived);
    }
    graph.renumber(&kept.iter().collect::<Vec<_>>());
    Ok(())
}

/// `None` if there are too many.
fn shortcuts(graph: &Graph, kept: &BitSet) -> Option<Vec<Shortcut>> {
    let modifiers = |label| graph.schema.modifiers(label);
    let mut added = of_one_label(graph, kept)?;
    if graph.written().edges_by(|label| modifiers(label).is_strict).next().is_some() {
        let paths = paths(graph, graph.dependents(), kept, |label| modifiers(label).is_strict)?;
        added.extend(paths.into_iter().filter(|(label, _)| label.is_some()));
    }
    // Any other path adds nothing where an edge that is as firm already joins its ends.
    for least in [Strength::Required, Strength::Optional, Strength::Weak] {
        let strength = |label| graph.schema.strength(label);
        let is_marked = |label| least != Strength::Required && strength(label) == least;
        if least != Strength::Required && graph.written().edges_by(is_marked).next().is_none() {
            continue;
        }
        let followed = graph.dependents_from(least);
        let as_firm = added.iter().filter(|(label, _)| strength(*label) >= least);
        let joined: HashSet<[NodeId; 2]> = as_firm.map(|&(_, ends)| ends).collect();
        let paths = paths(graph, &followed, kept, is_marked)?;
        added.extend(paths.into_iter().filter(|&(_, [from, to])| {
            followed.of(from).binary_search(&to).is_err() && !joined.contains(&[from, to])
        }));
    }
    Some(added)
}

/// The paths whose edges all have one label.
fn of_one_label(graph: &Graph, kept: &BitSet) -> Option<Vec<Shortcut>> {
    let by_label = ByLabel::new(graph.written().edges_by(|label| label.is_some()));
    let vertices = by_label.dependents.nodes().filter(|&it| kept.contains(by_label.node(it)));
    let vertices = BitSet::from_members(by_label.vertices.len(), vertices);
    let bridges =
        compress::bridges(&by_label.dependents, &vertices, &BitSet::default(), limits::EDGES.most)?;
    let shortcut = |(from, to, _): compress::Bridge| {
        (by_label.vertices[from as usize].0, [by_label.node(from), by_label.node(to)])
    };
    Some(bridges.into_iter().map(shortcut).collect())
}

/// The ends of the paths along `followed`, each with a label that passes, if such a path has one.
fn paths(
    graph: &Graph,
    followed: &Adjacency,
    kept: &BitSet,
    passes: impl Fn(Option<LabelId>) -> bool + Clone,
) -> Option<Vec<Shortcut>> {
    let mut labels: HashMap<u32, Option<LabelId>> = HashMap::default();
    for edge in graph.written().edges_by(passes) {
        let label = labels.entry(followed.slot(edge.from, edge.to)).or_insert(edge.label);
        *label = edge.label.min(*label);
    }
    let marked = BitSet::from_members(followed.edge_count(), labels.keys().copied());
    let bridges = compress::bridges(followed, kept, &marked, limits::EDGES.most)?;
    let shortcut =
        |(from, to, slot): compress::Bridge| (slot.and_then(|it| labels[&it]), [from, to]);
    Some(bridges.into_iter().map(shortcut).collect())
}

/// Leaves out the edges that others imply.
pub(crate) fn reduce(graph: &mut Graph) {
    let implied = graph.implied_edges();
    graph.written_mut().take_out(implied.into_iter().map(|edge| edge.written));
}

/// Numbers the nodes as a run would that has this one's order for its hints.
pub(crate) fn rank_by_order(graph: &mut Graph) {
    let order = Plan::new(graph, false, None).order().to_vec();
    graph.renumber(&order);
}
