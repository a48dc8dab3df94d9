//! The functions that a graph's fields, sets and labels get.

use super::syntax::{doc, integer_type};
use super::writer::C;
use crate::base::Id;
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
    pub name: &'a str,
    body: Body<'a>,
}

enum Body<'a> {
    Constant(String),
    Expression(String),
    Extern(&'a Column<'a>),
}

impl Function<'_> {
    pub(super) fn gives_pointer(&self) -> bool {
        self.result.ends_with('*')
    }
}

impl C<'_> {
    pub(super) fn functions(&self) -> Vec<Function<'_>> {
        let mut functions = Vec::new();
        for label in 0..self.description.declared.labels.len() {
            functions.extend([0, 1].into_iter().flat_map(|side| self.edges(label, side)));
        }
        functions.extend((0..self.description.fields().len()).flat_map(|field| self.field(field)));
        for (index, set) in self.description.declared.sets.iter().enumerate() {
            let [_, _, name] = self.sets.of(index);
            let body = self.bit(&set.members);
            functions.push(Function { doc: set.test_doc(), result: "bool ".into(), name, body });
        }
        functions
    }

    fn edges(&self, label: usize, side: usize) -> [Function<'_>; 2] {
        let (prefix, edges) = (&self.prefix, &self.description.declared.labels[label]);
        let names = self.labels.of::<4>(label);
        let (nodes, count) = match edges.lists.as_ref().map(|names| &names[side]) {
            Some(name) => {
                let starts = format!("{prefix}_{name}_starts_");
                let count = format!("({prefix}_index)({starts}[node + 1] - {starts}[node])");
                let nodes = format!("{prefix}_{name}_lists_ + {starts}[node]");
                (Body::Expression(nodes), Body::Expression(count))
            }
            // Not null, to which even 0 may not be added.
            None => (Body::Constant(self.order_table()), Body::Constant("0".into())),
        };
        let doc = self.description.label_doc(edges, side);
        let (list, number) =
            (self.constant(&format!("{prefix}_node *")), format!("{prefix}_index "));
        [
            Function { doc, result: list, name: names[2 * side], body: nodes },
            Function { doc: String::new(), result: number, name: names[2 * side + 1], body: count },
        ]
    }

    fn field(&self, index: usize) -> [Function<'_>; 2] {
        let column = &self.description.fields()[index];
        let of_type = column.field.of_type;
        let result = match of_type {
            Type::Int => "int64_t ".to_owned(),
            Type::Sized(integer) => integer_type(integer) + " ",
            Type::Enumeration(id) => format!("enum {} ", self.tags.of::<1>(id.index())[0]),
            Type::Float => "double ".to_owned(),
            Type::Bool => "bool ".to_owned(),
            Type::String => self.constant("char *"),
            Type::Extern(_) => format!("{} ", self.extern_type(column)),
        };
        let entry = format!("{}[node]", self.private(&column.table));
        let body = match of_type {
            Type::Bool => self.bit(&column.table),
            Type::Extern(_) => Body::Extern(column),
            Type::Sized(_) | Type::Enumeration(_) => {
                Body::Expression(format!("({}){entry}", result.trim_end()))
            }
            Type::Int | Type::Float | Type::String => Body::Expression(entry),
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

    pub(super) fn declare(&self, text: &mut Text, function: &Function) {
        text.push(if function.doc.is_empty() { "" } else { "\n" });
        doc(text, &function.doc);
        text.line(&[&self.signature(function), ";"]);
    }

    pub(super) fn define(&self, text: &mut Text, function: &Function, file: &str) {
        let signature = self.signature(function);
        let (unused, value) = match &function.body {
            Body::Constant(value) => ("    (void)node;\n", value),
            Body::Expression(value) => ("", value),
            Body::Extern(column) => return self.define_extern(text, &signature, column, file),
        };
        text.line(&["\n", &signature, "\n{\n", unused, "    return ", value, ";\n}"]);
    }

    fn signature(&self, function: &Function) -> String {
        let Function { result, name, body, .. } = function;
        let parameter =
            if let Body::Extern(column) = body { self.parameter(column) } else { "node".into() };
        format!("{}{result}{name}({}_node {parameter})", self.storage(), self.prefix)
    }
}
