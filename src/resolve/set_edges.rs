//! Edges with a kind or a set at an end. They wait until all nodes are known.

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
            .map(|link| SetLink { sides: link.sides.map(&mut lower_side), joint: link.joint })
            .collect()
    }
}

/// Joins every two distinct nodes of each link's sides. A removed node is in no set.
pub(super) fn add(
    graph: &mut Graph,
    terms: &Terms,
    links: &[SetLink<Operand>],
    removed: &[(NodeId, Span)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let removed = BitSet::from_members(graph.node_count(), removed.iter().map(|&(node, _)| node));
    let mut evaluator = Evaluator::new(terms);
    let mut members = |graph: &Graph, end: &Operand| -> Vec<NodeId> {
        match terms[end.term] {
            Term::Node(symbol) => graph.node_of(symbol).into_iter().collect(),
            _ => evaluator
                .members(graph, end.term)
                .iter()
                .filter(|&node| !removed.contains(node))
                .collect(),
        }
    };
    let mut total = graph.written().ends.len();
    for link in links {
        let [left, right] = link
            .sides
            .each_ref()
            .map(|side| side.iter().map(|end| members(graph, end).len()).sum::<usize>());
        // A side is listed even if the other is empty.
        total = total.saturating_add(left.max(1).saturating_mul(right.max(1)));
        limits::EDGES.check(total, || Some(link.joint.statement))?;
    }
    for link in links {
        let [left, right] = link.sides.each_ref().map(|side| {
            let mut ends = Vec::new();
            for end in side {
                let nodes = members(graph, end);
                if nodes.is_empty() {
                    let warning = Diagnostic::warning(
                        Code::Empty,
                        "this set is empty, so the edge orders nothing",
                    );
                    diagnostics.push(
                        warning.at(end.span, "has no nodes; give it one, or delete the edge"),
                    );
                }
                ends.extend(nodes.into_iter().map(|node| (node, *end)));
            }
            ends
        });
        // Only a node named on both sides gets an edge to itself.
        let is_name = |end: Operand| matches!(terms[end.term], Term::Node(_));
        let is_wanted = |row: usize, column: usize| {
            left[row].0 != right[column].0 || is_name(left[row].1) && is_name(right[column].1)
        };
        let sides = [&left, &right].map(|side| side.iter().map(|&(node, end)| (node, end.span)));
        link.joint.write(graph.written_mut(), sides, true, is_wanted);
    }
    Ok(())
}
