//! Runs the real program in a scratch folder. Every test target includes this module.

// Each target uses only some of it.
#![allow(dead_code)]

pub mod transcript;

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const GRAPHC: &str = env!("CARGO_BIN_EXE_graphc");
pub const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A project whose one file is `main.graph`.
    pub fn of(source: &str) -> Self {
        Self::new().with("main.graph", source)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(name, contents);
        self
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Copies a folder of the repository to `name`.
    pub fn copy_in(&self, folder: &str, name: &str) {
        for entry in fs::read_dir(Path::new(REPOSITORY).join(folder)).unwrap().map(Result::unwrap) {
            let file = entry.file_name().into_string().unwrap();
            let target = format!("{name}/{file}");
            match entry.path().is_dir() {
                true if file == "target" => {}
                true => self.copy_in(&format!("{folder}/{file}"), &target),
                false => self.write(&target, fs::read(entry.path()).unwrap()),
            }
        }
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// Any program, set to run in the project with graphc on its `PATH`.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let old_path = std::env::var_os("PATH").unwrap();
        let folders = [Path::new(GRAPHC).parent().unwrap().to_owned()]
            .into_iter()
            .chain(std::env::split_paths(&old_path));
        let mut command = Command::new(program);
        command
            .current_dir(self.root())
            .env("PATH", std::env::join_paths(folders).unwrap())
            .env_remove("GRAPHC_LIBRARY");
        command
    }

    /// Runs graphc with arguments that white space separates.
    pub fn graphc(&self, arguments: &str) -> Outcome {
        self.graphc_with(&arguments.split_whitespace().collect::<Vec<_>>(), b"")
    }

    pub fn graphc_with(&self, arguments: &[&str], input: &[u8]) -> Outcome {
        run(self.command(GRAPHC).args(arguments), input)
    }

    pub fn shell(&self, script: &str) -> Outcome {
        run(self.command("sh").args(["-c", script]), b"")
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = piped.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly end without reading it all.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let status = output
        .status
        .code()
        .unwrap_or_else(|| panic!("{command:?} was killed: {}", text(&output.stderr)));
    Outcome { status, stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

impl Outcome {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// Standard error, of a run that must have ended with this status.
    #[track_caller]
    pub fn failure(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self.stderr
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.success()).unwrap()
    }

    /// What `-message_format json` printed.
    pub fn diagnostics(&self) -> Vec<Value> {
        self.stderr
            .lines()
            .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{}", self.stderr)))
            .collect()
    }
}
