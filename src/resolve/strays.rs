//! Warns of nodes whose names suggest that they belong to a copy, although they do not.

use foldhash::{HashMap, HashSet};

use super::compose::Composition;
use super::context::Context;
use super::rename::Renamer;
use super::resolved::Absent;
use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::Symbol;
use crate::names::spelling::{in_backticks, shown};

/// Each search for a misspelt name looks at every node.
const MOST_SEARCHES: usize = 100;

pub(super) fn warn(graph: &Graph, renamer: &Renamer, context: &mut Context) {
    let (composition, sources) = (renamer.composition, context.inputs.sources);
    warn_of_misspelt_bindings(graph, composition, context);
    let copies = composition.named_copies(context.symbols);
    if copies.is_empty() {
        return;
    }
    let bindings = composition.scopes.iter().flat_map(|scope| &scope.renaming.bindings);
    let bound_to: HashSet<_> = bindings.map(|&(_, outer)| outer).collect();
    let is_in_copy = |node: &NodeId| renamer.is_prefixed(graph.symbol(*node));
    let mut searches = 0..MOST_SEARCHES;
    for node in graph.nodes().filter(|it| !is_in_copy(it) && !bound_to.contains(&graph.symbol(*it)))
    {
        let (name, is_declared) = (graph.name(node), graph.declaration(node).is_some());
        let span = || graph.node_span(node, sources);
        let warning = |code, fact: &str, label| {
            Diagnostic::warning(code, format!("{} {fact}", graph.shown(node))).at(span(), label)
        };
        if let Some((prefix, (copy, _))) = copies.get_key_value(&format!("{name}."))
            && !is_declared
            && !stands_for_copy(graph, node, prefix)
        {
            let (fact, all) =
                ("is the name of a copy, but here it makes a new node", format!("{name}.*"));
            context.report(
                warning(Code::Copy, fact, "none of the copy's nodes")
                    .and(copy.statement, "the copy is made here")
                    .help(format!(
                        "name one of its nodes, or all of them with `.name ~ {}`",
                        shown(&all)
                    )),
            );
        }
        for (prefix, inner) in name.match_indices('.').map(|(dot, _)| name.split_at(dot + 1)) {
            let Some((copy, _)) = copies.get(prefix) else { continue };
            if let Some(&(_, outer)) =
                copy.renaming.bindings.iter().find(|it| graph.text(it.0) == inner)
            {
                let fact = format!("is a new node, and not the copy's {}", in_backticks(inner));
                context.report(
                    warning(Code::Copy, &fact, "not in the copy")
                        .and(
                            copy.statement,
                            format!("that node is bound to {} here", context.shown(outer)),
                        )
                        .suggest(span(), Some(graph.text(outer))),
                );
            } else if !is_declared && searches.next().is_some() {
                let mut names = graph.nodes().filter(is_in_copy).map(|it| graph.name(it));
                let is_meant =
                    |it: &&str| it.strip_prefix(prefix).is_some_and(|it| is_slip(inner, it));
                context.diagnostics.extend(names.find(is_meant).map(|meant| {
                    warning(
                        Code::Misspelt,
                        "is a new node, and not one of the copy's",
                        "not in the copy",
                    )
                    .suggest(span(), Some(meant))
                    .help("if it is a new node, declare it with `node`")
                }));
            }
        }
    }
}

/// A node that its part does not declare is made by any edge that names it, even without the copy.
pub(super) fn warn_of_skipped_copies(
    graph: &Graph,
    absent: &[(NodeId, Absent)],
    composition: &Composition,
    context: &mut Context,
) {
    if composition.instances.iter().all(|instance| instance.is_taken) {
        return;
    }
    let copies = composition.named_copies(context.symbols);
    let is_present = |node: &NodeId| absent.binary_search_by_key(node, |it| it.0).is_err();
    for node in graph.nodes().filter(is_present).filter(|&it| graph.declaration(it).is_none()) {
        let name = graph.name(node);
        let mut around = name.match_indices('.').filter_map(|(dot, _)| copies.get(&name[..=dot]));
        let Some((copy, _)) = around.find(|(_, is_taken)| !is_taken) else { continue };
        let message = format!("{} is a new node, since its copy is skipped", graph.shown(node));
        context.report(
            Diagnostic::warning(Code::Copy, message)
                .at(graph.node_span(node, context.inputs.sources), "this makes the node")
                .and(copy.statement, "this is skipped")
                .help("declare the node in its own graph, so that it comes and goes with the copy"),
        );
    }
}

/// A name that stands in one binding and nowhere else makes a node that nothing outside refers to.
fn warn_of_misspelt_bindings(graph: &Graph, composition: &Composition, context: &mut Context) {
    let bindings =
        composition.scopes.iter().flat_map(|it| it.bound.iter().map(move |bound| (it, bound.1)));
    let mut counts: HashMap<Symbol, usize> =
        bindings.clone().map(|(_, outer)| (context.symbol(outer), 0)).collect();
    if counts.is_empty() {
        return;
    }
    for symbol in context.inputs.mentions.all() {
        counts.get_mut(symbol).into_iter().for_each(|count| *count += 1);
    }
    let is_lone =
        |text: &str| graph.symbols.find(text).is_some_and(|it| counts.get(&it) == Some(&1));
    let lone: Vec<_> = bindings.filter(|&(_, outer)| is_lone(context.text(outer))).collect();
    for (scope, outer) in lone.into_iter().take(MOST_SEARCHES) {
        let (prefix, written) =
            (composition.prefix(scope.renaming.outer, context.symbols), context.text(outer));
        let mut known = graph.nodes().filter_map(|node| graph.name(node).strip_prefix(&prefix));
        if let Some(meant) = known.find(|it| is_slip(written, it) && !is_lone(it)) {
            let message = format!("this binding makes a new node, {}", in_backticks(written));
            context.report(
                Diagnostic::warning(Code::Misspelt, message)
                    .at(outer.span, "named nowhere else")
                    .suggest(outer.span, Some(meant))
                    .help("if it is a new node, declare it with `node`"),
            );
        }
    }
}

/// Whether an edge joins the node to one of the copy's, as in `uart needs uart.port`.
fn stands_for_copy(graph: &Graph, node: NodeId, prefix: &str) -> bool {
    let mut neighbours = graph.dependencies().of(node).iter().chain(graph.dependents().of(node));
    neighbours.any(|&other| graph.name(other).starts_with(prefix))
}
