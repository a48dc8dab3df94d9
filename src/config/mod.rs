//! Flags, the conditions that are made of them, and what `-D` and `-config` say of them.

mod conditions;
mod flags;
pub(crate) mod kconfig;

pub(crate) use conditions::{ConditionId, Conditions, FlagId, Formula, Setting};
pub(crate) use flags::{Branch, BranchId, Define, Flag, Flags};
