//! `forbid`, `tiers` and `assert`.

use super::expressions::{Comparison, Expr, Link, Name};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub claim: Claim<Expr>,
    /// What follows `by`, or the field of `unique`.
    pub key: Option<GroupKey>,
    pub clauses: Clauses<Expr, Link>,
    pub message: Option<String>,
    /// Without the clauses and the message.
    pub span: Span,
}

/// What puts nodes into groups.
#[derive(Clone, Copy, Debug)]
pub(crate) enum GroupKey {
    Field(Name),
    Pattern(Name),
}

/// Which edges a rule looks at.
#[derive(Clone, Debug)]
pub(crate) struct Clauses<Set, Label> {
    pub is_direct: bool,
    /// Empty for every label.
    pub via: Vec<Label>,
    pub exceptions: Vec<Exception<Set>>,
}

/// `except S needs T`
#[derive(Clone, Debug)]
pub(crate) struct Exception<Set> {
    pub dependents: Set,
    pub dependencies: Set,
    pub span: Span,
}

/// What a rule says about its sets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Claim<Set> {
    Forbid {
        dependents: Set,
        dependencies: Set,
    },
    Tiers(Vec<Set>),
    /// A tier for each value of the rule's key.
    TiersBy {
        is_descending: bool,
    },
    /// No two nodes share a value of the rule's key.
    Unique,
    /// Of all nodes, if there is no set.
    Acyclic(Option<Set>),
    /// With a key it has one set at the most, and without one it has two at least.
    Independent(Vec<Set>),
    Has(Property, Set),
    Compare(Set, Comparison, Set),
    Count(Set, Comparison, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Property {
    Empty,
    Ordered,
    Connected,
    Polytree,
}

impl<Set> Claim<Set> {
    /// The same claim about other sets.
    pub(crate) fn map<'a, Other>(
        &'a self,
        mut change: impl FnMut(&'a Set) -> Other,
    ) -> Claim<Other> {
        match self {
            Self::Forbid { dependents, dependencies } => {
                Claim::Forbid { dependents: change(dependents), dependencies: change(dependencies) }
            }
            Self::Tiers(tiers) => Claim::Tiers(tiers.iter().map(change).collect()),
            Self::TiersBy { is_descending } => Claim::TiersBy { is_descending: *is_descending },
            Self::Unique => Claim::Unique,
            Self::Acyclic(set) => Claim::Acyclic(set.as_ref().map(change)),
            Self::Independent(sets) => Claim::Independent(sets.iter().map(change).collect()),
            Self::Has(property, set) => Claim::Has(*property, change(set)),
            Self::Compare(left, how, right) => Claim::Compare(change(left), *how, change(right)),
            Self::Count(set, how, count) => Claim::Count(change(set), *how, *count),
        }
    }
}
