//! Shares the command line between clap and the option language.
//!
//! clap has no one-dash long options, and their order matters here. So the options of a compiling
//! command go to the parser that also reads command files, and the rest to clap.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};

use clap::ArgMatches;

use super::definition::{self, COMPILING};
use super::{session, tsort};
use crate::diagnostic::{Code, Diagnostic};
use crate::options::table::{self, Id};
use crate::options::words::Word;
use crate::options::{self, Directive, InputFormat, Messages, Settings, Task};
use crate::source::Sources;

/// Fails with the exit status, once the help or the error is printed.
pub(super) fn parse(mut arguments: Vec<OsString>) -> Result<(ArgMatches, Vec<Directive>), u8> {
    let Some(command) =
        COMPILING.iter().find(|command| arguments.get(1).is_some_and(|name| name == command.name))
    else {
        if let Some(error) = arguments.get(1).and_then(|first| missing_command(first)) {
            return Err(session::report(&[error], &Sources::default(), &Messages::default()));
        }
        let two_dashes = |word: OsString| {
            if ["-check", "-diff", "-help", "-version"].iter().any(|long| word == *long) {
                format!("-{}", word.display()).into()
            } else {
                word
            }
        };
        let is_tsort = arguments.get(1).is_some_and(|name| name == "tsort");
        let usage_status = if is_tsort { tsort::usage_status(&arguments) } else { 2 };
        let parsed = matches(definition::command(), arguments.into_iter().map(two_dashes));
        let parsed = parsed.map_err(|status| if status == 0 { 0 } else { usage_status })?;
        return Ok((parsed, Vec::new()));
    };
    let start = ["graphc", command.name].map(OsString::from);
    if let Some(help) = arguments
        .iter()
        .take_while(|word| *word != "--")
        .find(|word| ["-h", "-help", "--help"].iter().any(|help| word == help))
    {
        let help = if help == "-h" { "-h" } else { "--help" };
        return Ok((
            matches(definition::command(), start.into_iter().chain([help.into()]))?,
            Vec::new(),
        ));
    }
    // It says what `fix` does with the result, and so is none of the compiler's options.
    let end = arguments.iter().position(|word| word == "--").unwrap_or(arguments.len());
    let is_diff =
        |word: &mut OsString| command.name == "fix" && (word == "-diff" || word == "--diff");
    let diff_flag = arguments.extract_if(..end, is_diff).last().map(|_| "--diff".into());
    let mut errors = Vec::new();
    let mut options =
        options::parse(arguments.into_iter().skip(2).map(Word::argument).collect(), &mut errors);
    if options.iter().any(|option| option.id() == Some(Id::Version)) {
        return Err(session::print_version());
    }
    let operands: Vec<Directive> = options
        .extract_if(.., |option| option.spec.is_none())
        .take(command.operands.len())
        .collect();
    // The options of `diff` apply to both its sides, wherever they stand.
    if errors.is_empty() && command.name != "diff" {
        errors.extend(options::misplaced_import_option(&options));
    }
    if !errors.is_empty() {
        // The options that did parse still say how errors are to be shown.
        let mut settings = Settings::default();
        options.iter().for_each(|option| drop(settings.apply(option, "".as_ref(), Task::Build)));
        return Err(session::report(&errors, &Sources::default(), &settings.messages));
    }
    let operands = operands.into_iter().map(|operand| operand.word.value);
    let words = start.into_iter().chain(diff_flag).chain(["--".into()]).chain(operands);
    let matches = matches(definition::program().subcommand(command.bare()), words)?;
    Ok((matches, options))
}

/// `graphc boot.graph` and `graphc -o boot.rs`, as other compilers are run.
fn missing_command(first: &OsStr) -> Option<Diagnostic> {
    let text = first.to_string_lossy();
    // clap would take `-V1.0` for `-V`.
    if text.starts_with("-V") && text != "-V" {
        let mut errors = Vec::new();
        options::parse(vec![Word::argument(first)], &mut errors);
        return errors.pop();
    }
    let is_option = text.starts_with('-')
        && table::find(text.trim_start_matches('-')).is_some_and(|spec| spec.id != Id::Version);
    let is_file = InputFormat::of_path(first.as_ref()).is_some()
        || InputFormat::is_command_file(first.as_ref());
    (is_option || is_file).then(|| {
        Diagnostic::error(Code::Usage, format!("a command must come before `{text}`"))
            .help(format!("write `graphc build {text} ...`; `graphc --help` lists the commands"))
    })
}

fn matches(
    command: clap::Command,
    words: impl Iterator<Item = OsString>,
) -> Result<ArgMatches, u8> {
    command.try_get_matches_from(words).map_err(|error| {
        if !error.use_stderr() {
            return session::status_of_printing(error.print().and_then(|()| io::stdout().flush()));
        }
        // There is nowhere left to report that this failed.
        let _ = error.print();
        2
    })
}
