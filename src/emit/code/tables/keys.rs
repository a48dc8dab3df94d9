//! The integer fields that a rule asserts to be unique, by whose values nodes can be looked up.

use super::table::{Entries, Rows, Table};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::{FieldId, Graph, Integer, Value};
use crate::names::spelling::shown;
use crate::source::Sources;

pub(crate) struct Key<'a> {
    /// The field's name.
    pub name: &'a str,
    pub of_type: Integer,
    /// How many nodes have the field.
    pub count: usize,
    /// The names of two tables: the values in ascending order, and the node that has each.
    pub tables: [String; 2],
}

impl<'a> Key<'a> {
    /// The rule's check may be off. A lookup that gave one of two nodes would then misread a stored
    /// number without a word, so that is an error.
    pub(super) fn new(
        graph: &'a Graph,
        sources: &Sources,
        (field, of_type): (FieldId, Integer),
        names: [&str; 2],
    ) -> Result<(Self, [Table<'a>; 2]), Diagnostic> {
        let name = &graph.schema.fields[field].name;
        let entry = |node| match graph.value(node, field)? {
            Value::Int(value) => Some((value, node)),
            _ => unreachable!("a value has its field's type"),
        };
        let mut entries: Vec<(i64, NodeId)> = graph.nodes().filter_map(entry).collect();
        entries.sort_unstable();
        if let Some(&[(value, first), (_, second)]) =
            entries.windows(2).find(|it| it[0].0 == it[1].0)
        {
            let message = format!("generated code cannot look nodes up by `{}`", shown(name));
            return Err(Diagnostic::error(Code::Output, message)
                .at(graph.node_span(second, sources), format!("this node has the value {value}"))
                .and(graph.node_span(first, sources), "and so has this one")
                .note("`assert unique` asks for the lookup, even while its check is off")
                .help("give each node a value of its own, or delete that rule"));
        }
        let key = Self { name, of_type, count: entries.len(), tables: names.map(str::to_owned) };
        let (values, nodes): (Vec<i64>, Vec<NodeId>) = entries.into_iter().unzip();
        let rows = Rows::Numbered("entry");
        let tables = [
            Table::new(names[0], Entries::Ints(values), rows)
                .about("The field's values, ascending."),
            Table::new(names[1], Entries::Nodes(nodes.into()), rows)
                .about("The node that has each of those values."),
        ];
        Ok((key, tables))
    }
}
