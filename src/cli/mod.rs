//! The `graphc` program: picks the command, and leaves the work to the compiler.

mod arguments;
mod baseline;
mod definition;
mod diff;
mod explain;
mod fix;
mod fmt;
mod progress;
mod query;
mod session;
mod terminal;
mod tsort;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::ArgMatches;
use clap_complete::Shell;

use crate::options::{Directive, OutputFormat, Task, ignored_output};
use session::Session;

/// Runs the program with these arguments, its own name first.
pub fn run(mut arguments: Vec<OsString>) -> ExitCode {
    if arguments
        .first()
        .is_some_and(|program| Path::new(program).file_stem().is_some_and(|stem| stem == "tsort"))
    {
        arguments.splice(..1, ["graphc".into(), "tsort".into()]);
    }
    ExitCode::from(match arguments::parse(arguments) {
        Ok((matches, options)) => dispatch(&matches, options),
        Err(status) => status,
    })
}

/// Returns the exit status.
fn dispatch(matches: &ArgMatches, options: Vec<Directive>) -> u8 {
    let Some((command, operands)) = matches.subcommand() else { return 2 };
    match command {
        "build" => emit(Task::Build, OutputFormat::Order, options),
        "convert" => emit(Task::Inspect("convert"), OutputFormat::Graph, options),
        "check" => check(options),
        "baseline" => baseline::run(options),
        "tsort" => tsort::run(operands),
        "fmt" => fmt::run(operands),
        "fix" => fix::run(options, operands.get_flag("diff")),
        "explain" => explain::run(operands),
        "lsp" => crate::lsp::run(operands.get_one("editor").copied()),
        "completions" => {
            let mut script = Vec::new();
            if let Some(&shell) = operands.get_one::<Shell>("SHELL") {
                clap_complete::generate(shell, &mut definition::command(), "graphc", &mut script);
            }
            session::print(&script)
        }
        "man" => session::print(&definition::man_page()),
        _ => query::run(command, operands, options),
    }
}

fn check(options: Vec<Directive>) -> u8 {
    let warning = ignored_output(&options, "`check` writes nothing");
    let mut session = Session::compile(Task::Check, options, None);
    session.compilation.report(warning);
    session.finish(&[], 0)
}

fn emit(task: Task, default: OutputFormat, options: Vec<Directive>) -> u8 {
    let mut session = Session::compile(task, options, None);
    let artifacts = session.compilation.render(default, &session.stages);
    session.finish(&artifacts, 0)
}
