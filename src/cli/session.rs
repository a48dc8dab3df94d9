//! One compilation as the program runs it: progress, then outputs, diagnostics and the exit status.

use std::io;
use std::sync::Arc;

use super::progress::Progress;
use super::terminal::{is_capable_terminal, print_to_stderr};
use crate::diagnostic::{Diagnostic, sarif};
use crate::driver::compile::{Compilation, Request, compile};
use crate::driver::messages::render_messages;
use crate::driver::output;
use crate::driver::stages::Stages;
use crate::emit::Artifact;
use crate::options::{Directive, MessageFormat, Messages, OutputFormat, Task, ignored_options};
use crate::source::Sources;
use crate::source::host::System;

pub(crate) struct Session {
    pub compilation: Compilation,
    pub stages: Arc<Stages>,
    progress: Progress,
}

impl Session {
    pub(crate) fn compile(task: Task, arguments: Vec<Directive>, query: Option<String>) -> Self {
        let stages = Arc::new(Stages::default());
        let progress = Progress::start(&stages);
        let request = Request { task, arguments: arguments.clone(), query };
        let mut compilation = compile(request, &System, &stages);
        let is_conversion = task == Task::Inspect("convert");
        let default = if is_conversion { OutputFormat::Graph } else { OutputFormat::Order };
        if !compilation.has_errors() {
            compilation.report(ignored_options(&arguments, &compilation.settings, task, default));
        }
        Self { compilation, stages, progress }
    }

    /// Writes the artifacts and reports. The exit status is `status`, unless an error makes it worse.
    pub(crate) fn finish(self, artifacts: &[Artifact], status: u8) -> u8 {
        let Self { mut compilation, stages, progress } = self;
        drop(progress);
        if compilation.settings.messages.version {
            return print_version();
        }
        if !artifacts.is_empty() {
            stages.begin("write");
        }
        compilation.diagnostics.extend(output::write(artifacts, &compilation.sources).err());
        let Compilation { diagnostics, sources, settings, .. } = &compilation;
        let log =
            if settings.messages.verbose { compilation.log_text(&stages) } else { String::new() };
        if settings.messages.format == MessageFormat::Sarif {
            print_to_stderr(&sarif::render(diagnostics, sources, &log));
        } else {
            report(diagnostics, sources, &settings.messages);
            print_to_stderr(&log);
        }
        let status = status.max(exit_status(diagnostics));
        // The process is about to end, and freeing a large graph takes time.
        std::mem::forget(compilation);
        status
    }
}

/// Prints diagnostics to standard error, and returns the exit status that they call for.
pub(crate) fn report(diagnostics: &[Diagnostic], sources: &Sources, messages: &Messages) -> u8 {
    print_to_stderr(&render_messages(diagnostics, sources, messages, has_color(messages)));
    exit_status(diagnostics)
}

fn exit_status(diagnostics: &[Diagnostic]) -> u8 {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.map(|error| error.code.exit_status()).max().unwrap_or(0)
}

/// Prints a result to standard output, and returns the exit status.
pub(crate) fn print(bytes: &[u8]) -> u8 {
    status_of_printing(output::send(io::stdout().lock(), bytes))
}

/// Reports a failure to write to standard output. A closed pipe ends quietly.
pub(super) fn status_of_printing(outcome: io::Result<()>) -> u8 {
    let failure = outcome.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
    let error = failure.map(|error| output::unwritable(None, &error));
    report(error.as_slice(), &Sources::default(), &Messages::default())
}

pub(super) fn print_version() -> u8 {
    print(super::definition::program().render_version().as_bytes())
}

fn has_color(messages: &Messages) -> bool {
    let is_unwanted = || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    messages.color.unwrap_or_else(|| is_capable_terminal() && !is_unwanted())
}
