//! The syntax tree. Names are not resolved here; spans cover what the user wrote.

mod expressions;
mod rules;
mod shift;
mod statements;

pub(crate) use expressions::{
    Argument, Comparison, Compound, Expr, Form, Link, Literal, Name, Operator, Test,
};
pub(crate) use rules::{Claim, Clauses, Exception, GroupKey, Property, Rule};
pub(crate) use statements::{
    Arrows, Binding, Block, Branch, Chain, Doc, Enumeration, FieldDeclaration, FieldValue,
    FlagDeclaration, Hop, Item, Key, KindDeclaration, LabelDeclaration, Modifiers, NodeDeclaration,
    OrderBy, Places, SetDeclaration, Statement, Tree, Use,
};
