//! Tries settings one by one, for the faults that the proof does not cover.

use foldhash::HashSet;

use super::findings::{Findings, MOST_FAULTS, is_proved};
use super::solver::{GaveUp, Solver};
use crate::base::random::split_mix;
use crate::config::{FlagId, Flags, Setting};
use crate::diagnostic::{Code, Diagnostic};

/// Up to this many flags that are not fixed, every setting is tried.
const MOST_EXHAUSTED: usize = 12;
/// Unless that would build more nodes and edges than this, which takes about a minute.
const MOST_EXHAUSTING_WORK: usize = 200_000_000;
/// A sample builds about this many nodes and edges in all, within the bounds of its size.
const SAMPLED_WORK: usize = 600_000;
const SAMPLE_SIZES: (usize, usize) = (36, 256);
/// Finding the options that a sampled fault needs takes a build for each flag, so few are looked for.
const MOST_SAMPLED_FAULTS: usize = 5;

/// `size` counts the nodes and edges of all configurations together.
pub(super) fn run(
    flags: &Flags,
    size: usize,
    solver: &mut Solver,
    findings: &mut Findings,
) -> Result<(), GaveUp> {
    let free: Vec<FlagId> = flags.list.ids().filter(|&id| !flags.list[id].is_fixed).collect();
    let is_affordable =
        |count: usize| count <= SAMPLE_SIZES.0 || count * size <= MOST_EXHAUSTING_WORK;
    if free.len() <= MOST_EXHAUSTED && is_affordable(1 << free.len()) {
        try_all(flags, &free, findings);
        return Ok(());
    }
    let (mut state, mut tried, mut faults) = (0, HashSet::default(), 0);
    for index in 0..(SAMPLED_WORK / (size + 1)).clamp(SAMPLE_SIZES.0, SAMPLE_SIZES.1) {
        // From none on to all on, since a long chain of `needs` is seldom on by even chances.
        let share = index as u64 % 9;
        let mut setting = flags.setting.clone();
        free.iter().for_each(|&id| setting[id] = split_mix(&mut state) % 8 < share);
        let Some(setting) = allowed_near(setting, flags, solver)? else { continue };
        if !tried.insert(setting.to_vec()) {
            continue;
        }
        for fault in new_faults(&setting, findings) {
            if faults < MOST_SAMPLED_FAULTS && findings.is_new(&fault) {
                findings.add_with_fewest_options(setting.clone(), fault);
                faults += 1;
            }
        }
    }
    findings.note_sample(free.len(), tried.len());
    Ok(())
}

/// Fewer changes come first, so that each fault is met with none that is needless.
fn try_all(flags: &Flags, free: &[FlagId], findings: &mut Findings) {
    let mut changes: Vec<u32> = (0..1 << free.len()).collect();
    changes.sort_by_key(|bits| bits.count_ones());
    let mut faults = 0;
    for bits in changes {
        let mut setting = flags.setting.clone();
        free.iter().enumerate().for_each(|(bit, &id)| setting[id] ^= bits >> bit & 1 == 1);
        if faults < MOST_FAULTS && flags.unmet_needs(&setting).is_empty() {
            let found = new_faults(&setting, findings);
            // Warnings must not use up the search before an error is met.
            faults += found.iter().filter(|fault| fault.is_error()).count();
            findings.add_found(&setting, found);
        }
    }
}

/// Those that the proof does not look for, and that are not reported yet.
fn new_faults(setting: &Setting, findings: &mut Findings) -> Vec<Diagnostic> {
    let mut found = findings.subject.check(setting);
    let is_covered =
        |it: &Diagnostic| it.code == Code::Dangling || findings.proves_cycles && is_proved(it);
    found.retain(|fault| !is_covered(fault) && findings.is_new(fault));
    found
}

/// Turns off the flags whose `needs` do not hold. If one of them is fixed, the solver finds a way.
fn allowed_near(
    mut setting: Setting,
    flags: &Flags,
    solver: &mut Solver,
) -> Result<Option<Setting>, GaveUp> {
    loop {
        let unmet = flags.unmet_needs(&setting);
        if unmet.is_empty() {
            return Ok(Some(setting));
        }
        if unmet.iter().any(|&(id, ..)| flags.list[id].is_fixed) {
            return solver.nearest(&[], &setting);
        }
        unmet.into_iter().for_each(|(id, ..)| setting[id] = false);
    }
}
