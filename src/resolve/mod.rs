//! From the statements of a graph and all that it uses, to one [`Graph`].
//!
//! Each step takes what it needs and returns what it made. They share only a [`Context`], which
//! holds the names and takes the diagnostics.

mod absent;
mod compose;
mod context;
mod definitions;
mod edges;
mod family;
mod finish;
mod flags;
pub(crate) mod functions;
mod kinds;
mod labels;
mod lower;
mod membership;
mod nodes;
mod optional;
mod patterns;
mod rank;
mod remove;
mod rename;
mod resolved;
mod rules;
mod set_edges;
mod set_names;
mod settle;
mod size;
mod strays;
mod types;
mod undone;
mod values;
mod weak;

use std::sync::Arc;

pub(crate) use context::Inputs;
pub(crate) use resolved::{
    Absent, ConditionalEdge, Declared, Family, Loss, LostEdge, Operand, Pattern, Resolved, Rule,
};

use crate::diagnostic::{Diagnostic, has_errors};
use crate::load::GraphId;
use crate::names::Symbols;
use compose::{Composition, ScopeId};
use context::Context;
use lower::Lowerer;
use rename::Renamer;
use settle::Statements;

/// Gives a graph even after errors, for the editor; `None` only past a limit.
pub(crate) fn resolve(
    id: GraphId,
    inputs: Inputs,
    symbols: &mut Arc<Symbols>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved> {
    let mut context = Context::new(inputs, symbols);
    let resolved = run(id, &mut context).map_err(|error| context.report(error)).ok();
    diagnostics.extend(context.into_diagnostics());
    resolved
}

fn run(id: GraphId, context: &mut Context) -> Result<Resolved, Diagnostic> {
    size::refuse_too_large(id, context.inputs)?;
    let composition = &Composition::new(id, context);
    let mut declared = kinds::declare(composition, context)?;
    labels::declare(&mut declared, composition, context);
    let mut renamer = Renamer::new(composition, &declared, context);
    let sets = set_names::declare(&declared, &mut renamer, context);
    let mut skeleton = edges::create(&declared, &sets, &mut renamer, context)?;
    skeleton.declarations.sort_by_key(|declaration| declaration.node);
    let absent = absent::find(&skeleton);
    nodes::fill_in(&mut skeleton, &absent, &declared, composition, context)?;

    let mut lowerer = Lowerer::new(&declared, &sets, &skeleton.nodes, &mut renamer, context);
    let definitions = definitions::define(&mut lowerer)?;
    let set_links = set_edges::lower_ends(&skeleton.set_links, definitions.as_ref(), &mut lowerer);
    let removals = remove::collect(definitions.as_ref(), &mut lowerer);
    let keys = rank::keys(&mut lowerer);
    let rules = rules::lower(&mut lowerer);
    lowerer.may_name_groups = lowerer.context.inputs.has_groups;
    let expressions = lowerer.context.inputs.expressions.iter();
    let expressions = expressions.map(|expr| lowerer.lower(expr, ScopeId::ROOT)).collect();
    let Lowerer { terms, text_tests, set_bodies, .. } = lowerer;
    renamer.check_bindings(context);

    let edges::Skeleton { nodes, written, declarations, owners, .. } = skeleton;
    let mut graph =
        finish::graph(id, (declared.schema, nodes, written), &sets, composition, context);
    graph.skips_typed_node =
        declarations.iter().any(|it| !it.place.is_taken() && it.statement.kind.is_some());
    graph.unique_fields = rules::unique_fields(&rules);
    let is_sound = !has_errors(&context.diagnostics);
    let statements = Statements {
        declarations: &declarations,
        owners: &owners,
        set_links: &set_links,
        removals: &removals,
    };
    let mut family = None;
    if is_sound && context.inputs.wants_family {
        family =
            Some(family::build(&graph, &terms, &set_bodies, statements, composition, context)?);
    }
    let unused = context.unused();
    let mut resolved =
        Resolved { rules, expressions, unused, family, ..Resolved::new(id, graph, terms) };
    let (Some(definitions), true) = (definitions, is_sound && resolved.family.is_none()) else {
        return Ok(resolved);
    };

    strays::warn(&resolved.graph, &renamer, context);
    settle::apply(&mut resolved, statements, absent, &definitions, composition, context)?;
    let (graph, terms) = (&mut resolved.graph, &resolved.terms);
    resolved.left_out = weak::leave_out_cycle_closers(graph);
    definitions.evaluate(graph, terms, true);
    rank::apply(graph, terms, &keys, context);

    let required =
        set_links.iter().flat_map(|link| &link.sides[..2 - usize::from(link.ends_optionally)]);
    let ends =
        required.flatten().chain(removals.nodes.iter().map(|(_, end)| end)).map(|end| end.term);
    let used = ends.chain(keys.iter().filter_map(rank::Key::term)).collect();
    resolved.patterns =
        patterns::list(&text_tests, used, &resolved, &definitions, composition, context);
    Ok(resolved)
}
