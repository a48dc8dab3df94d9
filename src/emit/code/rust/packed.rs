//! Long tables of numbers, with several entries in each literal.
//!
//! rustc's time grows with the number of literals. A table that programs see as a slice is unpacked
//! by a `const fn`. That takes time too, so the other tables stay packed, and are read through `at`.

use crate::emit::code::rows::{self, Syntax};
use crate::emit::code::tables::{Description, Entries, Table};
use crate::emit::code::text::{Text, flag};
use crate::model::Integer;
use crate::options::{Part, Settings};

/// Shorter tables take rustc too little time to be worth a form that is harder to read.
const LEAST_ENTRIES: usize = 20_000;
/// Those of a `u128`.
const WORD_DIGITS: usize = 32;
const WORDS_IN_LINE: usize = 2;

/// The type of a packed table's entries. Each has its own function to unpack it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Packing {
    number: &'static str,
    is_node: bool,
    /// How many hexadecimal digits each entry has.
    digits: usize,
}

impl Packing {
    /// For a table whose entries have the type `element`. `None` if it is to be written as it is.
    pub(super) fn of<'t>(
        table: &'t Table,
        element: &str,
        Description { graph, settings, .. }: &Description,
    ) -> Option<(Self, &'t [u32])> {
        if !is_worthwhile(table, settings) {
            return None;
        }
        let numbers = match &table.entries {
            Entries::Nodes(numbers) | Entries::Counts(numbers) => numbers,
            Entries::Lists(lists) => lists.targets(),
            _ => return None,
        };
        let is_node = !matches!(table.entries, Entries::Counts(_));
        let number = match is_node {
            true => settings.no_enum.then(|| Integer::up_to(graph.node_count() - 1).name)?,
            false => ["u8", "u16", "u32"].into_iter().find(|&name| name == element)?,
        };
        Some((Self::for_numbers(number, is_node, numbers), numbers))
    }

    fn for_numbers(number: &'static str, is_node: bool, numbers: &[u32]) -> Self {
        // Five digits hold a million nodes, and make a third less text than eight.
        let digits = match number {
            "u8" => 2,
            "u16" => 4,
            _ if numbers.iter().all(|number| number >> 20 == 0) => 5,
            _ => 8,
        };
        Self { number, is_node, digits }
    }

    /// Ends a declaration that `start` begins.
    pub(super) fn write_unpacked(self, text: &mut Text, start: &str, numbers: &[u32]) {
        text.line(&[start, &self.function(), "::<", &numbers.len().to_string(), ">(&["]);
        self.write_words(text, numbers);
    }

    /// Declares a table that stays packed.
    pub(super) fn write_packed(self, text: &mut Text, item: &str, numbers: &[u32]) {
        let of_type = if self.is_node { "PackedNodes_" } else { "Packed_" };
        text.line(&[
            item,
            ": ",
            of_type,
            "<",
            &(4 * self.digits).to_string(),
            "> = ",
            of_type,
            "(&[",
        ]);
        self.write_words(text, numbers);
    }

    fn write_words(self, text: &mut Text, numbers: &[u32]) {
        let (in_word, digits) = (WORD_DIGITS / self.digits, self.digits);
        text.indented(|text| {
            for line in numbers.chunks(in_word * WORDS_IN_LINE) {
                text.start_line();
                for (index, word) in line.chunks(in_word).enumerate() {
                    text.push(if index == 0 { "0x" } else { " 0x" });
                    for place in 0..in_word {
                        text.hex_digits(word.get(place).copied().unwrap_or(0), digits);
                        text.push(if place + 1 < in_word { "_" } else { "," });
                    }
                }
                text.push("\n");
            }
        });
        text.line(&["]);"]);
    }

    pub(super) fn write_function(self, text: &mut Text) {
        let (bits, count) = (4 * self.digits, WORD_DIGITS / self.digits);
        let mask = if self.digits == 5 { " & 0xf_ffff" } else { "" };
        let places: Vec<String> = ('a'..).take(count).map(String::from).collect();
        let step = |(index, place): (usize, &String)| {
            let target = if self.is_node { format!("{place}.0") } else { format!("*{place}") };
            format!("{target} = (word >> {}) as {}{mask};", bits * (count - 1 - index), self.number)
        };
        let values = [
            ("name", self.function()),
            ("element", if self.is_node { "Node" } else { self.number }.to_owned()),
            ("node", flag(self.is_node)),
            ("number", self.number.to_owned()),
            ("places", places.join(", ")),
            ("count", count.to_string()),
            ("mask", mask.to_owned()),
            ("bits", bits.to_string()),
        ];
        let (head, tail) =
            include_str!("unpack.rs.in").split_once("$steps\n").expect("it has steps");
        text.template(head, &values);
        places.iter().enumerate().map(step).for_each(|step| text.line(&["        ", &step]));
        text.template(tail, &values);
    }

    fn function(self) -> String {
        format!("unpack_{}_{}", if self.is_node { "nodes" } else { "numbers" }, 4 * self.digits)
    }
}

fn is_worthwhile(table: &Table, settings: &Settings) -> bool {
    // A comment needs a row to stand beside.
    table.len() >= LEAST_ENTRIES && !settings.pretty && !settings.debug_source
}

/// Declares the names as one string, since rustc would make an object of each.
pub(super) fn write_names(text: &mut Text, table: &Table, syntax: &impl Syntax) {
    let Entries::Strings(names) = &table.entries else { unreachable!("names are strings") };
    let ends = names.iter().flatten().scan(0, |end, name| {
        *end += name.len() as u32;
        Some(*end)
    });
    let starts: Vec<u32> = [0].into_iter().chain(ends).collect();
    let packing = Packing::for_numbers("u32", false, &starts);
    let bits = (4 * packing.digits).to_string();
    text.line(&[
        "static NAMES: PackedNames_<",
        &bits,
        "> = PackedNames_(&NAME_STARTS, ::core::concat!(",
    ]);
    rows::write(text, table, syntax);
    text.line(&["));\n"]);
    packing.write_packed(text, "static NAME_STARTS", &starts);
}

/// Whether this table is long, and only templates read it, an entry at a time.
pub(super) fn stays_packed(table: &Table, description: &Description) -> bool {
    let is_indexed = match &*table.name {
        "names" | "positions" | "layer_numbers" | "stratum_numbers" | "hash_pilots"
        | "hash_slots" => true,
        // A shutdown takes a reference to one of two such tables, so both must be plain arrays.
        "deps_starts" | "dependents_starts" | "queue_starts" | "queue_lists" => {
            !description.has(Part::Lifecycle)
        }
        _ => false,
    };
    is_indexed && description.settings.no_enum && is_worthwhile(table, description.settings)
}

/// Turns each `TABLE[index]` in code into `TABLE.at(index)`.
pub(super) fn with_calls(mut code: String, table: &str) -> String {
    while let Some(start) = code.find(&format!("{table}[")) {
        let (open, mut depth) = (start + table.len(), 0);
        let length = code[open..].find(|character| {
            depth += i32::from(character == '[') - i32::from(character == ']');
            depth == 0
        });
        let close = open + length.expect("a template closes its brackets");
        code = format!("{}.at({}){}", &code[..open], &code[open + 1..close], &code[close + 1..]);
    }
    code
}
