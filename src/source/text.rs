//! The text of a file. That of a large one stays on the disk unless a message needs it.

use std::fs::File;
use std::hash::BuildHasher;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::quality::FixedState;

use super::host::read_file;
use crate::base::terminal::for_terminal;

#[derive(Debug)]
pub(crate) struct Text {
    length: usize,
    held: OnceLock<String>,
    /// Where to find a text that is not held, and how to know it again.
    path: PathBuf,
    fingerprints: Vec<Fingerprint>,
}

/// Of one piece of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint {
    length: usize,
    hash: u64,
}

impl Fingerprint {
    pub(crate) fn of(piece: &[u8]) -> Self {
        Self { length: piece.len(), hash: FixedState::default().hash_one(piece) }
    }
}

impl Text {
    /// The text of a file that consists of pieces with these fingerprints.
    pub(crate) fn on_disk(path: PathBuf, fingerprints: Vec<Fingerprint>) -> Self {
        let length = fingerprints.iter().map(|piece| piece.length).sum();
        Self { length, held: OnceLock::new(), path, fingerprints }
    }

    /// Known without a look at the disk.
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    pub(crate) fn into_string(mut self) -> String {
        self.held.take().unwrap_or_else(|| self.read_or_exit())
    }

    /// `None` if the file is no longer what was parsed.
    fn read_again(&self) -> Option<String> {
        let bytes = read_file(File::open(&self.path).ok()?, self.length).ok()?;
        let mut rest = &bytes[..];
        let is_same = self.fingerprints.iter().all(|&expected| {
            rest.split_off(..expected.length).map(Fingerprint::of) == Some(expected)
        });
        if is_same { String::from_utf8(bytes).ok() } else { None }
    }

    /// Every place that the compiler knows would be wrong in another text, so it cannot go on.
    /// Only the program leaves texts on the disk; the library and the server never end this way.
    #[cold]
    fn read_or_exit(&self) -> String {
        self.read_again().unwrap_or_else(|| {
            let path = self.path.to_string_lossy();
            eprintln!("error[io]: `{}` changed while graphc was reading it", for_terminal(&path));
            std::process::exit(2)
        })
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self {
            length: text.len(),
            held: text.into(),
            path: PathBuf::new(),
            fingerprints: Vec::new(),
        }
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.held.get_or_init(|| self.read_or_exit())
    }
}

pub(crate) fn read_range(path: &Path, range: Range<usize>) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::with_capacity(range.len()));
    file.seek(SeekFrom::Start(range.start as u64))?;
    file.take(range.len() as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_is_read_again_only_if_it_is_the_same() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let text =
            Text::on_disk(file.path().into(), [b"ab", b"cd"].map(|it| Fingerprint::of(it)).into());
        for (now, expected) in
            [("abcd", Some("abcd")), ("abce", None), ("abc", None), ("abcde", None)]
        {
            std::fs::write(file.path(), now).unwrap();
            assert_eq!(text.read_again().as_deref(), expected);
        }
    }
}
