//! Finds the files that a glob such as `drivers/**/*.graph` names.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};

use foldhash::HashSet;

use super::Loader;
use super::reading::unreadable;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::names::glob::{Glob, has_wildcard};
use crate::options::words::Word;
use crate::source::Origin;
use crate::source::host::Entry;

/// The glob as written, and the folder of the file that holds it.
#[derive(Clone, Copy)]
struct Search<'a> {
    word: &'a Word,
    from: &'a Path,
}

impl Loader<'_> {
    /// Whether the word has wildcards, and is not also the very name of a file.
    pub(super) fn is_glob(&self, word: &Word, from: &Path) -> bool {
        has_wildcard(&word.text()) && self.locate(word, from).is_err()
    }

    /// A word for each match, sorted by bytes. The file that holds the glob is no match.
    pub(super) fn matches(&mut self, word: &Word, from: &Path) -> Result<Vec<Word>, Diagnostic> {
        // The limit has had its error, and no search may go on past it.
        if self.listed_names > limits::LISTED_NAMES.most {
            return Ok(Vec::new());
        }
        let search = Search { word, from };
        let (start, mut parts) = self.split_glob(search)?;
        if parts.last().is_some_and(|last| last == "**") {
            parts.push("*".to_owned());
        }
        let is_there = self.host.identify(&Path::new(".").join(from).join(&start)).is_ok();
        let mut paths = if is_there { vec![start.clone()] } else { Vec::new() };
        for (index, part) in parts.iter().enumerate() {
            paths = match part.as_str() {
                "**" => self.folders_below(paths, search)?,
                ".." => paths.iter().map(|path| path.join("..")).collect(),
                _ => self.named_in(paths, part, index + 1 < parts.len(), search)?,
            };
        }
        paths.sort_by_cached_key(|path| sort_key(path));

        let holder = self.open_files.last().map(|file| &file.origin);
        let is_holder = |path: &PathBuf| {
            let origin = self.host.identify(&from.join(path)).map(Origin::Disk);
            origin.is_ok_and(|origin| holder == Some(&origin))
        };
        let own = paths.extract_if(.., |path| is_holder(path)).count();
        if paths.is_empty() {
            let error = Diagnostic::error(Code::Io, format!("no file matches `{}`", word.text()));
            let reason = match (is_there, own) {
                (false, _) => format!("there is no folder `{}`", from.join(start).display()),
                (true, 0) => "`*` stays within a folder, `**/` goes into those below, and both pass over hidden names".to_owned(),
                (true, _) => "a glob leaves out the file that holds it".to_owned(),
            };
            return Err(error.at(word.span, "matches nothing").note(reason));
        }
        // By itself, `-` would be standard input.
        let spelled = |path: PathBuf| if path == Path::new("-") { "./-".into() } else { path };
        let word_for = |path| Word { value: spelled(path).into(), ..word.clone() };
        Ok(paths.into_iter().map(word_for).collect())
    }

    /// The folder in which the search starts, and the parts of the glob after it. As for files,
    /// a folder of that very name wins, so that a project may lie in `v[2]`.
    fn split_glob(&self, search: Search) -> Result<(PathBuf, Vec<String>), Diagnostic> {
        let mut start = PathBuf::new();
        let mut parts = Vec::new();
        for part in search.word.path().components() {
            let text = part.as_os_str().to_string_lossy().into_owned();
            let exists = || self.host.identify(&search.from.join(&start).join(part)).is_ok();
            if parts.is_empty() && (!has_wildcard(&text) || exists()) {
                start.push(part);
            } else if text.contains("**") && text != "**" {
                let message = format!("`**` stands for folders, and cannot be part of `{text}`");
                let help = "write `*.graph` for one folder, or `**/*.graph` for those below it too";
                return Err(search.word.error(message, "").help(help));
            } else {
                parts.push(text);
            }
        }
        // Nothing is left to match if the missing name follows a folder such as `v[2]`.
        if parts.is_empty() {
            self.locate(search.word, search.from)?;
        }
        Ok((start, parts))
    }

    /// The files, or else the folders, that match `part` in any of `folders`.
    fn named_in(
        &mut self,
        mut folders: Vec<PathBuf>,
        part: &str,
        wants_folders: bool,
        search: Search,
    ) -> Result<Vec<PathBuf>, Diagnostic> {
        // Through links or `..`, the paths to one folder could double with each part.
        let mut seen = HashSet::default();
        folders.retain(|folder| self.is_first_visit(folder, &mut seen, search));
        let glob = Glob::new(part);
        let is_match = |entry: &Entry| {
            entry.is_folder == wants_folders
                && (!entry.is_hidden() || part.starts_with('.'))
                && (entry.name == part || glob.matches(&entry.name.to_string_lossy()))
        };
        let mut found = Vec::new();
        for folder in folders {
            let entries = self.list(&folder, search)?.into_iter().filter(is_match);
            found.extend(entries.map(|entry| folder.join(entry.name)));
        }
        Ok(found)
    }

    /// `tops` and all folders below them, each once. Links are followed last, so that a folder
    /// goes by its own path if it has one here.
    fn folders_below(
        &mut self,
        tops: Vec<PathBuf>,
        search: Search,
    ) -> Result<Vec<PathBuf>, Diagnostic> {
        let (mut waiting, mut links) = (VecDeque::from(tops), VecDeque::new());
        let (mut seen, mut found) = (HashSet::default(), Vec::new());
        while let Some(folder) = waiting.pop_front().or_else(|| links.pop_front()) {
            if !self.is_first_visit(&folder, &mut seen, search) {
                continue;
            }
            for entry in self.list(&folder, search)? {
                if entry.is_folder && !entry.is_hidden() {
                    let queue = if entry.is_link { &mut links } else { &mut waiting };
                    queue.push_back(folder.join(entry.name));
                }
            }
            found.push(folder);
        }
        Ok(found)
    }

    /// True also of a folder that cannot be reached, so that listing it gives the error.
    fn is_first_visit(&self, folder: &Path, seen: &mut HashSet<PathBuf>, search: Search) -> bool {
        let identity = self.host.identify(&Path::new(".").join(search.from).join(folder));
        identity.map_or(true, |identity| seen.insert(identity))
    }

    /// Also notes the folder, since a new file in it may change the result.
    fn list(&mut self, folder: &Path, search: Search) -> Result<Vec<Entry>, Diagnostic> {
        let folder = self.shortened(Path::new(".").join(search.from).join(folder));
        let folder: PathBuf = folder.components().collect();
        let entries = match self.host.list(&folder) {
            Err(error) if error.kind() == ErrorKind::NotADirectory => return Ok(Vec::new()),
            listed => listed.map_err(|error| unreadable(&folder, search.word.span, &error))?,
        };
        self.listed_names += entries.len() + 1;
        limits::LISTED_NAMES.check(self.listed_names, || search.word.span)?;
        self.loaded.sources.folders.insert(folder);
        Ok(entries)
    }
}

/// The bytes of the path, with the same separator on every system.
fn sort_key(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    bytes.map(|&byte| if path::is_separator(byte.into()) { b'/' } else { byte }).collect()
}
