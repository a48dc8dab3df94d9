//! Copies of the standard library on disk, for editors that can open only files.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::load::library;

/// In the user's cache. Each release has its own.
static FOLDER: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
    let cache = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let cache = cache.or_else(|| Some(variable("HOME")?.join(".cache")))?;
    Some(cache.join("graphc").join(concat!("stdlib-", env!("CARGO_PKG_VERSION"))))
});

/// Writes a read-only copy of this file, unless it is there already. `None` if that fails.
pub(crate) fn copy(name: &str) -> Option<PathBuf> {
    let (folder, text) = (FOLDER.as_ref()?, library::text(name));
    let path = folder.join(name);
    if fs::read(&path).is_ok_and(|bytes| bytes == text.as_bytes()) {
        return Some(path);
    }
    fs::create_dir_all(folder).ok()?;
    // An outdated copy is read-only, and so cannot be written over.
    let _ = fs::remove_file(&path);
    fs::write(&path, text).ok()?;
    let mut permissions = fs::metadata(&path).ok()?.permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).ok()?;
    Some(path)
}

/// The path by which the compiler knows the library file that this is a copy of.
pub(crate) fn original(path: &Path) -> Option<PathBuf> {
    let original = Path::new(library::FOLDER).join(path.strip_prefix(FOLDER.as_ref()?).ok()?);
    library::name_of(&original).is_some().then_some(original)
}
