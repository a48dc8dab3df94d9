//! The flags and branches of one graph, under one setting.

use super::conditions::{ConditionId, Conditions, FlagId, Setting};
use crate::base::{IdVec, id};
use crate::names::spelling::{in_backticks, listed};
use crate::source::Span;

id!(pub(crate) struct BranchId);

/// One `-D`.
#[derive(Clone, Debug)]
pub(crate) struct Define {
    pub name: String,
    pub is_on: bool,
    /// `None` on the command line.
    pub span: Option<Span>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Flags {
    /// Sorted by name.
    pub list: IdVec<FlagId, Flag>,
    pub setting: Setting,
    /// Those of the graph and of all its parts, each once.
    pub branches: IdVec<BranchId, Branch>,
    pub conditions: Conditions,
}

#[derive(Clone, Debug)]
pub(crate) struct Flag {
    pub name: String,
    /// The name in its first declaration.
    pub span: Span,
    /// It may be on only where all of these hold.
    pub needs: Vec<(ConditionId, Span)>,
    /// Whether `-D` sets it.
    pub is_fixed: bool,
    /// What gives it its value, unless that is the command line.
    pub set_at: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    /// `if A` or `else`.
    pub head: Span,
    /// From its `{` to its `}`.
    pub body: Span,
    pub parent: Option<BranchId>,
    /// It takes in the conditions of the branches around it and before it, but not that of a `use`.
    pub condition: ConditionId,
    /// Whether that condition holds.
    pub is_taken: bool,
}

impl Flags {
    /// Each flag's name, and whether it is on.
    pub(crate) fn values(&self) -> impl Iterator<Item = (&str, bool)> {
        self.list.iter().map(|flag| &*flag.name).zip(self.setting.iter().copied())
    }

    pub(crate) fn condition(&self, branch: Option<BranchId>) -> ConditionId {
        branch.map_or(ConditionId::ALWAYS, |branch| self.branches[branch].condition)
    }

    /// Each flag that is on although one of its `needs` does not hold, with that one.
    pub(crate) fn unmet_needs(&self, setting: &Setting) -> Vec<(FlagId, ConditionId, Span)> {
        let holds = self.conditions.evaluate(setting);
        let on = self.list.entries().filter(|&(id, _)| setting[id]);
        let needs =
            on.flat_map(|(id, flag)| flag.needs.iter().map(move |&(it, span)| (id, it, span)));
        needs.filter(|&(_, condition, _)| !holds[condition]).collect()
    }

    /// "`A` is on and `B` is off", for the flags in a condition.
    pub(crate) fn describe(&self, condition: ConditionId) -> String {
        const MOST: usize = 8;
        let state = |&flag: &FlagId| {
            let value = if self.setting[flag] { "on" } else { "off" };
            format!("{} is {value}", in_backticks(&self.list[flag].name))
        };
        let states: Vec<String> =
            self.conditions.flags_in(condition).iter().take(MOST).map(state).collect();
        if states.is_empty() {
            "the condition never holds".to_owned()
        } else {
            listed(&states, "and")
        }
    }
}
