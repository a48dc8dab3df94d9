//! Settles which nodes and edges the graph has: adds the edges between sets, and takes out what is
//! removed, absent or skipped.

use foldhash::HashMap;

use super::compose::{Composition, Place};
use super::context::Context;
use super::edges::{Declaration, SetLink};
use super::remove::{self, Members, Removals};
use super::resolved::{Absent, Loss, Operand, Resolved};
use super::{set_edges, strays, undone};
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{BitSet, NodeId};
use crate::sets::named::Definitions;

/// What the statements say of nodes and edges, skipped ones included.
#[derive(Clone, Copy)]
pub(super) struct Statements<'a> {
    /// Sorted by node.
    pub declarations: &'a [Declaration<'a>],
    /// Where each run of edges ends, and where their statements stand.
    pub owners: &'a [(u32, Place)],
    pub set_links: &'a [SetLink<Operand>],
    pub removals: &'a Removals<Operand>,
}

pub(super) fn apply(
    resolved: &mut Resolved,
    Statements { declarations, owners, set_links, removals }: Statements,
    mut absent: Vec<(NodeId, Absent)>,
    definitions: &Definitions,
    composition: &Composition,
    context: &mut Context,
) -> Result<(), Diagnostic> {
    let (graph, terms) = (&mut resolved.graph, &resolved.terms);
    strays::warn_of_skipped_copies(graph, &absent, composition, context);
    if set_links.len() + removals.nodes.len() + removals.links.len() > 0 {
        definitions.evaluate(graph, terms, false);
    }
    let (removals, skips_nodes) = (removals.evaluate(graph, terms)?, composition.skips_nodes());
    if !skips_nodes {
        removals.warn_of_empty_sets(context);
    }
    // Only a skipped edge can depend on an absent node that has no declaration, so it needs no reason.
    let mut lost: HashMap<NodeId, Option<Loss>> =
        absent.iter().map(|&(node, it)| (node, it.skipped_by.map(Loss::Absent))).collect();
    for (_, end) in removals.nodes.iter().rev() {
        lost.extend(end.nodes.iter().map(|&node| (node, Some(Loss::Removed(end.span)))));
    }
    let lost_nodes = BitSet::from_members(graph.node_count(), lost.keys().copied());
    let mut gone = set_edges::add(graph, terms, set_links, &lost_nodes, !skips_nodes, context)?;
    undone::warn(graph, &removals, (declarations, owners), composition, context);

    let may_lack = |end: &Members| match end.is_name {
        true => absent.binary_search_by_key(&end.nodes[0], |&(node, _)| node).is_ok(),
        false => composition.flags.branches.iter().any(|branch| !branch.is_taken),
    };
    remove::take_out_edges(graph, &removals, may_lack, context);
    let taken = owners.partition_point(|(_, place)| place.is_taken());
    let edges_of = |runs: &[(u32, Place)]| runs.last().map_or(0, |&(end, _)| end);
    gone.extend(edges_of(&owners[..taken])..edges_of(owners));
    if !gone.is_empty() {
        graph.written_mut().take_out(gone);
    }

    for (node, it) in absent.iter_mut().filter(|(_, it)| it.skipped_by.is_none()) {
        it.mention = Some(graph.first_mention(*node, context.inputs.sources));
    }
    resolved.absent = absent.into_iter().map(|(_, it)| it).collect();
    resolved.removed = lost_nodes.iter().map(|node| graph.symbol(node)).collect();
    resolved.dangling = remove::take_out_nodes(graph, &lost);
    Ok(())
}
