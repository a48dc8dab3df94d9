//! The documents that are open in the editor.

use std::path::{Path, PathBuf};

use gen_lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri,
};

use super::text::{Buffer, Encoding};
use super::uri;
use crate::options::InputFormat;
use crate::source::Origin;
use crate::syntax::pieces::ParseCache;

#[derive(Default)]
pub(crate) struct Documents {
    /// In the order of opening.
    open: Vec<Document>,
    pub revisions: u64,
    /// What their projects have parsed lately.
    pub pieces: ParseCache,
}

pub(crate) struct Document {
    pub uri: Uri,
    /// As the editor spells it.
    pub path: PathBuf,
    pub origin: Origin,
    pub language: Language,
    pub version: i32,
    /// Unlike the editor's version, this never repeats.
    pub revision: u64,
    pub buffer: Buffer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Graph,
    Commands,
    /// Another tool's format.
    Imported,
}

impl Language {
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        match InputFormat::of_path(path) {
            Some(InputFormat::Graph) => Some(Self::Graph),
            Some(_) => Some(Self::Imported),
            None => InputFormat::is_command_file(path).then_some(Self::Commands),
        }
    }
}

/// Drupal's PHP files end in `.module` too.
pub(crate) fn is_php(text: &[u8]) -> bool {
    text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text).trim_ascii_start().starts_with(b"<?")
}

impl Documents {
    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        self.close(&item.uri);
        let path = uri::to_path(&item.uri);
        if InputFormat::is_command_file(&path) && is_php(item.text.as_bytes()) {
            return;
        }
        let is_module = item.language_id.to_string().ends_with("module");
        let declared = if is_module { Language::Commands } else { Language::Graph };
        self.revisions += 1;
        self.open.push(Document {
            uri: item.uri,
            origin: uri::origin(&path),
            language: Language::of_path(&path).unwrap_or(declared),
            path,
            version: item.version,
            revision: self.revisions,
            buffer: Buffer::new(item.text),
        });
    }

    /// Ignores a document that is not open.
    pub(crate) fn change(&mut self, edit: DidChangeTextDocumentParams, encoding: Encoding) {
        let uri = &edit.text_document.text_document_identifier.uri;
        let Some(document) = self.open.iter_mut().find(|open| open.uri == *uri) else { return };
        self.revisions += 1;
        (document.version, document.revision) = (edit.text_document.version, self.revisions);
        for change in edit.content_changes {
            match change {
                Change::TextDocumentContentChangePartial(part) => {
                    document.buffer.replace(part.range, &part.text, encoding);
                }
                Change::TextDocumentContentChangeWholeDocument(whole) => {
                    document.buffer = Buffer::new(whole.text);
                }
            }
        }
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.open.retain(|document| document.uri != *uri);
    }

    pub(crate) fn all(&self) -> &[Document] {
        &self.open
    }

    pub(crate) fn named(&self, uri: &Uri) -> Option<&Document> {
        self.open.iter().find(|document| document.uri == *uri)
    }

    /// If a link lets a file be open twice, the one edited last.
    pub(crate) fn of(&self, origin: &Origin) -> Option<&Document> {
        let same = self.open.iter().filter(|document| document.origin == *origin);
        same.max_by_key(|document| document.revision)
    }
}
