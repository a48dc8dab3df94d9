//! Finds the project of each open document, and compiles again what has changed.

use std::mem::take;
use std::path::PathBuf;

use foldhash::{HashMap, HashSet};
use gen_lsp_types::{Range, TextDocumentPositionParams, Uri};
use lsp_server::ErrorCode;
use serde_json::Value;

use super::client::Client;
use super::documents::{Document, Documents, Language};
use super::files::Sighting;
use super::index::Index;
use super::project::{Project, Root};
use super::transport::{Answer, error, member};
use super::{folders, typing, uri};
use crate::diagnostic::{Code, Diagnostic};
use crate::load::PROJECT_FILE;
use crate::source::{Origin, SourceFile, Span};
use crate::syntax::scanner::Scanner;
use crate::syntax::token::Token;

pub(crate) struct Workspace {
    pub client: Client,
    pub documents: Documents,
    /// Those of the open documents; the ones that a `graphc.module` describes come first.
    pub projects: Vec<Project>,
    /// Compiled to learn that they read no open document, and kept so as not to learn it again.
    unrelated: Vec<Project>,
    /// Counts the changes to `projects`.
    pub generation: u64,
    pub index: Index,
    /// Projects of the index without an open document. Current only after [`Self::compile_closed`].
    pub closed: Vec<Project>,
    /// Replaced by the last refresh. Freeing them takes time, so it waits until the editor has its answer.
    pub spent: Vec<Project>,
}

/// Which of the closed projects a request needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Those that share a file with an open project, or with another such.
    Related,
    All,
}

/// A position, in one of the projects that read its file.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'w> {
    pub project: &'w Project,
    pub file: &'w SourceFile,
    pub language: Language,
    pub offset: u32,
}

impl Cursor<'_> {
    /// Into the file's text.
    pub(crate) fn index(self) -> usize {
        (self.offset - self.file.start) as usize
    }
}

impl Workspace {
    pub(crate) fn new(client: Client, folders: Vec<PathBuf>) -> Self {
        let (documents, projects, unrelated, closed, spent) = Default::default();
        let index = Index::new(folders);
        Self { client, documents, projects, unrelated, generation: 0, index, closed, spent }
    }

    /// The file in each project that reads it; at least one.
    pub(crate) fn find(&self, uri: &Uri) -> Answer<Vec<(&Project, &SourceFile)>> {
        let open = self.documents.named(uri).map(|document| document.origin.clone());
        let origin = open.unwrap_or_else(|| uri::origin(&uri::to_path(uri)));
        let found: Vec<_> =
            self.projects.iter().filter_map(|it| Some((it, it.file(&origin)?))).collect();
        match found.is_empty() {
            true => Err(error(ErrorCode::InvalidParams, format!("`{}` is not open", uri.0))),
            false => Ok(found),
        }
    }

    /// The position in each project that reads its file; at least one.
    pub(crate) fn cursors(&self, asked: &TextDocumentPositionParams) -> Answer<Vec<Cursor<'_>>> {
        let found = self.find(&asked.text_document.uri)?.into_iter().map(|(project, file)| {
            let language = match self.documents.of(&file.origin) {
                _ if file.is_imported => Language::Imported,
                Some(document) => document.language,
                None => Language::of_path(&file.path).unwrap_or(Language::Commands),
            };
            let offset = self.client.encoding.offset(file, asked.position);
            Cursor { project, file, language, offset }
        });
        Ok(found.collect())
    }

    pub(crate) fn cursor(&self, asked: &TextDocumentPositionParams) -> Answer<Cursor<'_>> {
        Ok(self.cursors(asked)?[0])
    }

    /// The `range` of a request's `textDocument` in its first project, or without one all of it.
    pub(crate) fn part(&self, asked: &Value) -> Answer<(&Project, &SourceFile, Span)> {
        let (project, file) = self.find(&member(asked, "/textDocument/uri")?)?[0];
        let offset = |position| self.client.encoding.offset(file, position);
        let span = match member::<Option<Range>>(asked, "/range")? {
            Some(range) => Span::at(offset(range.start)).to(Span::at(offset(range.end))),
            None => file.span(0..file.text.len()),
        };
        Ok((project, file, span))
    }

    /// A project for one request, whose diagnostics are not shown.
    pub(crate) fn compile(&self, root: Root, drafts: &HashMap<Origin, String>) -> Project {
        Project::new(root, &self.documents, drafts, self.client)
    }

    pub(crate) fn compile_closed(&mut self, scope: Scope) {
        if !self.client.watches_files {
            self.index.mark_stale();
        }
        self.index.catch_up();
        self.refresh();
        let mut spare = take(&mut self.closed);
        spare.retain(|project| project.is_current(&self.documents));
        let mut known: HashSet<Origin> =
            self.projects.iter().flat_map(Project::named).cloned().collect();
        let mut waiting: Vec<_> = self.index.wait().projects.iter().collect();
        waiting.retain(|entry| self.projects.iter().all(|open| open.root != entry.root));
        let mut closed = Vec::new();
        while let Some(next) = waiting
            .iter()
            .position(|it| scope == Scope::All || it.named().any(|file| known.contains(file)))
        {
            let root = &waiting.remove(next).root;
            let kept = spare.extract_if(.., |project| project.root == *root).next();
            let project = kept.unwrap_or_else(|| self.compile(root.clone(), &HashMap::default()));
            known.extend(project.named().cloned());
            closed.push(project);
        }
        self.closed = closed;
    }

    /// Takes the editor's word that a file has changed, which its time and size may not show.
    pub(crate) fn forget(&mut self, uri: &Uri) {
        let path = uri::to_path(uri);
        if folders::is_source(&path) {
            self.index.mark_stale();
        }
        let origin = uri::origin(&path);
        if self.documents.of(&origin).is_none() {
            let count = self.projects.len();
            self.projects.retain(|project| !project.names(&origin));
            self.unrelated.retain(|project| !project.names(&origin));
            self.closed.retain(|project| !project.names(&origin));
            self.generation += u64::from(self.projects.len() != count);
        }
    }

    pub(crate) fn refresh(&mut self) {
        let old_roots: Vec<Root> = self.projects.iter().map(|old| old.root.clone()).collect();
        self.index.collect();
        self.spent.clear();
        let is_current = |project: &Project| project.is_current(&self.documents);
        let (mut spare, outdated): (Vec<_>, _) =
            take(&mut self.projects).into_iter().partition(is_current);
        spare.extend(take(&mut self.unrelated).into_iter().filter(is_current));
        let mut choice = Choice {
            documents: &self.documents,
            client: self.client,
            index: &self.index,
            spare,
            outdated,
            spent: &mut self.spent,
            chosen: Vec::new(),
            unrelated: Vec::new(),
            has_compiled: false,
        };
        self.documents.all().iter().for_each(|document| choice.add_module_of(document));
        choice.add_loose_documents(&old_roots);

        let is_same = choice.chosen.iter().map(|project| &project.root).eq(&old_roots);
        self.generation += u64::from(choice.has_compiled || !is_same);
        (self.projects, self.unrelated) = (choice.chosen, choice.unrelated);
        self.index.start();
    }
}

struct Choice<'w> {
    documents: &'w Documents,
    client: Client,
    index: &'w Index,
    /// From the last choice, and still current.
    spare: Vec<Project>,
    /// From the last choice, with a file that has changed since.
    outdated: Vec<Project>,
    spent: &'w mut Vec<Project>,
    chosen: Vec<Project>,
    unrelated: Vec<Project>,
    has_compiled: bool,
}

impl Choice<'_> {
    /// Chooses the nearest `graphc.module` that reads the document, if any does.
    fn add_module_of(&mut self, document: &Document) {
        let folders = document.path.ancestors().skip(1).filter(|folder| folder.is_absolute());
        for path in folders.map(|folder| folder.join(PROJECT_FILE)) {
            if !Sighting::of(&path, self.documents).exists() {
                continue;
            }
            let mut root = Root { path, language: Language::Commands, wanted: None };
            let project = self.project(&root);
            if project.file(&document.origin).is_none() && project.names(&document.origin) {
                root.wanted = promised_graph(document, project);
            }
            let project = self.project(&root);
            let is_read = project.file(&document.origin).is_some();
            // Such an error may be the very reason why the document is not read.
            let stops_reading = |fault: &Diagnostic| {
                fault.is_error() && matches!(fault.code, Code::Option | Code::Io | Code::Encoding)
            };
            if is_read || project.diagnostics.iter().any(stops_reading) {
                self.choose(&root);
            }
            if is_read {
                return;
            }
        }
    }

    /// Makes a project of each remaining document that no other file includes.
    fn add_loose_documents(&mut self, old_roots: &[Root]) {
        let root_of = |document: &Document| Root {
            path: document.path.clone(),
            language: document.language,
            wanted: None,
        };
        let mut untried: Vec<&Document> = self.documents.all().iter().collect();
        // What included the others a moment ago most likely still does, and saves compiling them.
        let index = self.index;
        let owner = |document: &Document| index.owner(&document.path, &document.origin);
        untried.sort_by_cached_key(|it| (owner(it).is_some(), !old_roots.contains(&root_of(it))));
        let mut loose: Vec<&Document> = Vec::new();
        while let Some(next) = untried.iter().position(|document| !self.is_read(document)) {
            let document = untried.remove(next);
            if let Some(root) = owner(document)
                && self.project(root).file(&document.origin).is_some()
            {
                self.choose(root);
                continue;
            }
            let project = self.project(&root_of(document));
            let included: Vec<Root> = loose
                .extract_if(.., |other| project.file(&other.origin).is_some())
                .map(root_of)
                .collect();
            self.chosen.retain(|other| !included.contains(&other.root));
            self.choose(&root_of(document));
            loose.push(document);
        }
    }

    fn is_read(&self, document: &Document) -> bool {
        self.chosen.iter().any(|project| project.file(&document.origin).is_some())
    }

    /// Compiles it only if it must. It counts as unrelated until it is chosen.
    fn project(&mut self, root: &Root) -> &Project {
        let index_in = |projects: &[Project]| projects.iter().position(|it| it.root == *root);
        if let Some(index) = index_in(&self.chosen) {
            return &self.chosen[index];
        }
        let index = index_in(&self.unrelated).unwrap_or_else(|| {
            let spare = index_in(&self.spare).map(|index| self.spare.swap_remove(index));
            self.has_compiled |= spare.is_none();
            self.unrelated.push(spare.unwrap_or_else(|| {
                let mut project =
                    Project::new(root.clone(), self.documents, &HashMap::default(), self.client);
                if let Some(index) = index_in(&self.outdated) {
                    typing::take_over(&mut project, self.outdated.swap_remove(index), self.spent);
                }
                project
            }));
            self.unrelated.len() - 1
        });
        &self.unrelated[index]
    }

    fn choose(&mut self, root: &Root) {
        self.chosen.extend(self.unrelated.extract_if(.., |project| project.root == *root));
    }
}

/// A graph of the document that a `-has` of the project promises.
fn promised_graph(document: &Document, project: &Project) -> Option<String> {
    let text = document.buffer.text();
    let promised = &project.analysis.program.promised;
    let tokens = Scanner::new(text);
    let names = tokens.clone().zip(tokens.skip(1)).filter(|((token, _), _)| *token == Token::Graph);
    names
        .map(|(_, (_, name))| &text[name])
        .find(|name| promised.iter().any(|word| word.value == *name))
        .map(str::to_owned)
}
