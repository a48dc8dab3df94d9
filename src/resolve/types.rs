//! The types that fields can have: the built-in ones, extern types and enumerations.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::compose::Composition;
use super::context::Context;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Enumeration, Integer, Schema, Type};
use crate::names::Symbol;
use crate::names::spelling::{is_identifier, shown};
use crate::source::Span;
use crate::syntax::ast::{self, Name, Statement};

/// Unlike the sized integers, these cannot be hidden by a declaration.
const BASIC_TYPES: [(&str, Type); 4] =
    [("int", Type::Int), ("float", Type::Float), ("bool", Type::Bool), ("string", Type::String)];

/// The declared types by name, each with its first declaration.
pub(super) struct Types(BTreeMap<String, (Type, Span)>);

impl Types {
    /// Adds the extern types and the enumerations to `schema`.
    pub(super) fn declare(
        composition: &Composition,
        schema: &mut Schema,
        context: &mut Context,
    ) -> Self {
        let mut externs: BTreeMap<String, Span> = BTreeMap::new();
        let mut enumerations: BTreeMap<String, Enumeration> = BTreeMap::new();
        for (graph, statement) in composition.shared_statements() {
            match statement {
                Statement::Externs(names) => {
                    for &name in names {
                        let is_new = !externs.contains_key(context.text(name));
                        if is_new && is_fit_name(name, "an extern type", context) {
                            externs.insert(context.text(name).to_owned(), name.span);
                            context.note_declared("extern type", name, graph);
                        }
                    }
                }
                Statement::Enumeration(written) => {
                    let new = enumeration(written, context);
                    if let Some(first) = enumerations.get_mut(&new.name) {
                        merge(first, new, context);
                    } else if is_fit_name(written.name, "an enumeration", context) {
                        context.note_declared("enumeration", written.name, graph);
                        enumerations.insert(new.name.clone(), new);
                    }
                }
                _ => {}
            }
        }

        let mut types = BTreeMap::new();
        for (name, span) in externs {
            types.insert(name.clone(), (Type::Extern(schema.externs.len()), span));
            schema.externs.push(name);
        }
        for (name, enumeration) in enumerations {
            let span = enumeration.span;
            let of_type = Type::Enumeration(schema.enumerations.add(enumeration));
            if let Some((_, other)) = types.insert(name.clone(), (of_type, span)) {
                let message = format!("`{name}` is both an extern type and an enumeration");
                context.conflict(message, other, span);
            }
        }
        Self(types)
    }

    /// The type that `name` names, or an error.
    pub(super) fn find(&self, name: Name, context: &mut Context) -> Option<Type> {
        let text = context.text(name);
        if let Some(&(of_type, span)) = self.0.get(text) {
            context.used.insert(span);
            return Some(of_type);
        }
        let sized = Integer::SIZED.map(|integer| (integer.name, Type::Sized(integer)));
        let found = BASIC_TYPES.iter().chain(&sized).find(|(known, _)| *known == text);
        if found.is_none() {
            // `u64` is no slip for `u16`, so the sized integers are listed but never suggested.
            let known = BASIC_TYPES.iter().map(|it| it.0).chain(self.0.keys().map(String::as_str));
            let advice = format!(
                "use `int`, `float`, `bool`, `string`, `u8` to `u32` or `i8` to `i32`, or declare \
                 a type of your program with `extern {}`",
                shown(text)
            );
            context.report(context.unknown("type", name, known, &advice));
        }
        found.map(|&(_, of_type)| of_type)
    }
}

/// `what` is "an extern type" or "an enumeration".
fn is_fit_name(name: Name, what: &str, context: &mut Context) -> bool {
    let text = context.text(name);
    let fault = if BASIC_TYPES.iter().any(|(basic, _)| *basic == text) {
        "is a built-in type"
    } else if !is_identifier(text) {
        "is not an identifier in Rust and C"
    } else {
        return true;
    };
    let message = format!("`{}` {fault}, so it cannot be {what}", shown(text));
    context.report(Diagnostic::error(Code::Field, message).at(name.span, "choose another name"));
    false
}

fn enumeration(written: &ast::Enumeration, context: &mut Context) -> Enumeration {
    let mut firsts: HashMap<Symbol, Span> = HashMap::default();
    let mut values = Vec::new();
    for &value in &written.values {
        let symbol = context.symbol(value);
        let first = *firsts.entry(symbol).or_insert(value.span);
        if first == value.span {
            values.push(symbol);
        } else {
            let message = format!("the value {} is listed twice", context.shown(symbol));
            context.conflict(message, first, value.span);
        }
    }
    let name = context.text(written.name).to_owned();
    let indices = values.iter().copied().zip(0..).collect();
    Enumeration { name, doc: written.doc.clone(), span: written.name.span, values, indices }
}

/// The order of the values is part of the meaning, so it must agree too.
fn merge(first: &mut Enumeration, other: Enumeration, context: &mut Context) {
    first.doc = first.doc.take().or(other.doc);
    if first.values != other.values {
        let message = format!("the enumeration `{}` is declared in two ways", first.name);
        context.conflict(message, first.span, other.span);
    }
}
