//! One compilation, with what it read and how the editor names that.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use gen_lsp_types::{self as lsp, Location, TextEdit, Uri, WorkspaceEdit};

use super::client::Client;
use super::documents::{Documents, Language};
use super::files::{Files, Sighting};
use super::lookups::Lookups;
use super::paths::without_parent_steps;
use super::{directives, library_files, uri};
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::driver::compile::{Analysis, Compilation, Request, compile_with};
use crate::driver::stages::Stages;
use crate::load::{GraphId, library, uses};
use crate::model::Graph;
use crate::options::words::Word;
use crate::options::{self, Directive, Task};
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
    /// Those of its command files.
    pub options: Vec<Directive>,
    /// The graphs that its options speak of: the main one or, if none stands out, each that could be.
    pub main_graphs: Vec<GraphId>,
    /// While it has a syntax error, the project as it was before that.
    pub earlier: Option<Box<Project>>,
    lookups: OnceCell<Lookups>,
    client: Client,
    /// Each file that the editor can show, with the offset at which it starts.
    files: HashMap<Origin, (u32, Uri)>,
    seen: HashMap<PathBuf, Sighting>,
}

impl Root {
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// With any task but [`Task::Edit`], it only parses.
    pub(crate) fn compile(
        &self,
        task: Task,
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
        words.extend((task != Task::Edit).then(|| Word::argument("-only_parse")));

        let arguments = options::parse(words, &mut Vec::new());
        let files = Files { folder: self.folder(), documents, drafts, seen: Default::default() };
        let request = Request { task, arguments, query: None };
        documents.pieces.age();
        let compilation =
            compile_with(Some(&documents.pieces), request, &files, &Stages::default());
        (compilation, files.seen.into_inner().expect("the compilation did not panic"))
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
        client: Client,
    ) -> Self {
        let (Compilation { sources, diagnostics, analysis, settings, .. }, seen) =
            root.compile(Task::Edit, documents, drafts);
        let entry = |file: &SourceFile| {
            Some((file.origin.clone(), (file.start, root.uri(file, documents)?)))
        };
        let files = sources.files().iter().filter_map(entry).collect();
        let main_graphs = match uses::main_graph(&analysis.program, &settings) {
            // The graph that is asked for stands in for the one that the options mean.
            _ if root.wanted.is_some() => Vec::new(),
            Ok(main) => vec![main],
            Err(_) => uses::roots(&analysis.program),
        };
        let (options, earlier, lookups) = Default::default();
        let mut project = Self {
            root,
            sources,
            diagnostics,
            analysis,
            options,
            main_graphs,
            earlier,
            lookups,
            client,
            files,
            seen,
        };
        let commands = project.files_with_options().filter(|&(_, it)| it == Language::Commands);
        project.options =
            commands.flat_map(|(file, _)| directives::of_command_file(file)).collect();
        project
    }

    /// The `.graph` files and the command files that it reads.
    pub(crate) fn files_with_options(&self) -> impl Iterator<Item = (&SourceFile, Language)> {
        let included: HashSet<u32> =
            self.analysis.program.includes.iter().map(|it| it.file_start).collect();
        let root = uri::origin(&self.root.path);
        self.sources.files().iter().filter_map(move |file| {
            let language = match file.origin {
                _ if file.is_imported => return None,
                _ if file.origin == root => self.root.language,
                // The text of a variable.
                Origin::Given if file.path.to_string_lossy().starts_with('$') => Language::Commands,
                _ if !included.contains(&file.start) => return None,
                _ => Language::of_path(&file.path).unwrap_or(Language::Commands),
            };
            Some((file, language))
        })
    }

    /// The value that each option of this name has in the command files.
    pub(crate) fn option_values(&self, name: &str) -> impl Iterator<Item = &Word> {
        let named = self.options.iter().filter(move |it| it.spec.is_some_and(|it| it.name == name));
        named.flat_map(|directive| &directive.values)
    }

    pub(crate) fn lookups(&self) -> &Lookups {
        self.lookups.get_or_init(|| Lookups::new(&self.analysis))
    }

    pub(crate) fn has_syntax_error(&self) -> bool {
        self.diagnostics.iter().any(|it| it.is_error() && it.code == Code::Syntax)
    }

    /// The project whose results count: itself, unless a statement is half typed.
    pub(crate) fn settled(&self) -> &Self {
        self.earlier.as_deref().unwrap_or(self)
    }

    /// After any error but a check's, ranks and sets are not worked out.
    pub(crate) fn is_resolved_fully(&self) -> bool {
        self.diagnostics.iter().all(|it| !it.is_error() || it.code.is_check())
    }

    pub(crate) fn is_main(&self, graph: &Graph) -> bool {
        self.main_graphs.iter().any(|&id| self.analysis.program.graphs[id].name == graph.name)
    }

    /// The checked graph of this name.
    pub(crate) fn graph(&self, name: &str) -> Option<&Graph> {
        self.analysis.graphs.iter().map(|resolved| &resolved.graph).find(|it| it.name == name)
    }

    /// Whether every file that it looked for is still as it was.
    pub(crate) fn is_current(&self, documents: &Documents) -> bool {
        // An edit is the likeliest change, and telling it takes no look at the disk.
        !self.seen.values().any(|then| then.is_edited(documents))
            && self.seen.iter().all(|(path, then)| Sighting::of(path, documents) == *then)
    }

    /// Whether it names this file, be it read or not.
    pub(crate) fn names(&self, origin: &Origin) -> bool {
        self.named().any(|named| named == origin)
    }

    pub(crate) fn named(&self) -> impl Iterator<Item = &Origin> {
        self.seen.values().map(|sighting| &sighting.origin)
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
        self.client.encoding.range(self.sources.file(span), span)
    }

    pub(crate) fn location(&self, span: Span) -> Option<Location> {
        let file = self.sources.file(span);
        let copy = match file.origin {
            Origin::Library(name) if !self.client.fetches_library => library_files::copy(name),
            _ => None,
        };
        let uri = copy.map(|path| uri::of_path(&path)).or_else(|| self.uri(file).cloned())?;
        Some(Location::new(uri, self.range(span)))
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
