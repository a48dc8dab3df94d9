//! Finds options on the command line that the command, or each of its outputs, would ignore.
//!
//! A command file serves many commands and outputs, so its options are never reported.

use super::parts::Part;
use super::table::Id;
use super::{Directive, OutputFormat, Settings, Stop, Task};
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::listed;

/// `default` is the format of an output that names none.
pub(crate) fn ignored_options(
    arguments: &[Directive],
    settings: &Settings,
    task: Task,
    default: OutputFormat,
) -> Vec<Diagnostic> {
    let formats: Vec<OutputFormat> =
        settings.outputs.iter().flat_map(|output| output.format_or(default)).collect();
    let is_rust_without_c =
        formats.contains(&OutputFormat::Rust) && !formats.contains(&OutputFormat::C);
    let is_stop = |option: &Directive| matches!(option.id(), Some(Id::OnlyParse | Id::OnlyCheck));
    let is_stopped_by_file = settings.stop.is_some() && !arguments.iter().any(is_stop);
    let stop =
        if settings.stop == Some(Stop::AfterParsing) { "-only_parse" } else { "-only_check" };

    let mut warnings = Vec::new();
    if let Task::Inspect(command) = task
        && settings.stop.is_some()
    {
        warnings.push(warning(format!("`{stop}` stops `{command}` before it has a result")));
    }
    for option in arguments {
        let (Some(id), name) = (option.id(), option.word.text()) else { continue };
        let ignored = |reason: &str| warning(format!("{reason}, so `{name}` has no effect"));
        warnings.extend(match (task, id) {
            (_, Id::AllConfigs) if settings.stop == Some(Stop::AfterParsing) => {
                Some(ignored("`-only_parse` stops before any check"))
            }
            // One list of options often serves both `build` and `check`.
            (Task::Check | Task::Baseline, _) => None,
            (
                Task::Inspect(command),
                Id::Check { is_on: true, .. } | Id::Baseline | Id::AllConfigs,
            ) => Some(
                ignored(&format!("`{command}` runs no checks")).help("`graphc check` runs them"),
            ),
            (Task::Inspect(_), Id::Keep) if settings.query.cuts => {
                Some(ignored("`-cuts` names edges as they are written"))
            }
            (Task::Build | Task::Script, _) if is_output(option) && is_stopped_by_file => {
                Some(ignored(&format!("a command file says `{stop}`")))
            }
            _ if settings.stop.is_some() || formats.len() < settings.outputs.len() => None,
            (_, Id::Parts) if settings.parts.has(Part::Calls) && is_rust_without_c => Some(
                warning(
                    "no output is in the format c, so the part `calls` has no effect".to_owned(),
                )
                .help("in Rust, loop over `ORDER` with `-parts order,fields`"),
            ),
            _ if formats.iter().any(|&format| changes(id, format)) => None,
            _ => {
                let changed = OutputFormat::ALL.into_iter().filter(|&format| changes(id, format));
                let names: Vec<&str> = changed.map(OutputFormat::name).collect();
                let reason = format!("no output is in the format {}", listed(&names, "or"));
                Some(ignored(&reason).help("`-emit FORMAT` or `-o FILE` chooses the format"))
            }
        });
    }
    warnings
}

/// For a command that has no outputs. `reason` says what it does instead.
#[cfg(feature = "cli")]
pub(crate) fn ignored_output(arguments: &[Directive], reason: &str) -> Option<Diagnostic> {
    let name = arguments.iter().find(|option| is_output(option))?.word.text();
    Some(
        warning(format!("{reason}, so `{name}` has no effect"))
            .help("`graphc build` writes outputs, and `-message_format` chooses how errors look"),
    )
}

fn is_output(option: &Directive) -> bool {
    matches!(option.id(), Some(Id::Output | Id::Emit | Id::OnlyC | Id::Depfile))
}

/// Whether an option can make a difference to an output of this format.
fn changes(option: Id, format: OutputFormat) -> bool {
    use OutputFormat::{C, Graph, Json, Pairs, Rust, Strata};
    match option {
        Id::Prefix => format == C,
        Id::External => matches!(format, C | Graph),
        Id::Parts | Id::Small | Id::NoEnum | Id::Reach | Id::DebugSource => {
            matches!(format, Rust | C)
        }
        Id::Pretty => matches!(format, Json | Rust | C),
        Id::Reverse => !matches!(format, Strata | Pairs | Graph),
        Id::Shuffle => !matches!(format, Pairs | Graph),
        _ => true,
    }
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::warning(Code::Usage, message)
}
