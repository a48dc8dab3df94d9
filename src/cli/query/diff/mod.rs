//! `diff`: compiles two versions of a graph with the same options, and compares them.

mod changes;
mod rising;

use super::answer::{Subject, respond};
use crate::cli::session::Session;
use crate::driver::compile::Compilation;
use crate::options::table::Id;
use crate::options::words::Word;
use crate::options::{Directive, InputFormat, Task};
use crate::source::Origin;
use changes::Changes;

/// Returns the exit status.
pub(super) fn run(old: Word, new: Word, options: &[Directive]) -> u8 {
    let compile = |side| Session::compile(Task::Inspect("diff"), arguments(side, options), None);
    let old_session = compile(old);
    if old_session.compilation.has_errors() {
        return old_session.finish(&[], 0);
    }
    let old = into_compilation(old_session);
    let mut session = compile(new);
    // No output may replace an input of either side.
    for file in old.sources.files().iter().filter(|file| matches!(file.origin, Origin::Disk(_))) {
        session.compilation.sources.add(file.path.clone(), file.origin.clone(), String::new());
    }
    match Subject::of(&old) {
        Some(old) => respond(session, |new| Ok(Changes::between(old, new))),
        None => session.finish(&[], 0),
    }
}

/// Ends the session, and so its progress line, without a report: the past's warnings are no news.
fn into_compilation(session: Session) -> Compilation {
    session.compilation
}

/// One side's file comes first, but after the options that tell how to read it.
fn arguments(side: Word, options: &[Directive]) -> Vec<Directive> {
    let names_input = |option: &Directive| matches!(option.id(), None | Some(Id::Com | Id::Has));
    let is_reading = |option: &Directive| option.id().is_some_and(Id::steers_imports);
    let first_input = options.iter().position(names_input).unwrap_or(options.len());
    let after_inputs = options.iter().rposition(names_input).map_or(first_input, |last| last + 1);
    let (leading, rest) = options.split_at(first_input);
    let (mut reading, mut others): (Vec<_>, Vec<_>) = leading.iter().cloned().partition(is_reading);
    // No further file follows these, so they can only be meant for the two sides.
    reading.extend(options[after_inputs..].iter().filter(|option| is_reading(option)).cloned());
    // An imported file holds only `Main`, so `-main` is meant for the other side.
    let is_imported = match InputFormat::of_path(side.path()) {
        Some(format) => format != InputFormat::Graph,
        None if InputFormat::is_command_file(side.path()) => false,
        None => reading
            .iter()
            .rfind(|option| option.id() == Some(Id::Format))
            .is_some_and(|option| InputFormat::ALL[option.choice()] != InputFormat::Graph),
    };
    if is_imported && rest.is_empty() {
        others.retain(|option| option.id() != Some(Id::Main));
    }
    let side = Directive { spec: None, word: side, values: Vec::new() };
    reading.into_iter().chain([side]).chain(others).chain(rest.iter().cloned()).collect()
}
