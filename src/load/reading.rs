//! Finds files, reads each once, and refuses includes that go in a circle or too deep.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use super::steps::Input;
use super::{Include, Loader, PROJECT_FILE, library};
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::options::words::Word;
use crate::options::{InputFormat, Task};
use crate::source::decode::{Undecodable, decode};
use crate::source::host::{Access, describe, is_same_path};
use crate::source::text::Text;
use crate::source::{Origin, SourceFile, Span};

impl Loader<'_> {
    /// The file that `word` names from within `folder`.
    pub(super) fn locate(&self, word: &Word, folder: &Path) -> Result<Input, Diagnostic> {
        let input = |path, origin| Input {
            path,
            origin,
            word: word.clone(),
            allows_pipe: false,
            is_match: false,
        };
        if word.value == "-" {
            return match word.span {
                None => Ok(input("<stdin>".into(), Origin::Given)),
                Some(_) => Err(word.error(
                    "only the command line can name standard input",
                    "not allowed in a file",
                )),
            };
        }
        let path = self.shortened(folder.join(word.path()));
        if let Some(name) = library::name_of(&path) {
            return Ok(input(path, Origin::Library(name)));
        }
        match self.host.identify(&path) {
            Ok(identity) => Ok(input(path, Origin::Disk(identity))),
            Err(error) => Err(unreadable(&path, word.span, &error)),
        }
    }

    /// The path without `.`, and without each `folder/..` that leads back to where it started.
    /// If the folder is a link, it leads elsewhere and stays.
    pub(super) fn shortened(&self, path: PathBuf) -> PathBuf {
        let identify = |folder: &Path| self.host.identify(&Path::new(".").join(folder)).ok();
        let leads_back = |folder: &Path| {
            let reached = identify(&folder.join(".."));
            folder.file_name().is_some()
                && reached.is_some()
                && reached == folder.parent().and_then(identify)
        };
        let mut short = PathBuf::new();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if leads_back(&short) => drop(short.pop()),
                _ => short.push(part),
            }
        }
        if short == Path::new("") { path } else { short }
    }

    /// For a word on the command line that has no known extension.
    pub(super) fn refuse_missing_or_folder(&self, word: &Word) -> Result<(), Diagnostic> {
        let path = word.path();
        let (error, meant) = match self.locate(word, Path::new("")) {
            Err(error) => {
                (error, vec![path.with_extension("graph"), path.with_extension("module")])
            }
            Ok(_) => match self.host.read(path, Access { most_bytes: 0, allows_pipe: false }) {
                Err(error) if error.kind() == ErrorKind::IsADirectory => {
                    (unreadable(path, word.span, &error), vec![path.join(PROJECT_FILE)])
                }
                _ => return Ok(()),
            },
        };
        Err(match meant.iter().find(|meant| self.host.identify(meant).is_ok()) {
            Some(meant) => error.help(format!("did you mean `{}`?", meant.display())),
            None => error,
        })
    }

    /// Adds the file's text to the sources. `format` is that of a source, which may allow more encodings.
    pub(super) fn read(
        &mut self,
        input: &Input,
        format: Option<InputFormat>,
    ) -> Result<Span, Diagnostic> {
        let most_bytes = self.bytes_left();
        let bytes = match input.origin {
            Origin::Disk(_) => {
                self.host.read(&input.path, Access { most_bytes, allows_pipe: input.allows_pipe })
            }
            Origin::Library(name) => Ok(library::text(name).into()),
            Origin::Given => self.host.read_standard_input(most_bytes),
        };
        let bytes = bytes.map_err(|error| unreadable(&input.path, input.word.span, &error))?;
        let decoded = match format {
            #[cfg(feature = "import")]
            Some(format) if format != InputFormat::Graph => crate::import::decode(bytes, format),
            _ => decode(bytes),
        };
        let (text, fault) = decoded
            .map_or_else(|Undecodable { text, fault }| (text, Some(fault)), |text| (text, None));
        if text.len() > most_bytes {
            return Err(unreadable(&input.path, input.word.span, &ErrorKind::FileTooLarge.into()));
        }
        let hints = self.loaded.settings.hints.as_ref();
        let is_hints = format.is_none() && hints.is_some_and(|it| it.value == input.word.value);
        let file = self.add_source(input, text.into());
        file.is_hints = is_hints;
        file.is_imported = format.is_some_and(|format| format != InputFormat::Graph);
        let whole = file.span(0..file.text.len());
        match fault.map(|fault| Diagnostic::undecodable(&fault, file)) {
            Some(error) if error.is_error() => return Err(error),
            warning => self.loaded.diagnostics.extend(warning),
        }
        Ok(whole)
    }

    pub(super) fn bytes_left(&self) -> usize {
        limits::SOURCE_BYTES.most.saturating_sub(self.loaded.sources.size())
    }

    pub(super) fn add_source(&mut self, input: &Input, text: Text) -> &mut SourceFile {
        let file = self.loaded.sources.add(input.path.clone(), input.origin.clone(), text);
        self.starts.insert(input.origin.clone(), file.start);
        file
    }

    /// Notes where a word leads, for the editor.
    pub(super) fn record_include(&mut self, input: &Input) {
        if let (Some(word), Some(&file_start)) = (input.word.span, self.starts.get(&input.origin)) {
            self.loaded.program.includes.push(Include { word, file_start });
        }
    }

    pub(super) fn check_nesting(&self, input: &Input) -> Result<(), Diagnostic> {
        let Some(first) = self.open_files.iter().rposition(|open| open.origin == input.origin)
        else {
            return match self.open_files.len() > limits::INCLUDE_DEPTH.most {
                true => Err(limits::INCLUDE_DEPTH.exceeded().at(input.word.span, "one too many")),
                false => Ok(()),
            };
        };
        let chain: Vec<&Input> = self.open_files[first..].iter().chain([input]).collect();
        // Nobody wrote such a circle, and a file that is already being read is not read again.
        if chain[1..].iter().any(|file| file.is_match) {
            return Ok(());
        }
        let paths: Vec<String> = chain.iter().map(|file| file.path.display().to_string()).collect();
        let mut error = Diagnostic::error(Code::Include, format!("`{}` includes itself", paths[0]));
        for (step, file) in chain.iter().enumerate().skip(1) {
            let message = format!("{} includes {}", paths[step - 1], paths[step]);
            error = if step + 1 == chain.len() {
                error.at(file.word.span, message)
            } else {
                error.and(file.word.span, message)
            };
        }
        Err(error
            .note(format!("the chain: {}", paths.join(" -> ")))
            .help("a file is read once, so the last include can go"))
    }

    pub(super) fn read_baseline(&mut self) {
        let Some(word) = self.loaded.settings.baseline.clone() else {
            if self.task == Task::Baseline {
                let error =
                    Diagnostic::error(Code::Usage, "no `-baseline FILE` names the file to write");
                self.report(
                    error.help(
                        "give it here, or in graphc.module, where `graphc check` finds it too",
                    ),
                );
            }
            return;
        };
        let is_missing =
            self.host.identify(word.path()).is_err_and(|it| it.kind() == ErrorKind::NotFound);
        if matches!(self.task, Task::Inspect(_)) || is_missing && self.task == Task::Baseline {
            return;
        }
        match self.locate(&word, Path::new("")).and_then(|input| self.read(&input, None)) {
            Ok(text) => self.loaded.program.baseline = Some(text),
            Err(error) if is_missing => self.report(error.help("`graphc baseline` writes it")),
            Err(error) => self.report(error),
        }
    }

    pub(super) fn read_hints(&mut self) {
        let Some(word) = self.loaded.settings.hints.clone() else { return };
        // The first run has yet to write it.
        let settings = &self.loaded.settings;
        let outputs = settings.outputs.iter().flat_map(|output| &output.path);
        let mut outputs = outputs.chain(&settings.skipped_outputs);
        if outputs.any(|output| is_same_path(output, word.path()))
            && self.host.identify(word.path()).is_err()
        {
            return;
        }
        let input = self
            .locate(&word, Path::new(""))
            .map(|input| Input { allows_pipe: word.span.is_none(), ..input });
        match input.and_then(|input| self.read(&input, None)) {
            Ok(text) => self.loaded.program.hints = Some(text),
            Err(error) => self.report(error),
        }
    }
}

/// `word` is where the file is named.
pub(crate) fn unreadable(path: &Path, word: Option<Span>, error: &io::Error) -> Diagnostic {
    if error.kind() == ErrorKind::FileTooLarge {
        let note = format!("`{}` is too large", path.display());
        return limits::SOURCE_BYTES.exceeded().at(word, "").note(note);
    }
    Diagnostic::error(Code::Io, format!("cannot read `{}`: {}", path.display(), describe(error)))
        .at(word, "named here")
}
