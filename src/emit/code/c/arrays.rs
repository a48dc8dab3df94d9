//! Tables as C arrays.

use super::syntax::{LONGEST_LITERAL, characters, integer_type, literal};
use super::writer::C;
use crate::emit::code::rows;
use crate::emit::code::tables::{Element, Entries, Table};
use crate::emit::code::text::Text;
use crate::model::Integer;
use crate::options::Part;

impl C<'_> {
    /// The arrays that programs may name.
    pub(super) fn public_arrays(&self) -> Vec<(String, &Table<'_>)> {
        let description = self.description;
        let order = description.has(Part::Order).then(|| (self.order_table(), &description.order));
        let sets = description.declared.sets.iter().enumerate();
        let sets = sets.map(|(index, set)| (self.sets.of::<1>(index)[0].to_owned(), &set.nodes));
        order.into_iter().chain(sets).collect()
    }

    /// A public array in the header, which holds its entries too unless there is a source file.
    pub(super) fn declare_array(&self, text: &mut Text, name: &str, table: &Table) {
        if self.is_split {
            let (element, length) = (self.element(table), table.len().max(1).to_string());
            text.line(&["extern ", &element, " ", name, "[", &length, "];"]);
        } else {
            self.array(text, "static ", name, table);
        }
    }

    /// Every array that the interface has not defined.
    pub(super) fn define_arrays(&self, text: &mut Text) {
        let description = self.description;
        if self.is_split {
            for (name, table) in self.public_arrays() {
                text.push("\n");
                self.array(text, "", &name, table);
            }
        }
        // The lists of a label that no edge has point at the order.
        let has_unused_label = description.declared.labels.iter().any(|it| it.lists.is_none());
        if !description.has(Part::Order) && (description.has(Part::Schedule) || has_unused_label) {
            text.push("\n/* Every node, in the order. */\n");
            self.array(text, "static ", &self.order_table(), &description.order);
        }
        let mut tables: Vec<&Table> = description.tables().collect();
        match &description.names {
            Some(_) if description.settings.small => self.joined_names(text),
            Some(names) => tables.insert(0, names),
            None => {}
        }
        if tables.iter().any(|table| matches!(table.entries, Entries::Strings(_))) {
            text.template(include_str!("strings.c.in"), &self.values);
        }
        let lengths = description.name_lengths();
        tables.into_iter().chain(&lengths).for_each(|table| self.private_array(text, table));
    }

    pub(super) fn private_array(&self, text: &mut Text, table: &Table) {
        text.push("\n");
        self.long_strings(text, table);
        if !table.about.is_empty() {
            text.line(&["/* ", table.about, " */"]);
        }
        self.array(text, "static ", &self.private(&table.name), table);
    }

    fn array(&self, text: &mut Text, storage: &str, name: &str, table: &Table) {
        let start = format!("{storage}{} {name}[{}] = {{", self.element(table), table.len().max(1));
        if table.len() == 0 {
            return text.line(&[&start, "0}; /* C has no empty arrays. */"]);
        }
        text.line(&[&start]);
        rows::write(text, table, self);
        text.line(&["};"]);
    }

    fn element(&self, table: &Table) -> String {
        match table.element() {
            Element::Node => self.constant(&format!("{}_node", self.prefix)),
            Element::Integer(integer) => self.constant(&integer_type(integer)),
            Element::Float => self.constant("double"),
            // An `enum` is as wide as an `int`.
            Element::Enumeration(id) => {
                let count = self.description.graph.schema.enumerations[id].values.len();
                self.constant(&integer_type(Integer::up_to(count - 1)))
            }
            Element::String => self.constant(&format!("char *const {}", self.private_macro("ROM"))),
        }
    }

    /// With `-small`, the names need no table of pointers: they are found by counting zeros.
    fn joined_names(&self, text: &mut Text) {
        let graph = self.description.graph;
        let names: Vec<&str> = graph.nodes().map(|node| graph.name(node)).collect();
        let joined = names.join("\0");
        text.push("\n/* Each node's name, by number, with a zero after it. */\n");
        text.push(&format!("static {} {}[] =", self.constant("char"), self.private("names")));
        if joined.is_empty() || joined.len() > LONGEST_LITERAL {
            text.push(" ");
            characters(text, &joined);
        } else {
            for (index, name) in names.iter().enumerate() {
                text.push("\n    ");
                literal(text, name, if index + 1 < names.len() { "\\0" } else { "" });
            }
        }
        text.push(";\n");
    }

    /// An array of characters for each string of the table that is too long for a literal.
    fn long_strings(&self, text: &mut Text, table: &Table) {
        let Entries::Strings(strings) = &table.entries else { return };
        for (index, string) in strings.iter().enumerate() {
            let Some(long) = string.filter(|it| it.len() > LONGEST_LITERAL) else { continue };
            let name = self.long_name(table, index);
            text.push(&format!("static {} {name}[] = ", self.constant("char")));
            characters(text, long);
            text.push(";\n\n");
        }
    }
}
