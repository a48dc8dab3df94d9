//! `graphc fix`.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::session::{Session, print};
use crate::diagnostic::{Diagnostic, Edit, Fix, short};
use crate::driver::compile::{Compilation, Request, compile};
use crate::format::rewrite;
use crate::options::{Directive, Task, ignored_output};
use crate::source::host::{Access, Entry, Host, System};
use crate::source::{Origin, SourceFile, Sources, Span};

/// A fix may uncover another, but a statement seldom hides more than a few.
const MOST_ROUNDS: usize = 64;

pub(super) fn run(options: Vec<Directive>) -> u8 {
    let mut session = Session::compile(Task::Check, options.clone(), None);
    let host = Replay::of(&session.compilation.sources);
    let mut failures: BTreeMap<PathBuf, Diagnostic> = BTreeMap::new();
    let mut changes = String::new();
    for _ in 0..MOST_ROUNDS {
        let round = apply_fixes(&session.compilation, &mut failures);
        if round.is_empty() {
            break;
        }
        changes += &round;
        let request = Request { task: Task::Check, arguments: options.clone(), query: None };
        session.compilation = compile(request, &host, &session.stages);
    }
    session.compilation.report(ignored_output(&options, "`fix` edits files in place"));
    session.compilation.report(failures.into_values());
    let status = if changes.is_empty() { 0 } else { print(changes.as_bytes()) };
    session.finish(&[], status)
}

/// Rewrites each file that has certain fixes, and returns a line for each fix applied.
fn apply_fixes(compilation: &Compilation, failures: &mut BTreeMap<PathBuf, Diagnostic>) -> String {
    let sources = &compilation.sources;
    let file_of = |(span, _): &(Span, &Fix)| sources.file(*span);
    let mut changes = String::new();
    for fixes in chosen(compilation).chunk_by(|one, next| file_of(one).start == file_of(next).start)
    {
        let file = file_of(&fixes[0]);
        if file.is_imported || !is_on_disk(file) || failures.contains_key(&file.path) {
            continue;
        }
        match rewrite::file(file, &edited(file, fixes.iter().flat_map(|(_, fix)| &fix.edits))) {
            Ok(()) => changes.extend(fixes.iter().map(|(span, fix)| {
                short::located(Some(*span), "fixed", &fix.message, sources) + "\n"
            })),
            Err(error) => drop(failures.insert(file.path.clone(), error)),
        }
    }
    changes
}

/// Certain fixes that do not touch each other, in order, each with the span that it changes.
fn chosen(compilation: &Compilation) -> Vec<(Span, &Fix)> {
    let file_start = |offset| compilation.sources.file(Span::at(offset)).start;
    let mut fixes: Vec<(Span, &Fix)> = compilation
        .diagnostics
        .iter()
        .filter_map(|diagnostic| diagnostic.fixes.iter().find(|fix| fix.is_certain))
        .filter_map(|fix| Some((fix.edits.iter().map(|edit| edit.span).reduce(Span::to)?, fix)))
        .filter(|(span, _)| file_start(span.start) == file_start(span.end))
        .collect();
    fixes.sort_by_key(|&(span, _)| span);
    fixes.dedup_by(|(later, _), (kept, _)| later.start <= kept.end);
    fixes
}

fn edited<'a>(file: &SourceFile, edits: impl Iterator<Item = &'a Edit>) -> String {
    let mut edits: Vec<&Edit> = edits.collect();
    edits.sort_by_key(|edit| edit.span);
    let mut text = String::with_capacity(file.text.len());
    let mut copied = 0;
    for edit in edits {
        let range = file.range(edit.span);
        text.extend([&file.text[copied..range.start], &edit.text]);
        copied = range.end;
    }
    text + &file.text[copied..]
}

fn is_on_disk(file: &SourceFile) -> bool {
    matches!(&file.origin, Origin::Disk(path) if path.is_file())
}

/// The system, except that standard input and pipes give again what they gave the first time.
struct Replay(BTreeMap<PathBuf, Vec<u8>>);

impl Replay {
    fn of(sources: &Sources) -> Self {
        let fleeting = sources.files().iter().filter(|file| !is_on_disk(file));
        Self(fleeting.map(|file| (file.path.clone(), file.text.clone().into_bytes())).collect())
    }
}

impl Host for Replay {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        System.identify(path)
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        self.0.get(path).cloned().map_or_else(|| System.read(path, access), Ok)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        System.list(folder)
    }

    fn read_standard_input(&self, most_bytes: usize) -> io::Result<Vec<u8>> {
        let earlier = self.0.get(Path::new("<stdin>")).cloned();
        earlier.map_or_else(|| System.read_standard_input(most_bytes), Ok)
    }
}
