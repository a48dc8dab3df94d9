//! The language server. One thread reads messages; another answers them in turn, and checks the
//! projects whenever the editor pauses.

mod client;
mod diagnostics;
mod directives;
mod documents;
mod features;
mod files;
mod folders;
mod index;
mod library_files;
mod lookups;
mod names;
mod option_words;
mod paths;
mod project;
mod server;
mod text;
mod transport;
mod typing;
mod uri;
mod workspace;

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, RequestId};

use server::Server;
use transport::{Incoming, error};

/// Edits that follow each other more closely than this are checked together.
const PAUSE: Duration = Duration::from_millis(3);
/// An editor that never pauses still gets diagnostics this often.
const LONGEST_BURST: Duration = Duration::from_millis(500);

/// Serves standard input and output until the editor leaves. Returns the exit status.
pub(crate) fn run(editor_process: Option<u32>) -> u8 {
    let incoming = transport::listen();
    let mut server = Server::default();
    server.watch_process(editor_process);
    let mut queue = VecDeque::new();
    loop {
        match incoming.recv_timeout(server.polling_interval()) {
            Ok(message) => queue.push_back(message),
            Err(RecvTimeoutError::Timeout) if server.is_orphaned() => return server.exit_status(),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return server.exit_status(),
        }
        if let Some(status) = serve_burst(&mut server, &mut queue, &incoming) {
            return status;
        }
        server.check();
    }
}

/// Handles messages until there is a pause. Gives an exit status if one of them says to stop.
fn serve_burst(
    server: &mut Server,
    queue: &mut VecDeque<Incoming>,
    incoming: &Receiver<Incoming>,
) -> Option<u8> {
    let start = Instant::now();
    while let Some(message) = queue.pop_front() {
        match message {
            Ok(Message::Notification(notification)) if notification.method == "exit" => {
                return Some(server.exit_status());
            }
            Ok(Message::Notification(notification)) => server.take_notice(notification),
            Ok(Message::Request(request)) => {
                queue.extend(incoming.try_iter());
                let answer = match is_cancelled(&request.id, queue) {
                    true => Err(error(ErrorCode::RequestCanceled, "the request was cancelled")),
                    false => server.answer(&request.method, request.params),
                };
                transport::respond(request.id, answer);
            }
            Ok(Message::Response(_)) => {}
            Err(malformed) => transport::reject(malformed),
        }
        if queue.is_empty() && start.elapsed() < LONGEST_BURST {
            queue.extend(incoming.recv_timeout(PAUSE));
        }
    }
    None
}

fn is_cancelled(id: &RequestId, queue: &VecDeque<Incoming>) -> bool {
    const MOST_LOOKED_AT: usize = 1000;
    queue.iter().take(MOST_LOOKED_AT).any(|message| {
        matches!(message, Ok(Message::Notification(later))
            if later.method == "$/cancelRequest" && later.params["id"] == serde_json::json!(id))
    })
}
