//! The candidates that fit the word being typed.

use std::borrow::Cow;

use foldhash::HashMap;
use gen_lsp_types::{CompletionItemKind as Kind, TextEdit};
use serde_json::{Value, json};

use crate::lsp::features::fit;
use crate::lsp::names::Declaration;
use crate::lsp::workspace::Cursor;
use crate::names::spelling::{in_source, name_length};
use crate::source::Span;

/// With more, the editor is told to ask again as the word grows.
const MOST_ITEMS: usize = 500;

pub(super) struct Offers<'p> {
    pub cursor: Cursor<'p>,
    /// The index at which that word starts.
    pub start: usize,
    /// What it says so far, without quotes.
    pub typed: String,
    pub is_among_options: bool,
    pub found: HashMap<Cow<'p, str>, Candidate<'p>>,
}

pub(super) struct Candidate<'p> {
    kind: Kind,
    about: About<'p>,
}

pub(super) enum About<'p> {
    /// A name of the program's. Its heading is made only if it is among those shown.
    Name(Option<Declaration<'p>>),
    /// Inserted as `text`.
    Word { text: String, detail: String, doc: &'static str },
}

impl<'p> Offers<'p> {
    pub(super) fn new(cursor: Cursor<'p>, start: usize, typed: String) -> Self {
        Self { cursor, start, typed, is_among_options: false, found: HashMap::default() }
    }

    /// A declaration replaces a mere mention of the name.
    pub(super) fn name(
        &mut self,
        name: Cow<'p, str>,
        kind: Kind,
        declaration: Option<Declaration<'p>>,
    ) {
        let is_better =
            |old: &Candidate| declaration.is_some() && matches!(old.about, About::Name(None));
        if fit(&name, &self.typed).is_some() && self.found.get(&name).is_none_or(is_better) {
            self.found.insert(name, Candidate { kind, about: About::Name(declaration) });
        }
    }

    pub(super) fn word(&mut self, label: String, kind: Kind, about: About<'p>) {
        if fit(&label, &self.typed).is_some() {
            self.found.entry(label.into()).or_insert(Candidate { kind, about });
        }
    }

    pub(super) fn keywords(&mut self, words: &[&str]) {
        for &word in words {
            let about = About::Word { text: word.to_owned(), detail: String::new(), doc: "" };
            self.word(word.to_owned(), Kind::Keyword, about);
        }
    }

    pub(super) fn finish(self) -> Value {
        let Cursor { project, file, offset, .. } = self.cursor;
        let (written, rest) = file.text[self.start..].split_at(self.cursor.index() - self.start);
        let is_in_quotes = written.starts_with('"');
        // The rest of the word is replaced too. Editors close a quotation as it is opened.
        let line = rest.split(['\n', '\r']).next().unwrap_or(rest);
        let tail = match self.is_among_options {
            _ if is_in_quotes && written.matches('"').count() == 1 => {
                line.find('"').map_or(0, |it| it + 1)
            }
            _ if written.is_empty() || is_in_quotes => 0,
            true => line.find(char::is_whitespace).unwrap_or(line.len()),
            false => name_length(&format!("x{line}")) - 1,
        };
        let end = offset + tail as u32;
        let range = project.range(Span::new(file.start + self.start as u32, end));

        // Of those that fit equally well, the program's own names come before the language's words.
        let rank =
            |name, it: &Candidate| (fit(name, &self.typed), matches!(it.about, About::Word { .. }));
        let mut ranked: Vec<_> =
            self.found.iter().map(|(name, it)| ((rank(name, it), name), it)).collect();
        ranked.sort_unstable_by_key(|&(rank, _)| rank);
        let items = ranked.iter().take(MOST_ITEMS).enumerate().map(|(index, &((_, name), candidate))| {
            let (text, detail, doc) = match &candidate.about {
                About::Word { text, detail, doc } => (text.clone(), detail.clone(), *doc),
                About::Name(declaration) => (
                    in_source(name).into_owned(),
                    declaration.map(|it| it.heading(name, project)).unwrap_or_default(),
                    declaration.and_then(Declaration::doc).unwrap_or_default(),
                ),
            };
            let mut item = json!({
                "label": name,
                "kind": candidate.kind,
                "sortText": format!("{index:03}"),
                "filterText": if is_in_quotes { format!("\"{name}\"") } else { name.to_string() },
                "textEdit": TextEdit::new(range, text),
            });
            for (key, text) in [("detail", &*detail), ("documentation", doc)] {
                if !text.is_empty() {
                    item[key] = json!(text);
                }
            }
            item
        });
        json!({ "isIncomplete": ranked.len() > MOST_ITEMS, "items": items.collect::<Vec<_>>() })
    }
}
