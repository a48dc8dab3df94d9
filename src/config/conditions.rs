//! Boolean formulas over flags.

use foldhash::{HashMap, HashSet};

use crate::base::{IdVec, id};

id!(pub(crate) struct FlagId);

id! {
    /// A formula's operands have lower ids than it has, so nothing need recurse.
    pub(crate) struct ConditionId
}

/// Whether each flag is on.
pub(crate) type Setting = IdVec<FlagId, bool>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Always,
    Flag(FlagId),
    Not(ConditionId),
    And(ConditionId, ConditionId),
}

/// Equal formulas share an id, and constants are folded away. So all that holds in every
/// configuration stays [`ConditionId::ALWAYS`], and costs a proof nothing.
#[derive(Clone, Debug)]
pub(crate) struct Conditions {
    pub formulas: IdVec<ConditionId, Formula>,
    ids: HashMap<Formula, ConditionId>,
}

impl ConditionId {
    pub(crate) const ALWAYS: Self = Self(0);
    pub(crate) const NEVER: Self = Self(1);

    pub(crate) fn constant(holds: bool) -> Self {
        if holds { Self::ALWAYS } else { Self::NEVER }
    }
}

impl Default for Conditions {
    fn default() -> Self {
        let mut conditions = Self { formulas: IdVec::default(), ids: HashMap::default() };
        let always = conditions.add(Formula::Always);
        conditions.not(always);
        conditions
    }
}

impl Conditions {
    pub(crate) fn flag(&mut self, flag: FlagId) -> ConditionId {
        self.add(Formula::Flag(flag))
    }

    pub(crate) fn not(&mut self, operand: ConditionId) -> ConditionId {
        match self.formulas[operand] {
            Formula::Not(inner) => inner,
            _ => self.add(Formula::Not(operand)),
        }
    }

    pub(crate) fn and(&mut self, left: ConditionId, right: ConditionId) -> ConditionId {
        let (low, high) = (left.min(right), left.max(right));
        match self.formulas[high] {
            _ if low == ConditionId::ALWAYS || low == high => high,
            _ if low == ConditionId::NEVER => low,
            Formula::Not(inner) if inner == low => ConditionId::NEVER,
            Formula::And(one, other) if one == low || other == low => high,
            _ => self.add(Formula::And(low, high)),
        }
    }

    /// `left` and not `right`.
    pub(crate) fn without(&mut self, left: ConditionId, right: ConditionId) -> ConditionId {
        let right = self.not(right);
        self.and(left, right)
    }

    pub(crate) fn or(&mut self, left: ConditionId, right: ConditionId) -> ConditionId {
        let left = self.not(left);
        let neither = self.without(left, right);
        self.not(neither)
    }

    pub(crate) fn xor(&mut self, left: ConditionId, right: ConditionId) -> ConditionId {
        let (either, both) = (self.or(left, right), self.and(left, right));
        self.without(either, both)
    }

    /// Whether each formula holds.
    pub(crate) fn evaluate(&self, setting: &Setting) -> IdVec<ConditionId, bool> {
        let mut values: IdVec<ConditionId, bool> = IdVec::default();
        for formula in &self.formulas {
            values.add(match *formula {
                Formula::Always => true,
                Formula::Flag(flag) => setting[flag],
                Formula::Not(operand) => !values[operand],
                Formula::And(left, right) => values[left] && values[right],
            });
        }
        values
    }

    /// The flags in a formula, ascending.
    pub(crate) fn flags_in(&self, condition: ConditionId) -> Vec<FlagId> {
        let (mut flags, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![condition]);
        while let Some(next) = pending.pop() {
            match self.formulas[next] {
                _ if !seen.insert(next) => {}
                Formula::Always => {}
                Formula::Flag(flag) => flags.push(flag),
                Formula::Not(operand) => pending.push(operand),
                Formula::And(left, right) => pending.extend([left, right]),
            }
        }
        flags.sort_unstable();
        flags
    }

    fn add(&mut self, formula: Formula) -> ConditionId {
        *self.ids.entry(formula).or_insert_with(|| self.formulas.add(formula))
    }
}
