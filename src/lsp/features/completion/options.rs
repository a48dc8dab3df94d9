//! Options, their values and paths, in a command file or an option line.

use std::fs;
use std::path::Path;

use gen_lsp_types::CompletionItemKind as Kind;

use super::offers::{About, Offers};
use crate::lsp::directives::{as_word, split};
use crate::lsp::documents::Language;
use crate::lsp::option_words::{self, usage};
use crate::lsp::workspace::Cursor;
use crate::options::table::{self, Group, Id, Takes};

/// The options begin at the index `start`. `None` in a comment.
pub(super) fn offer(cursor: Cursor<'_>, start: usize) -> Option<Offers<'_>> {
    let file = cursor.file;
    let (mut words, unclosed) = split(file, file.span(start..cursor.index()));
    let current = words.pop_if(|word| word.span.is_some_and(|span| span.end == cursor.offset));
    let mut offers = match (current, unclosed.filter(|span| span.end == cursor.offset)) {
        (Some(word), _) => Offers::new(cursor, file.range(word.span?).start, word.text().into()),
        (None, Some(span)) => {
            let typed = file.slice(span).strip_prefix('"')?;
            Offers::new(cursor, file.range(span).start, typed.to_owned())
        }
        (None, None) => {
            let gap = words.last().and_then(|it| it.span).map_or(start, |it| file.range(it).end);
            let line = file.text[gap..cursor.index()].rsplit(['\n', '\r']).next()?;
            (!line.contains("--")).then(|| Offers::new(cursor, cursor.index(), String::new()))?
        }
    };
    offers.is_among_options = true;
    if file.text[offers.start..cursor.index()].starts_with('-') {
        offers.options();
        return Some(offers);
    }

    // The last option, and the number of words that it has taken.
    let last =
        words.iter().rev().zip(0..).find_map(|(it, count)| Some((option_words::spec(it)?, count)));
    let is_source = |path: &Path| Language::of_path(path).is_some();
    match last.map(|(spec, count)| (spec.id, spec.takes, count)) {
        Some((Id::Com | Id::Has, _, 0)) => offers.paths(is_source),
        Some((_, Takes::One("FILE"), 0) | (_, Takes::GraphAndFiles, 1..)) => offers.paths(|_| true),
        Some((_, Takes::One("GRAPH") | Takes::GraphAndFiles, 0)) => offers.graphs(None),
        Some((_, Takes::One(_), 0)) if last.is_some_and(|(spec, _)| spec.name == "D") => {
            offers.flags()
        }
        Some((_, Takes::One(_), 0)) => {}
        Some((_, Takes::OneOf(choices), 0)) => offers.keywords(choices),
        Some((_, takes, _)) => {
            if matches!(takes, Takes::Graphs | Takes::FileAndGraphs) {
                offers.graphs(None);
            }
            if takes == Takes::Graphs {
                offers.keywords(&["all"]);
            }
            offers.paths(is_source);
        }
        None => offers.paths(is_source),
    }
    Some(offers)
}

impl Offers<'_> {
    fn options(&mut self) {
        let is_graph_file = self.cursor.language == Language::Graph;
        for spec in table::all() {
            let is_allowed = match spec.group {
                Group::Command(_) => false,
                group => !is_graph_file || group.is_allowed_in_graph_files(),
            };
            if is_allowed {
                let text = format!("-{}", spec.name);
                let about = About::Word { text: text.clone(), detail: usage(spec), doc: spec.help };
                self.word(text, Kind::Property, about);
            }
        }
    }

    /// The folders, and the files that pass, in the folder that is typed so far.
    fn paths(&mut self, passes: impl Fn(&Path) -> bool) {
        let typed = self.typed.clone();
        let (folder, stem) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
        let base = self.cursor.project.folder_of(self.cursor.file);
        for entry in fs::read_dir(base.join(folder)).into_iter().flatten().flatten() {
            let Ok(name) = entry.file_name().into_string() else { continue };
            let is_hidden = name.starts_with('.') && !stem.starts_with('.');
            let is_this_file = folder.is_empty() && self.cursor.file.path.ends_with(&name);
            let (path, kind) = match entry.path() {
                _ if is_hidden || is_this_file || name.contains(char::is_control) => continue,
                path if path.is_dir() => (format!("{folder}{name}/"), Kind::Folder),
                path if passes(&path) => (format!("{folder}{name}"), Kind::File),
                _ => continue,
            };
            let about = About::Word { text: as_word(&path), detail: String::new(), doc: "" };
            self.word(path, kind, about);
        }
    }
}
