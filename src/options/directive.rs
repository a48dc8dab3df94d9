//! An option with its values.

use super::table::{Id, Spec, Takes};
use super::words::Word;

#[derive(Clone, Debug)]
pub(crate) struct Directive {
    /// `None` for a word that stands by itself: a file, or an operand of the command.
    pub spec: Option<&'static Spec>,
    /// The option as written, or that word.
    pub word: Word,
    /// As many as the option takes.
    pub values: Vec<Word>,
}

impl Directive {
    pub(crate) fn id(&self) -> Option<Id> {
        self.spec.map(|spec| spec.id)
    }

    /// The index of the value among the choices of a [`Takes::OneOf`].
    pub(crate) fn choice(&self) -> usize {
        match self.spec.map(|spec| spec.takes) {
            Some(Takes::OneOf(choices)) => choice_of(choices, &self.values[0]).unwrap_or(0),
            _ => 0,
        }
    }
}

pub(super) fn choice_of(choices: &[&str], word: &Word) -> Option<usize> {
    choices.iter().position(|choice| word.value.eq_ignore_ascii_case(choice))
}
