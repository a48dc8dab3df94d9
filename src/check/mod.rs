//! The checks. They only look: a graph that passes them is built as if they had not run.

mod baseline;
mod cycles;
mod declarations;
pub(crate) mod evidence;
mod fault;
mod flags;
mod lints;
mod lost_edges;
pub(crate) mod patterns;
mod rules;

pub(crate) use baseline::{Baseline, Review};
pub(crate) use flags::{Checks, Flags, ineffective_flags};

use crate::diagnostic::{Code, Diagnostic};
use crate::resolve::Resolved;
use crate::source::Sources;
use evidence::Evidence;

/// `review` excuses known findings, and learns which of its excuses were needed.
pub(crate) fn run(
    resolved: &Resolved,
    checks: &Checks,
    sources: &Sources,
    review: &mut Review,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let evidence = Evidence { graph: &resolved.graph, sources };
    let is_on = |check| checks.is_on(check, &resolved.graph);
    let mut run = |check, find: &mut dyn FnMut() -> Vec<Diagnostic>| {
        let found = if is_on(check) { find() } else { Vec::new() };
        let is_clean = found.is_empty();
        diagnostics.extend(found.into_iter().map(|fault| {
            let advice = checks.advice(fault.code, &resolved.graph);
            advice.into_iter().fold(fault, Diagnostic::help)
        }));
        is_clean
    };
    // A misspelt name would also break the signature of its edge.
    if run(Code::Declared, &mut || declarations::undeclared(evidence, &resolved.absent)) {
        run(Code::Signature, &mut || declarations::signatures(evidence, &resolved.left_out));
    }
    run(Code::Dangling, &mut || lost_edges::dangling(evidence, &resolved.dangling));
    let first_of_cycles = if is_on(Code::Acyclic) { Code::Acyclic } else { Code::Stratified };
    run(first_of_cycles, &mut || {
        cycles::check(evidence, is_on(Code::Acyclic), is_on(Code::Stratified), review)
    });
    let mut rules = rules::Rules::new(evidence, resolved);
    run(Code::Tiers, &mut || rules.check(Code::Tiers, review));
    run(Code::Assert, &mut || rules.check(Code::Assert, review));
    run(Code::Weak, &mut || lost_edges::weak(evidence, &resolved.left_out));
    run(Code::Duplicate, &mut || lints::duplicate(evidence));
    run(Code::Redundant, &mut || lints::redundant(evidence));
    run(Code::Isolated, &mut || lints::isolated(evidence));
    run(Code::Unused, &mut || lints::unused(sources, &resolved.unused));
}
