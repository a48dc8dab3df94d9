//! `-all_configs`: finds the faults of every setting of the flags, each with the options that show it.
//!
//! Cycles and dangling dependencies are ruled out by a SAT solver, over the conditions of a
//! [`Family`]. All else is tried a setting at a time. Either way, a fault is reported by building the
//! graph under the setting found, so that it gets its usual error.

mod findings;
mod goals;
mod solver;
mod trials;

pub(crate) use findings::Subject;

use crate::config::{ConditionId, Flags};
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::names::spelling::{in_backticks, some_of};
use crate::resolve::Family;
use findings::Findings;
use solver::{GaveUp, Solver};

/// What `-all_configs` looks for.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    pub cycles: bool,
    pub strict_cycles: bool,
    pub dangling: bool,
    /// Whether settings are also tried one by one, which takes too long for an editor.
    pub trials: bool,
}

/// `known` has the diagnostics of the setting in `flags`, if the `needs` allow that one.
pub(crate) fn check_all(
    flags: &Flags,
    scope: Scope,
    known: &mut Vec<Diagnostic>,
    subject: &mut dyn Subject,
) {
    if let Err(error) =
        limits::PROOF_FLAGS.check(flags.list.len(), || Some(flags.list.last()?.span))
    {
        return known.push(error);
    }
    let mut findings = Findings::new(flags, known, subject, scope.cycles || scope.strict_cycles);
    if let Err(GaveUp) = search(flags, scope, &mut findings) {
        let mut error = limits::PROOF_CONFLICTS.exceeded();
        error.message = format!("nothing was proved for all configurations: {}", error.message);
        let error = error.at(flags.list.first().map(|flag| flag.span), "the first of the flags");
        findings
            .add(error.help("fix some flags with `-D`, and check each of their values in turn"));
    }
}

fn search(flags: &Flags, scope: Scope, findings: &mut Findings) -> Result<(), GaveUp> {
    let mut solver = Solver::new(flags, &flags.conditions);
    warn_of_dead_branches(flags, &mut solver, findings)?;
    solver.obey_needs();
    refuse_dead_flags(flags, &mut solver, findings)?;
    solver.obey_defines();
    let Some(start) = solver.nearest(&[], &flags.setting)? else {
        findings.add(nothing_allowed(flags));
        return Ok(());
    };
    match findings.subject.family(&start) {
        Ok(family) => {
            prove(flags, &family, scope, findings)?;
            if scope.trials {
                trials::run(flags, family.node_count + family.edges.len(), &mut solver, findings)?;
            }
        }
        Err(errors) => findings.add_found(&start, errors),
    }
    Ok(())
}

fn prove(
    flags: &Flags,
    family: &Family,
    scope: Scope,
    findings: &mut Findings,
) -> Result<(), GaveUp> {
    let mut solver = Solver::new(flags, &family.conditions);
    solver.obey_needs();
    solver.obey_defines();
    let mut goals = Vec::new();
    if scope.dangling {
        goals.extend(family.dangling.iter().map(|&condition| solver.literal(condition)));
    }
    if scope.cycles || scope.strict_cycles {
        goals.extend(goals::cycles(family, !scope.cycles, &mut solver));
    }
    for round in 0..findings::MOST_FAULTS {
        // Most goals fail at once if asked alone. Asked together, each would cost a whole search.
        goals.drain(..solver.impossible_start(&goals)?);
        let any = solver.any(&goals);
        let Some(setting) = solver.nearest(&[any], &flags.setting)? else { break };
        goals.retain(|&goal| !solver.was_true(goal));
        let mut found = findings.subject.check(&setting);
        // Another error may keep the graph from being checked. Else the other faults are left to the trials.
        let has_cause = found.iter().any(findings::is_proved);
        found.retain(|it| if has_cause { findings::is_proved(it) } else { it.is_error() });
        assert!(!found.is_empty(), "the solver found a setting without a fault");
        if round == 0 && has_cause {
            findings.add_found(&setting, found);
            continue;
        }
        // The setting is the nearest for the goals that are left, but may also show earlier ones anew.
        for fault in found {
            if findings.is_new(&fault) {
                findings.add_with_fewest_options(setting.clone(), fault);
            }
        }
    }
    Ok(())
}

fn warn_of_dead_branches(
    flags: &Flags,
    solver: &mut Solver,
    findings: &mut Findings,
) -> Result<(), GaveUp> {
    let conditions: Vec<ConditionId> = flags.branches.iter().map(|it| it.condition).collect();
    let dead = solver.impossible(conditions)?;
    for branch in flags.branches.iter().filter(|it| dead.contains(&it.condition)) {
        if !dead.contains(&flags.condition(branch.parent)) {
            findings.add(
                Diagnostic::warning(Code::Empty, "no setting of the flags takes this branch")
                    .at(branch.head, "never reached")
                    .help("look at its condition, and at those of the branches before it and around it"),
            );
        }
    }
    Ok(())
}

fn refuse_dead_flags(
    flags: &Flags,
    solver: &mut Solver,
    findings: &mut Findings,
) -> Result<(), GaveUp> {
    let dead = solver.impossible_flags()?;
    for &id in dead.iter().take(findings::MOST_FAULTS) {
        let flag = &flags.list[id];
        let needed = flag.needs.iter().flat_map(|&(needs, _)| flags.conditions.flags_in(needs));
        let message = format!("the flag {} can never be on", in_backticks(&flag.name));
        let error = flag.needs.iter().fold(Diagnostic::error(Code::Flag, message), |error, it| {
            error.at(it.1, "no setting allows this while it is on")
        });
        let others = needed.filter(|&other| other != id).take(8).map(|other| &flags.list[other]);
        let others = others.flat_map(|other| other.needs.iter().map(move |it| (other, it.1)));
        findings.add(others.fold(error, |error, (other, span)| {
            error.and(span, format!("{} needs this", in_backticks(&other.name)))
        }));
    }
    Ok(())
}

fn nothing_allowed(flags: &Flags) -> Diagnostic {
    let fixed = flags.list.iter().filter(|flag| flag.is_fixed);
    let names = some_of(fixed.clone().map(|flag| &*flag.name), fixed.count());
    let error =
        Diagnostic::error(Code::Flag, "the `needs` allow no setting with these `-D` options")
            .note(format!("`-D` fixes {names}"));
    flags.unmet_needs(&flags.setting).into_iter().fold(error, |error, (flag, _, span)| {
        error.at(span, format!("{} needs this", in_backticks(&flags.list[flag].name)))
    })
}
