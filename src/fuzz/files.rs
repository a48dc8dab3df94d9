//! Compiles files held in memory, and tries every way of showing the diagnostics.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::diagnostic::{human, json, sarif, short};
use crate::driver::compile::{Compilation, Request, compile};
use crate::driver::stages::Stages;
use crate::options::words::Word;
use crate::options::{self, OutputFormat, Task};
use crate::source::host::{Access, Entry, Host};

/// The text of each output, or `None` after an error.
pub(super) type Outcome = Option<Vec<String>>;

pub(super) struct Files<'a>(Vec<(&'a str, &'a [u8])>);

impl<'a> Files<'a> {
    pub(super) fn new(files: &[(&'a str, &'a [u8])]) -> Self {
        Self(files.to_vec())
    }

    pub(super) fn build(&self, arguments: &str) -> Outcome {
        self.run(Task::Build, arguments)
    }

    pub(super) fn run(&self, task: Task, arguments: &str) -> Outcome {
        let mut errors = Vec::new();
        let words = arguments.split_whitespace().map(Word::argument).collect();
        let arguments = options::parse(words, &mut errors);
        assert_eq!(errors, []);
        let stages = Stages::default();
        let mut compilation = compile(Request { task, arguments, query: None }, self, &stages);
        let artifacts = compilation.render(OutputFormat::Order, &stages);
        show_diagnostics(&compilation);
        let texts = artifacts.into_iter().map(|artifact| artifact.text);
        (!compilation.has_errors()).then(|| texts.collect())
    }

    fn find(&self, path: &Path) -> io::Result<&[u8]> {
        let file = self.0.iter().find(|(name, _)| path == Path::new(name));
        Ok(file.ok_or(ErrorKind::NotFound)?.1)
    }
}

fn show_diagnostics(Compilation { diagnostics, sources, .. }: &Compilation) {
    let shown = &diagnostics[..diagnostics.len().min(4)];
    let text =
        human::render_all(shown, sources, 20, false) + &short::render_all(shown, sources, 20);
    let disturbs = |character: char| {
        character.is_control() && !matches!(character, '\n' | '\t')
            || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    assert!(!text.contains(disturbs), "{text:?}");
    let lines = shown.iter().map(|diagnostic| json::line(diagnostic, sources));
    for document in lines.chain(shown.first().map(|_| sarif::render(&shown[..1], sources, ""))) {
        serde_json::from_str::<serde::de::IgnoredAny>(&document).expect(&document);
    }
    // Slicing panics unless a span lies in one file, on whole characters.
    for diagnostic in diagnostics {
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        for span in diagnostic.labels.iter().map(|label| label.span).chain(edits) {
            sources.text(span);
        }
    }
}

impl Host for Files<'_> {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        self.find(path).map(|_| path.to_owned())
    }

    fn read(&self, path: &Path, _: Access) -> io::Result<Vec<u8>> {
        self.find(path).map(<[u8]>::to_vec)
    }

    fn list(&self, _: &Path) -> io::Result<Vec<Entry>> {
        Err(ErrorKind::NotFound.into())
    }

    fn read_standard_input(&self, _: usize) -> io::Result<Vec<u8>> {
        Ok(Vec::new())
    }

    fn variable(&self, name: &str) -> Option<String> {
        (name == "A").then(|| "a".to_owned())
    }
}
