//! What a build script says to Cargo.

use std::path::{self, Path, PathBuf};
use std::{env, fs};

use foldhash::HashSet;

/// The lines have one colon: Cargo refuses `cargo::` from a package with an old `rust-version`.
pub(super) fn instructions(files: &[PathBuf], variables: &[String], warnings: &str) -> String {
    // Cargo takes paths from the package's folder, which the script may have left.
    let is_in_package = env::var_os("CARGO_MANIFEST_DIR")
        .is_none_or(|package| fs::canonicalize(package).ok() == fs::canonicalize(".").ok());
    let files = files.iter().map(|file| {
        let absolute = if is_in_package { None } else { path::absolute(file).ok() };
        format!("cargo:rerun-if-changed={}\n", watched(absolute.as_deref().unwrap_or(file)))
    });
    let variables = variables.iter().map(|name| format!("cargo:rerun-if-env-changed={name}\n"));
    let warnings = warnings.trim_end().lines().map(|line| format!("cargo:warning={line}\n"));
    let mut seen = HashSet::default();
    files.chain(variables).filter(|line| seen.insert(line.clone())).chain(warnings).collect()
}

/// The file, or if a line cannot hold its name, the nearest folder above it: Cargo watches all of that.
fn watched(file: &Path) -> &str {
    let fits = |text: &&str| !text.is_empty() && !text.contains('\n') && text.trim_end() == *text;
    file.ancestors().filter_map(Path::to_str).find(fits).unwrap_or(".")
}
