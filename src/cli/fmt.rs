//! `graphc fmt`.

use std::ffi::OsString;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::diff;
use super::session::{print, report};
use crate::diagnostic::limits::SOURCE_BYTES;
use crate::diagnostic::{Code, Diagnostic};
use crate::format::{format_file, rewrite};
use crate::load::reading::unreadable;
use crate::names::spelling::on_own_line;
use crate::options::{InputFormat, Messages};
use crate::source::decode::{Undecodable, decode};
use crate::source::host::{Access, Host, System};
use crate::source::{Origin, Sources};

const STANDARD_INPUT: &str = "-";

/// A fault in one file does not stop the others. The exit status is the worst of all.
pub(super) fn run(operands: &ArgMatches) -> u8 {
    let shows_diff = operands.get_flag("diff");
    let only_checks = shows_diff || operands.get_flag("check");
    let named: Vec<PathBuf> = match operands.get_many::<OsString>("FILES") {
        Some(files) => files.map(PathBuf::from).collect(),
        None => vec![STANDARD_INPUT.into()],
    };
    let statuses = named.into_iter().flat_map(files_at).map(|file| {
        let mut sources = Sources::default();
        file.map_err(|error| vec![error])
            .and_then(|path| format_one(&path, only_checks, shows_diff, &mut sources))
            .unwrap_or_else(|errors| report(&errors, &sources, &Messages::default()))
    });
    statuses.max().unwrap_or(0)
}

/// Returns the exit status.
fn format_one(
    path: &Path,
    only_checks: bool,
    shows_diff: bool,
    sources: &mut Sources,
) -> Result<u8, Vec<Diagnostic>> {
    let is_piped = path == STANDARD_INPUT;
    let (path, bytes) = if is_piped {
        (Path::new("<stdin>"), System.read_standard_input(SOURCE_BYTES.most))
    } else {
        (path, System.read(path, Access { most_bytes: SOURCE_BYTES.most, allows_pipe: false }))
    };
    let bytes = bytes.map_err(|error| vec![unreadable(path, None, &error)])?;
    let file = match decode(bytes.clone()) {
        Ok(text) if text.len() > SOURCE_BYTES.most => {
            return Err(vec![unreadable(path, None, &ErrorKind::FileTooLarge.into())]);
        }
        Ok(text) => sources.add(path.into(), Origin::Given, text),
        Err(Undecodable { text, fault }) => {
            return Err(vec![Diagnostic::undecodable(
                &fault,
                sources.add(path.into(), Origin::Given, text),
            )]);
        }
    };
    if is_piped && only_checks && file.text.is_empty() {
        let warning =
            Diagnostic::warning(Code::Usage, "standard input is empty, so nothing was checked");
        return Err(vec![warning.help("name files or folders, as in `graphc fmt --check .`")]);
    }
    let formatted = format_file(file)?;
    if formatted == *file.text && (only_checks || !is_piped) {
        return Ok(0);
    }
    if shows_diff {
        return Ok(print(diff::unified(path, &file.text, &formatted).as_bytes()).max(1));
    }
    if only_checks {
        return Ok(print(format!("{}\n", on_own_line(&path.to_string_lossy())).as_bytes()).max(1));
    }
    let status = match is_piped {
        true => rewrite::encode_like(&bytes, file, &formatted).map(|bytes| print(&bytes)),
        false => rewrite::file(file, &formatted).map(|()| 0),
    };
    status.map_err(|error| vec![error])
}

/// The file itself, or the `.graph` files in and below a folder.
fn files_at(path: PathBuf) -> Vec<Result<PathBuf, Diagnostic>> {
    if path == Path::new(STANDARD_INPUT) {
        return vec![Ok(path)];
    }
    match fs::metadata(&path) {
        Ok(metadata) if metadata.is_dir() => files_below(path),
        Ok(_) if is_graph_file(&path) => vec![Ok(path)],
        Ok(_) => {
            let message = format!("cannot format `{}`: it is not a .graph file", path.display());
            let advice = "`graphc convert` writes an input of another format as a .graph file";
            let error = Diagnostic::error(Code::Usage, message);
            vec![Err(if InputFormat::of_path(&path).is_some() {
                error.help(advice)
            } else {
                error
            })]
        }
        Err(error) => vec![Err(unreadable(&path, None, &error))],
    }
}

/// In the order of their paths. Links may lead out of the folder, and so are not followed.
fn files_below(top: PathBuf) -> Vec<Result<PathBuf, Diagnostic>> {
    let mut found = Vec::new();
    let mut folders = vec![top.clone()];
    while let Some(folder) = folders.pop() {
        let listed = fs::read_dir(&folder).and_then(|entries| {
            for entry in entries {
                let entry = entry?;
                let (path, file_type) = (entry.path(), entry.file_type()?);
                let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                if !is_hidden && file_type.is_dir() {
                    folders.push(path);
                } else if !is_hidden && file_type.is_file() && is_graph_file(&path) {
                    found.push((path, None));
                }
            }
            Ok(())
        });
        found.extend(listed.err().map(|error| (folder, Some(error))));
    }
    if found.is_empty() {
        let message = format!("there is no .graph file in or below `{}`", top.display());
        let warning = Diagnostic::warning(Code::Usage, message);
        return vec![Err(warning.note("hidden files and links are left out"))];
    }
    found.sort_by(|(one, _), (other, _)| one.cmp(other));
    let outcome = |(path, error): (PathBuf, Option<io::Error>)| match error {
        Some(error) => Err(unreadable(&path, None, &error)),
        None => Ok(path),
    };
    found.into_iter().map(outcome).collect()
}

fn is_graph_file(path: &Path) -> bool {
    InputFormat::of_path(path) == Some(InputFormat::Graph)
}
