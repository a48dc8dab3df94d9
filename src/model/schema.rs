//! A graph's declarations: kinds, fields, their types and labels.

use std::cmp::Ordering;

use foldhash::HashMap;

use super::integer::Integer;
use crate::base::{Id, IdVec, id};
use crate::names::spelling::{RESERVED, in_source, quoted};
use crate::names::{Symbol, Symbols};
use crate::source::Span;
use crate::syntax::ast::{Doc, Modifiers};

id!(pub(crate) struct KindId);
id!(pub(crate) struct FieldId);
id!(pub(crate) struct LabelId);
id!(pub(crate) struct EnumerationId);

/// Each list is sorted by name, so that output does not depend on the order of declarations.
#[derive(Debug, Default)]
pub(crate) struct Schema {
    pub kinds: IdVec<KindId, Kind>,
    pub fields: IdVec<FieldId, Field>,
    pub labels: IdVec<LabelId, Label>,
    pub enumerations: IdVec<EnumerationId, Enumeration>,
    /// The names of the extern types.
    pub externs: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Kind {
    pub name: String,
    pub doc: Doc,
    pub span: Span,
    pub parent: Option<KindId>,
    /// The parent's, then its own.
    pub fields: Vec<KindField>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KindField {
    pub field: FieldId,
    /// `None` makes the field required.
    pub default: Option<Value>,
}

/// A field name has one type in a graph, whichever kinds have it.
#[derive(Debug)]
pub(crate) struct Field {
    pub name: String,
    pub doc: Doc,
    pub span: Span,
    pub of_type: Type,
}

#[derive(Debug)]
pub(crate) struct Enumeration {
    /// An ASCII identifier.
    pub name: String,
    pub doc: Doc,
    pub span: Span,
    /// As declared. There is one at least, and no two are equal.
    pub values: Vec<Symbol>,
    /// Where each stands in `values`.
    pub indices: HashMap<Symbol, u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    /// `u8` and its like. Their values are [`Value::Int`] too.
    Sized(Integer),
    Enumeration(EnumerationId),
    Float,
    Bool,
    String,
    /// An index into [`Schema::externs`].
    Extern(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Int(i64),
    /// Always finite.
    Float(f64),
    Bool(bool),
    String(Symbol),
    /// A path of ASCII identifiers, such as `drivers::uart::init`.
    Extern(Symbol),
    /// The value at `index` in its enumeration.
    Enumerated {
        index: u32,
        name: Symbol,
    },
}

#[derive(Debug)]
pub(crate) struct Label {
    pub name: String,
    pub doc: Doc,
    pub span: Span,
    pub modifiers: Modifiers,
    /// The kinds left and right of the label, as written.
    pub signature: Option<(KindId, KindId)>,
}

/// How much an edge asks for, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    /// It gives way to other edges.
    Weak,
    /// It orders its nodes, but the dependent can do without the other.
    Optional,
    Required,
}

impl Schema {
    pub(crate) fn strength(&self, label: Option<LabelId>) -> Strength {
        match self.modifiers(label) {
            Modifiers { is_weak: true, .. } => Strength::Weak,
            Modifiers { is_optional: true, .. } => Strength::Optional,
            _ => Strength::Required,
        }
    }

    pub(crate) fn is_a(&self, kind: KindId, ancestor: KindId) -> bool {
        self.lineage(kind).any(|kind| kind == ancestor)
    }

    /// The kind, its parent, and so on.
    pub(crate) fn lineage(&self, kind: KindId) -> impl Iterator<Item = KindId> {
        std::iter::successors(Some(kind), |&kind| self.kinds[kind].parent)
    }

    pub(crate) fn find_field(&self, name: &str) -> Option<FieldId> {
        self.fields.binary_search_by(|field| field.name.as_str().cmp(name)).ok().map(FieldId::new)
    }

    /// An edge without a label has none.
    pub(crate) fn modifiers(&self, label: Option<LabelId>) -> Modifiers {
        label.map_or(Modifiers::default(), |label| self.labels[label].modifiers)
    }

    /// The label of an edge that stands for two in a row.
    pub(crate) fn joined_label(
        &self,
        first: Option<LabelId>,
        second: Option<LabelId>,
    ) -> Option<LabelId> {
        let with = |has: fn(Modifiers) -> bool| {
            [first, second].into_iter().flatten().find(|&label| has(self.labels[label].modifiers))
        };
        if first == second {
            first
        } else {
            with(|it| it.is_strict).or(with(|it| it.is_weak)).or(with(|it| it.is_optional))
        }
    }

    /// A type as the language spells it.
    pub(crate) fn type_name(&self, of_type: Type) -> &str {
        match of_type {
            Type::Int => "int",
            Type::Sized(integer) => integer.name,
            Type::Enumeration(id) => &self.enumerations[id].name,
            Type::Float => "float",
            Type::Bool => "bool",
            Type::String => "string",
            Type::Extern(index) => &self.externs[index],
        }
    }
}

impl Type {
    /// The width of `int` or of a sized integer type.
    pub(crate) fn integer(self) -> Option<Integer> {
        match self {
            Self::Int => Some(Integer::WIDEST),
            Self::Sized(integer) => Some(integer),
            _ => None,
        }
    }
}

impl Value {
    /// Orders two values of one field.
    #[inline]
    pub(crate) fn compare(self, other: Self, symbols: &Symbols) -> Ordering {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left.cmp(&right),
            (Self::Float(left), Self::Float(right)) => {
                left.partial_cmp(&right).unwrap_or(Ordering::Equal)
            }
            (Self::Bool(left), Self::Bool(right)) => left.cmp(&right),
            (Self::Enumerated { index: left, .. }, Self::Enumerated { index: right, .. }) => {
                left.cmp(&right)
            }
            (Self::String(left), Self::String(right))
            | (Self::Extern(left), Self::Extern(right)) => {
                symbols.text(left).cmp(symbols.text(right))
            }
            _ => Ordering::Equal,
        }
    }

    /// As a `.graph` file spells it.
    pub(crate) fn in_source(self, symbols: &Symbols) -> String {
        match self {
            Self::Int(number) => number.to_string(),
            Self::Float(number) => format!("{number:?}"),
            Self::Bool(truth) => truth.to_string(),
            Self::Enumerated { name, .. } => in_source(symbols.text(name)).into_owned(),
            Self::Extern(path) if !RESERVED.contains(&symbols.text(path)) => {
                symbols.text(path).to_owned()
            }
            Self::String(text) | Self::Extern(text) => quoted(symbols.text(text)),
        }
    }
}
