//! Messages on standard input and output.
//!
//! `lsp_server`'s own reader stops at the first malformed message, and allocates whatever length a
//! header claims, so reading is done here.

use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response, ResponseError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

/// The result of a request.
pub(crate) type Answer<T> = Result<T, ResponseError>;

pub(crate) type Incoming = Result<Message, Malformed>;

pub(crate) struct Malformed {
    /// Null if it cannot be told.
    id: Value,
    error: ResponseError,
}

/// The messages on standard input, up to its end.
pub(crate) fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| read(&mut input)).try_for_each(|message| sender.send(message).ok())
    });
    receiver
}

pub(crate) fn respond(id: RequestId, answer: Answer<Value>) {
    send(Response { id, response_result: answer }.into());
}

pub(crate) fn notify(method: &str, parameters: impl Serialize) {
    send(Notification::new(method.to_owned(), parameters).into());
}

/// Asks the editor for something whose answer does not matter.
pub(crate) fn request(method: &str, parameters: Value) {
    static SENT: AtomicU32 = AtomicU32::new(0);
    let id = format!("graphc-{}", SENT.fetch_add(1, Ordering::Relaxed));
    send(Request::new(id.into(), method.to_owned(), parameters).into());
}

/// Puts an error into the editor's log.
pub(crate) fn log(message: &str) {
    notify("window/logMessage", json!({ "type": 1, "message": message }));
}

pub(crate) fn reject(Malformed { id, error }: Malformed) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len());
    let _ = output.flush();
}

/// A write fails only if the editor is gone, and then the end of the input stops the server.
fn send(message: Message) {
    let _ = message.write(&mut io::stdout().lock());
}

fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let mut length = None;
    let mut has_header = false;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // Sought anywhere in the line, since the rest of a malformed message may precede it.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length else {
        return Some(Err(unreadable("the header has no valid Content-Length".to_owned())));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

fn parse(body: &str) -> Incoming {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|fault| unreadable(format!("the message is not JSON: {fault}")))?;
    let id = value["id"].clone();
    let is_response = value.get("result").or(value.get("error")).is_some();
    let message = match value.get("method") {
        None if is_response => Ok(Response::new_ok(0.into(), ()).into()),
        Some(_) if id.is_null() => from_value(value).map(Message::Notification),
        _ => from_value(value).map(Message::Request),
    };
    message.map_err(|fault| Malformed {
        id: if id.is_number() || id.is_string() { id } else { Value::Null },
        error: error(ErrorCode::InvalidRequest, format!("the message is no request: {fault}")),
    })
}

/// An editor's text may hold half of a UTF-16 pair, and dropping that edit would misplace the next.
fn without_lone_surrogates(body: &str) -> String {
    let unit = |index: usize| {
        u16::from_str_radix(body.get(index..index + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut fixed = body.to_owned();
    let mut index = 0;
    while index < body.len() {
        index += match (unit(index), unit(index + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
            (Some(0xD800..0xE000), _) => {
                fixed.replace_range(index..index + 6, "\\uFFFD");
                6
            }
            _ => 1 + usize::from(body.as_bytes()[index] == b'\\'),
        };
    }
    fixed
}

fn unreadable(message: String) -> Malformed {
    Malformed { id: Value::Null, error: error(ErrorCode::ParseError, message) }
}

/// A sound request that cannot be met. Editors show the message.
pub(crate) fn refusal(message: impl Into<String>) -> ResponseError {
    error(ErrorCode::RequestFailed, message)
}

pub(crate) fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub(crate) fn decode<P: DeserializeOwned>(parameters: Value) -> Answer<P> {
    serde_json::from_value(parameters)
        .map_err(|fault| error(ErrorCode::InvalidParams, format!("invalid parameters: {fault}")))
}

/// The part of a message's parameters at this JSON pointer.
pub(crate) fn member<P: DeserializeOwned>(parameters: &Value, pointer: &str) -> Answer<P> {
    decode(parameters.pointer(pointer).cloned().unwrap_or(Value::Null))
}
