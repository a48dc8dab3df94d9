//! `remove`: edges first, then nodes.

use foldhash::{HashMap, HashSet};

use super::compose::{InstanceId, Place};
use super::context::Context;
use super::labels;
use super::lower::Lowerer;
use super::resolved::LostEdge;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::graph::dense::NodeId;
use crate::model::{Edge, EdgeIndex, Graph, LabelId};
use crate::names::spelling::shown;
use crate::source::{Sources, Span};
use crate::syntax::ast::{Expr, Statement};

/// A node's name in a `remove`.
#[derive(Clone, Copy)]
pub(super) struct Named {
    pub node: NodeId,
    pub span: Span,
    pub remover: InstanceId,
}

#[derive(Default)]
pub(super) struct Removals {
    pub nodes: Vec<Named>,
    pub links: Vec<RemovedLink>,
}

pub(super) struct RemovedLink {
    from: Vec<Named>,
    to: Vec<Named>,
    /// `None` takes out the edges of every label.
    pub label: Option<LabelId>,
    /// Whether the statement removes one edge and nothing else.
    is_alone: bool,
}

impl Removals {
    /// The edges that the links may name.
    pub(super) fn index(&self, graph: &Graph) -> EdgeIndex {
        let named = self.links.iter().flat_map(|link| link.from.iter().chain(&link.to));
        graph.index_among(named.map(|it| it.node))
    }
}

impl RemovedLink {
    pub(super) fn pairs(&self) -> impl Iterator<Item = (Named, Named)> {
        self.from.iter().flat_map(|&from| self.to.iter().map(move |&to| (from, to)))
    }
}

pub(super) fn collect(lowerer: &mut Lowerer) -> Removals {
    let mut removals = Removals::default();
    for (place, statement) in lowerer.renamer.composition.statements() {
        let Statement::Remove(chain) = statement else { continue };
        let side =
            |side: &[Expr]| side.iter().filter_map(|end| named(end, place, lowerer)).collect();
        let sides: Vec<Vec<Named>> = chain.sides().map(side).collect();
        if chain.hops.is_empty() {
            removals.nodes.extend(&sides[0]);
        }
        let is_alone = chain.sides().flatten().nth(2).is_none();
        for (hop, ends) in chain.hops.iter().zip(sides.windows(2)) {
            let link = labels::of_link(hop.link, lowerer.declared, lowerer.context);
            let Some((label, is_left_first)) = link else { continue };
            let [from, to] = if is_left_first { [0, 1] } else { [1, 0] }.map(|it| ends[it].clone());
            removals.links.push(RemovedLink { from, to, label, is_alone });
        }
    }
    removals
}

fn named(end: &Expr, place: Place, lowerer: &mut Lowerer) -> Option<Named> {
    if let &Expr::Name(name) = end
        && let symbol = lowerer.renamer.name(name, place.scope, lowerer.context)
        && !lowerer.is_kind_or_set(symbol)
    {
        let node = lowerer.nodes.find(symbol);
        if node.is_none() {
            let mut error = lowerer.unknown_name("node", name, symbol);
            error.code = Code::Remove;
            error.message += " to remove";
            lowerer.context.report(error);
        }
        return Some(Named { node: node?, span: name.span, remover: place.instance });
    }
    lowerer.context.report(
        Diagnostic::error(Code::Remove, "`remove` takes the names of nodes")
            .at(end.span(), "this is a set; list its nodes instead"),
    );
    None
}

/// Returns the edges that tied a remaining node to a removed one.
pub(super) fn apply(
    graph: &mut Graph,
    removals: &Removals,
    set_edges_of_removed: Vec<u32>,
    context: &mut Context,
) -> Vec<(LostEdge, Span)> {
    if !removals.links.is_empty() {
        let index = removals.index(graph);
        let (mut removed, mut seen) = (Vec::new(), HashSet::default());
        for link in &removals.links {
            let missing = link.pairs().find(|(from, to)| {
                let found = under(link.label, index.between(from.node, to.node));
                if seen.insert((from.node, to.node, link.label)) {
                    removed.extend(found.iter().map(|edge| edge.written));
                }
                found.is_empty()
            });
            let sources = context.inputs.sources;
            context
                .diagnostics
                .extend(missing.map(|ends| no_such_edge(graph, &index, link, ends, sources)));
        }
        graph.written_mut().take_out(removed);
    }
    if removals.nodes.is_empty() {
        return Vec::new();
    }
    graph.written_mut().take_out(set_edges_of_removed);
    let removed: HashMap<NodeId, Span> =
        removals.nodes.iter().rev().map(|it| (it.node, it.span)).collect();
    let firm = graph.written().edges_by(|label| !graph.schema.modifiers(label).is_weak);
    let dangling = firm
        .filter(|edge| removed.contains_key(&edge.from) && !removed.contains_key(&edge.to))
        .map(|edge| (LostEdge::new(edge, graph), removed[&edge.from]))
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
    let span = from.span.to(to.span);
    let under = link.label.map_or(String::new(), |label| {
        format!(" with the label `{}`", shown(&graph.schema.labels[label].name))
    });
    let edge = format!("{} -> {}", shown(graph.name(from.node)), shown(graph.name(to.node)));
    let mut error =
        Diagnostic::error(Code::Remove, format!("there is no edge `{edge}`{under} to remove"))
            .at(span, "no such edge");
    let similar = [
        (from.node, to.node, "this one has another label"),
        (to.node, from.node, "this one runs the other way"),
    ];
    if let Some((edge, how)) = similar
        .into_iter()
        .find_map(|(from, to, how)| Some((index.between(from, to).first()?, how)))
    {
        error =
            error.and(graph.written().place(edge.written, sources).map(|place| place.span), how);
    }
    let file = sources.file(span);
    let before = file.text[..file.range(span).start].trim_end().strip_suffix("remove");
    if link.is_alone
        && let Some(before) = before
    {
        let statement = file.span(before.len()..file.range(span).end);
        error = error.fix(Fix::delete("delete the `remove`", statement, file));
    }
    error.help("if the edge is gone for good, delete this too")
}
