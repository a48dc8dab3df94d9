//! Which projects the workspace folders hold, and which files each of them reads.
//!
//! Another thread works this out from the files on disk, so that no edit waits for it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};

use super::documents::{Documents, Language, is_php};
use super::files::Sighting;
use super::folders::sources_below;
use super::project::Root;
use super::uri;
use crate::load::PROJECT_FILE;
use crate::options::Task;
use crate::source::Origin;

/// As much as the main thread has on Linux, which the limits on nesting are made for.
const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Index {
    folders: Vec<PathBuf>,
    /// The survey that was started last. It is empty until its thread is done.
    latest: Arc<OnceLock<Survey>>,
    /// The last one that was seen to be done.
    finished: Arc<OnceLock<Survey>>,
    is_stale: bool,
}

#[derive(Default)]
pub(crate) struct Survey {
    /// Every `.graph` and `.module` file.
    pub files: Vec<PathBuf>,
    /// Each `graphc.module`, and each other file that nothing includes.
    pub projects: Vec<Arc<Entry>>,
    /// Every file that was parsed, so that the next survey need not parse it again.
    parsed: HashMap<PathBuf, Arc<Entry>>,
}

pub(crate) struct Entry {
    pub root: Root,
    origin: Origin,
    reads: HashSet<Origin>,
    seen: HashMap<PathBuf, Sighting>,
}

impl Index {
    pub(crate) fn new(folders: Vec<PathBuf>) -> Self {
        let empty = Arc::new(OnceLock::from(Survey::default()));
        Self { is_stale: !folders.is_empty(), folders, latest: empty.clone(), finished: empty }
    }

    pub(crate) fn change_folders(&mut self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        self.folders.retain(|folder| !removed.contains(folder));
        self.folders.extend(added);
        self.is_stale = true;
    }

    pub(crate) fn mark_stale(&mut self) {
        self.is_stale |= !self.folders.is_empty();
    }

    pub(crate) fn is_busy(&self) -> bool {
        !Arc::ptr_eq(&self.latest, &self.finished)
    }

    /// Takes over the result of a survey that is done.
    pub(crate) fn collect(&mut self) {
        if self.latest.get().is_some() {
            self.finished = self.latest.clone();
        }
    }

    /// Starts a survey if one is due, and none is under way.
    pub(crate) fn start(&mut self) {
        if !self.is_stale || self.is_busy() {
            return;
        }
        (self.latest, self.is_stale) = (Arc::default(), false);
        let (folders, last, next) =
            (self.folders.clone(), self.finished.clone(), self.latest.clone());
        let work = move || drop(next.set(Survey::new(&folders, last.wait())));
        if std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).is_err() {
            self.latest.get_or_init(|| Survey::new(&self.folders, self.finished.wait()));
        }
    }

    /// Waits for a survey that has seen every change that is known.
    pub(crate) fn catch_up(&mut self) {
        while self.is_stale || self.is_busy() {
            self.start();
            self.wait();
            self.collect();
        }
    }

    /// The survey that was started last.
    pub(crate) fn wait(&self) -> &Survey {
        self.latest.wait()
    }

    /// Of the other projects that read a file, the one whose root is nearest to it. Never waits.
    pub(crate) fn owner(&self, path: &Path, origin: &Origin) -> Option<&Root> {
        let projects = self.finished.get()?.projects.iter();
        let readers = projects.filter(|it| it.origin != *origin && it.reads.contains(origin));
        let nearness =
            |root: &&Root| root.folder().iter().zip(path).take_while(|(a, b)| a == b).count();
        readers.map(|entry| &entry.root).rev().max_by_key(nearness)
    }
}

impl Survey {
    fn new(folders: &[PathBuf], last: &Self) -> Self {
        let mut files: Vec<PathBuf> = folders.iter().flat_map(|it| sources_below(it)).collect();
        // Command files come first, since they are the likeliest to include the others.
        files.sort_by_cached_key(|path| {
            (Language::of_path(path) != Some(Language::Commands), path.clone())
        });
        files.dedup();
        let is_project_file = |path: &Path| path.ends_with(PROJECT_FILE);
        let (mut survey, mut read) = (Self::default(), HashSet::default());
        for path in &files {
            if read.contains(&uri::origin(path)) && !is_project_file(path) {
                continue;
            }
            let kept = last.parsed.get(path).filter(|entry| entry.is_current()).cloned();
            let Some(entry) = kept.or_else(|| Entry::new(path).map(Arc::new)) else { continue };
            if entry.reads.len() > 1 {
                survey.projects.retain(|it| {
                    is_project_file(&it.root.path) || !entry.reads.contains(&it.origin)
                });
            }
            read.extend(entry.reads.iter().cloned());
            survey.projects.push(entry.clone());
            survey.parsed.insert(path.clone(), entry);
        }
        Self { files, ..survey }
    }
}

impl Entry {
    /// `None` for a file that cannot be read, or is not ours.
    fn new(path: &Path) -> Option<Self> {
        let root = Root { path: path.to_owned(), language: Language::of_path(path)?, wanted: None };
        let documents = Documents::default();
        let sighting = Sighting::of(path, &documents);
        let (origin, bytes) = (sighting.origin.clone(), fs::read(path).ok()?);
        if is_php(&bytes) {
            return None;
        }
        let (reads, seen) = if root.language == Language::Commands || may_hold_options(&bytes) {
            let (compilation, seen) = root.compile(Task::Check, &documents, &HashMap::default());
            (compilation.sources.files().iter().map(|file| file.origin.clone()).collect(), seen)
        } else {
            (
                HashSet::from_iter([origin.clone()]),
                HashMap::from_iter([(root.path.clone(), sighting)]),
            )
        };
        Some(Self { root, origin, reads, seen })
    }

    /// The files that it names, be they read or not.
    pub(crate) fn named(&self) -> impl Iterator<Item = &Origin> {
        self.seen.values().map(|sighting| &sighting.origin)
    }

    fn is_current(&self) -> bool {
        self.seen.iter().all(|(path, then)| Sighting::of(path, &Documents::default()) == *then)
    }
}

/// Saves parsing a large file that includes nothing. In UTF-16, a zero follows the dash.
fn may_hold_options(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'-', bytes).any(|dash| {
        let starts_word = !bytes[..dash].last().is_some_and(u8::is_ascii_alphanumeric);
        starts_word
            && bytes.get(dash + 1).is_some_and(|&next| next == 0 || next.is_ascii_alphabetic())
    })
}
