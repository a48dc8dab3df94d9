//! One compilation, with what it read and how the editor names that.

use std::path::{Component, Path, PathBuf};

use foldhash::HashMap;
use gen_lsp_types::{self as lsp, Location, TextEdit, Uri, WorkspaceEdit};

use super::documents::{Documents, Language};
use super::files::{Files, Sighting};
use super::text::Encoding;
use super::uri;
use crate::diagnostic::{Diagnostic, Edit};
use crate::driver::compile::{Analysis, Compilation, Request, compile};
use crate::driver::stages::Stages;
use crate::load::library;
use crate::options::words::Word;
use crate::options::{self, Task};
use crate::source::{Origin, SourceFile, Sources, Span};
use crate::syntax::ast::Name;

/// The file that a compilation starts from.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Root {
    pub path: PathBuf,
    pub language: Language,
    /// A graph to ask for, so that a `-has` file is read although nothing uses it yet.
    pub wanted: Option<String>,
}

pub(crate) struct Project {
    pub root: Root,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub analysis: Analysis,
    /// The value of `-main`.
    pub main: Option<Word>,
    encoding: Encoding,
    /// Each file that the editor can show, with the offset at which it starts.
    files: HashMap<Origin, (u32, Uri)>,
    seen: HashMap<PathBuf, Sighting>,
}

impl Root {
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    fn compile(
        &self,
        documents: &Documents,
        drafts: &HashMap<Origin, String>,
    ) -> (Compilation, HashMap<PathBuf, Sighting>) {
        let name = match library::name_of(&self.path) {
            Some(_) => self.path.as_os_str(),
            None => self.path.file_name().unwrap_or_default(),
        };
        let options: &[&str] = match self.language {
            Language::Graph => &["-format", "graph", "-com"],
            Language::Commands | Language::Imported => &["-com"],
        };
        let mut words: Vec<Word> = options.iter().map(Word::argument).collect();
        words.push(Word { is_quoted: true, ..Word::argument(name) });
        words.extend(self.wanted.iter().flat_map(|graph| ["-main", graph]).map(Word::argument));

        let arguments = options::parse(words, &mut Vec::new());
        let files = Files { folder: self.folder(), documents, drafts, seen: Default::default() };
        let request = Request { task: Task::Edit, arguments, query: None };
        (compile(request, &files, &Stages::default()), files.seen.into_inner())
    }

    fn uri(&self, file: &SourceFile, documents: &Documents) -> Option<Uri> {
        let identity = match (&file.origin, documents.of(&file.origin)) {
            (Origin::Given, _) => return None,
            (Origin::Library(name), _) => return Some(uri::of_library_file(name)),
            (_, Some(document)) => return Some(document.uri.clone()),
            (Origin::Disk(identity), None) => identity,
        };
        // Through the same links as the editor went, lest it open the file a second time.
        let spelled = without_parent_steps(&self.folder().join(&file.path));
        let is_same = spelled == *identity || uri::origin(&spelled) == file.origin;
        Some(uri::of_path(if is_same { &spelled } else { identity }))
    }
}

impl Project {
    /// `drafts` are texts to try in place of the files'.
    pub(crate) fn new(
        root: Root,
        documents: &Documents,
        drafts: &HashMap<Origin, String>,
        encoding: Encoding,
    ) -> Self {
        let (Compilation { sources, diagnostics, analysis, settings, .. }, seen) =
            root.compile(documents, drafts);
        let entry = |file: &SourceFile| {
            Some((file.origin.clone(), (file.start, root.uri(file, documents)?)))
        };
        let files = sources.files().iter().filter_map(entry).collect();
        Self { root, sources, diagnostics, analysis, main: settings.main, encoding, files, seen }
    }

    /// Whether every file that it looked for is still as it was.
    pub(crate) fn is_current(&self, documents: &Documents) -> bool {
        self.seen.iter().all(|(path, then)| Sighting::of(path, documents) == *then)
    }

    /// Whether it names this file, be it read or not.
    pub(crate) fn names(&self, origin: &Origin) -> bool {
        self.seen.values().any(|sighting| sighting.origin == *origin)
    }

    /// The file, if it was read.
    pub(crate) fn file(&self, origin: &Origin) -> Option<&SourceFile> {
        self.files.get(origin).map(|&(start, _)| self.sources.file(Span::at(start)))
    }

    /// What the paths in a file are relative to.
    pub(crate) fn folder_of(&self, file: &SourceFile) -> PathBuf {
        self.root.folder().join(file.path.parent().unwrap_or(Path::new("")))
    }

    pub(crate) fn text(&self, name: Name) -> &str {
        self.analysis.symbols.text(self.analysis.mentions.symbol(name.mention))
    }

    pub(crate) fn uri(&self, file: &SourceFile) -> Option<&Uri> {
        self.files.get(&file.origin).map(|(_, uri)| uri)
    }

    pub(crate) fn range(&self, span: Span) -> lsp::Range {
        self.encoding.range(self.sources.file(span), span)
    }

    pub(crate) fn location(&self, span: Span) -> Option<Location> {
        Some(Location::new(self.uri(self.sources.file(span))?.clone(), self.range(span)))
    }

    /// Whether the span lies in a file of the user's, rather than in the library or a variable.
    pub(crate) fn is_editable(&self, span: Span) -> bool {
        matches!(self.sources.file(span).origin, Origin::Disk(_))
    }

    pub(crate) fn add_edits(&self, edits: &[Edit], to: &mut WorkspaceEdit) {
        for edit in edits {
            if let Some(Location { uri, range }) = self.location(edit.span) {
                let of_file = to.changes.get_or_insert_default().entry(uri).or_default();
                of_file.push(TextEdit::new(range, edit.text.clone()));
            }
        }
    }
}

pub(crate) fn without_parent_steps(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir || !tidy.pop() {
            tidy.push(part);
        }
    }
    tidy
}
