//! Moves a tree that was parsed by itself to its place among all files.

use super::expressions::{Argument, Compound, Expr, Form, Link, Literal, Name, Test};
use super::rules::{Claim, Clauses, Exception, GroupKey, Rule};
use super::statements::{
    Arrows, Binding, Block, Branch, Chain, Enumeration, FieldDeclaration, FieldValue,
    FlagDeclaration, Hop, Item, Key, KindDeclaration, LabelDeclaration, NodeDeclaration, OrderBy,
    Places, SetDeclaration, Statement, Tree, Use,
};
use crate::names::mentions::Mention;
use crate::source::Span;

/// How much of each comes before the tree.
#[derive(Clone, Copy)]
struct Offset {
    bytes: u32,
    mentions: u32,
    blocks: usize,
}

impl Tree {
    /// Adds a tree whose text starts at the offset `bytes`, and which has `mentions` before it.
    pub(in crate::syntax) fn append(&mut self, mut other: Tree, bytes: u32, mentions: u32) {
        other.shift(Offset { bytes, mentions, blocks: self.blocks.len() });
        self.items.append(&mut other.items);
        self.blocks.append(&mut other.blocks);
        self.comments.append(&mut other.comments);
    }
}

trait Shift {
    fn shift(&mut self, by: Offset);
}

/// Shifts the fields before the `;`. The others are listed too, so that no new one is forgotten.
macro_rules! structs {
    ($($name:ident $(<$($parameter:ty),*>)? { $($field:ident),* $(; $($fixed:ident),*)? })*) => {$(
        impl Shift for $name $(<$($parameter),*>)? {
            fn shift(&mut self, by: Offset) {
                let $name { $($field,)* $($($fixed: _,)*)? } = self;
                $($field.shift(by);)*
            }
        }
    )*};
}

structs! {
    Tree { items, blocks, comments }
    Block { name, span; doc }
    Chain { first, hops }
    Hop { link, side }
    NodeDeclaration { names, kind, values, span; doc }
    FieldValue { field, literal }
    LabelDeclaration { name, signature; modifiers, doc }
    KindDeclaration { name, parent, fields; doc }
    FieldDeclaration { name, of_type, default; doc }
    Enumeration { name, values; doc }
    FlagDeclaration { name, needs, span; default, doc }
    Branch { condition, head, brace; is_else }
    SetDeclaration { name, parameters, body; doc }
    Use { graph, alias, bindings, span }
    Binding { inner, outer }
    OrderBy { keys, span }
    Key { expr; is_descending }
    Name { mention, span }
    Literal { text, span; is_quoted }
    Compound { form, span; depth }
    Rule { claim, key, clauses, span; message }
    Clauses<Expr, Link> { via, exceptions; is_direct }
    Exception<Expr> { dependents, dependencies, span }
}

impl Shift for Span {
    fn shift(&mut self, by: Offset) {
        *self = Self::new(self.start + by.bytes, self.end + by.bytes);
    }
}

impl Shift for Mention {
    fn shift(&mut self, by: Offset) {
        self.0 += by.mentions;
    }
}

impl<T: Shift> Shift for Vec<T> {
    fn shift(&mut self, by: Offset) {
        self.iter_mut().for_each(|item| item.shift(by));
    }
}

impl<T: Shift> Shift for Option<T> {
    fn shift(&mut self, by: Offset) {
        self.iter_mut().for_each(|item| item.shift(by));
    }
}

impl Shift for (Name, Name) {
    fn shift(&mut self, by: Offset) {
        self.0.shift(by);
        self.1.shift(by);
    }
}

impl Shift for (Test, Literal) {
    fn shift(&mut self, by: Offset) {
        self.1.shift(by);
    }
}

/// Shifts each of the parts.
macro_rules! each {
    ($by:ident: $($part:expr),*) => {{ $($part.shift($by);)* }};
}

impl Shift for Item {
    fn shift(&mut self, by: Offset) {
        let (Self::Statements { block, .. } | Self::OptionLine { block, .. }) = self;
        *block = block.map(|block| block + by.blocks);
        match self {
            Self::Statements { statements, .. } => statements.shift(by),
            Self::OptionLine { span, .. } => span.shift(by),
        }
    }
}

impl Shift for Statement {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::Arrows(Arrows { mentions, places, is_left_first: _ }) => {
                *mentions = mentions.start + by.mentions..mentions.end + by.mentions;
                let Places::Within(run) = places else { unreachable!("imports are read in place") };
                run.shift(by);
            }
            Self::Edges(chain) | Self::Remove(chain) => chain.shift(by),
            Self::Nodes(it) => it.shift(by),
            Self::Label(it) => it.shift(by),
            Self::Kind(it) => it.shift(by),
            Self::Externs(it) => it.shift(by),
            Self::Set(it) => it.shift(by),
            Self::Use(it) => it.shift(by),
            Self::OrderBy(it) => it.shift(by),
            Self::Rule(it) => it.shift(by),
            Self::Enumeration(it) => it.shift(by),
            Self::Flag(it) => it.shift(by),
            Self::Branch(it) => it.shift(by),
            Self::EndBranch(it) => it.shift(by),
            Self::Faulty => {}
        }
    }
}

impl Shift for Link {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::Arrow(span) | Self::Needs(span) => span.shift(by),
            Self::Label(name) => name.shift(by),
            Self::Imported { label, span, is_left_first: _ } => each!(by: label, span),
        }
    }
}

impl Shift for Expr {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::Name(name) => name.shift(by),
            Self::Compound(compound) => compound.shift(by),
        }
    }
}

impl Shift for Form {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::All => {}
            Self::Group(inner) | Self::Complement(inner) => inner.shift(by),
            Self::Operation(_, operands) => operands.shift(by),
            Self::Field { field, test } => each!(by: field, test),
            Self::Call { function, arguments } => each!(by: function, arguments),
        }
    }
}

impl Shift for Argument {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::Set(set) => set.shift(by),
            Self::Named { name, values } => each!(by: name, values),
            Self::Field { name, field } => each!(by: name, field),
        }
    }
}

impl Shift for GroupKey {
    fn shift(&mut self, by: Offset) {
        let (Self::Field(name) | Self::Pattern(name)) = self;
        name.shift(by);
    }
}

impl Shift for Claim<Expr> {
    fn shift(&mut self, by: Offset) {
        match self {
            Self::Forbid { dependents: left, dependencies: right }
            | Self::Compare(left, _, right) => each!(by: left, right),
            Self::Tiers(sets) | Self::Independent(sets) => sets.shift(by),
            Self::Acyclic(set) => set.shift(by),
            Self::Has(_, set) | Self::Count(set, ..) => set.shift(by),
            Self::TiersBy { is_descending: _ } | Self::Unique => {}
        }
    }
}
