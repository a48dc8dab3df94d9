//! The bodies of named sets and set functions.

use foldhash::HashMap;

use super::lower::{Lowerer, Surroundings};
use super::rules;
use super::set_names::Definition;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::model::SetId;
use crate::names::Symbol;
use crate::names::spelling::{shown, thousands};
use crate::sets::named::Definitions;
use crate::sets::{Term, TermId};
use crate::source::Span;
use crate::syntax::ast::SetDeclaration;

/// `None` if recursion passes through a negation.
pub(super) fn define(lowerer: &mut Lowerer) -> Result<Option<Definitions>, Diagnostic> {
    let sets = lowerer.sets;
    // The number of parameters, the body and the name of each first definition.
    let mut firsts: HashMap<Symbol, (usize, TermId, Span)> = HashMap::default();
    let named = sets.named.iter().flat_map(|(symbol, same)| same.iter().map(|&it| (*symbol, it)));
    for (symbol, definition) in sets.function_definitions.iter().copied().chain(named) {
        let SetDeclaration { name, parameters, .. } = definition.statement;
        let (count, body) =
            (parameters.iter().flatten().count(), lower(symbol, definition, lowerer));
        if parameters.is_none() {
            rules::warn_if_disjoint(body, definition.statement.body.span(), lowerer);
            lowerer.set_bodies.push((sets.ids[&symbol], definition.place, body));
            // Two parts that are never used together may each have their own.
            if !definition.place.is_taken() {
                continue;
            }
        }
        let first = *firsts.entry(symbol).or_insert((count, body, name.span));
        if (first.0, first.1) != (count, body) {
            let message =
                format!("the set {} is defined in two ways", lowerer.context.shown(symbol));
            lowerer.context.conflict(message, first.2, name.span);
        } else if first.2 != name.span {
            lowerer.context.used.insert(name.span);
        }
    }
    // The set of a part that is skipped is empty.
    let mut body =
        |symbol| firsts.get(symbol).map_or_else(|| lowerer.terms.nothing(), |first| first.1);
    let bodies = sets.named.iter().map(|(symbol, _)| body(symbol)).collect();
    let definitions = Definitions::new(bodies, &lowerer.terms)
        .map_err(|cycle| lowerer.context.report(negative_recursion(&cycle, lowerer)))
        .ok();
    definitions.iter().try_for_each(|definitions| refuse_too_large(definitions, lowerer))?;
    Ok(definitions)
}

/// A function's body is lowered once with placeholders, so that its errors show without a call.
fn lower(symbol: Symbol, definition: Definition, lowerer: &mut Lowerer) -> TermId {
    let Definition { statement, place, is_in_library } = definition;
    let mut arguments: HashMap<Symbol, TermId> = HashMap::default();
    for (index, &parameter) in statement.parameters.iter().flatten().enumerate() {
        let (name, context) = (lowerer.context.symbol(parameter), &mut *lowerer.context);
        if arguments.insert(name, lowerer.terms.add(Term::Parameter(index))).is_some() {
            let message = format!("two parameters are called {}", context.shown(name));
            context
                .report(Diagnostic::error(Code::Set, message).at(parameter.span, "the second one"));
        }
    }
    let function = statement.parameters.is_some().then_some(symbol);
    let around =
        Surroundings { function, is_in_library, ..Surroundings::new(place.scope, &arguments) };
    lowerer.lower_within(&statement.body, &around)
}

fn negative_recursion(cycle: &[SetId], lowerer: &Lowerer) -> Diagnostic {
    let named = &lowerer.sets.named;
    let name = |set: SetId| lowerer.context.symbols.text(named[set].0);
    let message = format!("the set `{}` is defined by its own negation", shown(name(cycle[0])));
    let mut error = Diagnostic::error(Code::Stratified, message);
    for (index, step) in cycle.windows(2).enumerate() {
        let (user, used) = (shown(name(step[0])), shown(name(step[1])));
        let span = named[step[0]].1[0].statement.body.span();
        error = match index {
            0 => error.at(span, format!("`{user}` negates `{used}`")),
            _ => error.and(span, format!("`{user}` uses `{used}`")),
        };
    }
    error.witness.cycle = cycle.iter().rev().map(|&set| name(set).to_owned()).collect();
    error.note("recursion may not pass through `!`, `^` or the right of `-`: such a set has no least solution")
}

fn refuse_too_large(definitions: &Definitions, lowerer: &Lowerer) -> Result<(), Diagnostic> {
    /// What the solver of recursive sets keeps for each node and term: a count, and a few bits.
    const SOLVER_BITS: usize = 36;
    let (sets, nodes) = (lowerer.sets, lowerer.nodes.symbols.len());
    let (groups, unbounded) =
        (definitions.recursive_groups(&lowerer.terms), definitions.count_unbounded(&lowerer.terms));
    for (set, terms) in sets.named.ids().next_back().map(|set| (set, 0)).into_iter().chain(groups) {
        let bits = unbounded + terms.saturating_mul(SOLVER_BITS);
        limits::SET_BYTES
            .check(bits.saturating_mul(nodes.div_ceil(8)), || Some(sets.span(set)))
            .map_err(|error| error.note(format!(
                "a named set may take a bit for each of the {} nodes, and each term of a recursive one {SOLVER_BITS}",
                thousands(nodes)
            )))?;
    }
    Ok(())
}
