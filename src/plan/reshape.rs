//! `-keep` and `-O`: changes to a graph after it is checked.

use crate::diagnostic::Diagnostic;
use crate::graph::dense::{BitSet, NodeId, compress, reduction};
use crate::limits;
use crate::model::{Graph, LabelId, Layout};

/// Keeps only these nodes, and links two of them where a path through the others joined them.
pub(crate) fn keep(graph: &mut Graph, kept: &BitSet) -> Result<(), Diagnostic> {
    let bridges =
        compress::bridges(graph.dependents(), kept, &graph.strict_slots(), limits::EDGES.most)
            .ok_or_else(|| {
                limits::EDGES.exceeded().note(
                    "`-keep` links every two kept nodes that a path through dropped ones joins",
                )
            })?;
    let strict = graph.written().edges_by(|label| graph.schema.modifiers(label).is_strict);
    let mut strict_labels: Vec<(u32, Option<LabelId>)> =
        strict.map(|edge| (graph.slot(edge), edge.label)).collect();
    strict_labels.sort_unstable();
    let label_at =
        |slot| strict_labels[strict_labels.partition_point(|&(other, _)| other < slot)].1;

    // A path adds nothing to a direct edge, unless it is strict.
    let mut added: Vec<(Option<LabelId>, [NodeId; 2])> = bridges
        .into_iter()
        .filter(|&(from, to, strict_slot)| {
            strict_slot.is_some() || graph.dependents().of(from).binary_search(&to).is_err()
        })
        .map(|(from, to, strict_slot)| (strict_slot.and_then(label_at), [from, to]))
        .collect();
    added.sort_by_key(|&(label, _)| label);
    let written = graph.written_mut();
    for same in added.chunk_by(|left, right| left.0 == right.0) {
        written.ends.extend(same.iter().map(|&(_, ends)| ends));
        written.end_batch(same[0].0, Layout::Derived);
    }
    graph.renumber(&kept.iter().collect::<Vec<_>>());
    Ok(())
}

/// Leaves out the edges that others imply.
pub(crate) fn reduce(graph: &mut Graph) {
    let implied = reduction::implied(graph.dependents(), &graph.strict_slots());
    let edges = graph.written().edges().filter(|&edge| implied.contains(graph.slot(edge)));
    let edges: Vec<u32> = edges.map(|edge| edge.written).collect();
    graph.written_mut().take_out(edges);
}
