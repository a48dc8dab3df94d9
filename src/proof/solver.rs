//! Asks a SAT solver for settings under which conditions hold.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};
use foldhash::HashSet;

use crate::base::IdVec;
use crate::config::{ConditionId, Conditions, FlagId, Flags, Formula, Setting};
use crate::diagnostic::limits;

/// The search passed [`limits::PROOF_CONFLICTS`].
pub(super) struct GaveUp;

pub(super) struct Solver<'a> {
    sat: batsat::Solver<Budget>,
    flags: &'a Flags,
    conditions: &'a Conditions,
    of_flags: IdVec<FlagId, Lit>,
    /// A formula gets its clauses when it is first asked for.
    of_conditions: IdVec<ConditionId, Option<Lit>>,
    /// The last solution.
    model: Vec<lbool>,
}

/// Counts steps and not seconds, so that every machine gives up at the same point.
#[derive(Default)]
struct Budget {
    conflicts: usize,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += usize::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts > limits::PROOF_CONFLICTS.most
    }
}

impl<'a> Solver<'a> {
    /// `conditions` starts with those of `flags`.
    pub(super) fn new(flags: &'a Flags, conditions: &'a Conditions) -> Self {
        let mut sat = batsat::Solver::new(SolverOpts::default(), Budget::default());
        let of_flags = flags.list.iter().map(|_| Lit::new(sat.new_var_default(), true)).collect();
        let of_conditions = conditions.formulas.iter().map(|_| None).collect();
        Self { sat, flags, conditions, of_flags, of_conditions, model: Vec::new() }
    }

    pub(super) fn obey_needs(&mut self) {
        for (id, flag) in self.flags.list.entries() {
            for &(needs, _) in &flag.needs {
                let needs = self.literal(needs);
                self.require([!self.of_flags[id], needs]);
            }
        }
    }

    pub(super) fn obey_defines(&mut self) {
        for (id, _) in self.flags.list.entries().filter(|(_, flag)| flag.is_fixed) {
            self.require([self.flag_is(id, self.flags.setting[id])]);
        }
    }

    pub(super) fn fresh(&mut self) -> Lit {
        Lit::new(self.sat.new_var_default(), true)
    }

    /// One of these at least must be true.
    pub(super) fn require(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.sat.add_clause_reuse(&mut any.into_iter().collect());
    }

    /// A literal that is true only if one of these is.
    pub(super) fn any(&mut self, literals: &[Lit]) -> Lit {
        let any = self.fresh();
        self.require(literals.iter().copied().chain([!any]));
        any
    }

    /// A literal that is true exactly if the condition holds.
    pub(super) fn literal(&mut self, root: ConditionId) -> Lit {
        let mut pending = vec![root];
        loop {
            if let Some(literal) = self.of_conditions[root] {
                return literal;
            }
            let next = pending[pending.len() - 1];
            let known = |operand| self.of_conditions[operand].ok_or(operand);
            let literal = match self.conditions.formulas[next] {
                _ if self.of_conditions[next].is_some() => known(next),
                Formula::Always => {
                    let always = self.fresh();
                    self.require([always]);
                    Ok(always)
                }
                Formula::Flag(flag) => Ok(self.of_flags[flag]),
                Formula::Not(operand) => known(operand).map(|it| !it),
                Formula::And(left, right) => {
                    known(left).and_then(|left| Ok((left, known(right)?))).map(|it| self.both(it))
                }
            };
            match literal {
                Ok(literal) => self.of_conditions[next] = pending.pop().and(Some(literal)),
                Err(operand) => pending.push(operand),
            }
        }
    }

    fn both(&mut self, (left, right): (Lit, Lit)) -> Lit {
        let both = self.fresh();
        self.require([!both, left]);
        self.require([!both, right]);
        self.require([both, !left, !right]);
        both
    }

    /// A setting under which `wanted` can all be true. None of the flags in which it differs from
    /// `base` can be set back without changing another.
    pub(super) fn nearest(
        &mut self,
        wanted: &[Lit],
        base: &Setting,
    ) -> Result<Option<Setting>, GaveUp> {
        let as_in_base: Vec<Lit> =
            base.entries().map(|(id, &is_on)| self.flag_is(id, is_on)).collect();
        if !self.solve(wanted)? {
            return Ok(None);
        }
        let (mut open, mut count) = (as_in_base.clone(), 1);
        // As in `never_true`, the number of flags that are set back at once grows while that works.
        loop {
            open.retain(|&literal| !self.was_true(literal));
            let next = &open[..count.min(open.len())];
            if next.is_empty() {
                break;
            }
            let kept = as_in_base.iter().filter(|&&it| self.was_true(it));
            let assumed: Vec<Lit> = wanted.iter().chain(kept).chain(next).copied().collect();
            if self.solve(&assumed)? {
                count = next.len() * 2;
            } else if next.len() == 1 {
                open.remove(0);
            } else {
                count = next.len() / 2;
            }
        }
        Ok(Some(self.of_flags.iter().map(|&flag| self.was_true(flag)).collect()))
    }

    /// Those of the conditions that cannot hold.
    pub(super) fn impossible(
        &mut self,
        conditions: Vec<ConditionId>,
    ) -> Result<HashSet<ConditionId>, GaveUp> {
        let literals = conditions.into_iter().map(|it| (it, self.literal(it))).collect();
        Ok(self.never_true(literals)?.into_iter().collect())
    }

    /// How many literals at the start of the list cannot be true.
    pub(super) fn impossible_start(&mut self, literals: &[Lit]) -> Result<usize, GaveUp> {
        for (index, &literal) in literals.iter().enumerate() {
            if self.solve(&[literal])? {
                return Ok(index);
            }
        }
        Ok(literals.len())
    }

    /// The flags that cannot be on.
    pub(super) fn impossible_flags(&mut self) -> Result<Vec<FlagId>, GaveUp> {
        let with_needs = self.flags.list.entries().filter(|(_, flag)| !flag.needs.is_empty());
        self.never_true(with_needs.map(|(id, _)| (id, self.of_flags[id])).collect())
    }

    fn never_true<T>(&mut self, mut open: Vec<(T, Lit)>) -> Result<Vec<T>, GaveUp> {
        let (mut never, mut count) = (Vec::new(), 1);
        // Asking for many at once mostly settles them all, so the count grows while that works.
        while !open.is_empty() {
            let wanted: Vec<Lit> = open.iter().rev().take(count).map(|it| it.1).collect();
            if self.solve(&wanted)? {
                open.retain(|&(_, literal)| !self.was_true(literal));
                count = wanted.len() * 2;
            } else if wanted.len() == 1 {
                never.extend(open.pop().map(|it| it.0));
            } else {
                count = wanted.len() / 2;
            }
        }
        never.reverse();
        Ok(never)
    }

    /// In the last solution.
    pub(super) fn was_true(&self, literal: Lit) -> bool {
        self.model[literal.var().idx() as usize] == lbool::new(literal.sign())
    }

    fn solve(&mut self, wanted: &[Lit]) -> Result<bool, GaveUp> {
        let answer = self.sat.solve_limited(wanted);
        if answer == lbool::TRUE {
            self.sat.get_model().clone_into(&mut self.model);
        }
        if answer == lbool::UNDEF { Err(GaveUp) } else { Ok(answer == lbool::TRUE) }
    }

    fn flag_is(&self, flag: FlagId, is_on: bool) -> Lit {
        if is_on { self.of_flags[flag] } else { !self.of_flags[flag] }
    }
}
