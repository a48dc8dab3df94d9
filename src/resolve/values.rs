//! What a literal means, given the type of its field.

use super::context::Context;
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::model::{Enumeration, FieldId, Schema, Type, Value};
use crate::names::Symbols;
use crate::names::spelling::{RESERVED, normalized, quoted, shown, some_of};
use crate::syntax::ast::Literal;
use crate::syntax::literal::{float, integer, is_path};

/// A value for a node, or a default. `None` after an error.
pub(super) fn read(
    literal: Literal,
    field: FieldId,
    schema: &Schema,
    context: &mut Context,
) -> Option<Value> {
    read_as(literal, field, schema.fields[field].of_type, schema, context)
}

/// A value to compare the field with. It may lie outside the field's range, as in `.id < 256`.
pub(super) fn read_bound(
    literal: Literal,
    field: FieldId,
    schema: &Schema,
    context: &mut Context,
) -> Option<Value> {
    let of_type = schema.fields[field].of_type;
    let widened = if of_type.integer().is_some() { Type::Int } else { of_type };
    read_as(literal, field, widened, schema, context)
}

fn read_as(
    literal: Literal,
    field: FieldId,
    of_type: Type,
    schema: &Schema,
    context: &mut Context,
) -> Option<Value> {
    let symbol = context.inputs.mentions.symbol(literal.text);
    let text = context.symbols.text(symbol);
    let bare = (!literal.is_quoted).then_some(text);
    let value = match of_type {
        Type::Int => bare.and_then(integer).map(Value::Int),
        Type::Sized(sized) => {
            bare.and_then(integer).filter(|it| sized.range().contains(it)).map(Value::Int)
        }
        Type::Float => bare.and_then(float).map(Value::Float),
        Type::Bool => bare.and_then(|text| text.parse().ok()).map(Value::Bool),
        Type::String => literal.is_quoted.then_some(Value::String(symbol)),
        Type::Enumeration(id) => enumerated(&schema.enumerations[id], text, context.symbols),
        Type::Extern(_) => {
            let is_fit = is_path(text) && (!literal.is_quoted || RESERVED.contains(&text));
            is_fit.then_some(Value::Extern(symbol))
        }
    };
    if value.is_some() {
        return value;
    }
    let declared = &schema.fields[field];
    let message = format!(
        "this value does not fit the field `{}`, whose type is `{}`",
        shown(&declared.name),
        schema.type_name(declared.of_type)
    );
    let error = Diagnostic::error(Code::Field, message)
        .at(literal.span, format!("expected {}", expected(of_type, schema, context.symbols)))
        .and(declared.span, "the field is declared here");
    let error = match of_type {
        Type::String => {
            error.fix(Some(Fix::replace("quote the text", literal.span, quoted(text)).certain()))
        }
        Type::Enumeration(id) => {
            let names = schema.enumerations[id].values.iter().map(|&it| context.symbols.text(it));
            error.suggest(literal.span, nearest(text, names))
        }
        _ => error,
    };
    context.report(error);
    None
}

/// The value is a name, so it means the same with and without quotes.
fn enumerated(enumeration: &Enumeration, text: &str, symbols: &Symbols) -> Option<Value> {
    let name = symbols.find(&normalized(text))?;
    Some(Value::Enumerated { index: *enumeration.indices.get(&name)?, name })
}

fn expected(of_type: Type, schema: &Schema, symbols: &Symbols) -> String {
    match of_type {
        Type::Int => "a whole number that fits 64 bits".to_owned(),
        Type::Sized(sized) => {
            format!("a whole number from {} to {}", sized.range().start(), sized.range().end())
        }
        Type::Float => "a finite number".to_owned(),
        Type::Bool => "`true` or `false`".to_owned(),
        Type::String => "text in double quotes".to_owned(),
        Type::Enumeration(id) => {
            let values = &schema.enumerations[id].values;
            format!("one of {}", some_of(values.iter().map(|&it| symbols.text(it)), values.len()))
        }
        Type::Extern(_) => {
            "a path without quotes, such as `uart_init` or `drivers::uart::init`".to_owned()
        }
    }
}
