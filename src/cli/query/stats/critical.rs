//! The critical path: the chain whose nodes weigh the most.

use std::ops::Add;

use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{NodeId, longest};
use crate::model::{FieldId, Schema, Type, Value};
use crate::names::spelling::{shown, some_of};
use crate::plan::Plan;

pub(super) struct CriticalPath {
    /// `None` weighs each node as 1.
    pub field: Option<FieldId>,
    /// The sum, as a JSON number.
    pub weight: String,
    /// Along the arrows.
    pub nodes: Vec<NodeId>,
}

impl CriticalPath {
    /// A node without the field weighs nothing.
    pub(super) fn find(plan: &Plan, field_name: Option<&str>) -> Result<Self, Diagnostic> {
        let graph = plan.graph;
        let Some(name) = field_name else {
            let (weight, nodes) = heaviest(plan, |_| 1_u32);
            return Ok(Self { field: None, weight: weight.to_string(), nodes });
        };
        let field = numeric_field(&graph.schema, name)?;
        if graph.schema.fields[field].of_type.integer().is_some() {
            // No graph has enough nodes for a sum of 64-bit weights to overflow 128 bits.
            let (weight, nodes) = heaviest(plan, |node| match graph.value(node, field) {
                Some(Value::Int(weight)) => i128::from(weight),
                _ => 0,
            });
            return Ok(Self { field: Some(field), weight: weight.to_string(), nodes });
        }
        let (weight, nodes) = heaviest(plan, |node| match graph.value(node, field) {
            Some(Value::Float(weight)) => weight,
            _ => 0.0,
        });
        if !weight.is_finite() {
            let message =
                format!("the sum of `{}` along a path is too large for a float", shown(name));
            return Err(Diagnostic::error(Code::Limit, message).help("use a larger unit"));
        }
        Ok(Self { field: Some(field), weight: format!("{weight:?}"), nodes })
    }
}

fn heaviest<W: Copy + Default + PartialOrd + Add<Output = W>>(
    plan: &Plan,
    weight: impl FnMut(NodeId) -> W,
) -> (W, Vec<NodeId>) {
    longest::path(plan.graph.dependents(), plan.order(), weight, |_| W::default())
        .unwrap_or_default()
}

/// The name may have the dot that it has in an expression.
fn numeric_field(schema: &Schema, name: &str) -> Result<FieldId, Diagnostic> {
    let is_numeric = |of_type: Type| of_type.integer().is_some() || of_type == Type::Float;
    let numeric = schema.fields.iter().filter(|field| is_numeric(field.of_type));
    let numeric: Vec<&str> = numeric.map(|field| &*field.name).collect();
    let advice = match numeric.len() {
        0 => "this graph has no `int` or `float` field to weigh by".to_owned(),
        count => format!("the graph can be weighed by {}", some_of(numeric.iter().copied(), count)),
    };
    let name = name.strip_prefix('.').unwrap_or(name);
    let Some(id) = schema.find_field(name) else {
        let error =
            Diagnostic::error(Code::Unknown, format!("there is no field named `{}`", shown(name)));
        return Err(match nearest(name, numeric) {
            None => error.help(advice),
            near => error.suggest(None, near),
        });
    };
    let field = &schema.fields[id];
    if is_numeric(field.of_type) {
        return Ok(id);
    }
    let message = format!("`-weight` needs a number, but the field `{}` is not one", shown(name));
    let label = format!("its type is `{}`", schema.type_name(field.of_type));
    Err(Diagnostic::error(Code::Field, message).at(field.span, label).help(advice))
}
