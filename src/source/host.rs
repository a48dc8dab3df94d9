//! The one interface through which the compiler reads files and variables.

use std::fs::{self, File, FileType};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::memory::large_vec;

/// What a compilation may read. The language server puts unsaved buffers in front of [`System`].
pub(crate) trait Host {
    /// The path that all spellings of this file share. Fails if there is no such file.
    fn identify(&self, path: &Path) -> io::Result<PathBuf>;

    /// Fails with [`ErrorKind::FileTooLarge`] past `access.most_bytes`.
    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>>;

    fn read_standard_input(&self, most_bytes: usize) -> io::Result<Vec<u8>>;

    fn variable(&self, name: &str) -> Option<String>;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Access {
    pub most_bytes: usize,
    /// True for a file named on the command line, so that `<(command)` works.
    pub allows_pipe: bool,
}

/// The real file system and environment.
pub(crate) struct System;

impl Host for System {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        // A pipe such as /dev/fd/63 exists without having a canonical path.
        fs::canonicalize(path).or_else(|_| fs::metadata(path).map(|_| path.to_owned()))
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        // Asked before opening, since opening a pipe waits for its writer.
        let metadata = fs::metadata(path)?;
        if metadata.is_dir() {
            return Err(io::Error::other("it is a folder"));
        }
        if !(metadata.is_file() || access.allows_pipe && is_pipe(metadata.file_type())) {
            return Err(io::Error::other("it is not a regular file"));
        }
        if metadata.len() > access.most_bytes as u64 {
            return Err(ErrorKind::FileTooLarge.into());
        }
        read_at_most(File::open(path)?, metadata.len() as usize, access.most_bytes)
    }

    fn read_standard_input(&self, most_bytes: usize) -> io::Result<Vec<u8>> {
        read_at_most(io::stdin().lock(), 0, most_bytes)
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
    }
}

fn read_at_most(reader: impl Read, expected: usize, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = large_vec(expected + 1);
    reader.take(most as u64 + 1).read_to_end(&mut bytes)?;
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

/// An I/O error in a user's words, without "(os error 2)".
pub(crate) fn describe(error: &io::Error) -> String {
    if error.kind() == ErrorKind::NotFound {
        return "no such file or folder".to_owned();
    }
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}
