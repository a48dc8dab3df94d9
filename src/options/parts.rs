//! The parts of generated code, among which `-parts` chooses.

use super::words::Word;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::suggest::nearest;
use crate::names::spelling::{in_backticks, listed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Order,
    Names,
    Lookup,
    Layers,
    Strata,
    Edges,
    Labels,
    Fields,
    Sets,
    Schedule,
    Calls,
    Lifecycle,
}

/// A set of parts, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parts(u16);

impl Part {
    pub(crate) const NAMED: [(&str, Self); 12] = [
        ("order", Self::Order),
        ("names", Self::Names),
        ("lookup", Self::Lookup),
        ("layers", Self::Layers),
        ("strata", Self::Strata),
        ("edges", Self::Edges),
        ("labels", Self::Labels),
        ("fields", Self::Fields),
        ("sets", Self::Sets),
        ("schedule", Self::Schedule),
        ("calls", Self::Calls),
        ("lifecycle", Self::Lifecycle),
    ];

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

impl Default for Parts {
    /// Every part that is declared before `Calls`.
    fn default() -> Self {
        Self(Part::Calls.bit() - 1)
    }
}

impl Parts {
    pub(super) fn parse(list: &Word) -> Result<Self, Diagnostic> {
        let mut bits = 0;
        for name in list.text().split(',').map(str::trim) {
            bits |= match Part::NAMED.iter().find(|(known, _)| *known == name) {
                Some((_, Part::Lifecycle)) => Part::Lifecycle.bit() | Part::Schedule.bit(),
                Some((_, part)) => part.bit(),
                None if name == "default" => Self::default().0,
                None => return Err(unknown(list, name)),
            };
        }
        Ok(Self(bits))
    }

    pub(crate) fn has(self, part: Part) -> bool {
        self.0 & part.bit() != 0
    }

    pub(crate) fn is_only(self, part: Part) -> bool {
        self.0 == part.bit()
    }
}

fn unknown(list: &Word, name: &str) -> Diagnostic {
    if name.is_empty() {
        return list
            .error("this list of parts has an empty entry".to_owned(), "a part is missing")
            .help("separate the parts by commas without spaces, as in `-parts order,fields`");
    }
    let known: Vec<&str> = Part::NAMED.iter().map(|part| part.0).chain(["default"]).collect();
    let error =
        list.error(format!("there is no part named {}", in_backticks(name)), "unknown part");
    match nearest(name, known.iter().copied()) {
        None => error.help(format!("the parts are {}", listed(&known, "and"))),
        near => error.suggest(None, near),
    }
}
