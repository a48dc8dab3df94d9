//! Warns of nodes whose names suggest that they belong to a copy, although they do not.

use foldhash::{HashMap, HashSet};

use super::compose::Scope;
use super::context::Context;
use super::rename::Renamer;
use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{in_backticks, shown};

/// Each search for a misspelt name looks at every node.
const MOST_SEARCHES: usize = 100;

pub(super) fn warn(graph: &Graph, renamer: &Renamer, context: &mut Context) {
    let (composition, sources) = (renamer.composition, context.inputs.sources);
    let named = composition.scopes.entries().filter(|(_, scope)| scope.renaming.prefix.is_some());
    let copies: HashMap<String, &Scope> =
        named.map(|(id, scope)| (composition.prefix(id, context.symbols), scope)).collect();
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
        if let Some((prefix, copy)) = copies.get_key_value(&format!("{name}."))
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
            let Some(copy) = copies.get(prefix) else { continue };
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

/// Whether an edge joins the node to one of the copy's, as in `uart needs uart.port`.
fn stands_for_copy(graph: &Graph, node: NodeId, prefix: &str) -> bool {
    let mut neighbours = graph.dependencies().of(node).iter().chain(graph.dependents().of(node));
    neighbours.any(|&other| graph.name(other).starts_with(prefix))
}
