//! JSON values that know their place.
//!
//! serde_json checks the whole text once, without recursion. A value is then only a slice of it,
//! which is taken apart one level at a time.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::parts::Parts;
use crate::base::bytes::length_before;
use crate::diagnostic::Diagnostic;
use crate::import::importer::{Result, Word, error, span_of};
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};

#[derive(Clone, Copy)]
pub(super) struct Value<'s> {
    pub written: &'s str,
    file: &'s SourceFile,
}

pub(super) struct Object<'s> {
    /// As written, repeated keys included.
    pub members: Vec<(Word<'s>, Value<'s>)>,
    whole: Value<'s>,
}

impl<'s> Value<'s> {
    /// The object that the file holds. The inner error is for valid JSON that is no object.
    pub(super) fn document(file: &'s SourceFile) -> Result<Result<Object<'s>>> {
        let text = Self { written: &file.text, file };
        // Checking the text and finding its members are one pass.
        let mut reader = serde_json::Deserializer::from_str(&file.text);
        let Ok(members) = reader.deserialize_map(Members).and_then(|it| reader.end().map(|()| it))
        else {
            let raw: &RawValue =
                serde_json::from_str(&file.text).map_err(|it| text.invalid(&it))?;
            return Ok(Err(text.part(raw.get()).expected("an object")));
        };
        let member = |(key, value): (&'s RawValue, &'s RawValue)| {
            Ok((text.part(key.get()).word()?, text.part(value.get())))
        };
        let whole = text.part(file.text.trim_ascii());
        Ok(members
            .into_iter()
            .map(member)
            .collect::<Result<_>>()
            .map(|members| Object { members, whole }))
    }

    pub(super) fn span(self) -> Span {
        span_of(self.file, self.written)
    }

    pub(super) fn is_null(self) -> bool {
        self.written == "null"
    }

    pub(super) fn is_string(self) -> bool {
        self.written.starts_with('"')
    }

    pub(super) fn is_number(self) -> bool {
        self.written.starts_with(|first: char| first == '-' || first.is_ascii_digit())
    }

    pub(super) fn is_array(self) -> bool {
        self.written.starts_with('[')
    }

    /// Whether this is an array, and `first` comes next after its bracket.
    pub(super) fn array_starts_with(self, first: char) -> bool {
        self.written.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with(first))
    }

    /// The first item of an array, if that is an object. The other items are not looked at.
    pub(super) fn first_object(self) -> Option<Object<'s>> {
        self.items().ok()?.next()?.object().ok()
    }

    pub(super) fn is_object(self) -> bool {
        self.written.starts_with('{')
    }

    /// A string, or a number as it is spelled.
    #[inline(always)]
    pub(super) fn word(self) -> Result<Word<'s>> {
        // The text after the value lets the search look at many bytes at once.
        let from_here = &self.file.text.as_bytes()[self.file.range(self.span()).start + 1..];
        let is_special = |byte: u8| (byte == b'"') | (byte == b'\\');
        let is_plain =
            self.is_string() && length_before(from_here, is_special) + 2 == self.written.len();
        let text = if is_plain {
            self.written[1..self.written.len() - 1].into()
        } else {
            self.rare_text()?
        };
        Ok(Word { text, span: self.span() })
    }

    #[inline(never)]
    fn rare_text(self) -> Result<Cow<'s, str>> {
        if self.is_number() {
            Ok(self.written.into())
        } else if self.is_string() {
            serde_json::from_str::<String>(self.written)
                .map(Cow::Owned)
                .map_err(|it| self.invalid(&it))
        } else {
            Err(self.expected("a string"))
        }
    }

    pub(super) fn boolean(self) -> Result<bool> {
        self.written.parse().map_err(|_| self.expected("`true` or `false`"))
    }

    pub(super) fn items(self) -> Result<Items<'s>> {
        match self.is_array() {
            true => Ok(Items { parts: Parts::of(self.written), file: self.file }),
            false => Err(self.expected("an array")),
        }
    }

    pub(super) fn object(self) -> Result<Object<'s>> {
        if !self.is_object() {
            return Err(self.expected("an object"));
        }
        let mut object = Object { members: Vec::new(), whole: self };
        object.read(self.written)?;
        Ok(object)
    }

    /// An object whose members have fixed meanings. Of two with one key, one would be lost.
    pub(super) fn record(self) -> Result<Object<'s>> {
        self.object()?.without_repeats()
    }

    pub(super) fn expected(self, what: &str) -> Diagnostic {
        error("this JSON does not describe a graph").at(self.start(), format!("expected {what}"))
    }

    /// Enough to point at: an array or an object may be the whole file.
    pub(super) fn start(self) -> Span {
        let is_compound = self.is_array() || self.is_object();
        span_of(self.file, if is_compound { &self.written[..1] } else { self.written })
    }

    fn part(self, written: &'s str) -> Self {
        Self { written, file: self.file }
    }

    fn invalid(self, fault: &serde_json::Error) -> Diagnostic {
        let lines = self.written.split_inclusive('\n').take(fault.line().saturating_sub(1));
        let index = lines.map(str::len).sum::<usize>() + fault.column().saturating_sub(1);
        let (before, rest) = self.written.split_at(self.written.boundary_before(index));
        let message = fault.to_string();
        let error = error("this file is not valid JSON").at(
            span_of(self.file, &rest[..rest.boundary_after(1)]),
            message.split(" at line ").next().unwrap_or_default(),
        );
        if rest.starts_with(['/', '#']) {
            error.help("JSON has no comments")
        } else if rest.starts_with([']', '}']) && before.trim_end().ends_with(',') {
            error.help("JSON has no comma after the last item")
        } else {
            error
        }
    }
}

impl<'s> Object<'s> {
    /// Becomes the object that `text` starts with.
    fn read(&mut self, text: &'s str) -> Result {
        let (mut parts, whole) = (Parts::of(text), self.whole);
        self.members.clear();
        while let Some(key) = parts.next() {
            let value = parts.next().expect("a valid member has a value");
            self.members.push((whole.part(key).word()?, whole.part(value)));
        }
        self.whole.written = &text[..=text.len() - parts.ahead().len()];
        Ok(())
    }

    pub(super) fn without_repeats(self) -> Result<Self> {
        self.refuse_repeats().map(|()| self)
    }

    fn refuse_repeats(&self) -> Result {
        const FEW: usize = 8;
        let is_new = |(index, (key, _)): (usize, &(Word, Value))| {
            self.members[..index].iter().all(|(earlier, _)| earlier.text != key.text)
        };
        if self.members.len() <= FEW && self.members.iter().enumerate().all(is_new) {
            return Ok(());
        }
        let mut keys: Vec<&Word> = self.members.iter().map(|(key, _)| key).collect();
        keys.sort_by(|left, right| left.text.cmp(&right.text));
        match keys.windows(2).find(|pair| pair[0].text == pair[1].text) {
            Some(pair) => {
                Err(error(format!("this object has two members called {}", pair[0].shown()))
                    .at(pair[1].span, "the second")
                    .and(pair[0].span, "the first")
                    .help("join them into one"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn span(&self) -> Span {
        self.whole.span()
    }

    /// A member that is there and not null.
    #[inline(always)]
    pub(super) fn get(&self, key: &str) -> Option<Value<'s>> {
        let member = self.members.iter().find(|(own, _)| own.text == key);
        member.map(|&(_, value)| value).filter(|value| !value.is_null())
    }

    #[inline(always)]
    pub(super) fn require(&self, key: &str) -> Result<Value<'s>> {
        self.get(key).ok_or_else(|| self.whole.expected(&format!("an object with \"{key}\"")))
    }

    /// The items of an array that may be left out.
    pub(super) fn items(&self, key: &str) -> Result<Items<'s>> {
        self.get(key)
            .map_or(Ok(Items { parts: Parts::default(), file: self.whole.file }), Value::items)
    }

    /// The members of an object that may be left out.
    pub(super) fn members_of(&self, key: &str) -> Result<Vec<(Word<'s>, Value<'s>)>> {
        self.get(key).map_or(Ok(Vec::new()), |value| Ok(value.object()?.members))
    }
}

#[derive(Clone)]
pub(super) struct Items<'s> {
    parts: Parts<'s>,
    file: &'s SourceFile,
}

impl<'s> Items<'s> {
    /// Gives each item as a record, or as an error if it is no object. Unlike a call of
    /// [`Value::record`] for each, this passes over the text once and allocates once.
    pub(super) fn each_record(
        mut self,
        mut visit: impl FnMut(std::result::Result<&Object<'s>, Value<'s>>) -> Result,
    ) -> Result {
        let mut object =
            Object { members: Vec::new(), whole: Value { written: "", file: self.file } };
        loop {
            if self.parts.ahead().starts_with('{') {
                object.read(self.parts.ahead())?;
                self.parts.skip_part(object.whole.written);
                object.refuse_repeats()?;
                visit(Ok(&object))?;
            } else if let Some(other) = self.next() {
                visit(Err(other))?;
            } else {
                return Ok(());
            }
        }
    }
}

impl<'s> Iterator for Items<'s> {
    type Item = Value<'s>;

    fn next(&mut self) -> Option<Value<'s>> {
        self.parts.next().map(|written| Value { written, file: self.file })
    }
}

struct Members;

impl<'s> Visitor<'s> for Members {
    type Value = Vec<(&'s RawValue, &'s RawValue)>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'s>>(self, mut map: M) -> std::result::Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
