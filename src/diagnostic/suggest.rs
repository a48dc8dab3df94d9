//! "Did you mean ...?"

use super::{Diagnostic, Fix};
use crate::names::spelling::{in_source, shown};
use crate::source::Span;

/// Longer names are not compared: the cost grows with the square of the length.
const LONGEST_COMPARED: usize = 100;

/// The candidate that `word` most likely misspells. Ties go to the first in byte order.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let most_edits = (word.chars().count() + 1) / 3;
    let lowered = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| {
            *candidate != word && candidate.len().abs_diff(word.len()) <= most_edits
        })
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate))
        .filter(|&(edits, _)| edits <= most_edits)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Whether `word` is very likely `known` mistyped: in another case, or with one slip of the finger.
/// Short names and names with other numbers differ on purpose, as `i2c` and `i2s` do.
pub(crate) fn is_slip(word: &str, known: &str) -> bool {
    if word == known || word.len().abs_diff(known.len()) > 1 || word.len() > LONGEST_COMPARED {
        return false;
    }
    let (word, known) = (word.to_lowercase(), known.to_lowercase());
    let digits = |text: &str| text.replace(|it: char| !it.is_ascii_digit(), "");
    let is_swap = || word.len() == known.len() && strsim::hamming(&word, &known) == Ok(2);
    word == known
        || word.len().max(known.len()) > 2 + usize::from(!digits(&word).is_empty() && !is_swap())
            && digits(&word) == digits(&known)
            && strsim::osa_distance(&word, &known) == 1
}

/// Suggests names until a fixed amount of comparing is spent, so that ten thousand unknown names
/// among a million known ones do not take their product in time.
#[derive(Debug)]
pub(crate) struct Suggester {
    comparisons_left: usize,
}

impl Default for Suggester {
    fn default() -> Self {
        Self { comparisons_left: 1_000_000 }
    }
}

impl Suggester {
    pub(crate) fn nearest<'a>(
        &mut self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if self.comparisons_left == 0 {
            return None;
        }
        let spend = |_: &&str| self.comparisons_left = self.comparisons_left.saturating_sub(1);
        nearest(word, candidates.into_iter().inspect(spend))
    }
}

impl Diagnostic {
    /// Adds "did you mean" and the fix that writes `name` at `span`.
    pub(crate) fn suggest(self, span: impl Into<Option<Span>>, name: Option<&str>) -> Self {
        let Some(name) = name else { return self };
        let message = format!("change it to `{}`", shown(name));
        self.help(format!("did you mean `{}`?", shown(name)))
            .fix(span.into().map(|span| Fix::replace(message, span, in_source(name))))
    }
}
