//! The identifiers of one C output, and the values for its templates.

use super::syntax::{self, LONGEST_LITERAL, in_comment, integer_type};
use crate::base::Id;
use crate::emit::code::identifiers::{self, Case, Family, Form, Identifiers, push_words};
use crate::emit::code::rows::Syntax;
use crate::emit::code::tables::{Column, Description, Table};
use crate::emit::code::text::{Text, flag};
use crate::graph::dense::NodeId;
use crate::model::{EnumerationId, Integer};
use crate::options::Part;

/// What follows the prefix in the names that every graph has, or may have.
const FIXED: &str = "node index name from_name order position layer layer_nodes layer_size \
    stratum stratum_nodes stratum_size deps dep_count dependents dependent_count depends_on \
    schedule schedule_init schedule_next schedule_done schedule_finished";
const FIXED_MACROS: &str = "COUNT LAYER_COUNT STRATUM_COUNT FOR_EACH ROM";

/// The words of C and C++ that a prefix and a name could add up to.
const KEYWORDS: &str = "and_eq co_await co_return co_yield const_cast dynamic_cast not_eq or_eq \
    ptrdiff_t reinterpret_cast size_t static_assert static_cast thread_local wchar_t xor_eq";

/// The functions that the part `lifecycle` adds, each after its variable in the templates.
const LIFECYCLE: [(&str, &str); 4] = [
    ("only", "schedule_init_only"),
    ("fail", "schedule_fail"),
    ("skipped", "schedule_skipped"),
    ("shutdown", "schedule_shutdown"),
];

pub(super) struct C<'a> {
    pub description: &'a Description<'a>,
    pub prefix: String,
    /// The prefix of macros and constants.
    pub capitals: String,
    /// Whether the implementation has a file of its own.
    pub is_split: bool,
    /// Whether there is any table or function. The part `calls` has only macros.
    pub has_code: bool,
    pub fixed: Vec<String>,
    pub nodes: Identifiers,
    pub fields: Identifiers,
    pub sets: Identifiers,
    pub labels: Identifiers,
    /// The function of each key.
    pub keys: Identifiers,
    /// The macro of each of the [`called`] fields.
    pub calls: Identifiers,
    pub lifecycle: Identifiers,
    /// The tag of each enumeration.
    pub tags: Identifiers,
    /// The values of all enumerations, end to end, and the index of each one's first.
    enumerators: (Identifiers, Vec<usize>),
    /// For the templates.
    pub values: Vec<(&'static str, String)>,
}

/// The fields that the part `calls` gives a macro.
pub(super) fn called<'a>(description: &'a Description) -> impl Iterator<Item = &'a Column<'a>> {
    let columns =
        if description.has(Part::Calls) { &description.declared.columns[..] } else { &[] };
    columns.iter().filter(|column| column.is_extern())
}

impl<'a> C<'a> {
    pub(super) fn new(description: &'a Description, is_split: bool) -> Self {
        let prefix = prefix(description);
        let capitals = prefix.to_uppercase();
        let lower = |pattern| Form::new(Case::Snake, &format!("{prefix}_{pattern}"));
        let upper = |pattern| Form::new(Case::Upper, &format!("{capitals}_{pattern}"));
        let others = [
            vec![lower("*"), lower("has_*")],
            vec![lower("*_nodes"), upper("*_COUNT"), lower("is_*")],
            ["deps_via_*", "dep_count_via_*", "dependents_via_*", "dependent_count_via_*"]
                .map(lower)
                .into(),
        ];
        let fixed: Vec<String> = FIXED.split(' ').map(|name| format!("{prefix}_{name}")).collect();
        let mut reserved = fixed.clone();
        reserved.extend(FIXED_MACROS.split(' ').map(|name| format!("{capitals}_{name}")));
        reserved.extend(KEYWORDS.split(' ').map(str::to_owned));
        let families = description.families(upper("NODE_*"), others);
        let [nodes, fields, sets, labels] = identifiers::assign(families, &reserved);

        let enumerations = &description.graph.schema.enumerations;
        let (mut qualified, mut firsts) = (Vec::new(), Vec::new());
        for enumeration in enumerations {
            firsts.push(qualified.len());
            let values = enumeration.values.iter().map(|&value| description.graph.text(value));
            qualified.extend(values.map(|value| format!("{} {value}", enumeration.name)));
        }
        let lifecycle = if description.has(Part::Lifecycle) { &LIFECYCLE[..] } else { &[] };
        let later = [
            Family::new(description.declared.keys.iter().map(|key| key.name), lower("from_*")),
            Family::new(called(description).map(|it| &*it.field.name), upper("FOR_EACH_*")),
            Family::new(lifecycle.iter().map(|&(_, name)| name), lower("*")),
            Family::new(qualified.iter().map(String::as_str), upper("*")),
        ];
        let [keys, calls, lifecycle, enumerators] =
            identifiers::assign_later(later, &reserved, &[&nodes, &fields, &sets, &labels]);
        // Tags have a namespace of their own, so `enum boot_level` can stand beside `boot_level()`.
        let tags = Family::new(enumerations.iter().map(|it| &*it.name), lower("*"));
        let [tags] = identifiers::assign([tags], &reserved);

        let settings = description.settings;
        let mut c = Self {
            description,
            prefix,
            capitals,
            is_split,
            has_code: settings.reach || !settings.parts.is_only(Part::Calls),
            fixed,
            nodes,
            fields,
            sets,
            labels,
            keys,
            calls,
            lifecycle,
            tags,
            enumerators: (enumerators, firsts),
            values: Vec::new(),
        };
        c.values = c.template_values();
        c
    }

    fn template_values(&self) -> Vec<(&'static str, String)> {
        let count = self.description.graph.node_count();
        let mut values = self.description.constants.clone();
        values.extend([
            ("p", self.prefix.clone()),
            ("P", self.capitals.clone()),
            ("split", flag(self.is_split)),
            ("code", flag(self.has_code)),
            ("api", self.storage().trim_end().to_owned()),
            ("rom", self.private_macro("ROM")),
            ("orderTable", self.order_table()),
            // It holds the count too, or a loop over 256 nodes would never end.
            ("number", integer_type(Integer::up_to(count))),
            ("length", count.max(1).to_string()),
        ]);
        if let Some(queue) = &self.description.queue {
            values.push(("counter", integer_type(queue.counter)));
            values.extend(queue.lists.iter().map(|&(variable, name)| (variable, name.to_owned())));
        }
        let lifecycle = LIFECYCLE.iter().zip(self.lifecycle.iter());
        values.extend(lifecycle.map(|(&(variable, _), name)| (variable, name.to_owned())));
        values
    }

    /// What stands before the type of a public function.
    pub(super) fn storage(&self) -> &'static str {
        if self.is_split { "" } else { "static inline " }
    }

    pub(super) fn order_table(&self) -> String {
        match self.description.has(Part::Order) {
            true => format!("{}_order", self.prefix),
            false => self.private("order"),
        }
    }

    pub(super) fn private(&self, name: &str) -> String {
        format!("{}_{name}_", self.prefix)
    }

    pub(super) fn private_macro(&self, name: &str) -> String {
        format!("{}_{name}_", self.capitals)
    }

    /// A type that lies where the tables do.
    pub(super) fn constant(&self, of_type: &str) -> String {
        format!("const {} {of_type}", self.private_macro("ROM"))
    }

    /// The name of the array that holds a string which is too long for a literal.
    pub(super) fn long_name(&self, table: &Table, index: usize) -> String {
        self.private(&format!("{}_{index}", table.name))
    }

    /// With `-debug_source`, has the compiler report the next line as the node's own.
    pub(super) fn point_to_source(&self, text: &mut Text, node: NodeId) {
        if let Some(place) = self.description.places.as_ref().map(|places| places.of_node(node)) {
            syntax::line_directive(text, place.line, place.path);
        }
    }

    /// Undoes `point_to_source`, in the output that is called `file`.
    pub(super) fn point_back(&self, text: &mut Text, file: &str) {
        if self.description.places.is_some() {
            let next = text.line_number() + 1;
            syntax::line_directive(text, next, file);
        }
    }
}

impl Syntax for C<'_> {
    const NODE_PREFIX: &'static str = "";

    fn comment(text: &mut Text, comment: &str) {
        [" /* ", &in_comment(comment), " */"].into_iter().for_each(|part| text.push(part));
    }

    fn string(&self, text: &mut Text, string: Option<&str>, table: &Table, index: usize) {
        match string {
            // `NULL` may point into another address space.
            None => text.push("0"),
            Some(long) if long.len() > LONGEST_LITERAL => text.push(&self.long_name(table, index)),
            Some(string) => {
                text.push(&self.capitals);
                text.push("_TEXT_(");
                syntax::literal(text, string, "");
                text.push(")");
            }
        }
    }

    fn enumerator(&self, text: &mut Text, enumeration: EnumerationId, index: usize) {
        let (identifiers, firsts) = &self.enumerators;
        text.push(identifiers.of::<1>(firsts[enumeration.index()] + index)[0]);
    }

    fn description(&self) -> &Description<'_> {
        self.description
    }

    fn nodes(&self) -> &Identifiers {
        &self.nodes
    }
}

fn prefix(description: &Description) -> String {
    let mut prefix = String::new();
    match (&description.settings.prefix, description.graph.name.as_str()) {
        (Some(given), _) => prefix.push_str(given.trim_end_matches('_')),
        (None, "Main") => prefix.push_str("graph"),
        (None, name) => push_words(&mut prefix, name),
    }
    prefix
}
