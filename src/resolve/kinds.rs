//! Extern types, fields and kinds.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::{Meaning, Resolver, unknown};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{Adjacency, order};
use crate::limits;
use crate::model::{Field, FieldId, Kind, KindField, KindId, Type};
use crate::names::spelling::shown;
use crate::source::Span;
use crate::syntax::ast::{KindDeclaration, Name, Statement};
use crate::syntax::literal::is_identifier;

const BUILT_IN_TYPES: [(&str, Type); 4] =
    [("int", Type::Int), ("float", Type::Float), ("bool", Type::Bool), ("string", Type::String)];

impl<'p> Resolver<'p> {
    pub(super) fn declare_kinds(&mut self) -> Result<(), Diagnostic> {
        let mut externs: BTreeMap<String, Span> = BTreeMap::new();
        let mut by_name: BTreeMap<String, Vec<&'p KindDeclaration>> = BTreeMap::new();
        for (graph, statement) in self.composition.shared_statements() {
            match statement {
                Statement::Externs(names) => {
                    for &name in names {
                        if !externs.contains_key(self.text(name)) && self.is_fit_extern(name) {
                            externs.insert(self.text(name).to_owned(), name.span);
                            self.note_declared("extern type", name, graph);
                        }
                    }
                }
                Statement::Kind(declaration) => {
                    let same = by_name.entry(self.text(declaration.name).to_owned()).or_default();
                    if same.is_empty() {
                        self.note_declared("kind", declaration.name, graph);
                    }
                    same.push(declaration);
                }
                _ => {}
            }
        }
        self.schema.externs = externs.keys().cloned().collect();
        for (name, same) in &by_name {
            self.meanings.insert(self.symbol(same[0].name), Meaning::Kind(self.schema.kinds.len()));
            let doc = same.iter().find_map(|declaration| declaration.doc.clone());
            self.schema.kinds.push(Kind {
                name: name.clone(),
                doc,
                span: same[0].name.span,
                parent: None,
                fields: Vec::new(),
            });
        }
        let declarations: Vec<Vec<&KindDeclaration>> = by_name.into_values().collect();
        self.declare_fields(&declarations, &externs);
        let mut inherited = 0;
        for kind in self.link_parents(&declarations) {
            let Kind { parent, span, .. } = self.schema.kinds[kind];
            let count = parent.map_or(0, |parent| self.schema.kinds[parent].fields.len());
            inherited += count * declarations[kind].len();
            limits::INHERITED_FIELDS.check(inherited, || Some(span))?;
            self.fill_in_kind(kind, &declarations[kind]);
        }
        Ok(())
    }

    /// The kind that `name` names, or an error.
    pub(super) fn find_kind(&mut self, name: Name) -> Option<KindId> {
        if let Some(&Meaning::Kind(kind)) = self.meanings.get(&self.symbol(name)) {
            self.used.insert(self.schema.kinds[kind].span);
            return Some(kind);
        }
        let text = self.symbols.text(self.symbol(name));
        let known = self.schema.kinds.iter().map(|kind| &*kind.name);
        let advice = format!("declare it with `kind {} {{}}`", shown(text));
        self.diagnostics.push(unknown(
            &mut self.suggester,
            "kind",
            (text, name.span),
            known,
            &advice,
        ));
        None
    }

    fn is_fit_extern(&mut self, name: Name) -> bool {
        let text = self.text(name);
        let fault = if BUILT_IN_TYPES.iter().any(|(built_in, _)| *built_in == text) {
            "is a built-in type"
        } else if !is_identifier(text) {
            "is not an identifier in Rust and C"
        } else {
            return true;
        };
        let message = format!("`{}` {fault}, so it cannot be an extern type", shown(text));
        self.report(Diagnostic::error(Code::Field, message).at(name.span, "choose another name"));
        false
    }

    fn declare_fields(
        &mut self,
        kinds: &[Vec<&KindDeclaration>],
        externs: &BTreeMap<String, Span>,
    ) {
        let mut fields: BTreeMap<String, (Field, Span)> = BTreeMap::new();
        for declaration in kinds.iter().flatten().flat_map(|kind| &kind.fields) {
            let Some(type_name) = declaration.of_type else { continue };
            let (name, span) = (self.text(declaration.name).to_owned(), declaration.name.span);
            if name == "name" {
                let error = Diagnostic::error(Code::Field, "a field cannot be called `name`")
                    .at(span, "choose another name");
                self.report(error.note("`.name` is every node's own name"));
            }
            let Some(of_type) = self.find_type(type_name, externs) else {
                self.faulty_fields.insert(self.symbol(declaration.name));
                continue;
            };
            let new = || (Field { name: name.clone(), doc: None, span, of_type }, type_name.span);
            let (field, first_type) = fields.entry(name.clone()).or_insert_with(new);
            field.doc = field.doc.take().or_else(|| declaration.doc.clone());
            if field.of_type != of_type {
                self.faulty_fields.insert(self.symbol(declaration.name));
                self.conflict(
                    format!(
                        "the field `{}` has two types, but can have only one in a graph",
                        shown(&name)
                    ),
                    *first_type,
                    type_name.span,
                );
            }
        }
        self.schema.fields = fields.into_values().map(|(field, _)| field).collect();
    }

    fn find_type(&mut self, name: Name, externs: &BTreeMap<String, Span>) -> Option<Type> {
        let text = self.symbols.text(self.symbol(name));
        if let Ok(index) = self.schema.externs.binary_search_by(|known| known.as_str().cmp(text)) {
            self.used.insert(externs[text]);
            return Some(Type::Extern(index));
        }
        let built_in = BUILT_IN_TYPES
            .iter()
            .find(|(built_in, _)| *built_in == text)
            .map(|&(_, of_type)| of_type);
        if built_in.is_none() {
            let known = BUILT_IN_TYPES
                .iter()
                .map(|(built_in, _)| *built_in)
                .chain(externs.keys().map(String::as_str));
            let advice = format!(
                "use `int`, `float`, `bool` or `string`, or declare a type of your program with `extern {}`",
                shown(text)
            );
            self.diagnostics.push(unknown(
                &mut self.suggester,
                "type",
                (text, name.span),
                known,
                &advice,
            ));
        }
        built_in
    }

    /// Sets each kind's parent, and lists the kinds with parents first.
    fn link_parents(&mut self, declarations: &[Vec<&KindDeclaration>]) -> Vec<KindId> {
        for (kind, same) in declarations.iter().enumerate() {
            let Some(name) = same[0].parent else { continue };
            let Some(parent) = self.find_kind(name) else { continue };
            if self
                .schema
                .lineage(parent)
                .take(limits::KIND_DEPTH.most + 1)
                .any(|ancestor| ancestor == kind)
            {
                let message = format!(
                    "the kind {} is derived from itself",
                    self.shown(self.symbol(same[0].name))
                );
                self.report(
                    Diagnostic::error(Code::Conflict, message)
                        .at(name.span, "this closes the circle; choose another parent, or none"),
                );
            } else {
                self.schema.kinds[kind].parent = Some(parent);
            }
        }
        let is_too_deep =
            |&kind: &KindId| self.schema.lineage(kind).nth(limits::KIND_DEPTH.most + 1).is_some();
        if let Some(kind) = (0..declarations.len()).find(is_too_deep) {
            self.report(limits::KIND_DEPTH.exceeded().at(self.schema.kinds[kind].span, "too deep"));
            self.schema.kinds.iter_mut().for_each(|kind| kind.parent = None);
        }
        let edges = self
            .schema
            .kinds
            .iter()
            .zip(0..)
            .filter_map(|(kind, id)| Some((kind.parent? as u32, id)));
        let order = order::strict(&Adjacency::from_edges(self.schema.kinds.len(), edges));
        order.into_iter().flatten().map(|kind| kind as KindId).collect()
    }

    fn fill_in_kind(&mut self, kind: KindId, same: &[&KindDeclaration]) {
        let fields = self.kind_fields(kind, same[0]);
        let sorted = |mut fields: Vec<KindField>| {
            fields.sort_by_key(|slot| slot.field);
            fields
        };
        let first = sorted(fields.clone());
        for other in &same[1..] {
            let parent =
                |declaration: &KindDeclaration| declaration.parent.map(|name| self.symbol(name));
            if parent(other) != parent(same[0]) || sorted(self.kind_fields(kind, other)) != first {
                let message = format!(
                    "the kind {} is declared in two ways",
                    self.shown(self.symbol(other.name))
                );
                self.conflict(message, same[0].name.span, other.name.span);
            }
        }
        self.schema.kinds[kind].fields = fields;
    }

    fn kind_fields(&mut self, kind: KindId, declaration: &KindDeclaration) -> Vec<KindField> {
        let parent = self.schema.kinds[kind].parent;
        let mut slots =
            parent.map_or(Vec::new(), |parent| self.schema.kinds[parent].fields.clone());
        let mut index_of: HashMap<FieldId, usize> =
            slots.iter().map(|slot| slot.field).zip(0..).collect();
        let mut own: HashMap<FieldId, Span> = HashMap::default();
        for written in &declaration.fields {
            let (symbol, span) = (self.symbol(written.name), written.name.span);
            if self.faulty_fields.contains(&symbol) {
                continue;
            }
            let field = self.schema.find_field(self.text(written.name));
            let Some(field) =
                field.filter(|field| written.of_type.is_some() || index_of.contains_key(field))
            else {
                let error = Diagnostic::error(
                    Code::Field,
                    format!("the field {} needs a type", self.shown(symbol)),
                );
                self.report(
                    error
                        .at(span, "not an inherited field")
                        .help(format!("write `{}: TYPE = ...`", shown(self.text(written.name)))),
                );
                self.faulty_fields.insert(symbol);
                continue;
            };
            let default = written.default.map(|literal| self.value(literal, field));
            if default == Some(None) {
                self.faulty_fields.insert(symbol);
            }
            let index = *index_of.entry(field).or_insert_with(|| {
                slots.push(KindField { field, default: None });
                slots.len() - 1
            });
            if let Some(first) =
                own.insert(field, span).filter(|_| slots[index].default != default.flatten())
            {
                self.conflict(
                    format!("the field {} has two defaults", self.shown(symbol)),
                    first,
                    span,
                );
            }
            slots[index].default = default.flatten().or(slots[index].default);
        }
        slots
    }
}
