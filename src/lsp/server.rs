//! The protocol's life cycle, and which message goes where.

use std::time::Duration;

use gen_lsp_types::{
    DidChangeWatchedFilesParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use lsp_server::{ErrorCode, Notification};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::{Client, watcher_registration};
use super::diagnostics::Publisher;
use super::features::{completion, fixes, formatting, hover, library, navigation, rename, symbols};
use super::transport::{self, Answer, error};
use super::workspace::Workspace;

#[derive(Default)]
pub(crate) struct Server {
    /// From `initialize` until `shutdown`.
    workspace: Option<Workspace>,
    is_shut_down: bool,
    publisher: Publisher,
}

impl Server {
    pub(crate) fn exit_status(&self) -> u8 {
        u8::from(!self.is_shut_down)
    }

    /// How often to look at the disk. Even an editor that watches files misses those outside its folders.
    pub(crate) fn polling_interval(&self) -> Duration {
        let is_watched = self.workspace.as_ref().is_some_and(|it| it.client.watches_files);
        Duration::from_millis(if is_watched { 5000 } else { 500 })
    }

    /// Brings the editor's diagnostics up to date.
    pub(crate) fn check(&mut self) {
        if let Some(workspace) = &mut self.workspace {
            workspace.refresh();
            self.publisher.publish(workspace);
        }
    }

    pub(crate) fn answer(&mut self, method: &str, parameters: Value) -> Answer<Value> {
        let invalid = |message| Err(error(ErrorCode::InvalidRequest, message));
        match (method, &mut self.workspace) {
            _ if self.is_shut_down => invalid("the server is shut down"),
            ("initialize", Some(_)) => invalid("the server is already initialized"),
            ("initialize", None) => {
                let client = Client::new(&parameters);
                self.workspace = Some(Workspace::new(client));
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
            "textDocument/codeAction" => self.to(fixes::quick_fixes),
            "textDocument/completion" => self.to(completion::complete),
            "textDocument/definition" => self.to(navigation::definition),
            "textDocument/documentHighlight" => self.to(navigation::highlights),
            "textDocument/documentSymbol" => self.to(symbols::outline),
            "textDocument/formatting" => self.to(formatting::format),
            "textDocument/hover" => self.to(hover::hover),
            "textDocument/prepareRename" => self.to(rename::prepare),
            "textDocument/references" => self.to(navigation::references),
            "textDocument/rename" => self.to(rename::rename),
            "workspace/symbol" => self.to(symbols::search),
            "workspace/textDocumentContent" => self.to(library::content),
            _ => Err(error(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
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
        _ => {}
    }
    Ok(())
}

fn decode<P: DeserializeOwned>(parameters: Value) -> Answer<P> {
    serde_json::from_value(parameters)
        .map_err(|fault| error(ErrorCode::InvalidParams, format!("invalid parameters: {fault}")))
}
