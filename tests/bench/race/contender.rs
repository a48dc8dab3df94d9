//! A command to time, and how to tell that it did its work.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Output;
use crate::Result;

type Verifier<'a> = Box<dyn Fn(&Output) -> Result + 'a>;

pub struct Contender<'a> {
    pub(super) name: String,
    pub(super) program: PathBuf,
    pub(super) arguments: Vec<OsString>,
    pub(super) statuses: &'static [i32],
    pub(super) runs: Option<usize>,
    pub(super) time_limit: Duration,
    pub(super) may_stall: bool,
    pub(super) verify: Verifier<'a>,
}

impl<'a> Contender<'a> {
    /// By default it must exit with 0 and print nothing to standard output.
    pub fn new(name: impl Into<String>, program: impl Into<PathBuf>) -> Self {
        Self {
            name: name.into(),
            program: program.into(),
            arguments: Vec::new(),
            statuses: &[0],
            runs: None,
            time_limit: Duration::from_secs(120),
            may_stall: false,
            verify: Box::new(|output| match output.stdout.lines().next() {
                Some(line) => Err(format!("unexpected output: {line}").into()),
                None => Ok(()),
            }),
        }
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn argument(mut self, argument: impl Into<OsString>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    pub fn exits_with(self, statuses: &'static [i32]) -> Self {
        Self { statuses, ..self }
    }

    /// A fixed number of timed runs, for a slow program.
    pub fn runs(self, runs: usize) -> Self {
        Self { runs: Some(runs), ..self }
    }

    /// For a run that takes minutes.
    pub fn allowed(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// For a rival that is known to stall: being stopped is then a result, not a failure.
    pub fn stopped_after(self, time_limit: Duration) -> Self {
        Self { time_limit, may_stall: true, ..self }
    }

    pub fn verified_by(self, verify: impl Fn(&Output) -> Result + 'a) -> Self {
        Self { verify: Box::new(verify), ..self }
    }
}

/// The command line, with files by their names alone.
impl fmt::Display for Contender<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.program.display())?;
        self.arguments.iter().try_for_each(|argument| {
            let short = Path::new(argument).file_name().unwrap_or(argument);
            write!(formatter, " {}", short.display())
        })
    }
}
