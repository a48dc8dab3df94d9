//! JSON values that know their place.
//!
//! serde_json checks the whole text once, without recursion. A value is then only a slice of it,
//! which is taken apart one level at a time.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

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
    pub(super) fn parse(file: &'s SourceFile) -> Result<Self> {
        let whole = Self { written: &file.text, file };
        serde_json::from_str(&file.text).map(|raw| whole.part(raw)).map_err(|it| whole.invalid(&it))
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
        let mut items =
            serde_json::Deserializer::from_str(self.written.strip_prefix('[')?).into_iter();
        self.part(items.next()?.ok()?).object().ok()
    }

    pub(super) fn is_object(self) -> bool {
        self.written.starts_with('{')
    }

    /// A string, or a number as it is spelled.
    pub(super) fn word(self) -> Result<Word<'s>> {
        let text: Cow<str> = if self.is_number() {
            self.written.into()
        } else if !self.is_string() {
            return Err(self.expected("a string"));
        } else if self.written.contains('\\') {
            serde_json::from_str::<String>(self.written).map_err(|it| self.invalid(&it))?.into()
        } else {
            self.written[1..self.written.len() - 1].into()
        };
        Ok(Word { text, span: self.span() })
    }

    pub(super) fn boolean(self) -> Result<bool> {
        self.written.parse().map_err(|_| self.expected("`true` or `false`"))
    }

    pub(super) fn items(self) -> Result<Vec<Self>> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.written).map_err(|_| self.expected("an array"))?;
        Ok(items.into_iter().map(|item| self.part(item)).collect())
    }

    pub(super) fn object(self) -> Result<Object<'s>> {
        let members = serde_json::Deserializer::from_str(self.written)
            .deserialize_map(Members)
            .map_err(|_| self.expected("an object"))?;
        let members =
            members.into_iter().map(|(key, value)| Ok((self.part(key).word()?, self.part(value))));
        Ok(Object { members: members.collect::<Result<_>>()?, whole: self })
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

    fn part(self, raw: &'s RawValue) -> Self {
        Self { written: raw.get(), file: self.file }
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
    pub(super) fn without_repeats(self) -> Result<Self> {
        let mut keys: Vec<&Word> = self.members.iter().map(|(key, _)| key).collect();
        keys.sort_by(|left, right| left.text.cmp(&right.text));
        match keys.windows(2).find(|pair| pair[0].text == pair[1].text) {
            Some(pair) => {
                Err(error(format!("this object has two members called {}", pair[0].shown()))
                    .at(pair[1].span, "the second")
                    .and(pair[0].span, "the first")
                    .help("join them into one"))
            }
            None => Ok(self),
        }
    }

    pub(super) fn span(&self) -> Span {
        self.whole.span()
    }

    /// A member that is there and not null.
    pub(super) fn get(&self, key: &str) -> Option<Value<'s>> {
        let member = self.members.iter().find(|(own, _)| own.text == key);
        member.map(|&(_, value)| value).filter(|value| !value.is_null())
    }

    pub(super) fn require(&self, key: &str) -> Result<Value<'s>> {
        self.get(key).ok_or_else(|| self.whole.expected(&format!("an object with \"{key}\"")))
    }

    /// The items of an array that may be left out.
    pub(super) fn items(&self, key: &str) -> Result<Vec<Value<'s>>> {
        self.get(key).map_or(Ok(Vec::new()), Value::items)
    }

    /// The members of an object that may be left out.
    pub(super) fn members_of(&self, key: &str) -> Result<Vec<(Word<'s>, Value<'s>)>> {
        self.get(key).map_or(Ok(Vec::new()), |value| Ok(value.object()?.members))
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
