//! Warns where a part's `remove` also takes out what another graph says.
//!
//! A `remove` that finds nothing in its own graph and its parts is evidently meant for others, as in
//! a list of known faults. One that does is meant for those, and hits any other by accident.

use foldhash::HashMap;

use super::compose::{Composition, InstanceId, Place};
use super::context::Context;
use super::edges::Declaration;
use super::remove::{Members, Removals};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::{Edge, Graph};
use crate::source::Span;

/// A statement that a `remove` hits.
#[derive(Clone, Copy)]
enum Hit {
    Declaration(Span),
    Edge(Edge),
}

pub(super) fn warn(
    graph: &Graph,
    removals: &Removals<Members>,
    (declarations, owners): (&[Declaration], &[(u32, Place)]),
    composition: &Composition,
    context: &mut Context,
) {
    if composition.graphs.len() == 1 || removals.nodes.len() + removals.links.len() == 0 {
        return;
    }
    // An edge between sets has no owner: it goes without what is removed.
    let hit = |edge: Edge| {
        let (_, owner) = owners.get(owners.partition_point(|&(end, _)| end <= edge.written))?;
        owner.is_taken().then_some((owner.instance, Hit::Edge(edge)))
    };
    let includes = |user, part| user == part || composition.overrides(user, part);
    let graph_of = |instance| composition.instances[instance].graph;
    let mut check = |remover: InstanceId, span: Span, hits: Vec<(InstanceId, Hit)>| {
        let (own, mut others): (Vec<_>, Vec<_>) =
            hits.into_iter().partition(|it| includes(remover, it.0));
        // Another copy of the remover's own graph says the same, and removes it too.
        others.retain(|&(owner, hit)| {
            graph_of(owner) != graph_of(remover)
                && (!own.is_empty()
                    || matches!(hit, Hit::Declaration(_)) && includes(owner, remover))
        });
        if let Some(&(owner, hit)) = others.first() {
            let names =
                [remover, owner].map(|it| &*context.inputs.program.graphs[graph_of(it)].name);
            context.report(warning(names, hit, graph, context).and(span, "removed here"));
        }
    };

    let index = removals.index(graph);
    for link in &removals.links {
        for (from, to) in link.pairs().filter(|(from, to)| from.is_name && to.is_name) {
            let edges = link.edges(from, to, &index).copied();
            check(link.place.instance, from.span.to(to.span), edges.filter_map(hit).collect());
        }
    }
    // A set means the nodes of the whole graph, so only a name can hit another by accident.
    let named = removals.nodes.iter().filter(|(_, end)| end.is_name);
    let named = named.map(|(place, end)| (end.nodes[0], end.span, place.instance));
    // For each removed node, who removes it and what says something of it.
    let mut about = HashMap::<NodeId, (Vec<InstanceId>, Vec<_>)>::default();
    named.clone().for_each(|(node, _, remover)| about.entry(node).or_default().0.push(remover));
    for &Declaration { node, span, place, .. } in
        declarations.iter().filter(|it| it.place.is_taken())
    {
        about
            .entry(node)
            .and_modify(|(_, hits)| hits.push((place.instance, Hit::Declaration(span))));
    }
    // An edge from a removed node is a `dangling` error already.
    for edge in graph.written().edges() {
        about.entry(edge.to).and_modify(|(_, hits)| hits.extend(hit(edge)));
    }
    for (node, span, remover) in named {
        let (removers, hits) = &about[&node];
        // A graph that removes the node itself knows of it.
        let knows = |owner| removers.iter().any(|&it| it != remover && includes(it, owner));
        check(remover, span, hits.iter().copied().filter(|it| !knows(it.0)).collect());
    }
}

fn warning([remover, owner]: [&str; 2], hit: Hit, graph: &Graph, context: &Context) -> Diagnostic {
    let (what, place) = match hit {
        Hit::Declaration(place) => ("a node", Some(place)),
        Hit::Edge(edge) => (
            "an edge",
            graph.written().place(edge.written, context.inputs.sources).map(|it| it.span),
        ),
    };
    Diagnostic::warning(
        Code::Remove,
        format!("a `remove` in `{remover}` takes out {what} of `{owner}`"),
    )
    .at(place, "this has no effect")
    .help(format!("delete one of the two, or move the `remove` into a graph that uses `{owner}`"))
}
