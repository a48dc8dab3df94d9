//! Warns of nodes whose names suggest that they belong to a copy, although they do not.

use foldhash::{HashMap, HashSet};

use super::Resolver;
use super::compose::NamedCopy;
use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{in_backticks, shown};

/// Each search for a misspelt name looks at every node.
const MOST_SEARCHES: usize = 100;

impl Resolver<'_> {
    pub(super) fn warn_of_strays(&mut self, graph: &Graph) {
        let copies = self.copies();
        if copies.is_empty() {
            return;
        }
        let bindings = copies.iter().flat_map(|copy| &copy.bindings);
        let bound_to: HashSet<_> = bindings.map(|&(_, outer)| outer).collect();
        let by_prefix: HashMap<&str, &NamedCopy> =
            copies.iter().map(|it| (&*it.prefix, it)).collect();
        let is_in_copy = |node: NodeId| {
            let symbol = graph.symbol(node);
            symbol.index() >= self.composition.source_symbols
                || self.composition.prefixed_in_source.contains(&symbol)
        };
        let mut searches = 0..MOST_SEARCHES;
        let mut warnings = Vec::new();
        for node in
            graph.nodes().filter(|&it| !is_in_copy(it) && !bound_to.contains(&graph.symbol(it)))
        {
            let name = graph.name(node);
            let span = || graph.node_span(node, self.inputs.sources);
            let is_declared = graph.declaration(node).is_some();
            if let Some(copy) = by_prefix.get(&*format!("{name}."))
                && !is_declared
                && !stands_for_copy(graph, node, &copy.prefix)
            {
                let message = format!(
                    "{} is the name of a copy, but here it makes a new node",
                    graph.shown(node)
                );
                warnings.push(
                    Diagnostic::warning(Code::Copy, message)
                        .at(span(), "none of the copy's nodes")
                        .and(copy.statement, "the copy is made here")
                        .help(format!(
                            "name one of its nodes, or all of them with `.name ~ {}`",
                            shown(&format!("{name}.*"))
                        )),
                );
            }
            for (dot, _) in name.match_indices('.') {
                let (prefix, inner) = name.split_at(dot + 1);
                let Some(copy) = by_prefix.get(prefix) else { continue };
                if let Some(&(_, outer)) = copy.bindings.iter().find(|it| graph.text(it.0) == inner)
                {
                    let message = format!(
                        "{} is a new node, and not the copy's {}",
                        graph.shown(node),
                        in_backticks(inner)
                    );
                    warnings.push(
                        Diagnostic::warning(Code::Copy, message)
                            .at(span(), "not in the copy")
                            .and(
                                copy.statement,
                                format!("that node is bound to {} here", self.shown(outer)),
                            )
                            .suggest(span(), Some(graph.text(outer))),
                    );
                } else if !is_declared && searches.next().is_some() {
                    let mut names =
                        graph.nodes().filter(|&it| is_in_copy(it)).map(|it| graph.name(it));
                    let is_meant = |other: &&str| {
                        other.strip_prefix(prefix).is_some_and(|it| is_slip(inner, it))
                    };
                    warnings.extend(names.find(is_meant).map(|meant| {
                        let message = format!(
                            "{} is a new node, and not one of the copy's",
                            graph.shown(node)
                        );
                        Diagnostic::warning(Code::Misspelt, message)
                            .at(span(), "not in the copy")
                            .suggest(span(), Some(meant))
                            .help("if it is a new node, declare it with `node`")
                    }));
                }
            }
        }
        self.diagnostics.append(&mut warnings);
    }
}

/// Whether an edge joins the node to one of the copy's, as in `uart needs uart.port`.
fn stands_for_copy(graph: &Graph, node: NodeId, prefix: &str) -> bool {
    let mut neighbours = graph.dependencies().of(node).iter().chain(graph.dependents().of(node));
    neighbours.any(|&other| graph.name(other).starts_with(prefix))
}
