//! Edges with a kind or a set at an end. They wait until all nodes are known.

use foldhash::HashSet;

use super::compose::ScopeId;
use super::context::Context;
use super::edges::{End, SetLink};
use super::lower::Lowerer;
use super::optional;
use super::resolved::Operand;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{Graph, Joint};
use crate::sets::named::Definitions;
use crate::sets::{Evaluator, Term, Terms};
use crate::source::Span;
use crate::syntax::ast::Expr;

pub(super) fn lower_ends(
    links: &[SetLink<End>],
    definitions: Option<&Definitions>,
    lowerer: &mut Lowerer,
) -> Vec<SetLink<Operand>> {
    let mut lowered = Vec::new();
    for link @ &SetLink { ref sides, joint, place, ends_optionally, .. } in links {
        let sides =
            [(&sides[0], false), (&sides[1], ends_optionally)].map(|(side, is_optional)| {
                let lower = |end: &End| match *end {
                    End::Name(name) => {
                        lower_end(&Expr::Name(name), place.scope, false, definitions, lowerer)
                    }
                    End::Expr(expr) => {
                        lower_end(expr, place.scope, is_optional, definitions, lowerer)
                    }
                };
                side.iter().filter_map(lower).collect()
            });
        lowered.push(SetLink {
            sides,
            joint,
            place,
            created: link.created.clone(),
            ends_optionally,
            continues_chain: link.continues_chain,
            passes_over_names: link.passes_over_names,
        });
    }
    lowered
}

/// `None` for an unknown name that `is_optional`.
fn lower_end(
    expr: &Expr,
    scope: ScopeId,
    is_optional: bool,
    definitions: Option<&Definitions>,
    lowerer: &mut Lowerer,
) -> Option<Operand> {
    if is_optional
        && let &Expr::Name(name) = expr
        && let symbol = lowerer.renamer.name(name, scope, lowerer.context)
        && !lowerer.is_kind_or_set(symbol)
        && lowerer.nodes.find(symbol).is_none()
    {
        let warning = optional::near_miss(name, symbol, lowerer);
        lowerer.context.diagnostics.extend(warning);
        return None;
    }
    let (term, span) = (lowerer.lower(expr, scope), expr.span());
    if definitions.is_some_and(|definitions| definitions.looks_at_edges(term, &lowerer.terms)) {
        let message = "a set that looks at edges cannot stand at the end of an edge";
        lowerer.context.report(
            Diagnostic::error(Code::Set, message)
                .at(span, "its members would depend on the edges that it adds")
                .help("use a kind, or a set of names, kinds and fields"),
        );
    }
    Some(Operand { term, span })
}

/// Joins every two distinct nodes of each link's sides. A chain passes over a side that is empty.
///
/// A node that is `removed` is in no set. Its edges are still made, and so are those of skipped
/// statements, so that a `remove` may name them. They are returned to be taken out.
pub(super) fn add(
    graph: &mut Graph,
    terms: &Terms,
    links: &[SetLink<Operand>],
    removed: &BitSet,
    warns_of_empty_sets: bool,
    context: &mut Context,
) -> Result<Vec<u32>, Diagnostic> {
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

    let mut planned: Vec<([&[Operand]; 2], Joint, bool)> = Vec::new();
    let mut total = graph.written().ends.len();
    // The last side of the chain that had nodes, and the link from there to the current side.
    let mut bridge: Option<(&[Operand], usize, Joint)> = None;
    for (index, link) in links.iter().enumerate() {
        let sides = link.sides.each_ref().map(|side| members(graph, side));
        let mut is_empty =
            sides.each_ref().map(|side| side.iter().all(|&(node, end)| is_gone(node, end)));
        is_empty[0] |=
            link.passes_over_names && sides[0].iter().all(|&(node, _)| removed.contains(node));
        let is_inner =
            [link.continues_chain, links.get(index + 1).is_some_and(|next| next.continues_chain)];
        let is_required = [true, !link.ends_optionally]
            .map(|it| it && warns_of_empty_sets && link.place.is_taken());
        for side in (0..2).filter(|&side| is_required[side] && !(is_inner[side] && is_empty[side]))
        {
            // A set whose nodes are removed is no mistake.
            let filled: HashSet<Span> = sides[side].iter().map(|(_, end)| end.span).collect();
            context.diagnostics.extend(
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
                Some((start, count, Joint { label, ..joint }))
            }
            _ => None,
        };
        bridge = if is_empty[0] { bridged } else { Some(own) };
        for (left, count, joint) in [own].into_iter().chain(bridged) {
            // A side is listed even if the other is empty.
            total = total.saturating_add(count.max(1).saturating_mul(sides[1].len().max(1)));
            limits::EDGES.check(total, || Some(joint.statement))?;
            planned.push(([left, &link.sides[1]], joint, link.place.is_taken()));
        }
    }

    let (mut gone, is_any_removed) = (Vec::new(), !removed.is_empty());
    for (sides, joint, is_taken) in planned {
        let has_sets = sides.iter().any(|side| !side.iter().copied().all(is_name));
        let [left, right] = sides.map(|side| members(graph, side));
        // Only a node named on both sides gets an edge to itself.
        let is_wanted = |row: usize, column: usize| {
            left[row].0 != right[column].0 || is_name(left[row].1) && is_name(right[column].1)
        };
        let first = graph.written().ends.len() as u32;
        let sides = [&left, &right].map(|side| side.iter().map(|&(node, end)| (node, end.span)));
        graph.written_mut().push_grid(joint, sides, has_sets, is_wanted);
        if !is_taken {
            gone.extend(first..graph.written().ends.len() as u32);
        } else if is_any_removed {
            let pairs = left.iter().flat_map(|one| right.iter().map(move |other| [one, other]));
            let is_lost = |ends: &[&(NodeId, Operand); 2]| {
                ends.iter().any(|&&(node, end)| is_gone(node, end))
            };
            gone.extend(pairs.zip(first..).filter(|(ends, _)| is_lost(ends)).map(|(_, edge)| edge));
        }
    }
    Ok(gone)
}
