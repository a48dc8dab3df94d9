//! The protocol's life cycle, and which message goes where.

use std::path::PathBuf;
use std::time::Duration;

use gen_lsp_types::{
    DidChangeWatchedFilesParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use lsp_server::{ErrorCode, Notification};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::{Client, folders_in, watcher_registration, workspace_folders};
use super::diagnostics::Publisher;
use super::features::{
    completion, fixes, formatting, hierarchy, hints, hover, library, moves, navigation, picture,
    rename, symbols, tokens,
};
use super::transport::{self, Answer, decode, error, member};
use super::workspace::{Scope, Workspace};

#[derive(Default)]
pub(crate) struct Server {
    /// From `initialize` until `shutdown`.
    workspace: Option<Workspace>,
    is_shut_down: bool,
    publisher: Publisher,
    /// The editor's folder in `/proc`, on a system that has one.
    editor_process: Option<PathBuf>,
}

impl Server {
    pub(crate) fn exit_status(&self) -> u8 {
        u8::from(!self.is_shut_down)
    }

    /// A process that cannot be seen now may be in another container, and is not watched.
    pub(crate) fn watch_process(&mut self, id: Option<u32>) {
        let folder = id.map(|id| PathBuf::from(format!("/proc/{id}")));
        self.editor_process = self.editor_process.take().or(folder.filter(|it| it.exists()));
    }

    pub(crate) fn is_orphaned(&self) -> bool {
        self.editor_process.as_ref().is_some_and(|folder| !folder.exists())
    }

    /// How often to look at the disk. Even an editor that watches files misses those outside its folders.
    pub(crate) fn polling_interval(&self) -> Duration {
        Duration::from_millis(match &self.workspace {
            Some(workspace) if workspace.index.is_busy() => 50,
            Some(workspace) if workspace.client.watches_files => 5000,
            _ => 500,
        })
    }

    /// Brings the editor's diagnostics up to date.
    pub(crate) fn check(&mut self) {
        if let Some(workspace) = &mut self.workspace {
            workspace.refresh();
            // An edit of one file changes the hints and colours of the others.
            if self.publisher.publish(workspace) {
                workspace
                    .client
                    .refresh_requests()
                    .for_each(|it| transport::request(it, Value::Null));
            }
            workspace.spent.clear();
        }
    }

    pub(crate) fn answer(&mut self, method: &str, parameters: Value) -> Answer<Value> {
        let invalid = |message| Err(error(ErrorCode::InvalidRequest, message));
        match (method, &mut self.workspace) {
            _ if self.is_shut_down => invalid("the server is shut down"),
            ("initialize", Some(_)) => invalid("the server is already initialized"),
            ("initialize", None) => {
                let client = Client::new(&parameters);
                self.workspace = Some(Workspace::new(client, workspace_folders(&parameters)));
                self.watch_process(member(&parameters, "/processId").ok());
                Ok(client.offer())
            }
            (_, None) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            ("shutdown", Some(_)) => {
                (self.workspace, self.is_shut_down) = (None, true);
                Ok(Value::Null)
            }
            (_, Some(workspace)) => Call { workspace, parameters }.dispatch(method),
        }
    }

    pub(crate) fn take_notice(&mut self, Notification { method, params }: Notification) {
        let Some(workspace) = &mut self.workspace else { return };
        if let Err(fault) = apply(workspace, &method, params) {
            transport::log(&format!("{method}: {}", fault.message));
        }
    }
}

struct Call<'w> {
    workspace: &'w mut Workspace,
    parameters: Value,
}

impl Call<'_> {
    fn dispatch(self, method: &str) -> Answer<Value> {
        match method {
            "callHierarchy/incomingCalls" => self.to(hierarchy::dependents),
            "callHierarchy/outgoingCalls" => self.to(hierarchy::dependencies),
            "graphc/picture" => self.to(picture::picture),
            "textDocument/codeAction" => self.to(fixes::actions),
            "textDocument/completion" => self.to(completion::complete),
            "textDocument/definition" => self.to(navigation::definition),
            "textDocument/documentHighlight" => self.to(navigation::highlights),
            "textDocument/documentSymbol" => self.to(symbols::outline),
            "textDocument/formatting" => self.to(formatting::format),
            "textDocument/hover" => self.to(hover::hover),
            "textDocument/inlayHint" => self.to(hints::inlay_hints),
            "textDocument/prepareCallHierarchy" => self.to(hierarchy::prepare),
            "textDocument/prepareRename" => self.to(rename::prepare),
            "textDocument/references" => self.over(Scope::Related).to(navigation::references),
            "textDocument/rename" => self.afresh().over(Scope::Related).to(rename::rename),
            "textDocument/semanticTokens/full" => self.to(tokens::of_document),
            "textDocument/semanticTokens/range" => self.to(tokens::of_range),
            "workspace/executeCommand" => self.to(fixes::execute),
            "workspace/symbol" => self.over(Scope::All).to(symbols::search),
            "workspace/textDocumentContent" => self.to(library::content),
            "workspace/willRenameFiles" => self.afresh().over(Scope::All).to(moves::follow),
            _ => Err(error(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    /// For a request that edits files: it must not miss one that the editor has not told of.
    fn afresh(self) -> Self {
        self.workspace.index.mark_stale();
        self
    }

    /// For a request that looks at projects of which no file is open.
    fn over(self, scope: Scope) -> Self {
        self.workspace.compile_closed(scope);
        self
    }

    fn to<P: DeserializeOwned, R: Serialize>(
        self,
        feature: fn(&Workspace, P) -> Answer<R>,
    ) -> Answer<Value> {
        let parameters = decode(self.parameters)?;
        self.workspace.refresh();
        Ok(json!(feature(self.workspace, parameters)?))
    }
}

fn apply(workspace: &mut Workspace, method: &str, parameters: Value) -> Answer<()> {
    let documents = &mut workspace.documents;
    match method {
        "initialized" if workspace.client.watches_files => {
            transport::request("client/registerCapability", watcher_registration());
        }
        "textDocument/didOpen" => {
            documents.open(decode::<DidOpenTextDocumentParams>(parameters)?.text_document);
        }
        "textDocument/didChange" => {
            documents.change(decode(parameters)?, workspace.client.encoding)
        }
        "textDocument/didClose" => {
            documents.close(&decode::<DidCloseTextDocumentParams>(parameters)?.text_document.uri);
        }
        "workspace/didChangeWatchedFiles" => {
            for change in decode::<DidChangeWatchedFilesParams>(parameters)?.changes {
                workspace.forget(&change.uri);
            }
        }
        "textDocument/didSave" if !workspace.client.watches_files => workspace.index.mark_stale(),
        "workspace/didChangeWorkspaceFolders" => {
            let event = &parameters["event"];
            workspace
                .index
                .change_folders(folders_in(&event["added"]), &folders_in(&event["removed"]));
        }
        _ => {}
    }
    Ok(())
}
