//! Puts the nodes and edges together as a graph, with its name and its headers.

use std::sync::Arc;

use foldhash::HashSet;

use super::compose::Composition;
use super::context::Context;
use super::set_names::{Definition, SetNames};
use crate::graph::dense::BitSet;
use crate::load::GraphId;
use crate::model::{Graph, NamedSet, Nodes, Schema, Written};
use crate::names::Symbol;

/// Its sets have no members yet.
pub(super) fn graph(
    id: GraphId,
    (schema, nodes, written): (Schema, Nodes, Written),
    sets: &SetNames,
    composition: &Composition,
    context: &Context,
) -> Graph {
    let (program, symbols) = (context.inputs.program, Arc::clone(context.symbols));
    let mut graph = Graph::new(program.graphs[id].name.clone(), symbols, schema, nodes, written);
    graph.doc = program.graphs[id].doc.clone();
    graph.flags = composition.flags.clone();
    let empty = |(symbol, same): &(Symbol, Vec<Definition>)| NamedSet {
        name: graph.text(*symbol).to_owned(),
        doc: same.iter().find_map(|definition| definition.statement.doc.clone()),
        span: same[0].statement.name.span,
        members: BitSet::empty(graph.node_count()),
    };
    graph.sets = sets.named.iter().map(empty).collect();
    if context.inputs.is_main {
        let taken = composition.instances.iter().filter(|instance| instance.is_taken);
        let taken: HashSet<GraphId> = taken.map(|instance| instance.graph).collect();
        let is_used = |name: &str| program.find(name).is_some_and(|id| taken.contains(&id));
        let options = program.headers.iter().filter(|(owner, _)| is_used(&owner.text()));
        let headers = options.flat_map(|(_, headers)| headers).map(|it| it.text().into_owned());
        let mut seen = HashSet::default();
        graph.headers = headers.filter(|header| seen.insert(header.clone())).collect();
    }
    graph
}
