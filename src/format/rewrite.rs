//! Puts new text in a source's place, in the encoding that it had.

use std::fs;
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic};
use crate::driver::output;
use crate::source::SourceFile;
use crate::source::decode::decode;
use crate::source::host::describe;

const MARK: &str = "\u{FEFF}";
const ENCODERS: [fn(String) -> Vec<u8>; 3] = [
    String::into_bytes,
    |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
];

/// Replaces a file's text, unless its permissions protect it or it has changed since it was read.
pub(crate) fn file(file: &SourceFile, new: &str) -> Result<(), Diagnostic> {
    let path = &file.path;
    if fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(refusal(path, "it is read-only"));
    }
    let bytes = fs::read(path).map_err(|error| refusal(path, &describe(&error)))?;
    output::replace(path, &encode_like(&bytes, file, new)?)
}

/// `new` in the encoding, and with the byte-order mark or none, in which `bytes` hold `old`.
pub(crate) fn encode_like(
    bytes: &[u8],
    old: &SourceFile,
    new: &str,
) -> Result<Vec<u8>, Diagnostic> {
    let path = &old.path;
    let mut encodings = ENCODERS.into_iter().flat_map(|encoder| [(encoder, ""), (encoder, MARK)]);
    let (encoder, mark) = encodings
        .find(|(encoder, mark)| encoder([mark, &*old.text].concat()) == bytes)
        .ok_or_else(|| refusal(path, "it has changed since it was read, or is not in Unicode"))?;
    let encoded = encoder([mark, new].concat());
    // Without a mark, UTF-16 is known only by its first character.
    if !decode(encoded.clone()).is_ok_and(|read| read == new) {
        let reason = "its encoding would no longer be recognised";
        return Err(refusal(path, reason).help("save the file as UTF-8"));
    }
    Ok(encoded)
}

fn refusal(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::error(Code::Io, format!("cannot write `{}`: {reason}", path.display()))
}
