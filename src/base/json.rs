//! A streaming JSON writer. Build scripts get JSON without compiling serde.

use std::fmt::{Display, Write};

use crate::base::terminal::disturbs_terminal;

pub(crate) struct JsonWriter {
    text: String,
    is_pretty: bool,
    depth: usize,
    place: Place,
}

#[derive(PartialEq)]
enum Place {
    /// At the start, or after a key.
    BeforeValue,
    Opened,
    AfterValue,
}

impl JsonWriter {
    pub(crate) fn new(is_pretty: bool) -> Self {
        Self { text: String::new(), is_pretty, depth: 0, place: Place::BeforeValue }
    }

    /// The text, with a final line end.
    pub(crate) fn finish(self) -> String {
        self.text + "\n"
    }

    pub(crate) fn object(&mut self, members: impl FnOnce(&mut Self)) {
        self.enclose('{', '}', members);
    }

    pub(crate) fn key(&mut self, key: &str) -> &mut Self {
        self.string(key);
        self.text.push_str(if self.is_pretty { ": " } else { ":" });
        self.place = Place::BeforeValue;
        self
    }

    pub(crate) fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        self.enclose('[', ']', |json| items.into_iter().for_each(|item| write(json, item)));
    }

    /// An array with an object for each item.
    pub(crate) fn objects<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut members: impl FnMut(&mut Self, T),
    ) {
        self.array(items, |json, item| json.object(|json| members(json, item)));
    }

    pub(crate) fn strings<'a>(&mut self, strings: impl IntoIterator<Item = &'a str>) {
        self.array(strings, Self::string);
    }

    pub(crate) fn string(&mut self, string: &str) {
        self.begin_value();
        self.text.push('"');
        if string.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
            self.text.push_str(string);
        } else {
            string.chars().for_each(|character| self.escape(character));
        }
        self.text.push('"');
    }

    pub(crate) fn string_or_null(&mut self, string: Option<&str>) {
        match string {
            Some(string) => self.string(string),
            None => self.null(),
        }
    }

    /// A number or a Boolean.
    pub(crate) fn literal(&mut self, literal: impl Display) {
        self.begin_value();
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{literal}");
    }

    pub(crate) fn null(&mut self) {
        self.literal("null");
    }

    fn escape(&mut self, character: char) {
        match character {
            '"' | '\\' => self.text.extend(['\\', character]),
            '\n' => self.text.push_str("\\n"),
            '\t' => self.text.push_str("\\t"),
            _ if disturbs_terminal(character) => {
                self.text.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => self.text.push(character),
        }
    }

    fn enclose(&mut self, open: char, close: char, contents: impl FnOnce(&mut Self)) {
        self.begin_value();
        self.text.push(open);
        self.depth += 1;
        self.place = Place::Opened;
        contents(self);
        self.depth -= 1;
        if self.place != Place::Opened {
            self.new_line();
        }
        self.text.push(close);
        self.place = Place::AfterValue;
    }

    fn begin_value(&mut self) {
        if self.place == Place::AfterValue {
            self.text.push(',');
        }
        if self.place != Place::BeforeValue {
            self.new_line();
        }
        self.place = Place::AfterValue;
    }

    fn new_line(&mut self) {
        if self.is_pretty {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", self.depth));
        }
    }
}
