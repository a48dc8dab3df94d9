//! Edge labels.

use std::collections::BTreeMap;

use super::{Resolver, unknown};
use crate::diagnostic::Fix;
use crate::diagnostic::suggest::nearest;
use crate::model::{Label, LabelId};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::source::Span;
use crate::syntax::ast::{LabelDeclaration, Link, Modifiers, Name, Statement};

impl Resolver<'_> {
    pub(super) fn declare_labels(&mut self) {
        let mut labels: BTreeMap<String, (Symbol, Label)> = BTreeMap::new();
        let mut imported = Vec::new();
        for (graph, statement) in self.composition.shared_statements() {
            match statement {
                Statement::Label(declaration) => {
                    let new = self.label(declaration);
                    let Some((symbol, first)) = labels.get_mut(&new.name) else {
                        self.note_declared("label", declaration.name, graph);
                        labels.insert(new.name.clone(), (self.symbol(declaration.name), new));
                        continue;
                    };
                    first.doc = first.doc.take().or(new.doc);
                    if (first.modifiers, first.signature) != (new.modifiers, new.signature) {
                        self.conflict(
                            format!("the label {} is declared in two ways", self.shown(*symbol)),
                            first.span,
                            new.span,
                        );
                    }
                }
                Statement::Edges(chain) => {
                    imported.extend(chain.hops.iter().filter_map(|hop| {
                        if let Link::Imported { label, .. } = hop.link { label } else { None }
                    }));
                }
                _ => {}
            }
        }
        for name in imported {
            if !labels.contains_key(self.text(name)) {
                let label = self.label(&LabelDeclaration {
                    name,
                    signature: None,
                    modifiers: Modifiers::default(),
                    doc: None,
                });
                labels.insert(label.name.clone(), (self.symbol(name), label));
            }
        }
        for (id, (symbol, label)) in (0..).zip(labels.into_values()) {
            self.labels.insert(symbol, id);
            self.schema.labels.push(label);
        }
    }

    fn label(&mut self, declaration: &LabelDeclaration) -> Label {
        Label {
            name: self.text(declaration.name).to_owned(),
            doc: declaration.doc.clone(),
            span: declaration.name.span,
            modifiers: declaration.modifiers,
            signature: declaration
                .signature
                .and_then(|(left, right)| self.find_kind(left).zip(self.find_kind(right))),
        }
    }

    /// A link's label, and whether its left side comes first. `None` after an error.
    pub(super) fn resolve_link(&mut self, link: Link) -> Option<(Option<LabelId>, bool)> {
        match link {
            Link::Arrow(_) => Some((None, true)),
            Link::Needs(_) => Some((None, false)),
            Link::Imported { label, is_left_first, .. } => {
                Some((label.and_then(|name| self.find_label(name)), is_left_first))
            }
            Link::Label(name) => self
                .find_label(name)
                .map(|label| (Some(label), self.schema.label(label).modifiers.is_forward)),
        }
    }

    fn find_label(&mut self, name: Name) -> Option<LabelId> {
        if let Some(&label) = self.labels.get(&self.symbol(name)) {
            self.used.insert(self.schema.label(label).span);
            return Some(label);
        }
        let text = self.symbols.text(self.symbol(name));
        let known = self.schema.labels.iter().map(|label| &*label.name);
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
        let mut error = unknown(&mut self.suggester, "label", (text, name.span), known, &advice)
            .fix(is_near_needs.then(|| Fix::replace("change it to `needs`", name.span, "needs")));
        let file = self.inputs.sources.file(name.span);
        if file.text[file.range(name.span).end..]
            .trim_start_matches([' ', '\t'])
            .starts_with(['\r', '\n'])
        {
            error = error
                .help(format!(
                    "for an edge to {}, write `->` before it",
                    self.shown(self.symbol(name))
                ))
                .fix(Fix::replace("insert `->`", Span::at(name.span.start), "-> "));
        }
        self.report(error);
        None
    }
}
