//! A place a line, as compilers print them for an editor's list of errors.

use super::{Diagnostic, human};
use crate::base::terminal::for_terminal;
use crate::source::{Sources, Span};

/// A cycle of a million edges is still one short error.
const MOST_NOTES: usize = 20;

pub(crate) fn render_all(diagnostics: &[Diagnostic], sources: &Sources, most: usize) -> String {
    let (shown, rest) = human::first_of(diagnostics, most);
    let lines = shown.into_iter().flat_map(|diagnostic| {
        std::iter::once(line(diagnostic, sources)).chain(notes(diagnostic, sources))
    });
    lines.map(|line| line + "\n").chain(rest).collect()
}

/// `boot.graph:3:1: error[acyclic]: ...`
pub(crate) fn line(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let kind = format!("{}[{}]", diagnostic.severity.name(), diagnostic.code.name());
    located(diagnostic.span(), &kind, &diagnostic.message, sources)
}

/// `boot.graph:3:1: KIND: MESSAGE`, on one line whatever the path and the message hold.
pub(crate) fn located(span: Option<Span>, kind: &str, message: &str, sources: &Sources) -> String {
    let place = span.map_or("graphc".to_owned(), |span| sources.address(span));
    for_terminal(&format!("{place}: {kind}: {message}")).replace('\n', " ")
}

/// A line for each place but the one that [`line`] gives.
fn notes(diagnostic: &Diagnostic, sources: &Sources) -> Vec<String> {
    let labels = &diagnostic.labels;
    let main = labels.iter().position(|label| label.is_primary).unwrap_or(0);
    let mut others = labels.iter().enumerate().filter(|&(index, _)| index != main);
    let mut notes: Vec<String> = (others.by_ref().take(MOST_NOTES))
        .map(|(_, label)| located(Some(label.span), "note", &label.message, sources))
        .collect();
    if others.next().is_some() {
        notes.push(located(None, "note", "`-message_format json` has more places", sources));
    }
    notes
}
