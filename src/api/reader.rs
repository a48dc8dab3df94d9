//! The real file system, with a note of each file that the compiler asks for.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use crate::source::host::{Access, Host, System};

#[derive(Default)]
pub(super) struct Reader {
    opened: RefCell<Vec<PathBuf>>,
    missing: RefCell<Vec<PathBuf>>,
}

impl Reader {
    /// The files whose change could change the result. A missing one counts only after a failure:
    /// an unused `-has` may name one, and Cargo would then run the script on every build.
    pub(super) fn into_inputs(self, has_failed: bool) -> Vec<PathBuf> {
        let missing = if has_failed { self.missing.into_inner() } else { Vec::new() };
        [self.opened.into_inner(), missing].concat()
    }
}

impl Host for Reader {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        System.identify(path).inspect_err(|_| self.missing.borrow_mut().push(path.to_owned()))
    }

    fn read(&self, path: &Path, access: Access) -> io::Result<Vec<u8>> {
        self.opened.borrow_mut().push(path.to_owned());
        System.read(path, access)
    }

    fn read_standard_input(&self, most_bytes: usize) -> io::Result<Vec<u8>> {
        System.read_standard_input(most_bytes)
    }

    fn variable(&self, name: &str) -> Option<String> {
        System.variable(name)
    }
}
