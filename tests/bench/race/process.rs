//! Runs one process in an empty folder, and collects what it wrote.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::Contender;
use crate::Result;
use crate::programs::find_gnu;

/// The exit status of `timeout` when it had to stop its program.
const TIMED_OUT: i32 = 124;

#[derive(PartialEq)]
pub struct Output {
    pub stdout: String,
    pub stderr: String,
    /// The files that the program made in its working folder, by name.
    pub files: BTreeMap<String, String>,
}

pub struct Runner {
    scratch: TempDir,
    time: PathBuf,
    timeout: PathBuf,
}

impl Runner {
    pub fn new(folder: &Path) -> Result<Self> {
        Ok(Self {
            scratch: TempDir::with_prefix_in("scratch-", folder)?,
            time: find_gnu("time", "time")?.0,
            timeout: find_gnu("timeout", "coreutils")?.0,
        })
    }

    /// Runs the program with nothing around it, for the most exact time.
    pub fn run(&self, contender: &Contender) -> Result<Duration> {
        let (time, status) = self.execute(Command::new(&contender.program), contender)?;
        self.check(status, contender)?;
        Ok(time)
    }

    /// Gives the time and the peak memory in bytes, or nothing if the time limit passed.
    pub fn run_watched(&self, contender: &Contender) -> Result<Option<(Duration, u64)>> {
        let mut command = Command::new(&self.timeout);
        command.arg(contender.time_limit.as_secs_f64().to_string());
        command.arg(&self.time).args(["--quiet", "--format=%M", "--output"]).arg(self.path("peak"));
        command.arg(&contender.program);
        let (time, status) = self.execute(command, contender)?;
        if status.code() == Some(TIMED_OUT) {
            return Ok(None);
        }
        self.check(status, contender)?;
        let kibibytes: u64 = fs::read_to_string(self.path("peak"))?.trim().parse()?;
        Ok(Some((time, kibibytes * 1024)))
    }

    /// What the latest run wrote.
    pub fn output(&self) -> Result<Output> {
        let mut files = BTreeMap::new();
        for entry in fs::read_dir(self.path("work"))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            files.insert(name, fs::read_to_string(entry.path())?);
        }
        let stdout = fs::read_to_string(self.path("stdout"))?;
        Ok(Output { stdout, stderr: fs::read_to_string(self.path("stderr"))?, files })
    }

    fn execute(
        &self,
        mut command: Command,
        contender: &Contender,
    ) -> Result<(Duration, ExitStatus)> {
        // graphc leaves an unchanged file alone, so an earlier run's files would save it work.
        fs::remove_dir_all(self.scratch.path())?;
        fs::create_dir_all(self.path("work"))?;
        command.args(&contender.arguments).current_dir(self.path("work"));
        // Cargo's library path slows every program's start, and other locales slow some rivals.
        command.env_remove("LD_LIBRARY_PATH").env_remove("GRAPHC_LIBRARY").env("LC_ALL", "C");
        command.stdin(Stdio::null());
        command.stdout(File::create(self.path("stdout"))?);
        command.stderr(File::create(self.path("stderr"))?);
        let start = Instant::now();
        let status = command.status()?;
        Ok((start.elapsed(), status))
    }

    fn check(&self, status: ExitStatus, contender: &Contender) -> Result {
        if status.code().is_some_and(|code| contender.statuses.contains(&code)) {
            return Ok(());
        }
        let stderr = fs::read_to_string(self.path("stderr"))?;
        let reason = stderr.lines().find(|line| !line.is_empty()).unwrap_or("no message");
        Err(format!("{status}: {reason}").into())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }
}

impl Output {
    pub fn file(&self, name: &str) -> Result<&str> {
        Ok(self.files.get(name).ok_or_else(|| format!("{name} was not written"))?)
    }
}
