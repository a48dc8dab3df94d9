//! Paths as URIs spell them.

use std::path::Path;

/// The characters of `kept` stay as they are.
pub(crate) fn percent_encoded(path: impl AsRef<Path>, kept: &str) -> String {
    let is_kept = |byte: u8| b"-._~".contains(&byte) || kept.as_bytes().contains(&byte);
    let encode = |&byte: &u8| match byte.is_ascii_alphanumeric() || is_kept(byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    path.as_ref().as_os_str().as_encoded_bytes().iter().map(encode).collect()
}
