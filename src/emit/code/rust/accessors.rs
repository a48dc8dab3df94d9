//! The methods and slices that a graph's fields, sets and labels get.

use super::syntax::{doc, end_row, path};
use super::writer::{ATTRIBUTES, Rust};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Column, Element, Key};
use crate::emit::code::text::Text;
use crate::model::{Integer, Type};

/// In full, since the host may have an `Option` or a `None` of its own.
const OPTION: &str = "::core::option::Option";

impl Rust<'_> {
    /// Every method that depends on the graph's declarations, but for extern fields.
    pub(super) fn accessors(&self, text: &mut Text) {
        let description = self.description;
        for (index, edges) in description.declared.labels.iter().enumerate() {
            for (side, name) in self.labels.of::<2>(index).into_iter().enumerate() {
                let lists = edges.lists.as_ref().map(|names| names[side].to_uppercase());
                let body = match lists {
                    Some(lists) => format!(
                        "let (starts, node) = (&{lists}_STARTS, self.index());\n\
                         list(&{lists}_LISTS, starts[node] as usize, starts[node + 1] as usize)"
                    ),
                    None => "&[]".to_owned(),
                };
                method(text, &description.label_doc(edges, side), name, "&'static [Node]", &body);
            }
        }
        for (index, column) in description.fields().iter().enumerate() {
            self.field(text, index, column);
        }
        for (key, name) in description.declared.keys.iter().zip(self.keys.iter()) {
            lookup(text, key, name);
        }
        for (index, set) in description.declared.sets.iter().enumerate() {
            let [_, name] = self.sets.of(index);
            method(text, &set.test_doc(), name, "bool", &bit(&set.members));
        }
    }

    fn field(&self, text: &mut Text, index: usize, column: &Column) {
        let entry = format!("{}[self.index()]", column.table.to_uppercase());
        let integer = |of_type: Integer| match column.element == Some(Element::Integer(of_type)) {
            true => (of_type.name, entry.clone()),
            false => (of_type.name, format!("{entry} as {}", of_type.name)),
        };
        let (of_type, value) = match column.field.of_type {
            Type::Int => integer(Integer::WIDEST),
            Type::Sized(of_type) => integer(of_type),
            Type::Float => ("f64", entry),
            Type::Bool => ("bool", bit(&column.table)),
            Type::String => ("&'static str", entry),
            Type::Enumeration(id) => (self.enumeration(id), entry),
            Type::Extern(_) => return,
        };
        let (result, body) = match &column.presence {
            Some(presence) => (
                format!("Option<{of_type}>"),
                format!("if {} {{\n    Some({value})\n}} else {{\n    None\n}}", bit(presence)),
            ),
            None => (of_type.to_owned(), value),
        };
        let [name] = self.fields.of(index);
        method(text, &self.description.field_doc(column), name, &result, &body);
    }

    pub(super) fn set_slices(&self, text: &mut Text) {
        for (index, set) in self.description.declared.sets.iter().enumerate() {
            let [name] = self.sets.of(index);
            text.push("\n");
            doc(text, &self.description.set_doc(set));
            self.array(text, &format!("pub static {name}: &[Node] = &"), &set.nodes);
        }
    }

    pub(super) fn extern_accessors(&self, text: &mut Text) {
        let columns = self.description.fields().iter().enumerate();
        let mut externs = columns.filter(|(_, column)| column.is_extern()).peekable();
        if externs.peek().is_none() {
            return;
        }
        text.template(ATTRIBUTES, &[("lints", "private_interfaces")]);
        text.line(&["impl Node {"]);
        text.indented(|text| {
            for (count, (index, column)) in externs.enumerate() {
                let [name] = self.fields.of(index);
                let of_type = path(self.description.graph.schema.type_name(column.field.of_type));
                let result = match column.presence {
                    Some(_) => format!("{OPTION}<{of_type}>"),
                    None => of_type.into_owned(),
                };
                text.push(if count > 0 { "\n" } else { "" });
                let comment = self.description.field_doc(column);
                function(text, &comment, name, &result, |text| self.extern_match(text, column));
            }
        });
        text.line(&["}\n"]);
    }

    fn extern_match(&self, text: &mut Text, column: &Column) {
        let cases = column.cases(self.description.graph, self.description.settings.no_enum);
        let is_optional = column.presence.is_some();
        if cases.paths.is_empty() {
            return text.line(&[OPTION, "::None"]);
        }
        let subject = match &cases.choices {
            Some(choices) => {
                let start = self.heading(text, "static GRAPHC_CHOICES", choices);
                self.plain_array(text, &start, choices);
                "GRAPHC_CHOICES[self.index()]"
            }
            None => "self",
        };
        let open = if is_optional { format!("{OPTION}::Some(") } else { String::new() };
        text.line(&[&open, "match ", subject, " {"]);
        text.indented(|text| {
            for (index, &(value, node)) in cases.paths.iter().enumerate() {
                text.start_line();
                match cases.choices {
                    None => self.node(text, node),
                    Some(_) if !is_optional && index + 1 == cases.paths.len() => text.push("_"),
                    Some(_) => text.number(index as u64),
                }
                text.push(" => ");
                text.push(&path(value));
                end_row(text, self.description.places.as_ref().map(|places| places.of_node(node)));
            }
            if is_optional {
                text.line(&["_ => return ", OPTION, "::None,"]);
            }
        });
        text.line(&[if is_optional { "})" } else { "}" }]);
    }
}

fn lookup(text: &mut Text, key: &Key, name: &str) {
    let [values, owners] = key.tables.each_ref().map(|table| table.to_uppercase());
    let values =
        [("name", name), ("type", key.of_type.name), ("values", &values), ("owners", &owners)];
    text.push("\n");
    doc(text, &key.doc(""));
    text.template(include_str!("key.rs.in"), &values);
}

fn method(text: &mut Text, comment: &str, name: &str, result: &str, body: &str) {
    text.push("\n");
    function(text, comment, name, result, |text| body.lines().for_each(|line| text.line(&[line])));
}

fn function(text: &mut Text, comment: &str, name: &str, result: &str, body: impl Fn(&mut Text)) {
    doc(text, comment);
    text.line(&["pub const fn ", name, "(self) -> ", result, " {"]);
    text.indented(body);
    text.line(&["}"]);
}

fn bit(table: &str) -> String {
    format!("bit(&{}, self.index())", table.to_uppercase())
}
