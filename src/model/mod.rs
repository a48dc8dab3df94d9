//! One resolved graph: every `use` expanded, every name looked up, every node numbered by rank.

mod by_label;
mod edges;
mod graph;
mod implied;
mod integer;
mod places;
mod schema;
mod written;

pub(crate) use by_label::ByLabel;
pub(crate) use edges::EdgeIndex;
pub(crate) use graph::{Bundle, Graph, NamedSet, NodeDetail, Nodes, SetId};
pub(crate) use integer::Integer;
pub(crate) use places::{EdgePlace, NodePlace};
pub(crate) use schema::{
    Enumeration, EnumerationId, Field, FieldId, Kind, KindField, KindId, Label, LabelId, Schema,
    Strength, Type, Value,
};
pub(crate) use written::{Edge, Joint, Layout, Written};
