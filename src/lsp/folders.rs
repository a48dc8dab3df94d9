//! Finds the sources in a workspace folder, apart from those that are ignored or built.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::documents::Language;
use crate::names::glob::Glob;

const IGNORE_FILES: [&str; 2] = [".gitignore", ".ignore"];
/// Cargo, CMake and Meson leave these in the folders that they build in.
const BUILD_MARKS: [&str; 3] = ["CACHEDIR.TAG", "CMakeCache.txt", "meson-private"];

/// A line of an ignore file.
struct Rule {
    /// The folder of that file.
    base: PathBuf,
    /// A glob for each part of a path. `None` is `**`.
    parts: Vec<Option<Glob>>,
    is_exception: bool,
    is_for_folders: bool,
}

/// The `.graph` and `.module` files in and below a folder, sorted. Links to folders are not followed.
pub(crate) fn sources_below(top: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut waiting = vec![(top.to_owned(), Vec::new())];
    while let Some((folder, mut rules)) = waiting.pop() {
        let entries: Vec<_> = fs::read_dir(&folder).into_iter().flatten().flatten().collect();
        let holds = |name: &str| entries.iter().any(|entry| entry.file_name() == name);
        if folder != top && BUILD_MARKS.into_iter().any(holds) {
            continue;
        }
        for name in IGNORE_FILES.into_iter().filter(|name| holds(name)) {
            let text = fs::read(folder.join(name)).unwrap_or_default();
            let text = String::from_utf8_lossy(&text);
            rules.extend(text.lines().filter_map(|line| Rule::new(line, &folder)).map(Rc::new));
        }
        for entry in &entries {
            let (path, name) = (entry.path(), entry.file_name());
            let is_folder = entry.file_type().is_ok_and(|it| it.is_dir());
            let is_wanted = (is_folder || is_source(&path) && path.is_file())
                && !name.as_encoded_bytes().starts_with(b".")
                && name != "node_modules";
            let last_rule = || rules.iter().rev().find(|rule| rule.matches(&path, is_folder));
            if is_wanted && last_rule().is_none_or(|rule| rule.is_exception) {
                if is_folder { waiting.push((path, rules.clone())) } else { found.push(path) }
            }
        }
    }
    found.sort();
    found
}

pub(crate) fn is_source(path: &Path) -> bool {
    matches!(Language::of_path(path), Some(Language::Graph | Language::Commands))
}

impl Rule {
    fn new(line: &str, base: &Path) -> Option<Self> {
        let line = line.trim_start_matches('\u{FEFF}').trim_end();
        if line.is_empty() || line.starts_with('#') {
            return None;
        }
        let pattern = line.strip_prefix('!').unwrap_or(line).trim_end_matches('/');
        // Without a `/` before its end, a pattern matches at any depth.
        let any_depth = (!pattern.contains('/')).then_some("**");
        let mut parts: Vec<_> =
            any_depth.into_iter().chain(pattern.trim_start_matches('/').split('/')).collect();
        // A `**` at the end matches what is in a folder, but not the folder.
        if parts.last() == Some(&"**") {
            parts.push("*");
        }
        Some(Self {
            base: base.to_owned(),
            parts: parts.into_iter().map(|part| (part != "**").then(|| Glob::new(part))).collect(),
            is_exception: line.starts_with('!'),
            is_for_folders: line.ends_with('/'),
        })
    }

    fn matches(&self, path: &Path, is_folder: bool) -> bool {
        let Ok(path) = path.strip_prefix(&self.base) else { return false };
        let names: Vec<_> = path.iter().map(|name| name.to_string_lossy()).collect();
        // For each count of names, whether the parts so far match that many.
        let mut matched = vec![false; names.len() + 1];
        matched[0] = true;
        for part in &self.parts {
            match part {
                None => (1..matched.len()).for_each(|count| matched[count] |= matched[count - 1]),
                Some(glob) => {
                    for count in (0..names.len()).rev() {
                        matched[count + 1] = matched[count] && glob.matches(&names[count]);
                    }
                    matched[0] = false;
                }
            }
        }
        matched[names.len()] && (is_folder || !self.is_for_folders)
    }
}
