//! `remove`: edges first, then nodes.

use foldhash::{HashMap, HashSet};

use super::compose::{Instance, ScopeId};
use super::{LostEdge, Resolver};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::graph::dense::NodeId;
use crate::model::{Edge, EdgeIndex, Graph, LabelId};
use crate::names::spelling::shown;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Expr, Statement};

/// A node, and its name in a `remove`.
type Named = (NodeId, Span);

#[derive(Default)]
pub(super) struct Removals {
    pub nodes: Vec<Named>,
    /// Who removes each of the nodes.
    pub node_removers: Vec<Instance>,
    pub links: Vec<RemovedLink>,
}

pub(super) struct RemovedLink {
    pub remover: Instance,
    pub from: Vec<Named>,
    pub to: Vec<Named>,
    /// `None` takes out the edges of every label.
    pub label: Option<LabelId>,
    /// Whether the statement removes one edge and nothing else.
    is_alone: bool,
}

impl Resolver<'_> {
    pub(super) fn removals(&mut self) -> Removals {
        let mut removals = Removals::default();
        for (scope, graph, statement) in self.composition.statements() {
            let Statement::Remove(chain) = statement else { continue };
            let sides: Vec<Vec<Named>> = chain
                .sides()
                .map(|side| side.iter().filter_map(|end| self.removed_node(end, scope)).collect())
                .collect();
            if chain.hops.is_empty() {
                removals.nodes.extend(&sides[0]);
                removals.node_removers.resize(removals.nodes.len(), (graph, scope));
            }
            for (hop, ends) in chain.hops.iter().zip(sides.windows(2)) {
                let Some((label, is_left_first)) = self.resolve_link(hop.link) else { continue };
                let (from, to) =
                    if is_left_first { (&ends[0], &ends[1]) } else { (&ends[1], &ends[0]) };
                let is_alone = chain.sides().flatten().nth(2).is_none();
                removals.links.push(RemovedLink {
                    remover: (graph, scope),
                    from: from.clone(),
                    to: to.clone(),
                    label,
                    is_alone,
                });
            }
        }
        removals
    }

    fn removed_node(&mut self, end: &Expr, scope: ScopeId) -> Option<Named> {
        let not_a_name = || {
            Diagnostic::error(Code::Remove, "`remove` takes the names of nodes")
                .at(end.span(), "this is a set; list its nodes instead")
        };
        let &Expr::Name(name) = end else {
            self.report(not_a_name());
            return None;
        };
        let symbol = self.scoped(name, scope);
        let node = self.nodes.find(symbol);
        if self.meanings.contains_key(&symbol) {
            self.report(not_a_name());
        } else if node.is_none() {
            let mut error = self.unknown_name("node", name, symbol);
            error.code = Code::Remove;
            error.message += " to remove";
            self.report(error);
        }
        node.map(|node| (node, name.span))
    }
}

/// Returns the edges that tied a remaining node to a removed one.
pub(super) fn apply(
    graph: &mut Graph,
    removals: &Removals,
    set_edges_of_removed: Vec<u32>,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(LostEdge, Span)> {
    if !removals.links.is_empty() {
        let named = removals.links.iter().flat_map(|link| link.from.iter().chain(&link.to));
        let index = EdgeIndex::among(graph, named.map(|&(node, _)| node));
        let (mut removed, mut seen) = (Vec::new(), HashSet::default());
        for link in &removals.links {
            let mut pairs =
                link.from.iter().flat_map(|from| link.to.iter().map(move |to| (*from, *to)));
            let missing = pairs.find(|(from, to)| {
                let found = under(link.label, index.between(from.0, to.0));
                if seen.insert((from.0, to.0, link.label)) {
                    removed.extend(found.iter().map(|edge| edge.written));
                }
                found.is_empty()
            });
            diagnostics
                .extend(missing.map(|ends| no_such_edge(graph, &index, link, ends, sources)));
        }
        graph.written_mut().take_out(removed);
    }
    if removals.nodes.is_empty() {
        return Vec::new();
    }
    graph.written_mut().take_out(set_edges_of_removed);
    let removed: HashMap<NodeId, Span> = removals.nodes.iter().rev().copied().collect();
    let firm = graph.written().edges_by(|label| !graph.schema.modifiers(label).is_weak);
    let dangling = firm
        .filter_map(|edge| {
            removed
                .get(&edge.from)
                .filter(|_| !removed.contains_key(&edge.to))
                .map(|&span| (LostEdge::new(edge, graph), span))
        })
        .collect();
    graph.renumber(&graph.nodes().filter(|node| !removed.contains_key(node)).collect::<Vec<_>>());
    dangling
}

/// Those of the edges between two nodes that a `remove` with this label takes out.
pub(super) fn under(label: Option<LabelId>, edges: &[Edge]) -> &[Edge] {
    if label.is_none() {
        return edges;
    }
    let rest = &edges[edges.partition_point(|edge| edge.label < label)..];
    &rest[..rest.partition_point(|edge| edge.label == label)]
}

fn no_such_edge(
    graph: &Graph,
    index: &EdgeIndex,
    link: &RemovedLink,
    (from, to): (Named, Named),
    sources: &Sources,
) -> Diagnostic {
    let span = from.1.to(to.1);
    let under = link.label.map_or(String::new(), |label| {
        format!(" with the label `{}`", shown(&graph.schema.label(label).name))
    });
    let edge = format!("{} -> {}", shown(graph.name(from.0)), shown(graph.name(to.0)));
    let mut error =
        Diagnostic::error(Code::Remove, format!("there is no edge `{edge}`{under} to remove"))
            .at(span, "no such edge");
    let similar = [
        (from.0, to.0, "this one has another label"),
        (to.0, from.0, "this one runs the other way"),
    ];
    if let Some((edge, how)) = similar
        .into_iter()
        .find_map(|(from, to, how)| Some((index.between(from, to).first()?, how)))
    {
        error =
            error.and(graph.written().place(edge.written, sources).map(|place| place.span), how);
    }
    let file = sources.file(span);
    let before = file.text[..file.range(span).start]
        .trim_end()
        .strip_suffix("remove")
        .filter(|_| link.is_alone);
    let statement = before.map(|before| file.span(before.len()..file.range(span).end));
    error
        .help("if the edge is gone for good, delete this too")
        .fix(statement.map(|statement| Fix::delete("delete the `remove`", statement, file)))
}
