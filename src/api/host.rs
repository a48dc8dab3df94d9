//! The caller's strings in front of the real file system, with a note of each file and folder that the compiler asks for.

use std::io;
use std::path::{self, Path, PathBuf};
use std::sync::Mutex;

use crate::source::host::{Access, Entry, Host, System, is_same_path};

const NO_PANIC: &str = "nothing panics while it holds the lock";

#[derive(Default)]
pub(super) struct ScriptHost {
    texts: Vec<(PathBuf, String)>,
    opened: Mutex<Vec<PathBuf>>,
    missing: Mutex<Vec<PathBuf>>,
}

impl ScriptHost {
    pub(super) fn new(texts: Vec<(PathBuf, String)>) -> Self {
        Self { texts, ..Self::default() }
    }

    /// All strings of this name, so that giving a name twice drops none of them.
    fn text_of(&self, path: &Path) -> Option<String> {
        let named = self.texts.iter().filter(|(name, _)| is_same_path(name, path));
        named.map(|(_, text)| text.clone()).reduce(|earlier, later| earlier + "\n" + &later)
    }

    /// The paths whose change could change the result. A missing one counts only after a failure:
    /// an unused `-has` may name one, and Cargo would then run the script on every build.
    pub(super) fn into_inputs(self, has_failed: bool) -> Vec<PathBuf> {
        let [mut opened, missing] =
            [self.opened, self.missing].map(|it| it.into_inner().expect(NO_PANIC));
        // Several threads read files, in no fixed order.
        opened.sort();
        [opened, if has_failed { missing } else { Vec::new() }].concat()
    }
}

impl Host for ScriptHost {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        if self.texts.iter().any(|(name, _)| is_same_path(name, path)) {
            return System.identify(path).or_else(|_| path::absolute(path));
        }
        System
            .identify(path)
            .inspect_err(|_| self.missing.lock().expect(NO_PANIC).push(path.to_owned()))
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        if let Some(text) = self.text_of(path) {
            return Ok(text.into_bytes());
        }
        self.opened.lock().expect(NO_PANIC).push(path.to_owned());
        System.read(path, access)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        self.opened.lock().expect(NO_PANIC).push(folder.to_owned());
        System.list(folder)
    }
}
