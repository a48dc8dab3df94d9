//! Finds the programs that the benchmark runs, and builds those that are Rust crates.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use crate::race::Contender;
use crate::{Bench, Result};

const UUTILS_VERSION: &str = "0.12.0";

impl Bench {
    /// graphc with `arguments`, split at spaces, which also name it in tables.
    pub fn graphc<'a>(&self, arguments: &str) -> Contender<'a> {
        let contender = Contender::new(format!("`graphc {arguments}`"), &self.graphc);
        arguments.split(' ').fold(contender, Contender::argument)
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
