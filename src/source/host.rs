//! The one interface through which the compiler reads files and variables.

use std::ffi::OsString;
use std::fs::{self, File, FileType};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::base::memory::large_vec;

/// What a compilation may read. The language server puts unsaved buffers in front of [`System`].
pub(crate) trait Host: Sync {
    /// The path that all spellings of this file share. Fails if there is no such file.
    fn identify(&self, path: &Path) -> io::Result<PathBuf>;

    /// Fails with [`ErrorKind::FileTooLarge`] past `access.most_bytes`.
    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>>;

    /// The size of a regular file, if the compiler may read it by itself, and as often as it likes.
    fn size_on_disk(&self, _path: &Path) -> Option<usize> {
        None
    }

    /// What a folder holds, sorted by name.
    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>>;

    fn read_standard_input(&self, most_bytes: usize) -> io::Result<Vec<u8>> {
        read_rest(io::stdin().lock(), Vec::new(), most_bytes)
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Access {
    pub most_bytes: usize,
    /// True for a file named on the command line, so that `<(command)` works.
    pub allows_pipe: bool,
}

/// One name in a folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub name: OsString,
    /// Also true of a link to a folder.
    pub is_folder: bool,
    pub is_link: bool,
}

impl Entry {
    pub(crate) fn is_hidden(&self) -> bool {
        self.name.as_encoded_bytes().starts_with(b".")
    }
}

/// The real file system and environment.
pub(crate) struct System;

impl Host for System {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        canonical(path)
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        // Asked before opening, since opening a pipe waits for its writer.
        let metadata = fs::metadata(path)?;
        if metadata.is_dir() {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
        }
        if !(metadata.is_file() || access.allows_pipe && is_pipe(metadata.file_type())) {
            return Err(io::Error::other("it is not a regular file"));
        }
        read_file(File::open(path)?, access.most_bytes)
    }

    fn size_on_disk(&self, path: &Path) -> Option<usize> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file)?.len().try_into().ok()
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let file_type = entry.file_type()?;
            let is_link = file_type.is_symlink();
            let is_folder = file_type.is_dir() || is_link && entry.path().is_dir();
            entries.push(Entry { name: entry.file_name(), is_folder, is_link });
        }
        entries.sort_unstable();
        Ok(entries)
    }
}

/// Fails with [`ErrorKind::FileTooLarge`] past `most` bytes.
pub(crate) fn read_file(mut file: File, most: usize) -> io::Result<Vec<u8>> {
    let size = usize::try_from(file.metadata()?.len()).ok().filter(|&size| size <= most);
    let size = size.ok_or(ErrorKind::FileTooLarge)?;
    // The size is only a hint, since the file may change meanwhile.
    let Some(bytes) = read_in_halves(&file, size) else {
        return read_rest(file, large_vec(size + 1), most);
    };
    file.seek(SeekFrom::Start(size as u64))?;
    read_rest(file, bytes, most)
}

/// Reads a large file on two threads: most of the time goes into clearing pages and copying.
#[cfg(unix)]
fn read_in_halves(file: &File, size: usize) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    const WORTH_A_THREAD: usize = 4 << 20;
    if size < WORTH_A_THREAD {
        return None;
    }
    // The spare byte lets the end of the file be found without moving the rest.
    let mut bytes = crate::base::memory::large_zeroed(size + 1);
    bytes.pop();
    let (first, second) = bytes.split_at_mut(size / 2);
    let halves = crate::base::parallel::join(
        true,
        || file.read_exact_at(first, 0),
        || file.read_exact_at(second, size as u64 / 2),
    );
    matches!(halves, (Ok(()), Ok(()))).then_some(bytes)
}

#[cfg(not(unix))]
fn read_in_halves(_: &File, _: usize) -> Option<Vec<u8>> {
    None
}

fn read_rest(reader: impl Read, mut bytes: Vec<u8>, most: usize) -> io::Result<Vec<u8>> {
    reader.take((most - bytes.len()) as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > most { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}

#[cfg(unix)]
fn is_pipe(file_type: FileType) -> bool {
    std::os::unix::fs::FileTypeExt::is_fifo(&file_type)
}

#[cfg(not(unix))]
fn is_pipe(_: FileType) -> bool {
    false
}

/// The absolute path of a file that exists, with links followed where the system can do that.
pub(crate) fn canonical(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| absolute_if_present(path))
}

/// For files without a canonical path: a pipe such as /dev/fd/63, or any on some Windows RAM disks.
fn absolute_if_present(path: &Path) -> io::Result<PathBuf> {
    fs::metadata(path)?;
    std::path::absolute(path)
}

/// Whether this is `NUL`, `CON`, a named pipe or another of Windows' devices, which have no metadata.
pub(crate) fn is_windows_device(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|path| is_device_path(&path.to_string_lossy()))
}

/// Windows spells a device `\\.\NUL` in full, but `\\.\C:\a` is an ordinary file.
fn is_device_path(absolute: &str) -> bool {
    absolute.strip_prefix(r"\\.\").is_some_and(|device| !device.contains(':'))
}

/// The names in the folder that holds `path`, its own among them.
pub(crate) fn names_beside(path: &Path) -> impl Iterator<Item = String> {
    let folder = Path::new(".").join(path.with_file_name(""));
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned())
}

/// Compares spellings, so neither file need exist.
pub(crate) fn is_same_path(one: &Path, other: &Path) -> bool {
    let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    absolute(one) == absolute(other)
}

/// The system's own words, as C's `strerror` gives them: without "(os error 2)".
pub(crate) fn reason(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}

/// An I/O error as part of a sentence.
pub(crate) fn describe(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "no such file or folder".to_owned(),
        _ => reason(error).to_lowercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_without_a_canonical_path_is_known_by_its_absolute_one() {
        let expected = std::env::current_dir().unwrap().join("Cargo.toml");
        assert_eq!(absolute_if_present(Path::new("./Cargo.toml")).unwrap(), expected);
        assert_eq!(canonical(Path::new("absent")).unwrap_err().kind(), ErrorKind::NotFound);
    }

    #[test]
    fn windows_devices_are_told_from_files() {
        let paths = [r"\\.\NUL", r"\\.\pipe\a", r"\\.\C:\a", r"C:\null", r"\\host\a", "/NUL"];
        assert_eq!(paths.map(is_device_path), [true, true, false, false, false, false]);
    }
}
