//! Lists the patterns, and works out which of them must match for a statement to have its effect.

use super::compose::Composition;
use super::context::Context;
use super::lower::TextTests;
use super::resolved::{Pattern, Resolved, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::sets::TermId;
use crate::sets::named::Definitions;
use crate::source::Span;
use crate::syntax::ast::{Claim, Property};

/// `used` are the sets of edges and `order by`.
pub(super) fn list(
    tests: &TextTests,
    mut used: Vec<TermId>,
    Resolved { terms, rules, expressions, .. }: &Resolved,
    definitions: &Definitions,
    composition: &Composition,
    context: &Context,
) -> Vec<Pattern> {
    if tests.is_empty() {
        return Vec::new();
    }
    used.extend(expressions);
    for Rule { claim, .. } in rules {
        let mut sets = Vec::new();
        claim.map(|set| sets.push(set.term));
        // `assert empty(.name ~ "tmp*")` is about names alone, and is meant to match nothing.
        let counts =
            matches!(claim, Claim::Has(Property::Empty, _) | Claim::Compare(..) | Claim::Count(..));
        if !counts || sets.iter().any(|&set| definitions.looks_at_edges(set, terms)) {
            used.extend(sets);
        }
    }
    let relied_on = definitions.included_terms(used, terms);
    let empty_ends = context.diagnostics.iter().filter(|it| it.code == Code::Empty);
    let empty_ends: Vec<Span> = empty_ends.filter_map(Diagnostic::span).collect();
    let unreported =
        tests.iter().filter(|&(&span, _)| empty_ends.iter().all(|&end| end.to(span) != end));
    unreported
        .map(|(&span, &(term, scope))| {
            let prefix = composition.prefix(scope, context.symbols);
            Pattern { term, span, prefix, is_relied_on: relied_on.contains(&term) }
        })
        .collect()
}
