//! What the editor can do, and what the server offers it.

use std::path::PathBuf;

use gen_lsp_types::Uri;
use serde_json::{Value, json};

use super::text::Encoding;
use super::uri::{self, LIBRARY_SCHEME};

/// Carries out a code action for an editor that takes only commands.
pub(crate) const APPLY_COMMAND: &str = "graphc.applyEdit";
pub(crate) const FIX_ALL: &str = "source.fixAll.graphc";

/// A semantic token names its type and its modifiers by their places in these lists.
pub(crate) const TOKEN_TYPES: [&str; 12] = [
    "namespace",
    "variable",
    "class",
    "type",
    "enumMember",
    "function",
    "parameter",
    "method",
    "property",
    "macro",
    "keyword",
    "comment",
];
pub(crate) const TOKEN_MODIFIERS: [&str; 2] = ["declaration", "readonly"];

#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub encoding: Encoding,
    pub watches_files: bool,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub takes_action_literals: bool,
    /// Whether it asks the server for the text behind a URI of the library.
    pub fetches_library: bool,
    prepares_renames: bool,
    refreshes_hints: bool,
    refreshes_tokens: bool,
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
            takes_action_literals: capability("/textDocument/codeAction/codeActionLiteralSupport")
                .is_object(),
            fetches_library: capability("/workspace/textDocumentContent").is_object()
                || parameters["initializationOptions"]["textDocumentContent"] == true,
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
        }
    }

    /// The requests that make it ask again for what it shows within the text.
    pub(crate) fn refresh_requests(self) -> impl Iterator<Item = &'static str> {
        let hints = self.refreshes_hints.then_some("workspace/inlayHint/refresh");
        hints.into_iter().chain(self.refreshes_tokens.then_some("workspace/semanticTokens/refresh"))
    }

    /// The answer to `initialize`.
    pub(crate) fn offer(self) -> Value {
        const INCREMENTAL: u8 = 2;
        let any_file = json!({ "scheme": "file", "pattern": { "glob": "**/*" } });
        let mut offer = json!({
            "serverInfo": { "name": "graphc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
                "callHierarchyProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix", FIX_ALL] },
                "completionProvider": { "triggerCharacters": [".", "-", "/"] },
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "inlayHintProvider": true,
                "referencesProvider": true,
                "renameProvider": if self.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) },
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": TOKEN_MODIFIERS },
                    "full": true,
                    "range": true,
                },
                "workspaceSymbolProvider": true,
                "workspace": {
                    "fileOperations": { "willRename": { "filters": [any_file] } },
                    "textDocumentContent": { "schemes": [LIBRARY_SCHEME] },
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        });
        if !self.takes_action_literals {
            offer["capabilities"]["codeActionProvider"] = json!(true);
            offer["capabilities"]["executeCommandProvider"] =
                json!({ "commands": [APPLY_COMMAND] });
        }
        offer
    }
}

/// The folders that `initialize` names, in any of the protocol's three ways.
pub(crate) fn workspace_folders(parameters: &Value) -> Vec<PathBuf> {
    if parameters["workspaceFolders"].is_array() {
        return folders_in(&parameters["workspaceFolders"]);
    }
    let path = || parameters["rootPath"].as_str().map(PathBuf::from).filter(|it| it.is_absolute());
    folder_at(&parameters["rootUri"]).or_else(path).into_iter().collect()
}

/// Those of a list of workspace folders that are on disk.
pub(crate) fn folders_in(list: &Value) -> Vec<PathBuf> {
    list.as_array().into_iter().flatten().filter_map(|folder| folder_at(&folder["uri"])).collect()
}

fn folder_at(address: &Value) -> Option<PathBuf> {
    Some(uri::to_path(&Uri(address.as_str()?.to_owned()))).filter(|path| path.is_absolute())
}

/// Asks to be told of changes to every kind of file that a project reads.
pub(crate) fn watcher_registration() -> Value {
    let patterns =
        ["**/*.{graph,module,pairs,tsort,dot,gv,csv,tsv,json,graphml,d,dep}", "**/Cargo.lock"];
    json!({ "registrations": [{
        "id": "inputs",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": { "watchers": patterns.map(|pattern| json!({ "globPattern": pattern })) },
    }] })
}
