//! `graphc fix`.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::diff;
use super::session::{Session, print};
use crate::diagnostic::{Diagnostic, Fix, short};
use crate::driver::compile::{Compilation, Request, compile};
use crate::format::fixes::{MOST_ROUNDS, chosen, edited};
use crate::format::rewrite;
use crate::options::{Directive, Task, ignored_output};
use crate::source::host::{Access, Entry, Host, System};
use crate::source::{Origin, SourceFile, Sources, Span};

pub(super) fn run(options: Vec<Directive>, shows_diff: bool) -> u8 {
    let mut session = Session::compile(Task::Check, options.clone(), None);
    let mut host = Replay::of(&session.compilation.sources);
    let mut failures: BTreeMap<PathBuf, Diagnostic> = BTreeMap::new();
    // For a diff, each file's first text and its latest.
    let mut drafts: BTreeMap<PathBuf, [String; 2]> = BTreeMap::new();
    let mut changes = String::new();
    for _ in 0..MOST_ROUNDS {
        let round = apply_fixes(&session.compilation, &mut failures, |file, text| {
            if !shows_diff {
                return rewrite::file(file, &text);
            }
            host.0.insert(file.path.clone(), text.clone().into_bytes());
            drafts.entry(file.path.clone()).or_insert([file.text.to_string(), String::new()])[1] =
                text;
            Ok(())
        });
        if round.is_empty() {
            break;
        }
        changes += &round;
        let request = Request { task: Task::Check, arguments: options.clone(), query: None };
        session.compilation = compile(request, &host, &session.stages);
    }
    if shows_diff {
        changes = drafts.iter().map(|(path, [old, new])| diff::unified(path, old, new)).collect();
    }
    session.compilation.report(ignored_output(&options, "`fix` edits files in place"));
    session.compilation.report(failures.into_values());
    let status =
        if changes.is_empty() { 0 } else { print(changes.as_bytes()).max(shows_diff.into()) };
    session.finish(&[], status)
}

/// Saves the new text of each file that has certain fixes, and returns a line for each fix applied.
fn apply_fixes(
    compilation: &Compilation,
    failures: &mut BTreeMap<PathBuf, Diagnostic>,
    mut save: impl FnMut(&SourceFile, String) -> Result<(), Diagnostic>,
) -> String {
    let sources = &compilation.sources;
    let file_of = |(span, _): &(Span, &Fix)| sources.file(*span);
    let mut changes = String::new();
    let fixes = chosen(&compilation.diagnostics, sources);
    for fixes in fixes.chunk_by(|one, next| file_of(one).start == file_of(next).start) {
        let file = file_of(&fixes[0]);
        if file.is_imported || !is_on_disk(file) || failures.contains_key(&file.path) {
            continue;
        }
        match save(file, edited(file, fixes.iter().flat_map(|(_, fix)| &fix.edits))) {
            Ok(()) => changes.extend(fixes.iter().map(|(span, fix)| {
                short::located(Some(*span), "fixed", &fix.message, sources) + "\n"
            })),
            Err(error) => drop(failures.insert(file.path.clone(), error)),
        }
    }
    changes
}

fn is_on_disk(file: &SourceFile) -> bool {
    matches!(&file.origin, Origin::Disk(path) if path.is_file())
}

/// The system, except that standard input and pipes give again what they gave the first time,
/// and that a fixed text that is not written stands in for its file.
struct Replay(BTreeMap<PathBuf, Vec<u8>>);

impl Replay {
    fn of(sources: &Sources) -> Self {
        let fleeting = sources.files().iter().filter(|file| !is_on_disk(file));
        Self(fleeting.map(|file| (file.path.clone(), file.text.as_bytes().to_vec())).collect())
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
