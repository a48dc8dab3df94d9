//! One compilation as a library runs it: outputs or data, then a word to Cargo, then the result.

use std::path::{Path, PathBuf};

use super::compiled::Compiled;
use super::error::Error;
use super::host::ScriptHost;
use super::{cargo, diagnostics, outputs};
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::compile::{Compilation, Request, compile};
use crate::driver::messages::render_messages;
use crate::driver::output;
use crate::driver::stages::Stages;
use crate::options::words::Word;
use crate::options::{self, Directive, OutputFormat, Settings, Task};
use crate::source::Sources;

pub(super) struct Run {
    compilation: Compilation,
    stages: Stages,
    host: ScriptHost,
    arguments: Vec<Directive>,
    /// Where relative outputs go.
    folder: Option<PathBuf>,
    tells_cargo: bool,
}

impl Run {
    /// Each group of words is parsed by itself, so that no option takes a value from the next.
    pub(super) fn compile(
        groups: impl Iterator<Item = Vec<Word>>,
        host: ScriptHost,
        folder: Option<PathBuf>,
        tells_cargo: bool,
    ) -> Result<Self, Error> {
        let mut errors = Vec::new();
        let mut arguments: Vec<_> =
            groups.flat_map(|words| options::parse(words, &mut errors)).collect();
        if errors.is_empty() {
            errors.extend(options::misplaced_import_option(&arguments));
        }
        if !errors.is_empty() {
            // The options that did parse still say how errors are to be shown.
            let mut settings = Settings::default();
            for option in &arguments {
                drop(settings.apply(option, Path::new(""), Task::Script));
            }
            return Err(messages(&errors, &Sources::default(), &settings));
        }
        if let Some(folder) = &folder {
            outputs::place_hints(&mut arguments, folder);
        }
        let stages = Stages::default();
        let request = Request { task: Task::Script, arguments: arguments.clone(), query: None };
        let mut compilation = compile(request, &host, &stages);
        if compilation.settings.messages.version {
            let error = Diagnostic::error(Code::Usage, "`-V` is an option of the program alone");
            compilation.diagnostics.push(error);
        }
        Ok(Self { compilation, stages, host, arguments, folder, tells_cargo })
    }

    pub(super) fn write(mut self) -> Result<(), Error> {
        let settings = &self.compilation.settings;
        let ignored =
            options::ignored_options(&self.arguments, settings, Task::Script, OutputFormat::Rust);
        if !self.compilation.has_errors() {
            self.compilation.report(ignored);
        }
        if self.compilation.main.is_some() && self.compilation.settings.stop.is_none() {
            let failure = self.write_outputs().err();
            self.compilation.diagnostics.extend(failure);
        }
        self.report().map(drop)
    }

    pub(super) fn read(mut self) -> Result<Compiled, Error> {
        let compilation = &mut self.compilation;
        if compilation.settings.stop.is_some() {
            let message = "`-only_parse` and `-only_check` leave no graph to read";
            compilation.diagnostics.push(Diagnostic::error(Code::Usage, message));
        }
        let messages = self.report()?;
        let Some(plan) = self.compilation.plan() else { return Err(messages) };
        Ok(Compiled::new(&plan, messages.text, messages.diagnostics))
    }

    fn write_outputs(&mut self) -> Result<(), Diagnostic> {
        let stem = outputs::default_stem(&self.arguments);
        outputs::place(&mut self.compilation.settings, stem, self.folder.as_deref())?;
        let artifacts = self.compilation.render(OutputFormat::Rust, &self.stages);
        self.stages.begin("write");
        outputs::create_folders(&artifacts)?;
        output::write(&artifacts, &self.compilation.sources)
    }

    /// Tells Cargo, and gives the messages: `Ok` if they are only warnings.
    fn report(&mut self) -> Result<Error, Error> {
        let Self { compilation, stages, host, .. } = self;
        let messages =
            messages(&compilation.diagnostics, &compilation.sources, &compilation.settings);
        let has_failed = compilation.has_errors();
        if compilation.settings.messages.verbose {
            eprint!("{}", compilation.log_text(stages));
        }
        if self.tells_cargo {
            // After a failure the warnings are in the error.
            let warnings = if has_failed { "" } else { &messages.text };
            let files = std::mem::take(host).into_inputs(has_failed);
            print!("{}", cargo::instructions(&files, &compilation.variables, warnings));
        }
        if has_failed { Err(messages) } else { Ok(messages) }
    }
}

/// The diagnostics as text and as data.
fn messages(found: &[Diagnostic], sources: &Sources, settings: &Settings) -> Error {
    let has_color = settings.messages.color == Some(true);
    // SARIF would have a whole document to say that there are none.
    let text = match found {
        [] => String::new(),
        _ => render_messages(found, sources, &settings.messages, has_color),
    };
    let diagnostics = found.iter().map(|it| diagnostics::Diagnostic::new(it, sources)).collect();
    Error { text, diagnostics }
}
