//! What options ask the loader to do, and where they stand.

use std::path::{Path, PathBuf};

use super::import_options::InForce;
use super::program::{Authority, CheckFlag};
use crate::base::parallel::Promise;
use crate::options::InputFormat;
use crate::options::words::Word;
use crate::source::Origin;
use crate::syntax::pieces::Parsed;

/// What must happen in the order written.
pub(super) enum Step {
    Source(Source),
    Commands(Input),
    Flag(CheckFlag),
    /// A flag without a list in a `.graph` file. Its place there will tell its graphs.
    LocalFlag(CheckFlag),
}

/// A file that exists, and the word that names it.
#[derive(Clone)]
pub(super) struct Input {
    pub path: PathBuf,
    pub origin: Origin,
    pub word: Word,
    pub allows_pipe: bool,
    /// Whether a glob found it.
    pub is_match: bool,
}

pub(super) struct Source {
    pub input: Input,
    pub format: InputFormat,
    pub import: InForce,
    /// Its text and its tree, if another thread is at work on it.
    pub parsed: Option<Promise<Option<(String, Parsed)>>>,
}

/// The file that holds the options being read.
pub(super) struct Context {
    pub folder: PathBuf,
    pub authority: Authority,
    pub import: InForce,
}

impl Context {
    pub(super) fn new(file: &Path, authority: Authority) -> Self {
        let folder = file.parent().unwrap_or(Path::new("")).to_owned();
        Self { folder, authority, import: InForce::default() }
    }

    /// `.graph` and `.module` files are always what they say.
    pub(super) fn format_of(&self, word: &Word) -> Option<InputFormat> {
        match InputFormat::of_path(word.path()) {
            Some(InputFormat::Graph) => Some(InputFormat::Graph),
            _ if InputFormat::is_command_file(word.path()) => None,
            by_name => {
                self.import.format.or(by_name).or((word.value == "-").then_some(InputFormat::Graph))
            }
        }
    }
}
