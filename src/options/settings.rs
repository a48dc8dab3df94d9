//! What the options ask for, apart from which files to read and which checks to run.

use std::path::{Path, PathBuf};

use super::parts::Parts;
use super::table::{Group, Id};
use super::words::Word;
use super::{Directive, OutputFormat};
use crate::config::Define;
use crate::diagnostic::Diagnostic;
use crate::names::spelling::{in_backticks, is_identifier, normalized};
use crate::source::host::is_same_path;

/// Who is asking for the compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Build,
    /// A build script.
    Script,
    Check,
    /// Like `Check`, and works out what the baseline is to hold.
    Baseline,
    /// The named command, which looks at the main graph without checking it.
    Inspect(&'static str),
    /// Like `Check`, but keeps the trees and every graph, even after errors.
    Edit,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub main: Option<Word>,
    pub stop: Option<Stop>,
    pub only_reachable: bool,
    pub baseline: Option<Word>,
    pub accept: bool,
    /// In the order given, so the last for a flag wins.
    pub defines: Vec<Define>,
    pub config: Option<Word>,
    pub all_configs: bool,

    /// At least one: standard output, if no `-o` is given.
    pub outputs: Vec<Output>,
    /// The files that a command file has `build` write, when the task is another.
    pub skipped_outputs: Vec<PathBuf>,
    pending_format: Option<(OutputFormat, Word)>,
    pub depfile: Option<PathBuf>,
    pub subgraph: Option<Word>,
    pub group_by: Option<Word>,
    pub keep: Option<Word>,
    pub hints: Option<Word>,
    pub reverse: bool,
    pub shuffle: Option<u64>,
    pub reduce: bool,
    pub pretty: bool,

    pub prefix: Option<String>,
    pub parts: Parts,
    pub small: bool,
    pub no_enum: bool,
    pub reach: bool,
    pub debug_source: bool,

    pub messages: Messages,
    pub query: Query,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    AfterParsing,
    AfterChecking,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    /// `None` is standard output.
    pub path: Option<PathBuf>,
    /// As given by `-emit`.
    pub format: Option<OutputFormat>,
    /// The word that names the file.
    pub word: Option<Word>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Messages {
    max_errors: Option<usize>,
    pub deny_warnings: bool,
    pub format: MessageFormat,
    /// `None` follows the terminal.
    pub color: Option<bool>,
    pub verbose: bool,
    pub prolix: bool,
    pub version: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
    Sarif,
}

/// The options of `query`, `cycles` and `stats`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Query {
    pub walk: Option<Walk>,
    pub from: Option<String>,
    pub list: Option<usize>,
    pub cuts: bool,
    pub weight: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Walk {
    BreadthFirst,
    DepthFirst,
}

impl Settings {
    /// Follows one option. Paths in it are relative to `folder`.
    pub(crate) fn apply(
        &mut self,
        directive: &Directive,
        folder: &Path,
        task: Task,
    ) -> Result<(), Diagnostic> {
        let Some(spec) = directive.spec else { return Ok(()) };
        if let Group::Command(command) = spec.group
            && task != Task::Inspect(command)
            && (task, command) != (Task::Baseline, "baseline")
        {
            let message = format!("`-{}` is an option of `graphc {command}` alone", spec.name);
            return Err(directive.word.error(message, "not for this command"));
        }
        // A project's command file says what `build` does; a query must not overwrite those files.
        let steers_build =
            matches!(spec.id, Id::Output | Id::Emit | Id::OnlyC | Id::Depfile | Id::OnlyCheck);
        if steers_build && directive.word.span.is_some() && task != Task::Build {
            if spec.id == Id::Output {
                self.skipped_outputs.push(folder.join(directive.values[0].path()));
            }
            return Ok(());
        }
        let value = || directive.values[0].clone();
        let text = || Some(value().text().into_owned());
        let path = || folder.join(value().path());
        match spec.id {
            Id::Main => self.main = Some(value()),
            Id::OnlyParse => self.stop = Some(Stop::AfterParsing),
            Id::OnlyCheck => self.stop = Some(Stop::AfterChecking),
            Id::OnlyReachable => self.only_reachable = true,
            Id::Define => self.defines.push(define(&value())?),
            Id::Config => self.set_config(Word { value: path().into(), ..value() })?,
            Id::AllConfigs if cfg!(feature = "prove") => self.all_configs = true,
            Id::AllConfigs => {
                return Err(directive
                    .word
                    .error("`-all_configs` needs graphc's `prove` feature", ""));
            }
            Id::Output => self.outputs.push(Output {
                path: (value().value != "-").then(path),
                format: self.pending_format.take().map(|(format, _)| format),
                word: Some(value()),
            }),
            Id::Emit => {
                self.pending_format = Some((OutputFormat::ALL[directive.choice()], value()))
            }
            Id::OnlyC => self.pending_format = Some((OutputFormat::C, directive.word.clone())),
            Id::Depfile if value().value == "-" => self.depfile = Some("/dev/stdout".into()),
            Id::Depfile => self.depfile = Some(path()),
            Id::Baseline if value().value == "-" => {
                return Err(value().error("a baseline must be a file", "standard input"));
            }
            Id::Baseline => self.baseline = Some(Word { value: path().into(), ..value() }),
            Id::Accept => self.accept = true,
            Id::Subgraph => self.subgraph = Some(value()),
            Id::GroupBy => self.group_by = Some(value()),
            Id::Keep => self.keep = Some(value()),
            Id::Hints => self.hints = Some(Word { value: path().into(), ..value() }),
            Id::Reverse => self.reverse = true,
            Id::Shuffle => self.shuffle = Some(number(directive)?),
            Id::Reduce | Id::ReduceUnchecked => self.reduce = true,
            Id::Pretty => self.pretty = true,
            Id::Prefix => self.prefix = Some(prefix(&value())?),
            Id::Parts => self.parts = Parts::parse(&value())?,
            Id::Small => self.small = true,
            Id::NoEnum => self.no_enum = true,
            Id::Reach => self.reach = true,
            Id::DebugSource => self.debug_source = true,
            Id::MaxErrors => self.messages.max_errors = Some(number(directive)?),
            Id::DenyWarnings => self.messages.deny_warnings = true,
            Id::MessageFormat => {
                use MessageFormat::{Human, Json, Sarif, Short};
                self.messages.format = [Human, Short, Json, Sarif][directive.choice()];
            }
            Id::Color => self.messages.color = [None, Some(true), Some(false)][directive.choice()],
            Id::Verbose => self.messages.verbose = true,
            Id::Prolix => (self.messages.verbose, self.messages.prolix) = (true, true),
            Id::Version => self.messages.version = true,
            Id::Walk => {
                self.query.walk = Some([Walk::BreadthFirst, Walk::DepthFirst][directive.choice()])
            }
            Id::From => self.query.from = text(),
            Id::List => self.query.list = Some(number(directive)?),
            Id::Cuts => self.query.cuts = true,
            Id::Weight => self.query.weight = text(),
            Id::End | Id::DebugDeterministic => {}
            // The loader follows these.
            Id::Com
            | Id::Has
            | Id::External
            | Id::Format
            | Id::Arrows
            | Id::DotLabels
            | Id::Flip
            | Id::Fields
            | Id::Check { .. } => {}
        }
        Ok(())
    }

    /// The command line may replace a command file's. Two of equal rank would be taken to add up.
    fn set_config(&mut self, file: Word) -> Result<(), Diagnostic> {
        match self.config.replace(file.clone()) {
            Some(first)
                if first.span.is_some() == file.span.is_some() && first.value != file.value =>
            {
                Err(file
                    .error("`-config` is given twice", "the second time")
                    .and(first.span, "the first time")
                    .help("give it the whole `.config` that Kconfig made of the fragments"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the order goes into the `-hints` file, and so ranks the nodes of the next run.
    pub(crate) fn writes_hints(&self) -> bool {
        let Some(hints) = &self.hints else { return false };
        self.outputs.iter().flat_map(|output| &output.path).any(|it| is_same_path(it, hints.path()))
    }

    /// Settles what is left open once every option is read.
    pub(crate) fn finish(&mut self) -> Result<(), Diagnostic> {
        if self.outputs.is_empty() {
            self.outputs.push(Output::default());
        }
        match (self.pending_format.take(), &mut self.outputs[..]) {
            (None, _) => {}
            (Some((format, word)), [only]) if word.span.is_some() || !only.is_taken(format) => {
                only.format = Some(format)
            }
            (Some((format, word)), _) => {
                let error = word.error(
                    format!("no `-o` follows `-emit {}`", format.name()),
                    "which output is meant?",
                );
                let is_inherited = |output: &Output| output.is_from_file() && word.span.is_none();
                return Err(error.help(match self.outputs.iter().all(is_inherited) {
                    true => "a command file names outputs of its own; add `-o FILE`, or `-o -` for standard output",
                    false => "with several outputs, put each `-emit` before its `-o`",
                }));
            }
        }
        Ok(())
    }
}

impl Output {
    fn is_from_file(&self) -> bool {
        self.word.as_ref().is_some_and(|word| word.span.is_some())
    }

    /// Whether a command file has this file hold another format. A look at the graph with
    /// `graphc build -emit json` must not put JSON into the project's header.
    fn is_taken(&self, wanted: OutputFormat) -> bool {
        let own = |path| self.format.or_else(|| OutputFormat::of_path(path));
        self.is_from_file() && self.path.as_deref().and_then(own).is_some_and(|own| own != wanted)
    }

    /// The format that `-emit` or the extension tells. Without either, `default` is for standard
    /// output and for names with no extension.
    pub(crate) fn format_or(&self, default: OutputFormat) -> Result<OutputFormat, Diagnostic> {
        let extended = self.path.as_deref().filter(|path| path.extension().is_some());
        match (self.format, extended, &self.word) {
            (Some(format), ..) => Ok(format),
            (None, Some(path), Some(word)) => OutputFormat::of_path(path).ok_or_else(|| {
                word.error(
                    format!("cannot tell the format of `{}` from its extension", word.text()),
                    "unknown extension",
                )
                .help(format!(
                    "put `-emit FORMAT` before it; the formats are {}",
                    OutputFormat::NAMES.join(", ")
                ))
            }),
            _ => Ok(default),
        }
    }
}

impl Messages {
    /// How many errors people see; 0 for all.
    pub(crate) fn max_errors(&self) -> usize {
        self.max_errors.unwrap_or(20)
    }
}

fn number<T: std::str::FromStr>(directive: &Directive) -> Result<T, Diagnostic> {
    let value = &directive.values[0];
    value.text().parse().map_err(|_| {
        let option = directive.spec.map_or("", |spec| spec.name);
        value.error(
            format!("`-{option}` needs a whole number from 0, not `{}`", value.text()),
            "not such a number",
        )
    })
}

fn define(word: &Word) -> Result<Define, Diagnostic> {
    let text = word.text();
    let (name, value) = text.rsplit_once('=').unwrap_or((&text, "y"));
    let is_on = match value {
        "y" | "true" | "1" => true,
        "n" | "false" | "0" => false,
        _ => {
            let message = format!("{} is a flag, so it is either on or off", in_backticks(name));
            let error = word.error(message, "no such value");
            return Err(error.help("give it `y`, `n`, `true`, `false`, `1` or `0`"));
        }
    };
    Ok(Define { name: normalized(name).into_owned(), is_on, span: word.span })
}

fn prefix(word: &Word) -> Result<String, Diagnostic> {
    let text = word.text();
    if is_identifier(&text) && !text.starts_with('_') {
        return Ok(text.into_owned());
    }
    Err(word
        .error(format!("`{text}` cannot start C identifiers"), "")
        .help("use ASCII letters, digits and `_`, and start with a letter"))
}
