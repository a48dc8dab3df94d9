//! Edges with a kind or a set at an end. They wait until all nodes are known.

use foldhash::HashSet;

use super::compose::ScopeId;
use super::edges::Joint;
use super::{Operand, Resolver};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{BitSet, NodeId};
use crate::limits;
use crate::model::Graph;
use crate::sets::named::Definitions;
use crate::sets::{Evaluator, Term, Terms};
use crate::source::Span;
use crate::syntax::ast::{Expr, Name};

pub(super) struct SetLink<End> {
    /// The left and the right one.
    pub sides: [Vec<End>; 2],
    pub joint: Joint,
    /// Whether its left side is the right one of the link before, which runs the same way.
    pub continues_chain: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Unresolved<'p> {
    Name(Name, ScopeId),
    Expr(&'p Expr, ScopeId),
}

impl Resolver<'_> {
    pub(super) fn lower_ends(
        &mut self,
        links: Vec<SetLink<Unresolved>>,
        definitions: Option<&Definitions>,
    ) -> Vec<SetLink<Operand>> {
        let mut lower = |end: Unresolved| {
            let (term, span) = match end {
                Unresolved::Name(name, scope) => (self.lower(&Expr::Name(name), scope), name.span),
                Unresolved::Expr(expr, scope) => (self.lower(expr, scope), expr.span()),
            };
            if definitions.is_some_and(|definitions| definitions.looks_at_edges(term, &self.terms))
            {
                self.report(
                    Diagnostic::error(
                        Code::Set,
                        "a set that looks at edges cannot stand at the end of an edge",
                    )
                    .at(span, "its members would depend on the edges that it adds")
                    .help("use a kind, or a set of names, kinds and fields"),
                );
            }
            Operand { term, span }
        };
        let mut lower_side = |side: Vec<Unresolved>| side.into_iter().map(&mut lower).collect();
        links
            .into_iter()
            .map(|link| SetLink {
                sides: link.sides.map(&mut lower_side),
                joint: link.joint,
                continues_chain: link.continues_chain,
            })
            .collect()
    }
}

/// Joins every two distinct nodes of each link's sides. A chain passes over a side that is empty.
///
/// A removed node is in no set. Its edges are still made, so that a `remove` may name them, and are
/// returned to be taken out.
pub(super) fn add(
    graph: &mut Graph,
    terms: &Terms,
    links: &[SetLink<Operand>],
    removed: &[(NodeId, Span)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<u32>, Diagnostic> {
    let removed = BitSet::from_members(graph.node_count(), removed.iter().map(|&(node, _)| node));
    let is_name = |end: Operand| matches!(terms[end.term], Term::Node(_));
    let is_gone = |node: NodeId, end: Operand| !is_name(end) && removed.contains(node);
    let mut evaluator = Evaluator::new(terms);
    let mut members = |graph: &Graph, side: &[Operand]| -> Vec<(NodeId, Operand)> {
        let mut all = Vec::new();
        for &end in side {
            match terms[end.term] {
                Term::Node(symbol) => all.extend(graph.node_of(symbol).map(|node| (node, end))),
                _ => all.extend(evaluator.members(graph, end.term).iter().map(|node| (node, end))),
            }
        }
        all
    };

    let mut planned: Vec<([&[Operand]; 2], Joint)> = Vec::new();
    let mut total = graph.written().ends.len();
    // The last side of the chain that had nodes, and the link from there to the current side.
    let mut bridge: Option<(&[Operand], usize, Joint)> = None;
    for (index, link) in links.iter().enumerate() {
        let sides = link.sides.each_ref().map(|side| members(graph, side));
        let is_empty =
            sides.each_ref().map(|side| side.iter().all(|&(node, end)| is_gone(node, end)));
        let is_inner =
            [link.continues_chain, links.get(index + 1).is_some_and(|next| next.continues_chain)];
        for side in (0..2).filter(|&side| !(is_inner[side] && is_empty[side])) {
            let filled: HashSet<Span> = sides[side]
                .iter()
                .filter(|&&(node, end)| !is_gone(node, end))
                .map(|(_, end)| end.span)
                .collect();
            diagnostics.extend(
                link.sides[side].iter().filter(|end| !filled.contains(&end.span)).map(|end| {
                    Diagnostic::warning(
                        Code::Empty,
                        "this set is empty, so the edge orders nothing",
                    )
                    .at(end.span, "has no nodes; give it one, or delete the edge")
                }),
            );
        }
        let own = (&link.sides[0][..], sides[0].len(), link.joint);
        let bridged = match bridge {
            Some((start, count, joint)) if is_inner[0] && is_empty[0] => {
                let label = graph.schema.joined_label(joint.label, link.joint.label);
                Some((start, count, joint.with_label(label)))
            }
            _ => None,
        };
        bridge = if is_empty[0] { bridged } else { Some(own) };
        for (left, count, joint) in [own].into_iter().chain(bridged) {
            // A side is listed even if the other is empty.
            total = total.saturating_add(count.max(1).saturating_mul(sides[1].len().max(1)));
            limits::EDGES.check(total, || Some(joint.statement))?;
            planned.push(([left, &link.sides[1]], joint));
        }
    }

    let mut gone = Vec::new();
    for (sides, joint) in planned {
        let [left, right] = sides.map(|side| members(graph, side));
        // Only a node named on both sides gets an edge to itself.
        let is_wanted = |row: usize, column: usize| {
            left[row].0 != right[column].0 || is_name(left[row].1) && is_name(right[column].1)
        };
        let first = graph.written().ends.len() as u32;
        let sides = [&left, &right].map(|side| side.iter().map(|&(node, end)| (node, end.span)));
        joint.write(graph.written_mut(), sides, true, is_wanted);
        if !removed.is_empty() {
            let pairs = left.iter().flat_map(|one| right.iter().map(move |other| [one, other]));
            let is_lost = |ends: &[&(NodeId, Operand); 2]| {
                ends.iter().any(|&&(node, end)| is_gone(node, end))
            };
            gone.extend(pairs.zip(first..).filter(|(ends, _)| is_lost(ends)).map(|(_, edge)| edge));
        }
    }
    Ok(gone)
}
