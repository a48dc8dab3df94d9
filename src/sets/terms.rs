//! Set expressions with their names resolved.

use foldhash::{HashMap, HashSet};

use crate::base::{IdVec, id};
use crate::model::{FieldId, KindId, LabelId, SetId, Value};
use crate::names::Symbol;
use crate::syntax::ast::{Operator, Test};

id! {
    /// A term's operands have lower ids than it has, so nothing need recurse.
    pub(crate) struct TermId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    All,
    /// Empty if the node was removed.
    Node(Symbol),
    Kind(KindId),
    Set(SetId),
    /// Stands for an argument while a set function is checked; never evaluated.
    Parameter(usize),
    Complement(TermId),
    Operation(Operator, Vec<TermId>),
    /// `field` is `None` for `.name`.
    Field {
        field: Option<FieldId>,
        test: Test,
        operand: Operand,
    },
    /// `under`, with its pattern.
    Under(Symbol),
    /// `deps` and `rdeps`.
    Reach {
        from: TermId,
        toward: Toward,
        depth: Option<u32>,
        via: Via,
    },
    Some(TermId, Via),
    Every(TermId, Via),
    Sources,
    Sinks,
    Cyclic,
    Component(TermId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Toward {
    Dependencies,
    Dependents,
}

/// Which edges a function follows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Via {
    Any,
    /// Ascending and distinct. `None` stands for `->` and `needs`.
    Labels(Vec<Option<LabelId>>),
}

/// A value that can be a key, since no float in a graph is NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Operand(pub Value);

impl Eq for Operand {}

impl std::hash::Hash for Operand {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        match self.0 {
            Value::Int(number) => number.hash(hasher),
            Value::Float(number) => number.abs().to_bits().hash(hasher),
            Value::Bool(truth) => truth.hash(hasher),
            Value::Enumerated { index, .. } => index.hash(hasher),
            Value::String(text) | Value::Extern(text) => text.hash(hasher),
        }
    }
}

/// All terms of one graph. Equal terms share an id, so two definitions agree if their ids do.
#[derive(Debug, Default)]
pub(crate) struct Terms {
    terms: IdVec<TermId, Term>,
    ids: HashMap<Term, TermId>,
}

impl Terms {
    pub(crate) fn add(&mut self, term: Term) -> TermId {
        *self.ids.entry(term).or_insert_with_key(|term| self.terms.add(term.clone()))
    }

    pub(crate) fn nothing(&mut self) -> TermId {
        let all = self.add(Term::All);
        self.add(Term::Complement(all))
    }

    pub(super) fn all(&self) -> &[Term] {
        &self.terms
    }

    /// The names that stand for single nodes in these terms.
    pub(crate) fn named_nodes(
        &self,
        roots: impl IntoIterator<Item = TermId>,
    ) -> impl Iterator<Item = Symbol> {
        let name = |part| if let Term::Node(name) = self[part] { Some(name) } else { None };
        self.parts(roots).into_iter().filter_map(name)
    }

    /// The roots and all their parts, operands first. Named sets are not looked into.
    pub(crate) fn parts(&self, roots: impl IntoIterator<Item = TermId>) -> Vec<TermId> {
        let mut seen = HashSet::default();
        let mut parts: Vec<TermId> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
        let mut next = 0;
        while let Some(&term) = parts.get(next) {
            parts.extend(self[term].operands().iter().filter(|&&operand| seen.insert(operand)));
            next += 1;
        }
        parts.sort_unstable();
        parts
    }
}

impl std::ops::Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id]
    }
}

impl Term {
    pub(super) fn operands(&self) -> &[TermId] {
        match self {
            Self::Operation(_, operands) => operands,
            Self::Complement(operand)
            | Self::Reach { from: operand, .. }
            | Self::Some(operand, _)
            | Self::Every(operand, _)
            | Self::Component(operand) => std::slice::from_ref(operand),
            _ => &[],
        }
    }

    /// Whether a larger operand at this place can make the term smaller.
    pub(super) fn negates(&self, operand: usize) -> bool {
        match self {
            Self::Complement(_) | Self::Operation(Operator::Xor, _) => true,
            Self::Operation(Operator::Difference, _) => operand > 0,
            _ => false,
        }
    }

    pub(super) fn looks_at_edges(&self) -> bool {
        use Term::{Component, Cyclic, Every, Reach, Sinks, Some, Sources};
        matches!(
            self,
            Reach { .. } | Some(..) | Every(..) | Sources | Sinks | Cyclic | Component(_)
        )
    }
}
