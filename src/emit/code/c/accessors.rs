//! The functions that a graph's fields, sets and labels get.

use super::syntax::{C, doc, last_segment};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::Column;
use crate::emit::code::text::Text;
use crate::model::Type;
use crate::names::spelling::shown;

/// A function of one node.
pub(super) struct Function<'a> {
    /// Empty if that of the function before it serves for both.
    doc: String,
    /// With the space or `*` that ends it.
    result: String,
    name: &'a str,
    body: Body<'a>,
}

enum Body<'a> {
    Constant(String),
    Expression(String),
    Switch(&'a Column<'a>),
}

impl C<'_> {
    pub(super) fn functions(&self) -> Vec<Function<'_>> {
        let mut functions = Vec::new();
        for label in 0..self.description.labels.len() {
            functions.extend([0, 1].into_iter().flat_map(|side| self.edges(label, side)));
        }
        functions.extend((0..self.description.columns.len()).flat_map(|field| self.field(field)));
        for (index, set) in self.description.sets.iter().enumerate() {
            let [_, _, name] = self.sets.of(index);
            let body = self.bit(&set.members);
            functions.push(Function { doc: set.test_doc(), result: "bool ".into(), name, body });
        }
        functions
    }

    fn edges(&self, label: usize, side: usize) -> [Function<'_>; 2] {
        let (prefix, edges) = (&self.prefix, &self.description.labels[label]);
        let names = self.labels.of::<4>(label);
        let (nodes, count) = match edges.lists.as_ref().map(|names| &names[side]) {
            Some(name) => {
                let starts = format!("{prefix}_{name}_starts_");
                let count = format!("({prefix}_index)({starts}[node + 1] - {starts}[node])");
                let nodes = format!("{prefix}_{name}_lists_ + {starts}[node]");
                (Body::Expression(nodes), Body::Expression(count))
            }
            // Not null, to which even 0 may not be added.
            None => (Body::Constant(format!("{prefix}_order")), Body::Constant("0".into())),
        };
        let doc = self.description.label_doc(edges, side);
        let (list, number) = (format!("const {prefix}_node *"), format!("{prefix}_index "));
        [
            Function { doc, result: list, name: names[2 * side], body: nodes },
            Function { doc: String::new(), result: number, name: names[2 * side + 1], body: count },
        ]
    }

    fn field(&self, index: usize) -> [Function<'_>; 2] {
        let column = &self.description.columns[index];
        let of_type = column.field.of_type;
        let result = match of_type {
            Type::Int => "int64_t ".to_owned(),
            Type::Float => "double ".to_owned(),
            Type::Bool => "bool ".to_owned(),
            Type::String => "const char *".to_owned(),
            Type::Extern(_) => format!("{} ", self.extern_type(column)),
        };
        let body = match &column.values {
            Some((table, _)) if of_type == Type::Bool => self.bit(table),
            Some((table, _)) => Body::Expression(format!("{}[node]", self.private(table))),
            None => Body::Switch(column),
        };
        let field = shown(&column.field.name);
        let (test_doc, test) = match &column.presence {
            Some(bits) => (
                format!("Whether the node has `{field}`. If not, it reads as zero."),
                self.bit(bits),
            ),
            None => (format!("True: every node has `{field}`."), Body::Constant("true".into())),
        };
        let [name, has] = self.fields.of(index);
        [
            Function { doc: self.description.field_doc(column), result, name, body },
            Function { doc: test_doc, result: "bool ".into(), name: has, body: test },
        ]
    }

    fn bit(&self, table: &str) -> Body<'_> {
        Body::Expression(format!("(({}[node / 32] >> (node % 32)) & 1) != 0", self.private(table)))
    }

    fn extern_type(&self, column: &Column) -> &str {
        self.description.graph.schema.type_name(column.field.of_type)
    }

    pub(super) fn declare(&self, text: &mut Text, function: &Function) {
        text.push(if function.doc.is_empty() { "" } else { "\n" });
        doc(text, &function.doc);
        text.line(&[&self.signature(function), ";"]);
    }

    pub(super) fn define(&self, text: &mut Text, function: &Function, file: &str) {
        text.line(&["\n", &self.signature(function), "\n{"]);
        text.indented(|text| match &function.body {
            Body::Constant(value) => {
                text.line(&["(void)node;"]);
                text.line(&["return ", value, ";"]);
            }
            Body::Expression(value) => text.line(&["return ", value, ";"]),
            Body::Switch(column) => self.switch(text, column, file),
        });
        text.line(&["}"]);
    }

    fn signature(&self, function: &Function) -> String {
        let Function { result, name, body, .. } = function;
        let storage = if self.is_split { "" } else { "static inline " };
        let parameter = if let Body::Switch(column) = body {
            parameter(column, self.extern_type(column))
        } else {
            "node".into()
        };
        format!("{storage}{result}{name}({}_node {parameter})", self.prefix)
    }

    fn switch(&self, text: &mut Text, column: &Column, file: &str) {
        let externs = &column.externs;
        let of_type = self.extern_type(column);
        let node = parameter(column, of_type);
        let subject = match &externs.choices {
            Some(choices) => format!("{}[{node}]", self.private(&choices.name)),
            None => node,
        };
        text.line(&["switch (", &subject, ") {"]);
        for (index, &(path, node)) in externs.cases.iter().enumerate() {
            if column.presence.is_none() && index + 1 == externs.cases.len() {
                text.line(&["default:"]);
            }
            self.point_to_source(text, node);
            text.start_line();
            text.push("case ");
            match externs.choices {
                Some(_) => text.number(index as u64),
                None => self.node(text, node),
            }
            [": return ", last_segment(path), ";\n"].into_iter().for_each(|part| text.push(part));
        }
        self.point_back(text, file);
        if column.presence.is_some() {
            text.push("#ifdef __cplusplus\n");
            text.line(&["default: return ", of_type, "();\n#else"]);
            text.line(&["default: return (", of_type, "){0};\n#endif"]);
        }
        text.line(&["}"]);
    }
}

/// A name for the node that hides neither the host's type nor any of its values.
fn parameter(column: &Column, of_type: &str) -> String {
    let mut name = "node".to_owned();
    let values = column.externs.cases.iter().map(|(path, _)| last_segment(path));
    while name == of_type || values.clone().any(|value| value == name) {
        name.push('_');
    }
    name
}
