//! What the editor can do, and what the server offers it.

use serde_json::{Value, json};

use super::text::Encoding;
use super::uri::LIBRARY_SCHEME;

#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub encoding: Encoding,
    pub watches_files: bool,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    prepares_renames: bool,
}

impl Client {
    /// Looks only at what it needs, since editors bend the other parameters of `initialize`.
    pub(crate) fn new(parameters: &Value) -> Self {
        let capability = |path| parameters["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let lists = |path, item: &str| {
            capability(path).as_array().is_some_and(|items| items.iter().any(|own| own == item))
        };
        let has = |path| capability(path) == true;
        let counts_bytes = lists("/general/positionEncodings", "utf-8");
        Self {
            encoding: if counts_bytes { Encoding::Utf8 } else { Encoding::Utf16 },
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            shows_markdown: lists("/textDocument/hover/contentFormat", "markdown"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }

    /// The answer to `initialize`.
    pub(crate) fn offer(self) -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": { "name": "graphc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "completionProvider": { "triggerCharacters": [".", "-", "/"] },
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": if self.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) },
                "workspaceSymbolProvider": true,
                "workspace": { "textDocumentContent": { "schemes": [LIBRARY_SCHEME] } },
            },
        })
    }
}

/// Asks to be told of changes to every kind of file that a project reads.
pub(crate) fn watcher_registration() -> Value {
    let patterns = ["**/*.{graph,module,pairs,tsort,dot,gv,csv,tsv,json,d,dep}", "**/Cargo.lock"];
    json!({ "registrations": [{
        "id": "inputs",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": { "watchers": patterns.map(|pattern| json!({ "globPattern": pattern })) },
    }] })
}
