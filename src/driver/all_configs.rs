//! Resolves and checks one graph again and again, under the settings that the proof asks for.

use std::sync::Arc;

use foldhash::HashSet;

use crate::check::{self, Checks, Review};
use crate::config::Setting;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::load::GraphId;
use crate::names::Symbols;
use crate::options::Task;
use crate::proof::{self, Scope, Subject};
use crate::resolve::{self, Family, Inputs, Resolved};
use crate::source::Span;

struct Rebuilder<'a> {
    id: GraphId,
    inputs: Inputs<'a>,
    symbols: &'a mut Arc<Symbols>,
    checks: &'a Checks,
    review: &'a mut Review,
    /// The patterns that match in some setting.
    matched: HashSet<Span>,
}

/// Adds the faults of the other settings to `found`, which has those of the one in `resolved`.
pub(super) fn check(
    resolved: &Resolved,
    (inputs, symbols): (Inputs, &mut Arc<Symbols>),
    (checks, review): (&Checks, &mut Review),
    task: Task,
    found: &mut Vec<Diagnostic>,
) {
    let is_on = |check| checks.is_on(check, &resolved.graph);
    // The proof is that there is no cycle at all, so those beyond a baseline are left to the trials.
    let may_prove = |check| is_on(check) && !review.may_excuse_cycles(&resolved.graph);
    let scope = Scope {
        cycles: may_prove(Code::Acyclic),
        strict_cycles: may_prove(Code::Stratified),
        dangling: is_on(Code::Dangling),
        trials: task != Task::Edit,
    };
    if !(is_on(Code::Acyclic) || is_on(Code::Stratified)) {
        let message = "`-all_configs` looks for no cycles, since those checks are off";
        found.push(
            Diagnostic::note_only(Code::Flag, message)
                .help("turn on `acyclic` or `stratified`, or leave out `-O_fast`"),
        );
    } else if !(scope.cycles || scope.strict_cycles || task == Task::Baseline) {
        let message = "with cycles in the baseline, `-all_configs` proves nothing about others";
        found.push(
            Diagnostic::note_only(Code::Flag, message)
                .note("it looks for them as it does for broken rules, a setting at a time"),
        );
    }
    let inputs = Inputs { expressions: &[], is_main: false, ..inputs };
    let mut rebuilder =
        Rebuilder { id: resolved.id, inputs, symbols, checks, review, matched: HashSet::default() };
    proof::check_all(&resolved.graph.flags, scope, found, &mut rebuilder);
    found.retain(|it| {
        it.code != Code::Empty || it.span().is_none_or(|at| !rebuilder.matched.contains(&at))
    });
}

impl Rebuilder<'_> {
    fn resolve(
        &mut self,
        setting: &Setting,
        wants_family: bool,
    ) -> (Option<Resolved>, Vec<Diagnostic>) {
        let inputs = Inputs { setting: Some(setting), wants_family, ..self.inputs };
        let mut found = Vec::new();
        (resolve::resolve(self.id, inputs, self.symbols, &mut found), found)
    }
}

impl Subject for Rebuilder<'_> {
    fn family(&mut self, setting: &Setting) -> Result<Family, Vec<Diagnostic>> {
        let (resolved, found) = self.resolve(setting, true);
        resolved.and_then(|resolved| resolved.family).ok_or(found)
    }

    fn check(&mut self, setting: &Setting) -> Vec<Diagnostic> {
        let (resolved, mut found) = self.resolve(setting, false);
        if let Some(resolved) = resolved
            && !has_errors(&found)
        {
            check::run(&resolved, self.checks, self.inputs.sources, self.review, &mut found);
            found.extend(check::patterns::unmatched(&resolved, &mut self.matched));
        }
        found.retain(|it| !self.checks.silences(it) && it.code != Code::Stale);
        found
    }
}
