//! Merges each node's declarations into its kind, documentation and field values.

use super::compose::Instance;
use super::{Resolver, unknown};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::{FieldId, KindId, NodeDetail, Value};
use crate::names::spelling::{listed, shown};
use crate::source::Span;
use crate::syntax::ast::{FieldValue, NodeDeclaration};

/// One name in one `node` statement.
pub(super) struct Declaration<'p> {
    pub node: NodeId,
    pub span: Span,
    pub instance: Instance,
    pub statement: &'p NodeDeclaration,
}

/// Something that a declaration says, with who says it.
#[derive(Clone, Copy)]
struct Said<T> {
    what: T,
    span: Span,
    instance: Instance,
}

/// A value, and the index of its field in the node's kind.
type Given = Said<(usize, Value)>;

impl Resolver<'_> {
    pub(super) fn fill_in_nodes(&mut self, declarations: &mut [Declaration]) {
        if declarations.is_empty() {
            return;
        }
        declarations.sort_by_key(|declaration| declaration.node);
        self.nodes.details = vec![NodeDetail::default(); self.nodes.symbols.len()];
        let mut given = Vec::new();
        for same in declarations.chunk_by(|left, right| left.node == right.node) {
            let errors_before = self.diagnostics.len();
            let kind = self.merged_kind(same);
            let doc = same.iter().find_map(|declaration| declaration.statement.doc.clone());
            let mut detail = NodeDetail {
                declared: Some(same[0].span),
                kind: None,
                first_value: self.nodes.values.len() as u32,
                doc,
            };
            match kind {
                _ if self.diagnostics.len() > errors_before => {}
                Some(kind) => {
                    detail.kind = self.push_values(kind, same, &mut given).then_some(kind.what)
                }
                None => self.refuse_values(same),
            }
            self.nodes.details[same[0].node as usize] = detail;
        }
    }

    /// A graph may refine the kind that one of its parts gives a node; any other difference is an error.
    fn merged_kind(&mut self, same: &[Declaration]) -> Option<Said<KindId>> {
        let mut said = Vec::new();
        for declaration in same {
            let Some(name) = declaration.statement.kind else { continue };
            let (what, span) = (self.find_kind(name)?, declaration.span.to(name.span));
            said.push(Said { what, span, instance: declaration.instance });
        }
        let first = *said.first()?;
        if said.iter().all(|other| other.what == first.what) {
            return Some(first);
        }
        let finest = *said.iter().rev().max_by_key(|it| self.schema.lineage(it.what).count())?;
        let (agreeing, others): (Vec<Said<KindId>>, Vec<_>) =
            said.iter().partition(|it| it.what == finest.what);
        let mut is_refined = |other: &Said<KindId>| {
            self.schema.is_a(finest.what, other.what)
                && agreeing.iter().any(|user| self.overrides(user.instance, other.instance))
        };
        if let Some(other) = others.iter().find(|other| !is_refined(other)) {
            let message =
                format!("the node {} is declared with two kinds", self.node_shown(&same[0]));
            self.conflict(message, finest.span, other.span);
        }
        Some(finest)
    }

    /// Returns whether every field has a value. `given` is scratch space.
    fn push_values(
        &mut self,
        kind: Said<KindId>,
        same: &[Declaration],
        given: &mut Vec<Given>,
    ) -> bool {
        given.clear();
        let mut is_sound = true;
        for declaration in same {
            for written in &declaration.statement.values {
                let found = self
                    .find_slot(kind.what, written)
                    .and_then(|(slot, field)| Some((slot, self.value(written.literal, field)?)));
                is_sound &= found.is_some();
                given.extend(found.map(|what| Said {
                    what,
                    span: written.field.span.to(written.literal.span),
                    instance: declaration.instance,
                }));
            }
        }
        given.sort_by_key(|said| said.what.0);
        let mut by_slot = given.chunk_by(|left, right| left.what.0 == right.what.0).peekable();
        let mut missing = Vec::new();
        for index in 0..self.schema.kinds[kind.what].fields.len() {
            let slot = self.schema.kinds[kind.what].fields[index];
            let written = by_slot
                .next_if(|said| said[0].what.0 == index)
                .map(|said| self.merged_value(said, slot.field, &same[0]));
            match written.or(slot.default) {
                Some(value) => self.nodes.values.push(value),
                None => missing.push(slot.field),
            }
        }
        // After another error, a missing value may only be its echo.
        if !missing.is_empty() && is_sound && self.faulty_fields.is_empty() {
            self.report_missing(&missing, kind.span, &same[0]);
        }
        missing.is_empty()
    }

    fn find_slot(&mut self, kind: KindId, written: &FieldValue) -> Option<(usize, FieldId)> {
        let symbol = self.symbol(written.field);
        if self.faulty_fields.contains(&symbol) {
            return None;
        }
        let (text, kind) = (self.symbols.text(symbol), &self.schema.kinds[kind]);
        let names = kind.fields.iter().map(|slot| &*self.schema.fields[slot.field].name);
        let field = self.schema.find_field(text);
        let index = kind.fields.iter().position(|slot| Some(slot.field) == field);
        if index.is_none() {
            let what = format!("field of `{}`", shown(&kind.name));
            let error = unknown(&mut self.suggester, &what, (text, written.field.span), names, "");
            self.diagnostics.push(error.and(kind.span, "the kind is declared here"));
        }
        index.map(|index| (index, kind.fields[index].field))
    }

    /// The value that no user of its graph overrides. All such must agree.
    fn merged_value(&mut self, said: &[Given], field: FieldId, node: &Declaration) -> Value {
        if said.iter().all(|other| other.what.1 == said[0].what.1) {
            return said[0].what.1;
        }
        let standing = self.not_overridden(said, |said| said.instance);
        if let Some(other) = standing.iter().find(|other| other.what.1 != standing[0].what.1) {
            let message = format!(
                "the node {} has two values for `{}`",
                self.node_shown(node),
                shown(&self.schema.fields[field].name)
            );
            self.conflict(message, standing[0].span, other.span);
        }
        standing[0].what.1
    }

    /// The items whose instance is not used by that of another. There is at least one, if any is given.
    pub(super) fn not_overridden<'a, T>(
        &mut self,
        items: &'a [T],
        instance_of: impl Fn(&T) -> Instance,
    ) -> Vec<&'a T> {
        let overridden = self.overridden(&items.iter().map(&instance_of).collect());
        items.iter().filter(|item| !overridden.contains(&instance_of(item))).collect()
    }

    fn report_missing(&mut self, missing: &[FieldId], span: Span, node: &Declaration) {
        let fields: Vec<_> =
            missing.iter().take(8).map(|&field| &self.schema.fields[field]).collect();
        let names: Vec<String> =
            fields.iter().map(|field| format!("`{}`", shown(&field.name))).collect();
        let error = Diagnostic::error(
            Code::Field,
            format!(
                "the node {} has no value for {}",
                self.node_shown(node),
                listed(&names, "and")
            ),
        )
        .at(span, format!("give it a value, as in `{{ {} = ... }}`", shown(&fields[0].name)));
        self.report(fields.iter().fold(error, |error, field| {
            error.and(field.span, "required, since it has no default")
        }));
    }

    fn refuse_values(&mut self, same: &[Declaration]) {
        if let Some(declaration) =
            same.iter().find(|declaration| !declaration.statement.values.is_empty())
        {
            let error = Diagnostic::error(
                Code::Field,
                format!(
                    "the node {} has no kind, so it has no fields",
                    self.node_shown(declaration)
                ),
            )
            .at(declaration.statement.values[0].field.span, "only a node with a kind has fields")
            .help("give the node a kind that has this field, as in `node NAME: KIND { ... }`");
            self.report(error);
        }
    }

    fn node_shown(&self, declaration: &Declaration) -> String {
        self.shown(self.nodes.symbols[declaration.node as usize])
    }
}
