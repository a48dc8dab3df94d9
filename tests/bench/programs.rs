//! Finds the programs that the benchmark runs, and builds those that are Rust crates.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::race::Contender;
use crate::{Bench, Result};

const UUTILS_VERSION: &str = "0.12.0";
const RELEASE_VERSION: &str = "0.1";
const RELEASE_COMMIT: &str = "9c987b51ac4d60ce37e50d8a4117aa1e04186e3b";

impl Bench {
    /// graphc with `arguments`, split at spaces, which also name it in tables.
    pub fn graphc<'a>(&self, arguments: &str) -> Contender<'a> {
        let contender = Contender::new(format!("`graphc {arguments}`"), &self.graphc);
        arguments.split(' ').fold(contender, Contender::argument)
    }

    /// The same for the released graphc.
    pub fn release<'a>(&self, arguments: &str) -> Result<Contender<'a>> {
        let name = format!("`graphc {arguments}`, release {RELEASE_VERSION}");
        let contender = Contender::new(name, self.release_program()?);
        Ok(arguments.split(' ').fold(contender, Contender::argument))
    }

    /// Builds the release from the repository's own history.
    pub fn release_program(&self) -> Result<&Path> {
        if let Some(program) = self.release.get() {
            return Ok(program);
        }
        let program =
            self.install("graphc", &["--path", &self.release_source()?.to_string_lossy()])?;
        Ok(self.release.get_or_init(|| program))
    }

    pub fn release_source(&self) -> Result<PathBuf> {
        let source = self.folder.join("rivals").join(RELEASE_COMMIT);
        if !source.exists() {
            // Unpacked elsewhere first, so that an interrupted run leaves no half of it.
            let scratch = TempDir::with_prefix_in("scratch-", &self.folder)?;
            unpack_release(scratch.path())?;
            fs::create_dir_all(self.folder.join("rivals"))?;
            fs::rename(scratch.path().join("source"), &source)?;
        }
        Ok(source)
    }

    pub fn uutils_tsort<'a>(&self) -> Result<Contender<'a>> {
        let program = self.install("tsort", &["uu_tsort", "--version", UUTILS_VERSION])?;
        Ok(Contender::new(format!("uutils tsort {UUTILS_VERSION}"), program))
    }

    pub fn petgraph<'a>(&self) -> Result<Contender<'a>> {
        Ok(Contender::new("petgraph program", self.build_rival("petgraph-order")?))
    }

    /// Builds the crate `rivals/NAME`, and gives the path of its program.
    pub fn build_rival(&self, name: &str) -> Result<PathBuf> {
        let source = format!("{}/tests/bench/rivals/{name}", env!("CARGO_MANIFEST_DIR"));
        self.install(name, &["--path", &source])
    }

    /// Rivals get graphc's own release settings. Cargo does nothing if they are up to date.
    fn install(&self, program: &str, source: &[&str]) -> Result<PathBuf> {
        let root = self.folder.join("rivals");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["install", "--locked", "--quiet"]).args(source);
        cargo.arg("--root").arg(&root).arg("--target-dir").arg(root.join("build"));
        cargo.env("CARGO_PROFILE_RELEASE_LTO", "true");
        cargo.env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "1");
        eprintln!("preparing {}", source.join(" "));
        output_of(&mut cargo)?;
        Ok(root.join("bin").join(program))
    }
}

/// Puts the released commit's files into `source` in the folder.
fn unpack_release(folder: &Path) -> Result {
    let archive = folder.join("source.tar");
    let mut git = Command::new(find("git", "git")?);
    git.args(["archive", "--prefix=source/", "--output"]).arg(&archive).arg(RELEASE_COMMIT);
    output_of(git.current_dir(env!("CARGO_MANIFEST_DIR"))).map_err(|error| {
        format!(
            "release {RELEASE_VERSION} is built from commit {RELEASE_COMMIT}, which git cannot \
             give here: use a full clone, or run `git fetch --unshallow`\n{error}"
        )
    })?;
    output_of(Command::new(find("tar", "tar")?).arg("-xf").arg(archive).current_dir(folder))?;
    Ok(())
}

pub fn gnu_tsort<'a>() -> Result<Contender<'a>> {
    let (program, version) = find_gnu("tsort", "coreutils")?;
    let number = version.rsplit(' ').next().unwrap_or_default();
    Ok(Contender::new(format!("GNU tsort {number}"), program))
}

pub fn graphviz<'a>(tool: &str) -> Result<Contender<'a>> {
    Ok(Contender::new(format!("Graphviz `{tool}`"), find(tool, "graphviz")?))
}

pub fn find(name: &str, package: &str) -> Result<PathBuf> {
    let program = on_path(name).next();
    Ok(program.ok_or_else(|| format!("`{name}` is not on the PATH: install {package}"))?)
}

/// Gives the program and its version line. Systems whose own tools are not GNU's add a prefix.
pub fn find_gnu(name: &str, package: &str) -> Result<(PathBuf, String)> {
    let mut candidates = ["", "g", "gnu"].iter().flat_map(|it| on_path(&format!("{it}{name}")));
    let found = candidates.find_map(|program| {
        let version = output_of(Command::new(&program).arg("--version")).ok()?;
        let line = version.lines().next().filter(|line| line.contains("GNU"))?;
        Some((program, line.to_owned()))
    });
    Ok(found.ok_or_else(|| format!("GNU `{name}` is not on the PATH: install GNU {package}"))?)
}

fn on_path(name: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let paths: Vec<_> = env::split_paths(&folders).map(|folder| folder.join(name)).collect();
    paths.into_iter().filter(|path| path.is_file())
}

/// Runs a command that is not timed and must succeed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{message}").into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
