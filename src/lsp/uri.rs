//! From URIs to paths and back.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;

use super::library_files;
use crate::base::percent::percent_encoded;
use crate::load::library;
use crate::source::Origin;

pub(crate) const LIBRARY_SCHEME: &str = "graphc-stdlib";

/// The path by which the compiler knows a document. Only that of a `file:` URI is absolute.
pub(crate) fn to_path(uri: &Uri) -> PathBuf {
    let (scheme, rest) = uri.0.split_once(':').unwrap_or(("", &uri.0));
    if scheme == LIBRARY_SCHEME {
        return Path::new(library::FOLDER).join(decoded(rest.trim_start_matches('/')));
    }
    if scheme.eq_ignore_ascii_case("file")
        && let Some(path) = file_path(rest)
    {
        return library_files::original(&path).unwrap_or(path);
    }
    // Such as an untitled buffer. It is alone in a folder that does not exist.
    let name =
        rest.rsplit(['/', '\\']).next().filter(|name| !matches!(*name, "" | "." | ".." | "-"));
    let folder = format!("<{}>", percent_encoded(&uri.0, ":"));
    Path::new(&folder).join(name.unwrap_or("untitled"))
}

pub(crate) fn of_path(path: &Path) -> Uri {
    if !cfg!(windows) {
        return Uri(format!("file://{}", percent_encoded(path, "/:")));
    }
    let text = path.to_string_lossy().replace('\\', "/").replace("//?/UNC/", "//");
    let text = percent_encoded(text.trim_start_matches("//?/"), "/:");
    Uri(format!("file:{}{text}", if text.starts_with("//") { "" } else { "///" }))
}

/// Some editors take a name without `://` for a relative path. VS Code shortens it to `:/`.
pub(crate) fn of_library_file(name: &str) -> Uri {
    Uri(format!("{LIBRARY_SCHEME}:///{name}"))
}

/// What all spellings of a file share, even before it is first saved.
pub(crate) fn origin(path: &Path) -> Origin {
    if let Some(name) = library::name_of(path) {
        return Origin::Library(name);
    }
    let resolved = path.ancestors().find_map(|existing| {
        let rest = path.strip_prefix(existing).ok()?;
        Some(existing.canonicalize().ok()?.iter().chain(rest).collect())
    });
    Origin::Disk(resolved.unwrap_or_else(|| path.to_owned()))
}

/// `rest` is what follows `file:`.
fn file_path(rest: &str) -> Option<PathBuf> {
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let path = match (host, cfg!(windows)) {
        ("" | "localhost", false) => decoded(path),
        ("" | "localhost", true) => decoded(path.trim_start_matches('/')),
        (_, true) => decoded(rest),
        (_, false) => return None,
    };
    Some(path).filter(|path| path.is_absolute() && path.file_name().is_some())
}

fn decoded(text: &str) -> PathBuf {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let (digits, rest) = part.split_at_checked(2).unwrap_or_default();
        match u8::from_str_radix(digits, 16) {
            Ok(byte) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            Err(_) => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).into_owned().into();
}
