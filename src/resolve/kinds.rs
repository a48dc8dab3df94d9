//! Fields and kinds.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::compose::Composition;
use super::context::Context;
use super::types::Types;
use super::values;
use crate::base::IdVec;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::model::{Field, FieldId, Kind, KindField, KindId, LabelId, Schema};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::source::Span;
use crate::syntax::ast::{KindDeclaration, Name, Statement};

/// What all copies share, and the names that lead to it.
#[derive(Default)]
pub(super) struct Declarations {
    pub schema: Schema,
    pub kinds: HashMap<Symbol, KindId>,
    pub labels: HashMap<Symbol, LabelId>,
    /// Fields whose declaration has an error, so that their uses get none.
    pub faulty_fields: HashSet<Symbol>,
}

/// Each kind's declarations, of which there is one at least.
type Written<'p> = IdVec<KindId, Vec<&'p KindDeclaration>>;

pub(super) fn declare(
    composition: &Composition,
    context: &mut Context,
) -> Result<Declarations, Diagnostic> {
    let mut declared = Declarations::default();
    let types = Types::declare(composition, &mut declared.schema, context);
    let mut by_name: BTreeMap<String, Vec<&KindDeclaration>> = BTreeMap::new();
    for (graph, statement) in composition.shared_statements() {
        let Statement::Kind(declaration) = statement else { continue };
        let same = by_name.entry(context.text(declaration.name).to_owned()).or_default();
        if same.is_empty() {
            context.note_declared("kind", declaration.name, graph);
        }
        same.push(declaration);
    }
    for enumeration in &declared.schema.enumerations {
        if let Some(same) = by_name.get(&enumeration.name) {
            let message =
                format!("`{}` is both a kind of node and an enumeration", enumeration.name);
            context.conflict(message, enumeration.span, same[0].name.span);
        }
    }
    for (name, same) in &by_name {
        let doc = same.iter().find_map(|declaration| declaration.doc.clone());
        let (name, span) = (name.clone(), same[0].name.span);
        let id =
            declared.schema.kinds.add(Kind { name, doc, span, parent: None, fields: Vec::new() });
        declared.kinds.insert(context.symbol(same[0].name), id);
    }
    let written: Written = by_name.into_values().collect();
    declared.declare_fields(&written, &types, context);
    declared.link_parents(&written, context);

    let mut parents_first: Vec<KindId> = written.ids().collect();
    parents_first.sort_by_cached_key(|&kind| declared.schema.lineage(kind).count());
    let mut inherited = 0;
    for kind in parents_first {
        let Kind { parent, span, .. } = declared.schema.kinds[kind];
        inherited +=
            written[kind].len() * parent.map_or(0, |it| declared.schema.kinds[it].fields.len());
        limits::INHERITED_FIELDS.check(inherited, || Some(span))?;
        declared.fill_in_kind(kind, &written[kind], context);
    }
    Ok(declared)
}

impl Declarations {
    /// The kind that `name` names, or an error.
    pub(super) fn find_kind(&self, name: Name, context: &mut Context) -> Option<KindId> {
        if let Some(&kind) = self.kinds.get(&context.symbol(name)) {
            context.used.insert(self.schema.kinds[kind].span);
            return Some(kind);
        }
        let text = context.text(name);
        if let Some(enumeration) = self.schema.enumerations.iter().find(|it| it.name == text) {
            let error = Diagnostic::error(
                Code::Field,
                format!("`{text}` is an enumeration, not a kind of node"),
            )
            .at(name.span, "expected a kind of node")
            .and(enumeration.span, "declared here")
            .help(format!("it can be the type of a field, as in `kind K {{ field: {text} }}`"));
            context.report(error);
            return None;
        }
        let known = self.schema.kinds.iter().map(|kind| &*kind.name);
        let advice = format!("declare it with `kind {} {{}}`", shown(context.text(name)));
        context.report(context.unknown("kind", name, known, &advice));
        None
    }

    fn declare_fields(&mut self, kinds: &Written, types: &Types, context: &mut Context) {
        let mut fields: BTreeMap<String, (Field, Span)> = BTreeMap::new();
        for declaration in kinds.iter().flatten().flat_map(|kind| &kind.fields) {
            let Some(type_name) = declaration.of_type else { continue };
            let (name, span) = (context.text(declaration.name).to_owned(), declaration.name.span);
            if name == "name" {
                let error = Diagnostic::error(Code::Field, "a field cannot be called `name`")
                    .at(span, "choose another name");
                context.report(error.note("`.name` is every node's own name"));
            }
            let Some(of_type) = types.find(type_name, context) else {
                self.faulty_fields.insert(context.symbol(declaration.name));
                continue;
            };
            let new = || (Field { name: name.clone(), doc: None, span, of_type }, type_name.span);
            let (field, first_type) = fields.entry(name.clone()).or_insert_with(new);
            field.doc = field.doc.take().or_else(|| declaration.doc.clone());
            if field.of_type != of_type {
                self.faulty_fields.insert(context.symbol(declaration.name));
                let name = shown(&name);
                let message =
                    format!("the field `{name}` has two types, but can have only one in a graph");
                context.conflict(message, *first_type, type_name.span);
            }
        }
        self.schema.fields = fields.into_values().map(|(field, _)| field).collect();
    }

    fn link_parents(&mut self, written: &Written, context: &mut Context) {
        let deepest = limits::KIND_DEPTH.most + 1;
        for (kind, same) in written.entries() {
            let Some(name) = same[0].parent else { continue };
            let Some(parent) = self.find_kind(name, context) else { continue };
            if self.schema.lineage(parent).take(deepest).any(|ancestor| ancestor == kind) {
                let own = context.shown(context.symbol(same[0].name));
                context.report(
                    Diagnostic::error(
                        Code::Conflict,
                        format!("the kind {own} is derived from itself"),
                    )
                    .at(name.span, "this closes the circle; choose another parent, or none"),
                );
            } else {
                self.schema.kinds[kind].parent = Some(parent);
            }
        }
        if let Some(kind) = written.ids().find(|&it| self.schema.lineage(it).nth(deepest).is_some())
        {
            context
                .report(limits::KIND_DEPTH.exceeded().at(self.schema.kinds[kind].span, "too deep"));
            self.schema.kinds.iter_mut().for_each(|kind| kind.parent = None);
        }
    }

    fn fill_in_kind(&mut self, kind: KindId, same: &[&KindDeclaration], context: &mut Context) {
        let fields = self.kind_fields(kind, same[0], context);
        let sorted = |mut fields: Vec<KindField>| {
            fields.sort_by_key(|slot| slot.field);
            fields
        };
        let first = sorted(fields.clone());
        for other in &same[1..] {
            let parents = [same[0], other].map(|it| it.parent.map(|name| context.symbol(name)));
            if parents[0] != parents[1] || sorted(self.kind_fields(kind, other, context)) != first {
                let name = context.shown(context.symbol(other.name));
                let message = format!("the kind {name} is declared in two ways");
                context.conflict(message, same[0].name.span, other.name.span);
            }
        }
        self.schema.kinds[kind].fields = fields;
    }

    fn kind_fields(
        &mut self,
        kind: KindId,
        declaration: &KindDeclaration,
        context: &mut Context,
    ) -> Vec<KindField> {
        let parent = self.schema.kinds[kind].parent;
        let mut slots =
            parent.map_or(Vec::new(), |parent| self.schema.kinds[parent].fields.clone());
        let mut index_of: HashMap<FieldId, usize> =
            slots.iter().map(|slot| slot.field).zip(0..).collect();
        let mut own: HashMap<FieldId, Span> = HashMap::default();
        for written in &declaration.fields {
            let (symbol, span) = (context.symbol(written.name), written.name.span);
            if self.faulty_fields.contains(&symbol) {
                continue;
            }
            let field = self.schema.find_field(context.text(written.name));
            let Some(field) =
                field.filter(|it| written.of_type.is_some() || index_of.contains_key(it))
            else {
                let message = format!("the field {} needs a type", context.shown(symbol));
                let advice = format!("write `{}: TYPE = ...`", shown(context.text(written.name)));
                context.report(
                    Diagnostic::error(Code::Field, message)
                        .at(span, "not an inherited field")
                        .help(advice),
                );
                self.faulty_fields.insert(symbol);
                continue;
            };
            let default = written.default.map(|it| values::read(it, field, &self.schema, context));
            if default == Some(None) {
                self.faulty_fields.insert(symbol);
            }
            let index = *index_of.entry(field).or_insert_with(|| {
                slots.push(KindField { field, default: None });
                slots.len() - 1
            });
            if let Some(first) = own.insert(field, span)
                && slots[index].default != default.flatten()
            {
                context.conflict(
                    format!("the field {} has two defaults", context.shown(symbol)),
                    first,
                    span,
                );
            }
            slots[index].default = default.flatten().or(slots[index].default);
        }
        slots
    }
}
