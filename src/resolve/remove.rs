//! `remove`: edges first, then nodes.

use foldhash::{HashMap, HashSet};

use super::compose::Place;
use super::context::Context;
use super::labels;
use super::lower::Lowerer;
use super::resolved::{Loss, LostEdge, Operand};
use crate::diagnostic::{Code, Diagnostic, Fix, limits};
use crate::graph::dense::NodeId;
use crate::model::{Edge, EdgeIndex, Graph, LabelId, Strength};
use crate::names::spelling::shown;
use crate::sets::named::Definitions;
use crate::sets::{Evaluator, Term, Terms};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Expr, Statement};

pub(super) struct Removals<End> {
    pub nodes: Vec<(Place, End)>,
    pub links: Vec<RemovedLink<End>>,
}

pub(super) struct RemovedLink<End> {
    pub place: Place,
    pub from: Vec<End>,
    pub to: Vec<End>,
    /// `None` takes out the edges of every label.
    pub label: Option<LabelId>,
    /// Whether the statement has these two ends and nothing else.
    is_alone: bool,
}

/// A name or a set in a `remove`, with its nodes.
pub(super) struct Members {
    /// Ascending.
    pub nodes: Vec<NodeId>,
    pub span: Span,
    pub is_name: bool,
}

pub(super) fn collect(
    definitions: Option<&Definitions>,
    lowerer: &mut Lowerer,
) -> Removals<Operand> {
    let mut removals = Removals { nodes: Vec::new(), links: Vec::new() };
    for (place, statement) in lowerer.renamer.composition.statements() {
        let Statement::Remove(chain) = statement else { continue };
        let side = |side: &[Expr]| {
            side.iter().filter_map(|it| end(it, place, definitions, lowerer)).collect()
        };
        let sides: Vec<Vec<Operand>> = chain.sides().map(side).collect();
        if chain.hops.is_empty() {
            removals.nodes.extend(sides[0].iter().map(|&end| (place, end)));
        }
        let is_alone = chain.sides().flatten().nth(2).is_none();
        for (hop, ends) in chain.hops.iter().zip(sides.windows(2)) {
            let link = labels::of_link(hop.link, lowerer.declared, lowerer.context);
            let Some((label, is_left_first)) = link else { continue };
            let [from, to] = if is_left_first { [0, 1] } else { [1, 0] }.map(|it| ends[it].clone());
            removals.links.push(RemovedLink { place, from, to, label, is_alone });
        }
    }
    removals
}

fn end(
    expr: &Expr,
    place: Place,
    definitions: Option<&Definitions>,
    lowerer: &mut Lowerer,
) -> Option<Operand> {
    if let &Expr::Name(name) = expr
        && let symbol = lowerer.renamer.name(name, place.scope, lowerer.context)
        && !lowerer.is_kind_or_set(symbol)
        && lowerer.nodes.find(symbol).is_none()
    {
        let mut error = lowerer.unknown_name("node", name, symbol);
        error.code = Code::Remove;
        error.message += " to remove";
        lowerer.context.report(error);
        return None;
    }
    let (term, span) = (lowerer.lower(expr, place.scope), expr.span());
    if definitions.is_some_and(|definitions| definitions.looks_at_edges(term, &lowerer.terms)) {
        lowerer.context.report(
            Diagnostic::error(Code::Remove, "`remove` cannot take a set that looks at edges")
                .at(span, "its members would depend on what it takes out")
                .help(
                    "use a kind, or a set of names, kinds and fields; or choose nodes with `-keep`",
                ),
        );
    }
    Some(Operand { term, span })
}

impl Removals<Operand> {
    /// Those that are not skipped, with their nodes.
    pub(super) fn evaluate(
        &self,
        graph: &Graph,
        terms: &Terms,
    ) -> Result<Removals<Members>, Diagnostic> {
        let (mut evaluator, mut total) = (Evaluator::new(terms), 0);
        let mut members = |&Operand { term, span }: &Operand| {
            let (nodes, is_name): (Vec<NodeId>, _) = match terms[term] {
                Term::Node(symbol) => (graph.node_of(symbol).into_iter().collect(), true),
                _ => (evaluator.members(graph, term).iter().collect(), false),
            };
            total += nodes.len();
            limits::REMOVED_MEMBERS.check(total, || Some(span)).map(|()| Members {
                nodes,
                span,
                is_name,
            })
        };
        let mut removals = Removals { nodes: Vec::new(), links: Vec::new() };
        for (place, end) in self.nodes.iter().filter(|(place, _)| place.is_taken()) {
            removals.nodes.push((*place, members(end)?));
        }
        for &RemovedLink { place, ref from, ref to, label, is_alone } in &self.links {
            if place.is_taken() {
                let [from, to] =
                    [from, to].map(|side| side.iter().map(&mut members).collect::<Result<_, _>>());
                removals.links.push(RemovedLink { place, from: from?, to: to?, label, is_alone });
            }
        }
        Ok(removals)
    }
}

impl Removals<Members> {
    /// The edges that the links may name.
    pub(super) fn index(&self, graph: &Graph) -> EdgeIndex {
        let ends = self.links.iter().flat_map(|link| link.from.iter().chain(&link.to));
        graph.index_among(ends.flat_map(|end| &end.nodes).copied())
    }

    /// A set that is empty in this configuration alone is no fault, so call this only if no `node`
    /// statement is skipped.
    pub(super) fn warn_of_empty_sets(&self, context: &mut Context) {
        let ends = self.links.iter().flat_map(|link| link.from.iter().chain(&link.to));
        for end in
            self.nodes.iter().map(|(_, end)| end).chain(ends).filter(|it| it.nodes.is_empty())
        {
            let warning =
                Diagnostic::warning(Code::Empty, "this set is empty, so nothing is removed");
            context.report(warning.at(end.span, "has no nodes"));
        }
    }
}

impl RemovedLink<Members> {
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&Members, &Members)> {
        self.from.iter().flat_map(|from| self.to.iter().map(move |to| (from, to)))
    }

    /// The edges that it takes out between two of its ends.
    pub(super) fn edges<'a>(
        &self,
        from: &'a Members,
        to: &'a Members,
        index: &'a EdgeIndex,
    ) -> impl Iterator<Item = &'a Edge> {
        let candidates = from.nodes.iter().flat_map(|&from| match to.nodes[..] {
            [to] => index.between(from, to),
            _ => index.leaving(from),
        });
        candidates.filter(|edge| {
            (self.label.is_none() || edge.label == self.label)
                && to.nodes.binary_search(&edge.to).is_ok()
        })
    }
}

/// `may_lack` tells of an end whose edges may be missing in this configuration alone.
pub(super) fn take_out_edges(
    graph: &mut Graph,
    removals: &Removals<Members>,
    may_lack: impl Fn(&Members) -> bool,
    context: &mut Context,
) {
    if removals.links.is_empty() {
        return;
    }
    let index = removals.index(graph);
    let (mut removed, mut seen) = (Vec::new(), HashSet::default());
    for link in &removals.links {
        let missing = link.pairs().find(|&(from, to)| {
            let mut found = link.edges(from, to, &index).peekable();
            let is_missing = found.peek().is_none();
            // Many statements may name one edge that is written many times.
            if !(from.is_name && to.is_name) || seen.insert((&from.nodes, &to.nodes, link.label)) {
                removed.extend(found.map(|edge| edge.written));
            }
            is_missing && [from, to].iter().all(|end| !end.nodes.is_empty() && !may_lack(end))
        });
        let sources = context.inputs.sources;
        context
            .diagnostics
            .extend(missing.map(|ends| no_such_edge(graph, &index, link, ends, sources)));
    }
    graph.written_mut().take_out(removed);
}

/// Returns the edges that tied a remaining node to one that is lost.
pub(super) fn take_out_nodes(
    graph: &mut Graph,
    lost: &HashMap<NodeId, Option<Loss>>,
) -> Vec<(LostEdge, Loss)> {
    if lost.is_empty() {
        return Vec::new();
    }
    let required = graph.written().edges_by(|it| graph.schema.strength(it) == Strength::Required);
    let dangling = required
        .filter(|edge| !lost.contains_key(&edge.to))
        .filter_map(|edge| Some((LostEdge::new(edge, graph), (*lost.get(&edge.from)?)?)))
        .collect();
    graph.renumber(&graph.nodes().filter(|node| !lost.contains_key(node)).collect::<Vec<_>>());
    dangling
}

fn no_such_edge(
    graph: &Graph,
    index: &EdgeIndex,
    link: &RemovedLink<Members>,
    (from, to): (&Members, &Members),
    sources: &Sources,
) -> Diagnostic {
    let span = from.span.to(to.span);
    let under = link.label.map_or(String::new(), |label| {
        format!(" with the label `{}`", shown(&graph.schema.labels[label].name))
    });
    let name = |end: &Members| match end.is_name {
        true => shown(graph.name(end.nodes[0])),
        false => sources.text(end.span).into(),
    };
    let edge = format!("{} -> {}", name(from), name(to));
    let mut error =
        Diagnostic::error(Code::Remove, format!("there is no edge `{edge}`{under} to remove"))
            .at(span, "no such edge");
    let any = RemovedLink { label: None, from: Vec::new(), to: Vec::new(), ..*link };
    let similar =
        [(from, to, "this one has another label"), (to, from, "this one runs the other way")];
    if let Some((edge, how)) = similar
        .into_iter()
        .find_map(|(from, to, how)| Some((any.edges(from, to, index).next()?, how)))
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
