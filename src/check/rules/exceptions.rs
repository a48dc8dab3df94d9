//! The `except` clause.

use super::trial::Trial;
use crate::check::baseline::Review;
use crate::check::fault::{Fault, Pair};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::TwoWay;
use crate::sets::Evaluator;

/// The edges that take part in the fault and that an exception names. Warns of one that names none.
pub(super) fn excused(
    trial: &Trial,
    fault: &dyn Fault,
    edges: &TwoWay,
    evaluator: &mut Evaluator,
    review: &mut Review,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<Pair> {
    let (graph, exceptions) = (trial.evidence.graph, &trial.rule.clauses.exceptions);
    let taking_part = if exceptions.is_empty() { Vec::new() } else { fault.taking_part(edges) };
    let mut excused = Vec::new();
    for exception in exceptions {
        let dependents = evaluator.members(graph, exception.dependents.term);
        let named =
            edges.between(&evaluator.members(graph, exception.dependencies.term), &dependents);
        let count_before = excused.len();
        excused.extend(named.iter().filter(|edge| taking_part.binary_search(edge).is_ok()));
        if excused.len() > count_before {
            review.mark_needed(exception.span);
            continue;
        }
        let reason = match named.is_empty() {
            true => "the rule follows no such edge",
            false => "no such edge breaks the rule",
        };
        warnings.push(
            Diagnostic::warning(Code::Stale, "this exception excuses nothing")
                .at(exception.span, reason)
                .help("delete it, or correct it: it names single edges, not chains"),
        );
    }
    excused
}
