//! Edge labels.

use std::collections::BTreeMap;

use super::compose::Composition;
use super::context::Context;
use super::kinds::Declarations;
use crate::diagnostic::Fix;
use crate::diagnostic::suggest::nearest;
use crate::model::{Label, LabelId};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::source::Span;
use crate::syntax::ast::{LabelDeclaration, Link, Modifiers, Name, Statement};

pub(super) fn declare(
    declared: &mut Declarations,
    composition: &Composition,
    context: &mut Context,
) {
    let mut labels: BTreeMap<String, (Symbol, Label)> = BTreeMap::new();
    let mut imported = Vec::new();
    for (graph, statement) in composition.shared_statements() {
        match statement {
            Statement::Label(declaration) => {
                let new = label(declaration, declared, context);
                let Some((symbol, first)) = labels.get_mut(&new.name) else {
                    context.note_declared("label", declaration.name, graph);
                    labels.insert(new.name.clone(), (context.symbol(declaration.name), new));
                    continue;
                };
                first.doc = first.doc.take().or(new.doc);
                if (first.modifiers, first.signature) != (new.modifiers, new.signature) {
                    let message =
                        format!("the label {} is declared in two ways", context.shown(*symbol));
                    context.conflict(message, first.span, new.span);
                }
            }
            Statement::Edges(chain) => imported.extend(chain.hops.iter().filter_map(|hop| {
                if let Link::Imported { label, .. } = hop.link { label } else { None }
            })),
            _ => {}
        }
    }
    for name in imported {
        if !labels.contains_key(context.text(name)) {
            let plain = LabelDeclaration {
                name,
                signature: None,
                modifiers: Modifiers::default(),
                doc: None,
            };
            let label = label(&plain, declared, context);
            labels.insert(label.name.clone(), (context.symbol(name), label));
        }
    }
    for (symbol, label) in labels.into_values() {
        declared.labels.insert(symbol, declared.schema.labels.add(label));
    }
}

fn label(declaration: &LabelDeclaration, declared: &Declarations, context: &mut Context) -> Label {
    let LabelDeclaration { name, signature, modifiers, ref doc } = *declaration;
    let mut kind = |name| declared.find_kind(name, context);
    let signature = signature.and_then(|(left, right)| kind(left).zip(kind(right)));
    Label {
        name: context.text(name).to_owned(),
        doc: doc.clone(),
        span: name.span,
        modifiers,
        signature,
    }
}

/// A link's label, and whether its left side comes first. `None` after an error.
pub(super) fn of_link(
    link: Link,
    declared: &Declarations,
    context: &mut Context,
) -> Option<(Option<LabelId>, bool)> {
    Some(match link {
        Link::Arrow(_) => (None, true),
        Link::Needs(_) => (None, false),
        Link::Imported { label, is_left_first, .. } => {
            (label.and_then(|name| find(name, declared, context)), is_left_first)
        }
        Link::Label(name) => {
            let label = find(name, declared, context)?;
            (Some(label), declared.schema.labels[label].modifiers.is_forward)
        }
    })
}

fn find(name: Name, declared: &Declarations, context: &mut Context) -> Option<LabelId> {
    if let Some(&label) = declared.labels.get(&context.symbol(name)) {
        context.used.insert(declared.schema.labels[label].span);
        return Some(label);
    }
    let text = context.text(name);
    let is_near_needs = nearest(text, ["needs"]).is_some();
    let advice = match text {
        "requires" | "wants" | "after" | "before" => {
            format!("declare it with `edge {text}`, or `use Init`")
        }
        "uses" | "negates" | "aggregates" => {
            format!("declare it with `edge {text}`, or `use Datalog`")
        }
        "and" => "to list several nodes, put `,` between them".to_owned(),
        "by" => "to sort the nodes, write `order by`".to_owned(),
        _ if is_near_needs => "did you mean `needs`?".to_owned(),
        _ => format!(
            "write `->` or `needs` for a plain edge, or declare the label with `edge {}`",
            shown(text)
        ),
    };
    let known = declared.schema.labels.iter().map(|label| &*label.name);
    let mut error = context
        .unknown("label", name, known, &advice)
        .fix(is_near_needs.then(|| Fix::replace("change it to `needs`", name.span, "needs")));
    let file = context.inputs.sources.file(name.span);
    let rest = file.text[file.range(name.span).end..].trim_start_matches([' ', '\t']);
    if rest.starts_with(['\r', '\n']) {
        error = error
            .help(format!(
                "for an edge to {}, write `->` before it",
                context.shown(context.symbol(name))
            ))
            .fix(Fix::replace("insert `->`", Span::at(name.span.start), "-> "));
    }
    context.report(error);
    None
}
