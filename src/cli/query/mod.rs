//! The commands that ask about a graph. They do not check it: a broken graph is when they are needed.

mod answer;
mod citation;
mod cycles;
mod diff;
mod members;
mod stats;
mod verify;
mod why;

use std::ffi::OsString;

use clap::ArgMatches;

use crate::cli::session::{Session, report};
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::compile::Compilation;
use crate::options::table::Id;
use crate::options::words::Word;
use crate::options::{Directive, InputFormat, Settings, Task};
use crate::source::Sources;
use answer::respond;

/// Returns the exit status.
pub(crate) fn run(command: &str, operands: &ArgMatches, options: Vec<Directive>) -> u8 {
    let operand =
        |name| Word::argument(operands.get_one::<OsString>(name).cloned().unwrap_or_default());
    let compile = |command, names: &[&'static str], options, expression| {
        let mut session = Session::compile(Task::Inspect(command), options, expression);
        let named = names.iter().map(|&name| (name, operand(name)));
        explain_misplaced_file(command, &Vec::from_iter(named), &mut session.compilation);
        session
    };
    match command {
        "query" => {
            let expression = Some(operand("EXPR").text().into_owned());
            respond(compile("query", &["EXPR"], options, expression), members::answer)
        }
        "why" => respond(compile("why", &["A", "B"], options, None), |subject| {
            why::answer(subject, &operand("A").text(), &operand("B").text())
        }),
        "cycles" => respond(compile("cycles", &[], options, None), cycles::answer),
        "stats" => respond(compile("stats", &[], options, None), stats::answer),
        "verify" => {
            let list = operand("ORDER_FILE");
            if list.value == "-" && reads_standard_input(&options) {
                return refuse_second_reading(&options);
            }
            let mut session = compile("verify", &["ORDER_FILE"], options, None);
            let list = verify::order_file::read(&list, &mut session.compilation);
            respond(session, |subject| Ok(verify::answer(subject, list?)))
        }
        "diff" => {
            let (old, new) = (operand("OLD"), operand("NEW"));
            if old.value == "-" && new.value == "-" || reads_standard_input(&options) {
                return refuse_second_reading(&options);
            }
            diff::run(old, new, &options)
        }
        _ => unreachable!("`{command}` is no query"),
    }
}

/// In `graphc why boot.graph a b` the file is taken for a node, and the error is about the file `b`.
fn explain_misplaced_file(command: &str, operands: &[(&str, Word)], compilation: &mut Compilation) {
    let is_input =
        |path| InputFormat::of_path(path).is_some() || InputFormat::is_command_file(path);
    let misplaced =
        operands.iter().find(|(_, word)| is_input(word.path()) && word.path().is_file());
    let error = compilation
        .diagnostics
        .iter_mut()
        .find(|error| matches!(error.code, Code::Usage | Code::Io) && error.labels.is_empty());
    if let (Some((name, word)), Some(error)) = (misplaced, error) {
        let names: Vec<&str> = operands.iter().map(|&(name, _)| name).collect();
        let advice = format!(
            "`{}` was taken as {name}; the files come last: `graphc {command} {} FILE...`",
            word.text(),
            names.join(" ")
        );
        error.notes.push(format!("help: {advice}"));
    }
}

fn reads_standard_input(options: &[Directive]) -> bool {
    options.iter().any(|option| match option.id() {
        None => option.word.value == "-",
        Some(Id::Com | Id::Has | Id::Hints) => option.values[0].value == "-",
        Some(_) => false,
    })
}

/// A second reading would find nothing, and pass for an empty file.
fn refuse_second_reading(options: &[Directive]) -> u8 {
    let mut settings = Settings::default();
    // The options still say how errors are to be shown.
    options.iter().for_each(|option| drop(settings.apply(option, "".as_ref(), Task::Build)));
    let error = Diagnostic::error(Code::Usage, "standard input would be read twice")
        .help("save it to a file, and name that");
    report(&[error], &Sources::default(), &settings.messages)
}
