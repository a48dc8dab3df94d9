//! A diagnostic a line, as compilers print them for an editor's list of errors.

use super::{Diagnostic, human};
use crate::names::spelling::harmless;
use crate::source::Sources;

pub(crate) fn render_all(diagnostics: &[Diagnostic], sources: &Sources, most: usize) -> String {
    let (shown, rest) = human::first_of(diagnostics, most);
    shown.into_iter().map(|diagnostic| line(diagnostic, sources) + "\n").chain(rest).collect()
}

/// `boot.graph:3:1: error[acyclic]: ...`
pub(crate) fn line(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let place = diagnostic.span().map_or("graphc".to_owned(), |span| sources.address(span));
    let line = format!(
        "{place}: {}[{}]: {}",
        diagnostic.severity.name(),
        diagnostic.code.name(),
        diagnostic.message
    );
    harmless(&line).replace('\n', " ")
}
