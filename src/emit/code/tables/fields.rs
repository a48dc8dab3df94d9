//! The nodes' values, a field at a time.

use foldhash::HashMap;

use super::table::{Element, Entries, Rows, Table};
use crate::base::Id;
use crate::emit::code::identifiers::Identifiers;
use crate::graph::dense::NodeId;
use crate::model::{Field, Graph, Type, Value};

pub(crate) struct Column<'a> {
    pub field: &'a Field,
    /// The name of the table of values.
    pub table: String,
    /// The type of that table. An extern field has `paths` instead.
    pub element: Option<Element>,
    /// Each node that has an extern value, by number, after the value's path.
    pub paths: Vec<(&'a str, NodeId)>,
    /// The name of the bits that tell which nodes have the field, unless all do.
    pub presence: Option<String>,
}

/// Extern values are chosen by a `match` or `switch`. Unlike an array, that takes values which are
/// not `Copy` in Rust, or no constant expression in C.
pub(crate) struct Cases<'a> {
    /// Each path, and a node that has it.
    pub paths: Vec<(&'a str, NodeId)>,
    /// Each node's index in `paths`, or their count if it lacks the field. Without this table,
    /// each node has a case of its own.
    pub choices: Option<Table<'a>>,
}

/// The fields, and their tables under the two `names` of each field.
pub(super) fn columns<'a>(
    graph: &'a Graph,
    names: &Identifiers,
) -> (Vec<Column<'a>>, Vec<Table<'a>>) {
    let count = graph.node_count();
    let mut by_field = vec![Vec::new(); graph.schema.fields.len()];
    for node in graph.nodes() {
        graph.values(node).for_each(|(field, value)| by_field[field.index()].push((node, value)));
    }
    let (mut columns, mut tables) = (Vec::new(), Vec::new());
    for (index, (field, values)) in graph.schema.fields.iter().zip(by_field).enumerate() {
        let [name, presence] = names.of(index);
        let table = table(graph, name, field.of_type, &values);
        let is_everywhere = values.len() == count && count > 0;
        let paths = values.iter().map_while(|&(node, value)| match value {
            Value::Extern(path) => Some((graph.text(path), node)),
            _ => None,
        });
        columns.push(Column {
            field,
            table: name.to_owned(),
            element: table.as_ref().map(Table::element),
            paths: paths.collect(),
            presence: (!is_everywhere).then(|| presence.to_owned()),
        });
        tables.extend(table);
        if !is_everywhere {
            tables.push(Table::bits(presence, count, values.iter().map(|&(node, _)| node)));
        }
    }
    (columns, tables)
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
        Type::Int | Type::Sized(_) => Entries::Ints(vec![0; count]),
        Type::Float => Entries::Floats(vec![0.0; count]),
        Type::String => Entries::Strings(vec![None; count]),
        Type::Enumeration(enumeration) => Entries::Enumerated(enumeration, vec![0; count]),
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
            (Entries::Enumerated(_, all), Value::Enumerated { index, .. }) => {
                all[node as usize] = index;
            }
            _ => unreachable!("a value has its field's type"),
        }
    }
    Some(Table::new(name, entries, Rows::Nodes(1)))
}

impl<'a> Column<'a> {
    pub(crate) fn is_extern(&self) -> bool {
        self.element.is_none()
    }

    /// The values of an extern field. If `are_shared`, nodes with equal values have one case.
    pub(crate) fn cases(&self, graph: &Graph, are_shared: bool) -> Cases<'a> {
        if !are_shared || self.paths.is_empty() {
            return Cases { paths: self.paths.clone(), choices: None };
        }
        let mut paths = Vec::new();
        let mut indices = HashMap::default();
        let mut choices = vec![None; graph.node_count()];
        for &(path, node) in &self.paths {
            choices[node as usize] = Some(*indices.entry(path).or_insert_with(|| {
                paths.push((path, node));
                paths.len() as u32 - 1
            }));
        }
        let choices = choices.into_iter().map(|it| it.unwrap_or(paths.len() as u32)).collect();
        let choices = Table::new(&self.table, Entries::Counts(choices), Rows::Nodes(1));
        Cases { paths, choices: Some(choices.about("Which case has each node's value.")) }
    }
}
