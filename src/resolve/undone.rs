//! Warns where a part's `remove` also takes out what another graph says.
//!
//! A `remove` that finds nothing in its own graph and its parts is evidently meant for others, as in
//! a list of known faults. One that does is meant for those, and hits any other by accident.

use foldhash::HashMap;

use super::Resolver;
use super::compose::Instance;
use super::nodes::Declaration;
use super::remove::{Removals, under};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::{Edge, EdgeIndex, Graph};
use crate::source::Span;

/// A statement that a `remove` hits.
#[derive(Clone, Copy)]
enum Hit {
    Declaration(Span),
    Edge(Edge),
}

impl Resolver<'_> {
    pub(super) fn warn_of_undone_statements(
        &mut self,
        graph: &Graph,
        removals: &Removals,
        declarations: &[Declaration],
    ) {
        if self.composition.graphs.len() == 1 || removals.nodes.len() + removals.links.len() == 0 {
            return;
        }
        let named = removals.links.iter().flat_map(|link| link.from.iter().chain(&link.to));
        let index = EdgeIndex::among(graph, named.map(|&(node, _)| node));
        for link in &removals.links {
            for (from, to) in
                link.from.iter().flat_map(|from| link.to.iter().map(move |to| (from, to)))
            {
                let edges = under(link.label, index.between(from.0, to.0)).iter();
                let hits: Vec<_> = edges.filter_map(|&edge| self.hit(edge)).collect();
                self.warn_of_hits(graph, link.remover, from.1.to(to.1), &hits);
            }
        }

        let mut hits: HashMap<NodeId, Vec<(Instance, Hit)>> =
            removals.nodes.iter().map(|&(node, _)| (node, Vec::new())).collect();
        for declaration in declarations {
            let hit = (declaration.instance, Hit::Declaration(declaration.span));
            hits.entry(declaration.node).and_modify(|hits| hits.push(hit));
        }
        // An edge from a removed node is a `dangling` error already.
        for edge in graph.written().edges() {
            hits.entry(edge.to).and_modify(|hits| hits.extend(self.hit(edge)));
        }
        // A graph that removes the node itself knows of it.
        let removers = removals.nodes.iter().zip(&removals.node_removers);
        let mut removers_of: HashMap<NodeId, Vec<Instance>> = HashMap::default();
        removers.clone().for_each(|(it, &by)| removers_of.entry(it.0).or_default().push(by));
        for (&(node, span), &remover) in removers {
            let mut hits = hits[&node].clone();
            hits.retain(|&(owner, _)| {
                !removers_of[&node].iter().any(|&other| {
                    other != remover && (other == owner || self.overrides(other, owner))
                })
            });
            self.warn_of_hits(graph, remover, span, &hits);
        }
    }

    /// `None` for an edge between sets, which goes without what is removed.
    fn hit(&self, edge: Edge) -> Option<(Instance, Hit)> {
        let index = self.edge_owners.partition_point(|&(end, _)| end <= edge.written);
        Some((self.edge_owners.get(index)?.1, Hit::Edge(edge)))
    }

    fn warn_of_hits(
        &mut self,
        graph: &Graph,
        remover: Instance,
        span: Span,
        hits: &[(Instance, Hit)],
    ) {
        let (own, others): (Vec<(Instance, Hit)>, Vec<_>) = hits
            .iter()
            .partition(|&&(owner, _)| owner == remover || self.overrides(remover, owner));
        // A copy of the remover's own graph says the same, and removes it too.
        let undone =
            others.into_iter().filter(|(owner, _)| owner.0 != remover.0).find(|&(owner, hit)| {
                !own.is_empty()
                    || matches!(hit, Hit::Declaration(_)) && self.overrides(owner, remover)
            });
        let Some((owner, hit)) = undone else { return };
        let [remover, owner] = [remover, owner].map(|it| &self.inputs.program.graphs[it.0].name);
        let (what, place) = match hit {
            Hit::Declaration(place) => ("a node", Some(place)),
            Hit::Edge(edge) => (
                "an edge",
                graph.written().place(edge.written, self.inputs.sources).map(|it| it.span),
            ),
        };
        self.report(
            Diagnostic::warning(
                Code::Remove,
                format!("a `remove` in `{remover}` takes out {what} of `{owner}`"),
            )
            .at(place, "this has no effect")
            .and(span, "removed here")
            .help(format!(
                "delete one of the two, or move the `remove` into a graph that uses `{owner}`"
            )),
        );
    }
}
