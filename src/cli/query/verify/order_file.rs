//! Reads a hand-kept order, in whatever way it was saved.

use std::io::ErrorKind;
use std::path::PathBuf;

use crate::diagnostic::{Code, Diagnostic, limits};
use crate::driver::compile::Compilation;
use crate::options::words::Word;
use crate::source::decode::{Undecodable, decode};
use crate::source::host::{Access, Host, System, describe};
use crate::source::{Origin, Span};

/// Adds the file to the sources, so that errors can point into it and no output replaces it.
pub(in crate::cli::query) fn read(
    word: &Word,
    compilation: &mut Compilation,
) -> Result<Span, Diagnostic> {
    let most_bytes = limits::SOURCE_BYTES.most.saturating_sub(compilation.sources.size());
    let (path, read) = if word.value == "-" {
        let bytes = System.read_standard_input(most_bytes);
        (PathBuf::from("<stdin>"), bytes.map(|bytes| (Origin::Given, bytes)))
    } else {
        let bytes = System.read(word.path(), Access { most_bytes, allows_pipe: true });
        let origin = System.identify(word.path()).map(Origin::Disk);
        (word.path().to_owned(), origin.and_then(|origin| Ok((origin, bytes?))))
    };
    let too_large =
        || limits::SOURCE_BYTES.exceeded().note(format!("`{}` is too large", path.display()));
    let (origin, bytes) = read.map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => too_large(),
        _ => Diagnostic::error(
            Code::Io,
            format!("cannot read `{}`: {}", path.display(), describe(&error)),
        ),
    })?;
    let (text, fault) = match decode(bytes) {
        Ok(text) => (text, None),
        Err(Undecodable { text, fault }) => (text, Some(fault)),
    };
    if text.len() > most_bytes {
        return Err(too_large());
    }
    let file = compilation.sources.add(path, origin, text);
    fault.map_or(Ok(file.span(0..file.text.len())), |fault| {
        Err(Diagnostic::undecodable(&fault, file))
    })
}
