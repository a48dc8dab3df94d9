//! What a literal means, given the type of its field.

use super::context::Context;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::model::{FieldId, Schema, Type, Value};
use crate::names::spelling::{RESERVED, quoted, shown};
use crate::syntax::ast::Literal;
use crate::syntax::literal::{float, integer, is_path};

/// `None` after an error.
pub(super) fn read(
    literal: Literal,
    field: FieldId,
    schema: &Schema,
    context: &mut Context,
) -> Option<Value> {
    let symbol = context.inputs.mentions.symbol(literal.text);
    let text = context.symbols.text(symbol);
    let declared = &schema.fields[field];
    let bare = (!literal.is_quoted).then_some(text);
    let (value, expected) = match declared.of_type {
        Type::Int => (bare.and_then(integer).map(Value::Int), "a whole number that fits 64 bits"),
        Type::Float => (bare.and_then(float).map(Value::Float), "a finite number"),
        Type::Bool => {
            (bare.and_then(|text| text.parse().ok()).map(Value::Bool), "`true` or `false`")
        }
        Type::String => {
            (literal.is_quoted.then_some(Value::String(symbol)), "text in double quotes")
        }
        Type::Extern(_) => {
            let is_fit = is_path(text) && (!literal.is_quoted || RESERVED.contains(&text));
            (
                is_fit.then_some(Value::Extern(symbol)),
                "a path without quotes, such as `uart_init` or `drivers::uart::init`",
            )
        }
    };
    if value.is_none() {
        let message = format!(
            "this value does not fit the field `{}`, whose type is `{}`",
            shown(&declared.name),
            schema.type_name(declared.of_type)
        );
        let fix = (declared.of_type == Type::String)
            .then(|| Fix::replace("quote the text", literal.span, quoted(text)).certain());
        context.report(
            Diagnostic::error(Code::Field, message)
                .at(literal.span, format!("expected {expected}"))
                .and(declared.span, "the field is declared here")
                .fix(fix),
        );
    }
    value
}
