//! Where the outputs of a build script go.

use std::ffi::OsString;
use std::fs;
use std::path::{self, Path};

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Artifact;
use crate::options::table::Id;
use crate::options::{Directive, OutputFormat, Settings};
use crate::source::host::{describe, is_same_path, is_windows_device};

/// The name of an output that is given none: that of the first file, without its extension.
pub(super) fn default_stem(arguments: &[Directive]) -> OsString {
    let first = arguments.iter().find_map(|directive| match directive.id() {
        None => Some(&directive.word),
        Some(Id::Com) => directive.values.first(),
        _ => None,
    });
    let stem = first.and_then(|word| word.path().file_stem());
    // A glob gives no name, and Windows allows neither character in one.
    let stem = stem.filter(|stem| !stem.to_string_lossy().contains(['*', '?']));
    stem.unwrap_or("graphc".as_ref()).to_owned()
}

/// With `-hints order.txt -o order.txt`, the hints are where the last run wrote that output, unless
/// the package has such a file of its own.
pub(super) fn place_hints(arguments: &mut [Directive], folder: &Path) {
    let Some(hints) = arguments.iter().rfind(|option| option.id() == Some(Id::Hints)) else {
        return;
    };
    let hints = hints.values[0].path().to_owned();
    let names_hints = |option: &Directive, id| {
        option.id() == Some(id) && is_same_path(option.values[0].path(), &hints)
    };
    if hints.exists() || !arguments.iter().any(|option| names_hints(option, Id::Output)) {
        return;
    }
    let Ok(placed) = path::absolute(folder.join(&hints)) else { return };
    for option in arguments {
        if names_hints(option, Id::Hints) || names_hints(option, Id::Output) {
            option.values[0].value = placed.clone().into();
        }
    }
}

/// Gives each output a file, and puts those with relative paths into `folder`.
pub(super) fn place(
    settings: &mut Settings,
    stem: OsString,
    folder: Option<&Path>,
) -> Result<(), Diagnostic> {
    for output in &mut settings.outputs {
        match (&output.path, &output.word) {
            (Some(_), _) => {}
            (None, Some(word)) => {
                return Err(word
                    .error("a build script cannot write to standard output", "")
                    .note("Cargo reads its instructions there"));
            }
            (None, None) => {
                let mut name = stem.clone();
                name.extend([".", extension(output.format)].map(OsString::from));
                output.path = Some(name.into());
            }
        }
    }
    let paths = settings.outputs.iter_mut().filter_map(|output| output.path.as_mut());
    for path in paths
        .chain(&mut settings.depfile)
        .filter(|path| path.is_relative() && !is_windows_device(path))
    {
        let folder = folder.ok_or_else(|| {
            let message =
                format!("there is no folder for `{}`: `OUT_DIR` is not set", path.display());
            Diagnostic::error(Code::Usage, message)
                .help("outside a build script, name one with `Build::out_dir`")
        })?;
        *path = folder.join(&path);
    }
    Ok(())
}

/// `OUT_DIR` starts empty, so an output in a folder below it would otherwise always fail.
pub(super) fn create_folders(artifacts: &[Artifact]) -> Result<(), Diagnostic> {
    artifacts.iter().filter_map(|artifact| artifact.path.as_ref()?.parent()).try_for_each(
        |folder| {
            fs::create_dir_all(folder).map_err(|error| {
                let message = format!("cannot create `{}`: {}", folder.display(), describe(&error));
                Diagnostic::error(Code::Io, message)
            })
        },
    )
}

fn extension(format: Option<OutputFormat>) -> &'static str {
    match format {
        None | Some(OutputFormat::Rust) => "rs",
        Some(OutputFormat::C) => "h",
        Some(OutputFormat::Mermaid) => "mmd",
        Some(format) => format.name(),
    }
}
