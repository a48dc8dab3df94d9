//! The commands, for clap. Their options come from the compiler's one table.

use std::ffi::OsString;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, Command, ValueHint, value_parser};

use crate::options::table::{self, Group, Id, Spec, Takes};

/// A command that takes the compiler's options and files.
pub(super) struct Compiling {
    pub name: &'static str,
    /// The name and help of each word that comes before the files.
    pub operands: &'static [(&'static str, &'static str)],
    about: &'static str,
}

const fn compiling(
    name: &'static str,
    operands: &'static [(&'static str, &'static str)],
    about: &'static str,
) -> Compiling {
    Compiling { name, operands, about }
}

#[rustfmt::skip]
pub(super) const COMPILING: [Compiling; 11] = [
    compiling("build", &[], "Check a graph, and write its order, tables or picture"),
    compiling("check", &[], "Check every graph, and write nothing"),
    compiling("baseline", &[], "List the known findings in the file that -baseline names"),
    compiling("query", &[("EXPR", "A set expression, such as 'deps(uart) & Driver'")], "List the nodes of a set, in order"),
    compiling("why", &[("A", "A node"), ("B", "Another node")], "Show a shortest chain by which one node depends on another"),
    compiling("cycles", &[], "List cycle groups, elementary cycles, or edges to cut"),
    compiling("stats", &[], "Show counts, degrees, depth, width and the critical path"),
    compiling("verify", &[("ORDER_FILE", "A name a line")], "Tell whether a list is a valid, complete order"),
    compiling("diff", &[("OLD", "The earlier source"), ("NEW", "The later source")], "Show what was added, removed and moved"),
    compiling("convert", &[], "Write any input as a .graph file, unchecked"),
    compiling("fix", &[], "Apply the fixes that are certain"),
];

const SPELLINGS: &str = "Every option has a one-dash spelling with `_` for `-`: --only-check is -only_check.\n\
    That is the spelling for command files and option lines.";

/// Every command in full, for help, completions and the man page.
pub(super) fn command() -> Command {
    let compiling = COMPILING
        .iter()
        .map(|command| command.bare().args(command.options()).after_help(SPELLINGS));
    program().subcommands(compiling).subcommands(others())
}

/// The program without its commands.
pub(super) fn program() -> Command {
    Command::new("graphc")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .after_help("`graphc COMMAND --help` lists a command's options.")
}

fn others() -> [Command; 6] {
    let path =
        |name| Arg::new(name).value_parser(value_parser!(OsString)).value_hint(ValueHint::FilePath);
    [
        Command::new("tsort")
            .about("POSIX tsort: order pairs of words")
            .version(env!("CARGO_PKG_VERSION"))
            .args_override_self(true)
            .arg(path("FILE").help("The pairs; standard input if left out or `-`"))
            .arg(
                Arg::new("count")
                    .short('w')
                    .action(ArgAction::SetTrue)
                    .help("Exit with the number of cycles found"),
            )
            .arg(
                Arg::new("quiet")
                    .short('q')
                    .action(ArgAction::SetTrue)
                    .help("Accept cycles without a word, as BSD's tsort does"),
            ),
        Command::new("fmt")
            .about("Format .graph files in place")
            .arg(
                path("FILES")
                    .num_args(0..)
                    .help("Files or folders; standard input if left out or `-`"),
            )
            .arg(
                Arg::new("check")
                    .long("check")
                    .action(ArgAction::SetTrue)
                    .help("Write nothing, and exit with 1 if a file would change"),
            )
            .arg(diff_flag()),
        Command::new("lsp")
            .about("Run the language server on standard input and output")
            .arg(Arg::new("stdio").long("stdio").action(ArgAction::SetTrue).hide(true))
            .arg(
                Arg::new("editor")
                    .long("clientProcessId")
                    .value_name("PID")
                    .value_parser(value_parser!(u32))
                    .help("Exit once this process is gone"),
            ),
        Command::new("explain")
            .about("Explain a diagnostic")
            .arg(Arg::new("CODE").help("As in error[CODE]; all are listed if left out")),
        Command::new("completions").about("Print a shell's completion script").arg(
            Arg::new("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell)),
        ),
        Command::new("man").about("Print the manual page"),
    ]
}

fn diff_flag() -> Arg {
    let help = "Write nothing, print the changes as a diff, and exit with 1 if there are any";
    Arg::new("diff").long("diff").action(ArgAction::SetTrue).help(help)
}

impl Compiling {
    /// With its operands and files alone, which is all that a run needs of clap.
    pub(super) fn bare(&self) -> Command {
        let word = |name| Arg::new(name).value_parser(value_parser!(OsString));
        let operands =
            self.operands.iter().map(|&(name, help)| word(name).help(help).required(true));
        let files = word("FILES").num_args(0..).value_hint(ValueHint::FilePath).help(
            "Sources and command files; `-` is standard input [default: the nearest graphc.module]",
        );
        let flags = (self.name == "fix").then(diff_flag);
        Command::new(self.name).about(self.about).args(operands).arg(files).args(flags)
    }

    fn options(&self) -> impl Iterator<Item = Arg> {
        let mut options: Vec<&Spec> = table::all()
            .filter(|spec| !matches!(spec.group, Group::Command(own) if own != self.name))
            .collect();
        options.sort_by_key(|spec| !matches!(spec.group, Group::Command(_)));
        options.into_iter().map(option)
    }
}

fn option(spec: &Spec) -> Arg {
    let heading = match spec.group {
        Group::Command(_) => "Options",
        Group::Inputs => "Inputs",
        Group::Scope => "What to compile",
        Group::Outputs => "Outputs",
        Group::Code => "Generated code",
        Group::Messages => "Messages",
        Group::Checks => "Checks",
    };
    let arg = Arg::new(spec.name).help(spec.help).help_heading(heading).action(ArgAction::Append);
    let arg = match spec.id {
        Id::Output => arg.short('o').long("output"),
        Id::Version => arg.short('V').long("version"),
        Id::Define => arg.short('D').long("define"),
        Id::Reduce => arg.short('O'),
        _ => arg.long(spec.name.replace('_', "-")),
    };
    match spec.takes {
        Takes::Nothing => arg.action(ArgAction::SetTrue),
        Takes::One("FILE") => arg.value_name("FILE").value_hint(ValueHint::FilePath),
        Takes::One(name) => arg.value_name(name).value_hint(ValueHint::Other),
        Takes::OneOf(choices) => {
            arg.value_name("WHICH").value_parser(PossibleValuesParser::new(choices))
        }
        Takes::Graphs => arg.value_name("GRAPH").num_args(0..),
        Takes::FileAndGraphs => arg.value_names(["FILE", "GRAPH"]).num_args(2..),
        Takes::GraphAndFiles => arg.value_names(["GRAPH", "FILE"]).num_args(2..),
    }
}

/// One page: the commands, then the options that the compiling ones share.
pub(super) fn man_page() -> Vec<u8> {
    let options = table::all().filter(|spec| spec.id != Id::Version).map(option);
    let man = clap_mangen::Man::new(program().args(options).after_help(SPELLINGS));
    let mut page = Vec::new();
    // Writing to a vector cannot fail.
    let _ = man.render_title(&mut page).and(man.render_name_section(&mut page));
    // clap would put every option before the command, and refer to a page for each command.
    page.extend(b".SH SYNOPSIS\n\\fBgraphc\\fR COMMAND [ARGUMENTS]\n.SH COMMANDS\n");
    let compiling = COMPILING.iter().map(|command| command.bare().args(command.options()));
    for command in compiling.chain(others()) {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let name = format!("graphc {}", command.get_name());
        let usage = command.bin_name(name).render_usage().to_string();
        let entry = format!(".TP\n\\fB{}\\fR\n{about}\n", usage.trim_start_matches("Usage: "));
        page.extend(entry.replace('-', "\\-").bytes());
    }
    let _ = man.render_options_section(&mut page).and(man.render_extra_section(&mut page));
    page
}
