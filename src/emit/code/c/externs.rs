//! The values that come from the host program: their accessors, and the macros of the part `calls`.

use super::syntax::{doc, last_segment};
use super::writer::{C, called};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Cases, Column};
use crate::emit::code::text::Text;
use crate::names::spelling::shown;

const NO_SWITCH_TABLE: &str = "\
#if defined($P_ROM) && defined(__MEMX)
/* avr-gcc would turn the switch into a table in RAM. */
__attribute__((optimize(\"no-tree-switch-conversion\")))
#endif";

/// An array takes only constant expressions, so it is left to the compiler wherever that can make
/// one from the switch.
const IF_ARRAY: &str = "#if defined($P_ROM) || defined(__SDCC)";

impl C<'_> {
    pub(super) fn call_macros(&self, text: &mut Text) {
        for (column, name) in called(self.description).zip(self.calls.iter()) {
            let mut values = vec![None; self.description.graph.node_count()];
            for &(path, node) in &column.paths {
                values[node as usize] = Some(last_segment(path));
            }
            let field = shown(&column.field.name);
            let apply = unused_name("X", |name| values.contains(&Some(name)));
            text.push("\n");
            doc(
                text,
                &format!(
                    "Expands to {apply}(node, value) for every node with `{field}`, in the order."
                ),
            );
            text.push(&format!("#define {name}({apply})"));
            for &node in self.description.ordered {
                let Some(value) = values[node as usize] else { continue };
                [" \\\n    ", &apply, "("].into_iter().for_each(|part| text.push(part));
                self.node(text, node);
                [", ", value, ")"].into_iter().for_each(|part| text.push(part));
            }
            text.push("\n");
        }
    }

    pub(super) fn extern_type(&self, column: &Column) -> &str {
        self.description.graph.schema.type_name(column.field.of_type)
    }

    /// A name for the node that hides neither the host's type nor any of its values.
    pub(super) fn parameter(&self, column: &Column) -> String {
        let is_value = |name: &str| column.paths.iter().any(|(path, _)| last_segment(path) == name);
        unused_name("node", |name| name == self.extern_type(column) || is_value(name))
    }

    pub(super) fn define_extern(
        &self,
        text: &mut Text,
        signature: &str,
        column: &Column,
        file: &str,
    ) {
        let settings = self.description.settings;
        let is_array = settings.small && !column.paths.is_empty();
        let are_shared = if is_array { column.presence.is_some() } else { settings.no_enum };
        let cases = column.cases(self.description.graph, are_shared);
        let mut subject = self.parameter(column);
        if let Some(choices) = &cases.choices {
            self.private_array(text, choices);
            subject = format!("{}[{subject}]", self.private(&choices.name));
        }
        text.push("\n");
        if is_array {
            text.line(&[signature, "\n{"]);
            text.template(IF_ARRAY, &self.values);
            text.indented(|text| self.array_of_values(text, &subject, column, &cases, file));
            text.line(&["#else"]);
        } else {
            text.template(NO_SWITCH_TABLE, &self.values);
            text.line(&[signature, "\n{"]);
        }
        text.indented(|text| self.switch(text, &subject, column, &cases, file));
        text.line(&[if is_array { "#endif\n}" } else { "}" }]);
    }

    /// No expression is the zero of every type, so the nodes without the field share a last entry
    /// that the initializer leaves out.
    fn array_of_values(
        &self,
        text: &mut Text,
        subject: &str,
        column: &Column,
        cases: &Cases,
        file: &str,
    ) {
        let (name, element) = (self.private("values"), self.constant(self.extern_type(column)));
        let length = (cases.paths.len() + usize::from(column.presence.is_some())).to_string();
        text.line(&["static ", &element, " ", &name, "[", &length, "] = {"]);
        for &(path, node) in &cases.paths {
            self.point_to_source(text, node);
            text.line(&["    ", last_segment(path), ","]);
        }
        self.point_back(text, file);
        text.line(&["};"]);
        text.line(&["return ", &name, "[", subject, "];"]);
    }

    fn switch(&self, text: &mut Text, subject: &str, column: &Column, cases: &Cases, file: &str) {
        text.line(&["switch (", subject, ") {"]);
        for (index, &(path, node)) in cases.paths.iter().enumerate() {
            if column.presence.is_none() && index + 1 == cases.paths.len() {
                text.line(&["default:"]);
            }
            self.point_to_source(text, node);
            text.start_line();
            text.push("case ");
            match cases.choices {
                Some(_) => text.number(index as u64),
                None => self.node(text, node),
            }
            [": return ", last_segment(path), ";\n"].into_iter().for_each(|part| text.push(part));
        }
        self.point_back(text, file);
        if column.presence.is_some() {
            // SDCC has no compound literals, so C gets a variable.
            let (of_type, none) = (self.extern_type(column), self.private("none"));
            text.push("#ifdef __cplusplus\n");
            text.line(&["default: return ", of_type, "();\n#else"]);
            text.line(&[
                "default: { ",
                of_type,
                " ",
                &none,
                " = {0}; return ",
                &none,
                "; }\n#endif",
            ]);
        }
        text.line(&["}"]);
    }
}

fn unused_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while is_taken(&name) {
        name.push('_');
    }
    name
}
