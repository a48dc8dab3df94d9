//! Where the outputs of a build script go.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Artifact;
use crate::options::table::Id;
use crate::options::{Directive, OutputFormat, Settings};
use crate::source::host::describe;

/// The name of an output that is given none: that of the first file, without its extension.
pub(super) fn default_stem(arguments: &[Directive]) -> OsString {
    let first = arguments.iter().find_map(|directive| match directive.id() {
        None => Some(&directive.word),
        Some(Id::Com) => directive.values.first(),
        _ => None,
    });
    first.and_then(|word| word.path().file_stem()).unwrap_or("graphc".as_ref()).to_owned()
}

/// Gives each output a file, and puts those with relative paths into `folder`, or else `OUT_DIR`.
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
    let folder =
        folder.map(Path::to_owned).or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from));
    let paths = settings.outputs.iter_mut().filter_map(|output| output.path.as_mut());
    for path in paths.chain(&mut settings.depfile).filter(|path| path.is_relative()) {
        let folder = folder.as_ref().ok_or_else(|| {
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
