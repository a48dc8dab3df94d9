//! The files as the editor has them: unsaved buffers in front of the disk.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::SystemTime;

use foldhash::HashMap;

use super::documents::Documents;
use super::uri::origin;
use crate::base::memory::large_vec;
use crate::source::Origin;
use crate::source::host::{Access, Entry, Host, System};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The host of one compilation. It notes what it finds, so that a change can be told later.
pub(crate) struct Files<'a> {
    /// Paths are relative to this, so that messages read as they do on the command line there.
    pub folder: &'a Path,
    pub documents: &'a Documents,
    /// Texts to try, which hide even the buffers.
    pub drafts: &'a HashMap<Origin, String>,
    pub seen: Mutex<HashMap<PathBuf, Sighting>>,
}

/// What lay at a path.
#[derive(PartialEq)]
pub(crate) struct Sighting {
    pub origin: Origin,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Missing,
    Buffer { revision: u64 },
    Folder(Vec<Entry>),
    Disk { length: u64, modified: Option<SystemTime>, permissions: fs::Permissions },
}

impl Sighting {
    pub(crate) fn of(path: &Path, documents: &Documents) -> Self {
        let origin = origin(path);
        let state = match (documents.of(&origin), fs::metadata(path)) {
            (Some(document), _) => State::Buffer { revision: document.revision },
            (None, Ok(metadata)) if metadata.is_dir() => {
                list(path, documents).map_or(State::Missing, State::Folder)
            }
            (None, Ok(metadata)) => State::Disk {
                length: metadata.len(),
                modified: metadata.modified().ok(),
                permissions: metadata.permissions(),
            },
            (None, Err(_)) => State::Missing,
        };
        Self { origin, state }
    }

    pub(crate) fn is_edited(&self, documents: &Documents) -> bool {
        let now = || documents.of(&self.origin).map(|document| document.revision);
        matches!(self.state, State::Buffer { revision } if now() != Some(revision))
    }

    pub(crate) fn exists(&self) -> bool {
        self.state != State::Missing
    }
}

/// What is on the disk, and the documents that are yet to be saved there.
fn list(folder: &Path, documents: &Documents) -> io::Result<Vec<Entry>> {
    let mut entries = System.list(folder)?;
    let identity = System.identify(folder)?;
    for document in documents.all() {
        if let Origin::Disk(path) = &document.origin
            && let (Some(parent), Some(name)) = (path.parent(), path.file_name())
            && parent == identity
            && let Err(index) = entries.binary_search_by_key(&name, |entry| &entry.name)
        {
            entries.insert(index, Entry { name: name.into(), is_folder: false, is_link: false });
        }
    }
    Ok(entries)
}

impl Host for Files<'_> {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        let path = self.folder.join(path);
        let mut seen = self.seen.lock().expect("nothing panics while it holds the lock");
        match &*seen.entry(path.clone()).or_insert_with(|| Sighting::of(&path, self.documents)) {
            found @ Sighting { origin: Origin::Disk(identity), .. } if found.exists() => {
                Ok(identity.clone())
            }
            _ => System.identify(&path),
        }
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        let origin = Origin::Disk(self.identify(path)?);
        let draft = self.drafts.get(&origin).map(String::as_str);
        let Some(text) = draft.or_else(|| Some(self.documents.of(&origin)?.buffer.text())) else {
            // A pipe could keep the server waiting for ever.
            return System.read(&self.folder.join(path), Access { allows_pipe: false, ..access });
        };
        if text.len() > access.most_bytes {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let mut bytes = large_vec(BYTE_ORDER_MARK.len() + text.len());
        // Decoding must give back exactly the editor's text, or positions would shift.
        if text.starts_with(BYTE_ORDER_MARK) || text.bytes().take(4).any(|byte| byte == 0) {
            bytes.extend(BYTE_ORDER_MARK.bytes());
        }
        bytes.extend_from_slice(text.as_bytes());
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        // This notes what the folder holds.
        self.identify(folder)?;
        list(&self.folder.join(folder), self.documents)
    }

    fn read_standard_input(&self, _: usize) -> io::Result<Vec<u8>> {
        Err(io::Error::other("the language server has no standard input to spare"))
    }
}
