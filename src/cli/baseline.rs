//! `baseline`: writes the file that `-baseline` names.

use super::session::{Session, print};
use crate::base::terminal::for_terminal;
use crate::check::Review;
use crate::diagnostic::Code;
use crate::driver::output;
use crate::emit::Artifact;
use crate::names::spelling::thousands;
use crate::options::{Directive, Task, ignored_output};
use crate::source::{Sources, Span};

/// Returns the exit status, which tells whether the checks pass with the file as it is now.
pub(super) fn run(options: Vec<Directive>) -> u8 {
    let warning =
        ignored_output(&options, "`baseline` writes only the file that `-baseline` names");
    let mut session = Session::compile(Task::Baseline, options, None);
    let compilation = &mut session.compilation;
    compilation.report(warning);
    // The stale entries are about to go.
    let entries = compilation.analysis.program.baseline;
    let is_entry = |span: Span| entries.is_some_and(|all| all.to(span) == all);
    compilation.diagnostics.retain(|it| it.code != Code::Stale || !it.span().is_some_and(is_entry));
    // There is no review after a fault in any input, so a damaged baseline is never replaced.
    let (Some(review), Some(word)) = (&compilation.review, &compilation.settings.baseline) else {
        return session.finish(&[], 0);
    };
    let (text, summary) = updated(review);
    let artifact = Artifact { path: Some(word.path().to_owned()), text };
    let line = format!("{}: {summary}\n", word.text());
    let mut status = 0;
    match output::write(&[artifact], &Sources::default()) {
        Ok(()) => status = print(for_terminal(&line).as_bytes()),
        Err(error) => compilation.report([error]),
    }
    session.finish(&[], status)
}

/// The new text, and what changed.
fn updated(review: &Review) -> (String, String) {
    let (old, new) = (review.known(), review.updated());
    let noun = if new.entry_count() == 1 { "entry" } else { "entries" };
    let [count, added, dropped] =
        [new.entry_count(), new.count_missing_from(old), old.count_missing_from(&new)]
            .map(thousands);
    (new.to_string(), format!("{count} {noun} ({added} added, {dropped} dropped)"))
}
