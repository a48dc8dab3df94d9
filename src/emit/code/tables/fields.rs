//! The nodes' values, a field at a time.

use foldhash::HashMap;

use super::{Element, Entries, Rows, Table};
use crate::base::Id;
use crate::emit::code::identifiers::Identifiers;
use crate::graph::dense::NodeId;
use crate::model::{Field, Graph, Type, Value};
use crate::options::Settings;

pub(crate) struct Column<'a> {
    pub field: &'a Field,
    /// The name of the table of values, and its type. An extern field has `externs` instead.
    pub values: Option<(String, Element)>,
    pub externs: Externs<'a>,
    /// The name of the bits that tell which nodes have the field, unless all do.
    pub presence: Option<String>,
}

/// Extern values are chosen by a `match` or `switch`. Unlike an array, that takes values which are
/// not `Copy` in Rust, or no constant expression in C.
#[derive(Default)]
pub(crate) struct Externs<'a> {
    /// Each path, and a node that has it.
    pub cases: Vec<(&'a str, NodeId)>,
    /// Each node's index in `cases`, under `-no_enum`. Otherwise each node has a case of its own.
    pub choices: Option<Table<'a>>,
}

/// Adds the fields' tables to `tables`, under the two `names` of each field.
pub(super) fn columns<'a>(
    graph: &'a Graph,
    settings: &Settings,
    names: &Identifiers,
    tables: &mut Vec<Table<'a>>,
) -> Vec<Column<'a>> {
    let count = graph.node_count();
    let mut by_field = vec![Vec::new(); graph.schema.fields.len()];
    for node in graph.nodes() {
        graph.values(node).for_each(|(field, value)| by_field[field.index()].push((node, value)));
    }
    let mut columns = Vec::new();
    for (index, (field, values)) in graph.schema.fields.iter().zip(by_field).enumerate() {
        let [name, presence] = names.of(index);
        let table = table(graph, name, field.of_type, &values);
        let is_everywhere = values.len() == count && count > 0;
        columns.push(Column {
            field,
            values: table.as_ref().map(|table| (name.to_owned(), table.element())),
            externs: externs(graph, settings, name, &values),
            presence: (!is_everywhere).then(|| presence.to_owned()),
        });
        tables.extend(table);
        if !is_everywhere {
            tables.push(Table::bits(presence, count, values.iter().map(|&(node, _)| node)));
        }
    }
    columns
}

/// A node without the field gets zero.
fn table<'a>(
    graph: &'a Graph,
    name: &str,
    of_type: Type,
    values: &[(NodeId, Value)],
) -> Option<Table<'a>> {
    let count = graph.node_count();
    let mut entries = match of_type {
        Type::Int => Entries::Ints(vec![0; count]),
        Type::Float => Entries::Floats(vec![0.0; count]),
        Type::String => Entries::Strings(vec![None; count]),
        Type::Bool => {
            let true_ones = values.iter().filter(|(_, value)| *value == Value::Bool(true));
            return Some(Table::bits(name, count, true_ones.map(|&(node, _)| node)));
        }
        Type::Extern(_) => return None,
    };
    for &(node, value) in values {
        match (&mut entries, value) {
            (Entries::Ints(all), Value::Int(number)) => all[node as usize] = number,
            (Entries::Floats(all), Value::Float(number)) => all[node as usize] = number,
            (Entries::Strings(all), Value::String(text)) => {
                all[node as usize] = Some(graph.text(text));
            }
            _ => unreachable!("a value has its field's type"),
        }
    }
    Some(Table::new(name, entries, Rows::Nodes(1)))
}

fn externs<'a>(
    graph: &'a Graph,
    settings: &Settings,
    name: &str,
    values: &[(NodeId, Value)],
) -> Externs<'a> {
    let paths = values.iter().map_while(|&(node, value)| match value {
        Value::Extern(path) => Some((graph.text(path), node)),
        _ => None,
    });
    if !settings.no_enum || paths.clone().next().is_none() {
        return Externs { cases: paths.collect(), choices: None };
    }
    let mut cases = Vec::new();
    let mut indices = HashMap::default();
    let mut choices = vec![None; graph.node_count()];
    for (path, node) in paths {
        choices[node as usize] = Some(*indices.entry(path).or_insert_with(|| {
            cases.push((path, node));
            cases.len() as u32 - 1
        }));
    }
    let choices = choices.into_iter().map(|choice| choice.unwrap_or(cases.len() as u32)).collect();
    let choices = Table::new(name, Entries::Counts(choices), Rows::Nodes(1));
    Externs { cases, choices: Some(choices.about("Which case has each node's value.")) }
}
