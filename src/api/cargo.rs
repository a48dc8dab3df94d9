//! What a build script says to Cargo.

use std::env;
use std::path::{self, Path, PathBuf};

use foldhash::HashSet;

use crate::load::LIBRARY_VARIABLE;
use crate::source::host::canonical;

/// The lines have one colon: Cargo refuses `cargo::` from a package with an old `rust-version`.
pub(super) fn instructions(files: &[PathBuf], variables: &[String], warnings: &str) -> String {
    // Cargo takes paths from the package's folder, which the script may have left.
    let is_in_package = env::var_os("CARGO_MANIFEST_DIR")
        .is_none_or(|package| canonical(package.as_ref()).ok() == canonical(".".as_ref()).ok());
    let files: Vec<&PathBuf> = files.iter().filter(|file| !is_made_by_script(file)).collect();
    // If nothing is named, Cargo watches the whole package, which has whatever the script read to
    // make its sources. That is worth more than to learn when a variable gets its first value.
    let has_nothing_to_name = files.is_empty()
        && variables.iter().all(|name| name == LIBRARY_VARIABLE && env::var_os(name).is_none());
    let variables = if has_nothing_to_name { &[] } else { variables };
    let files = files.iter().map(|file| {
        let absolute = if is_in_package { None } else { path::absolute(file).ok() };
        format!("cargo:rerun-if-changed={}\n", watched(absolute.as_deref().unwrap_or(file)))
    });
    let variables = variables.iter().map(|name| format!("cargo:rerun-if-env-changed={name}\n"));
    let warnings = warnings.trim_end().lines().map(|line| format!("cargo:warning={line}\n"));
    let mut seen = HashSet::default();
    files.chain(variables).filter(|line| seen.insert(line.clone())).chain(warnings).collect()
}

/// A file in `OUT_DIR` is newer than the start of each run, so Cargo would run the script for ever.
fn is_made_by_script(file: &Path) -> bool {
    let out_dir = env::var_os("OUT_DIR").and_then(|folder| canonical(folder.as_ref()).ok());
    out_dir.is_some_and(|folder| canonical(file).is_ok_and(|file| file.starts_with(folder)))
}

/// The file, or if a line cannot hold its name, the nearest folder above it: Cargo watches all of that.
fn watched(file: &Path) -> &str {
    let fits = |text: &&str| !text.is_empty() && !text.contains('\n') && text.trim_end() == *text;
    file.ancestors().filter_map(Path::to_str).find(fits).unwrap_or(".")
}
