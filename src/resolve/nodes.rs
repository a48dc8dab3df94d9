//! Merges each node's declarations into its kind, documentation and field values.

use foldhash::HashMap;

use super::compose::{Composition, InstanceId};
use super::context::Context;
use super::edges::{Declaration, Skeleton};
use super::kinds::Declarations;
use super::resolved::Absent;
use super::values;
use crate::base::memory::reserve_large;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::graph::dense::NodeId;
use crate::model::{FieldId, KindId, NodeDetail, Nodes, Value};
use crate::names::Symbol;
use crate::names::spelling::{listed, shown};
use crate::source::Span;
use crate::syntax::ast::FieldValue;

/// Something that a declaration says, with who says it.
#[derive(Clone, Copy)]
struct Said<T> {
    what: T,
    span: Span,
    instance: InstanceId,
}

/// A value, and the index of its field in the node's kind.
type Given = Said<(usize, Value)>;

struct Merger<'a, 'p> {
    nodes: &'a mut Nodes,
    declared: &'a Declarations,
    composition: &'a Composition<'p>,
    context: &'a mut Context<'p>,
    /// The names of fields that have been looked up.
    fields: HashMap<Symbol, Option<FieldId>>,
}

pub(super) fn fill_in<'p>(
    Skeleton { nodes, declarations, .. }: &mut Skeleton,
    absent: &[(NodeId, Absent)],
    declared: &Declarations,
    composition: &Composition<'p>,
    context: &mut Context<'p>,
) -> Result<(), Diagnostic> {
    if declarations.is_empty() {
        return Ok(());
    }
    refuse_too_many_values(declarations, nodes.symbols.len(), declared, context)?;
    nodes.details = vec![NodeDetail::default(); nodes.symbols.len()];
    reserve_large(&mut nodes.values, declarations.iter().map(|it| it.statement.values.len()).sum());
    let mut merger = Merger { nodes, declared, composition, context, fields: HashMap::default() };
    let (mut kinds, mut given) = (Vec::new(), Vec::new());
    for all in declarations.chunk_by(|left, right| left.node == right.node) {
        let is_absent = absent.binary_search_by_key(&all[0].node, |&(node, _)| node).is_ok();
        let taken = if is_absent { 0 } else { all.partition_point(|it| it.place.is_taken()) };
        let (same, skipped) = all.split_at(taken);
        skipped.iter().for_each(|declaration| merger.check_names(declaration));
        if same.is_empty() {
            continue;
        }
        let errors_before = merger.context.diagnostics.len();
        let first_value = merger.nodes.values.len() as u32;
        let kind = match merger.merged_kind(same, &mut kinds) {
            _ if merger.context.diagnostics.len() > errors_before => None,
            Some(kind) => merger.push_values(kind, same, &mut given).then_some(kind.what),
            None => merger.refuse_values(same),
        };
        let doc = same.iter().find_map(|declaration| declaration.statement.doc.clone());
        merger.nodes.details[same[0].node as usize] =
            NodeDetail { declared: Some(same[0].span), kind, first_value, doc };
    }
    Ok(())
}

/// Each node holds every field of its kind, though it may write none of them.
fn refuse_too_many_values(
    declarations: &[Declaration],
    node_count: usize,
    declared: &Declarations,
    context: &Context,
) -> Result<(), Diagnostic> {
    if declarations.len().saturating_mul(declared.schema.fields.len()) <= limits::FIELD_VALUES.most
    {
        return Ok(());
    }
    let (mut counts, mut total) = (vec![0; node_count], 0);
    for &Declaration { node, span, statement, .. } in declarations {
        if let Some(&kind) =
            statement.kind.and_then(|kind| declared.kinds.get(&context.symbol(kind)))
        {
            let more =
                declared.schema.kinds[kind].fields.len().saturating_sub(counts[node as usize]);
            counts[node as usize] += more;
            total += more;
            limits::FIELD_VALUES.check(total, || Some(span))?;
        }
    }
    Ok(())
}

impl Merger<'_, '_> {
    /// Finds what is wrong with a skipped statement in every configuration. The node's kind may
    /// differ between them, so a field of any kind will do.
    fn check_names(&mut self, Declaration { statement, .. }: &Declaration) {
        let (declared, context) = (self.declared, &mut *self.context);
        if let Some(kind) = statement.kind {
            declared.find_kind(kind, context);
        }
        for &FieldValue { field: name, literal } in &statement.values {
            match declared.schema.find_field(context.text(name)) {
                _ if declared.faulty_fields.contains(&context.symbol(name)) => {}
                Some(field) => _ = values::read(literal, field, &declared.schema, context),
                None => {
                    let known = declared.schema.fields.iter().map(|field| &*field.name);
                    context.report(context.unknown(
                        "field",
                        name,
                        known,
                        "no kind in this graph has it",
                    ));
                }
            }
        }
    }

    /// A graph may refine the kind that one of its parts gives a node; any other difference is an
    /// error. `said` is scratch space.
    fn merged_kind(
        &mut self,
        same: &[Declaration],
        said: &mut Vec<Said<KindId>>,
    ) -> Option<Said<KindId>> {
        said.clear();
        for &Declaration { span, place, statement, .. } in same {
            let Some(name) = statement.kind else { continue };
            let what = self.declared.find_kind(name, self.context)?;
            said.push(Said { what, span: span.to(name.span), instance: place.instance });
        }
        let (schema, first) = (&self.declared.schema, *said.first()?);
        if said.iter().all(|other| other.what == first.what) {
            return Some(first);
        }
        let finest = *said.iter().rev().max_by_key(|it| schema.lineage(it.what).count())?;
        let (agreeing, others): (Vec<Said<KindId>>, Vec<_>) =
            said.iter().partition(|it| it.what == finest.what);
        let is_refined = |other: &Said<KindId>| {
            schema.is_a(finest.what, other.what)
                && agreeing.iter().any(|it| self.composition.overrides(it.instance, other.instance))
        };
        if let Some(other) = others.iter().find(|other| !is_refined(other)) {
            let message = format!("the node {} is declared with two kinds", self.shown(&same[0]));
            self.context.conflict(message, finest.span, other.span);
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
        let (schema, mut is_sound) = (&self.declared.schema, true);
        for &Declaration { place, statement, .. } in same {
            for written in &statement.values {
                let found = self.find_slot(kind.what, written).and_then(|(slot, field)| {
                    Some((slot, values::read(written.literal, field, schema, self.context)?))
                });
                is_sound &= found.is_some();
                let span = written.field.span.to(written.literal.span);
                given.extend(found.map(|what| Said { what, span, instance: place.instance }));
            }
        }
        given.sort_by_key(|said| said.what.0);
        let mut by_slot = given.chunk_by(|left, right| left.what.0 == right.what.0).peekable();
        let mut missing = Vec::new();
        for (index, slot) in schema.kinds[kind.what].fields.iter().enumerate() {
            let said = by_slot.next_if(|said| said[0].what.0 == index);
            match said.map(|said| self.merged_value(said, slot.field, &same[0])).or(slot.default) {
                Some(value) => self.nodes.values.push(value),
                None => missing.push(slot.field),
            }
        }
        // After another error, a missing value may only be its echo.
        if !missing.is_empty() && is_sound && self.declared.faulty_fields.is_empty() {
            self.report_missing(&missing, kind.span, &same[0]);
        }
        missing.is_empty()
    }

    fn find_slot(&mut self, kind: KindId, written: &FieldValue) -> Option<(usize, FieldId)> {
        if self.declared.faulty_fields.contains(&self.context.symbol(written.field)) {
            return None;
        }
        let schema = &self.declared.schema;
        let find = || schema.find_field(self.context.text(written.field));
        let field = *self.fields.entry(self.context.symbol(written.field)).or_insert_with(find);
        let kind = &schema.kinds[kind];
        let index = kind.fields.iter().position(|slot| Some(slot.field) == field);
        if index.is_none() {
            let what = format!("field of `{}`", shown(&kind.name));
            let names = kind.fields.iter().map(|slot| &*schema.fields[slot.field].name);
            let error = self.context.unknown(&what, written.field, names, "");
            self.context.report(error.and(kind.span, "the kind is declared here"));
        }
        index.zip(field)
    }

    /// The value that no user of its graph overrides. All such must agree.
    fn merged_value(&mut self, said: &[Given], field: FieldId, node: &Declaration) -> Value {
        if said.iter().all(|other| other.what.1 == said[0].what.1) {
            return said[0].what.1;
        }
        let standing = self.composition.not_overridden(said, |said| said.instance);
        if let Some(other) = standing.iter().find(|other| other.what.1 != standing[0].what.1) {
            let field = shown(&self.declared.schema.fields[field].name);
            let message = format!("the node {} has two values for `{field}`", self.shown(node));
            self.context.conflict(message, standing[0].span, other.span);
        }
        standing[0].what.1
    }

    fn report_missing(&mut self, missing: &[FieldId], span: Span, node: &Declaration) {
        let fields: Vec<_> =
            missing.iter().take(8).map(|&it| &self.declared.schema.fields[it]).collect();
        let names: Vec<String> =
            fields.iter().map(|field| format!("`{}`", shown(&field.name))).collect();
        let message =
            format!("the node {} has no value for {}", self.shown(node), listed(&names, "and"));
        let error = Diagnostic::error(Code::Field, message)
            .at(span, format!("give it a value, as in `{{ {} = ... }}`", shown(&fields[0].name)));
        self.context.report(fields.iter().fold(error, |error, field| {
            error.and(field.span, "required, since it has no default")
        }));
    }

    /// For a node without a kind. Gives none.
    fn refuse_values(&mut self, same: &[Declaration]) -> Option<KindId> {
        let value = same.iter().find_map(|declaration| declaration.statement.values.first())?;
        let message = format!("the node {} has no kind, so it has no fields", self.shown(&same[0]));
        self.context.report(
            Diagnostic::error(Code::Field, message)
                .at(value.field.span, "only a node with a kind has fields")
                .help("give the node a kind that has this field, as in `node NAME: KIND { ... }`"),
        );
        None
    }

    fn shown(&self, declaration: &Declaration) -> String {
        self.context.shown(self.nodes.symbols[declaration.node as usize])
    }
}
