//! The commands that ask about a graph, run as users run them.

mod cycles;
mod diff;
mod members;
mod outputs;
mod sample;
mod stats;
#[path = "../support/mod.rs"]
mod support;
mod verify;
mod why;

use serde_json::Value;
use support::{Outcome, Project};

const BOOT: &str = "\
graph Boot {
  kind Driver { cost: int = 1, optional: bool = false }
  edge wants weak

  node clock: Driver { cost = 30 }
  node gpio, spi, led: Driver
  node uart: Driver { cost = 12 }
  node display: Driver { cost = 200, optional = true }

  clock -> gpio -> spi
  clock -> uart -- for the baud rate
  display needs spi, gpio
  display wants uart
}
";

/// Each command with all that it prints and its exit status, for a snapshot.
fn transcript(project: &Project, commands: &[&str]) -> String {
    let run = |command: &&str| {
        let Outcome { status, stdout, stderr } = project.shell(&format!("graphc {command}"));
        let errors: String = stderr.lines().map(|line| format!("! {line}\n")).collect();
        format!("$ graphc {command}\n{stdout}{errors}[{status}]\n")
    };
    commands.iter().map(run).collect::<Vec<_>>().join("\n")
}

/// The exit status and the JSON answer.
fn ask(project: &Project, arguments: &str) -> (i32, Value) {
    let outcome = project.graphc(&format!("{arguments} -emit json"));
    let answer = serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:?}"));
    (outcome.status, answer)
}
