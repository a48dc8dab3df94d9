//! Times whole graphc processes beside other tools, verifies what each wrote, and prints Markdown.

mod editor;
mod machine;
mod programs;
mod race;
mod report;
mod suites;
mod verify;
mod workloads;

use std::cell::OnceCell;
use std::path::{self, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use report::Report;
use suites::{SUITES, Suite};

const USAGE: &str = "\
cargo bench [-- SUITE...]               runs these suites, or all
cargo bench -- --list                   lists the suites
cargo test --bench bench [-- SUITE...]  tries them on small graphs, and judges no target

GRAPHC_BENCH_DIR     the folder that keeps the graphs and the built rivals
GRAPHC_BENCH_BINARY  the graphc program to time
GRAPHC_BENCH_DEBIAN  a file of tsort pairs to use in place of this machine's apt index

The exit status is 1 if a program is missing, fails or writes a wrong result.
A missed target is only reported.";

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What every suite works with. Each module adds the methods of its own topic.
struct Bench {
    folder: PathBuf,
    graphc: PathBuf,
    /// The released program, once a suite has had it built.
    release: OnceCell<PathBuf>,
    /// Small graphs and single runs, to try the suites rather than to measure.
    is_trial: bool,
    report: Report,
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let mut is_trial = true;
    let mut chosen = Vec::new();
    for argument in env::args().skip(1) {
        match argument.as_str() {
            // `cargo bench` passes this, and `cargo test` does not.
            "--bench" => is_trial = false,
            "--list" => {
                SUITES.iter().for_each(|suite| println!("{:10} {}", suite.name, suite.about));
                return Ok(());
            }
            "--help" | "-h" => {
                println!("{USAGE}");
                return Ok(());
            }
            name => chosen.push(find_suite(name)?),
        }
    }
    if chosen.is_empty() {
        chosen.extend(SUITES);
    }

    let bench = Bench::new(is_trial)?;
    println!("# graphc benchmark\n\n{}\n", machine::describe());
    println!("Times are wall-clock medians of whole processes, run in turns, writing to files.\n");
    if is_trial {
        println!("**A trial on small graphs: the figures mean nothing. Use `cargo bench`.**\n");
    }
    for suite in chosen {
        println!("## {}\n\n{}.\n", suite.name, suite.about);
        if let Err(error) = (suite.run)(&bench) {
            bench.report.failure(&format!("suite {}: {error}", suite.name));
        }
    }
    bench.report.finish(is_trial)
}

fn find_suite(name: &str) -> Result<&'static Suite> {
    let suite = SUITES.iter().find(|suite| suite.name == name);
    Ok(suite.ok_or_else(|| format!("there is no suite `{name}`\n\n{USAGE}"))?)
}

impl Bench {
    fn new(is_trial: bool) -> Result<Self> {
        // Absolute, because programs run in a scratch folder.
        let setting = |variable, default: &str| {
            path::absolute(env::var_os(variable).unwrap_or_else(|| default.into()))
        };
        let folder = setting("GRAPHC_BENCH_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/bench"))?;
        let graphc = setting("GRAPHC_BENCH_BINARY", env!("CARGO_BIN_EXE_graphc"))?;
        if !graphc.is_file() {
            return Err(format!("there is no graphc program at {}", graphc.display()).into());
        }
        fs::create_dir_all(&folder)
            .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        Ok(Self { folder, graphc, release: OnceCell::new(), is_trial, report: Report::default() })
    }
}
