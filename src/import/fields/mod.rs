//! `-fields`: what imports say of their nodes becomes a kind and `node` statements.
//!
//! This runs once every file is read, since a kind in any of them may give a field its type.

mod declared;
mod numbers;
mod table;
mod values;

use foldhash::HashMap;

pub(crate) use declared::Declared;
pub(crate) use table::{Entry, FieldTable, Notation};

use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::names::spelling::in_backticks;
use crate::source::Sources;
use crate::syntax::ast::{
    FieldDeclaration, FieldValue, Item, KindDeclaration, Literal, Name, NodeDeclaration, Statement,
};
use crate::syntax::builder::Builder;
use crate::syntax::{self, Names};
use table::{Column, field_name};
use values::{Values, Wanted};

/// The kind of the nodes that get fields, unless they have another.
const KIND: &str = "Imported";

pub(crate) struct FieldRequest<'a> {
    pub table: FieldTable,
    pub declared: Declared,
    /// The word after `-weight`. A heading there is replaced by the name of its field.
    pub weight: Option<&'a mut String>,
    /// False if only `-weight` asks for fields, so that faults in other columns do not matter.
    pub is_explicit: bool,
}

/// A column that is ready to be declared.
struct Field {
    column: Column,
    /// The node of each entry.
    nodes: Vec<Symbol>,
    values: Values,
    wanted: Wanted,
}

pub(crate) fn declare_fields(
    request: FieldRequest,
    sources: &Sources,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement> {
    let FieldRequest { table, declared, mut weight, is_explicit } = request;
    let mut fields = Vec::new();
    for column in merge_by_field(table.columns) {
        let is_weight = weight
            .as_ref()
            .is_some_and(|it| **it == column.field || field_name(it) == column.field);
        if let (true, Some(weight)) = (is_weight, &mut weight) {
            weight.clone_from(&column.field);
        }
        let mut found = Vec::new();
        match Field::new(column, is_weight, &declared, names, &mut found) {
            Ok(field) => fields.push(field),
            Err(fault) => found.push(fault),
        }
        if is_explicit || is_weight {
            diagnostics.append(&mut found);
        }
    }
    let Some(first) = fields.first() else { return Vec::new() };
    let is_taken = |name: &String| {
        names.symbols.find(name).is_some_and(|symbol| {
            declared.taken.contains(&symbol) || fields.iter().any(|it| it.nodes.contains(&symbol))
        })
    };
    let mut kind = KIND.to_owned();
    while is_taken(&kind) {
        kind.push('_');
    }
    let file = sources.file(first.column.span);
    let (tree, ()) = syntax::build(file, names, diagnostics, |builder| {
        declare(kind, fields, &declared, builder)
    });
    let statements = tree.items.into_iter().flat_map(|item| match item {
        Item::Statements { statements, .. } => statements,
        Item::OptionLine { .. } => Vec::new(),
    });
    statements.collect()
}

/// Headings that differ only in their spelling are one field. The order of the columns does
/// not matter, so the fields are sorted.
fn merge_by_field(columns: Vec<Column>) -> Vec<Column> {
    let mut merged: Vec<Column> = Vec::new();
    let mut indices: HashMap<String, usize> = HashMap::default();
    for mut column in columns {
        match *indices.entry(column.field.clone()).or_insert(merged.len()) {
            index if index < merged.len() => merged[index].entries.append(&mut column.entries),
            _ => merged.push(column),
        }
    }
    merged.sort_by(|left, right| left.field.cmp(&right.field));
    merged
}

impl Field {
    fn new(
        mut column: Column,
        is_weight: bool,
        declared: &Declared,
        names: &Names,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let node_of = |entry: &Entry| names.mentions.symbol(entry.node.mention);
        let shown = in_backticks(&column.field);
        let mut kept: Vec<Entry> = Vec::new();
        let mut indices: HashMap<Symbol, usize> = HashMap::default();
        let mut excluded = None;
        for entry in column.entries {
            if declared.excludes(node_of(&entry), &column.field) {
                excluded = excluded.or(Some(entry));
            } else if let Some(first) =
                kept.get(*indices.entry(node_of(&entry)).or_insert(kept.len()))
            {
                if first.text != entry.text {
                    let severity = if is_weight { Diagnostic::error } else { Diagnostic::warning };
                    let node = in_backticks(names.text(entry.node));
                    return Err(severity(
                        Code::Import,
                        format!("{shown} cannot be a field, since {node} has two values for it"),
                    )
                    .at(entry.span, "this one")
                    .and(first.span, "and this one")
                    .note("only nodes have fields; what describes an edge is left out"));
                }
            } else {
                kept.push(entry);
            }
        }
        warnings.extend(excluded.map(|entry| {
            let node = in_backticks(names.text(entry.node));
            Diagnostic::warning(Code::Import, format!("the kind of {node} has no field {shown}"))
                .at(entry.span, "left out")
                .help("add the field to that kind")
        }));
        column.entries = kept;
        let wanted = match declared.fields.get(&column.field) {
            Some(&(of_type, _)) => Wanted::of_type(names.text(of_type)),
            None if is_weight => Wanted::Number,
            None => Wanted::Any,
        };
        let mut values = Values::of(&column, wanted)?;
        warnings.extend(values.warning.take());
        Ok(Self { nodes: column.entries.iter().map(node_of).collect(), column, values, wanted })
    }
}

fn declare(kind: String, fields: Vec<Field>, declared: &Declared, builder: &mut Builder) {
    let kind = builder.name(&kind, fields[0].column.span);
    let mut declarations = Vec::new();
    let mut nodes: Vec<NodeDeclaration> = Vec::new();
    let mut indices: HashMap<Symbol, usize> = HashMap::default();
    for Field { column, nodes: symbols, values, wanted } in fields {
        let Column { field, span, entries, .. } = column;
        let is_quoted = values.type_name == "string" && wanted != Wanted::Word;
        let (of_type, default) = match declared.fields.get(&field) {
            Some(&own) => own,
            None => (builder.name(values.type_name, span), None),
        };
        let blank = match values.type_name {
            _ if wanted == Wanted::Word => None,
            "string" => Some(""),
            "bool" => Some("false"),
            _ => Some("0"),
        };
        let default: Option<Literal> =
            default.or_else(|| Some(builder.literal(blank?, is_quoted, span)));
        let name = builder.name(&field, span);
        declarations.push(FieldDeclaration { name, of_type: Some(of_type), default, doc: None });
        for ((entry, symbol), text) in entries.into_iter().zip(symbols).zip(values.texts) {
            let index = *indices.entry(symbol).or_insert_with(|| {
                let span = entry.node.span;
                let kind = (!declared.has_kind(symbol)).then_some(Name { span, ..kind });
                nodes.push(NodeDeclaration {
                    names: vec![entry.node],
                    kind,
                    values: Vec::new(),
                    doc: None,
                    span,
                });
                nodes.len() - 1
            });
            nodes[index].values.extend(text.map(|text| FieldValue {
                field: Name { span: entry.span, ..name },
                literal: builder.literal(&text, is_quoted, entry.span),
            }));
        }
    }
    if nodes.iter().any(|node| node.kind.is_some()) {
        let declaration =
            KindDeclaration { name: kind, parent: None, fields: declarations, doc: None };
        builder.push(Statement::Kind(Box::new(declaration)));
    }
    nodes.into_iter().for_each(|node| builder.push(Statement::Nodes(node)));
}
