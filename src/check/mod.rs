//! The checks. They only look: a graph that passes them is built as if they had not run.

mod assertions;
mod cycles;
mod declarations;
pub(crate) mod evidence;
mod flags;
mod lints;
mod lost_edges;
pub(crate) mod patterns;
mod rules;
mod trial;

pub(crate) use flags::{Checks, Flags, ineffective_flags};

use crate::diagnostic::{Code, Diagnostic};
use crate::resolve::Resolved;
use crate::source::Sources;
use evidence::Evidence;

pub(crate) fn run(
    resolved: &Resolved,
    checks: &Checks,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let evidence = Evidence { graph: &resolved.graph, sources };
    let is_on = |check| checks.is_on(check, &resolved.graph);
    let mut run = |check, find: &dyn Fn() -> Vec<Diagnostic>| {
        let found = if is_on(check) { find() } else { Vec::new() };
        let is_clean = found.is_empty();
        diagnostics.extend(found.into_iter().map(|fault| {
            let advice = checks.advice(fault.code, &resolved.graph);
            advice.into_iter().fold(fault, Diagnostic::help)
        }));
        is_clean
    };
    // A misspelt name would also break the signature of its edge.
    if run(Code::Declared, &|| declarations::undeclared(evidence, &resolved.absent)) {
        run(Code::Signature, &|| declarations::signatures(evidence, &resolved.left_out));
    }
    run(Code::Dangling, &|| lost_edges::dangling(evidence, &resolved.dangling));
    let first_of_cycles = if is_on(Code::Acyclic) { Code::Acyclic } else { Code::Stratified };
    run(first_of_cycles, &|| {
        cycles::check(evidence, is_on(Code::Acyclic), is_on(Code::Stratified))
    });
    run(Code::Tiers, &|| rules::check(evidence, resolved, Code::Tiers));
    run(Code::Assert, &|| rules::check(evidence, resolved, Code::Assert));
    run(Code::Weak, &|| lost_edges::weak(evidence, &resolved.left_out));
    run(Code::Duplicate, &|| lints::duplicate(evidence));
    run(Code::Redundant, &|| lints::redundant(evidence));
    run(Code::Isolated, &|| lints::isolated(evidence));
    run(Code::Unused, &|| lints::unused(sources, &resolved.unused));
}
