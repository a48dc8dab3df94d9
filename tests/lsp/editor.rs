//! A small editor that drives the real server over its standard input and output.

use std::collections::BTreeMap;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{GRAPHC, Project};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Editor {
    pub project: Project,
    /// The answer to `initialize`.
    pub offer: Value,
    /// Every message of the server's that answers no request.
    pub received: Vec<Value>,
    server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    /// The version and the text of each open file.
    buffers: BTreeMap<String, (i32, String)>,
    requests: i32,
}

impl Editor {
    /// With these files on disk, and the first one open.
    pub fn of(files: &[(&str, &str)]) -> Self {
        Self::able_to(json!({}), files)
    }

    pub fn able_to(capabilities: Value, files: &[(&str, &str)]) -> Self {
        Self::start(json!({ "capabilities": capabilities }), files, false)
    }

    /// With the folder of the files as its workspace.
    pub fn in_workspace(files: &[(&str, &str)]) -> Self {
        Self::start(json!({ "capabilities": Self::taking_literals() }), files, true)
    }

    pub fn taking_literals() -> Value {
        let support = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
        json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": support } } })
    }

    fn start(mut parameters: Value, files: &[(&str, &str)], has_folder: bool) -> Self {
        let mut editor = Self::uninitialized();
        files.iter().for_each(|(name, text)| editor.project.write(name, text));
        if has_folder {
            parameters["workspaceFolders"] = json!([{ "uri": editor.uri(""), "name": "all" }]);
        }
        editor.offer = editor.request("initialize", parameters);
        editor.notify("initialized", json!({}));
        if let Some((name, _)) = files.first() {
            editor.open(name);
        }
        editor
    }

    pub fn uninitialized() -> Self {
        Self::with_arguments(&[])
    }

    pub fn with_arguments(arguments: &[&str]) -> Self {
        let project = Project::new();
        let mut command = project.command(GRAPHC);
        command.env("XDG_CACHE_HOME", project.path(".cache"));
        command.arg("lsp").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut stdout)).try_for_each(|it| sender.send(it).ok())
        });
        let input = server.stdin.take();
        let (offer, received, buffers) = Default::default();
        Self { project, offer, received, server, input, output, buffers, requests: 0 }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.write(&framed(json!({ "jsonrpc": "2.0", "method": method, "params": parameters })));
    }

    /// Reads up to the first message that passes.
    #[track_caller]
    pub fn wait_for(&mut self, passes: impl Fn(&Value) -> bool) -> Value {
        loop {
            let Ok(message) = self.output.recv_timeout(PATIENCE) else {
                panic!("the server is silent after {:#?}", self.received.last());
            };
            assert!(!message.to_string().contains("internal error"), "{:#?}", self.buffers);
            if message.get("method").is_some() {
                self.received.push(message.clone());
            }
            if passes(&message) {
                return message;
            }
        }
    }

    /// The whole response.
    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.requests += 1;
        let id = self.requests;
        self.write(&framed(
            json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }),
        ));
        self.wait_for(|message| message["id"] == id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        let response = self.call(method, parameters);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Closes the server's input, and gives its exit status.
    pub fn finish(&mut self) -> Option<i32> {
        self.input = None;
        self.server.wait().unwrap().code()
    }

    /// The exit status of a server that leaves by itself.
    pub fn wait_for_exit(&mut self) -> Option<i32> {
        while self.output.recv_timeout(PATIENCE).is_ok() {}
        assert_eq!(self.output.try_recv(), Err(std::sync::mpsc::TryRecvError::Disconnected));
        self.finish()
    }

    /// A name with a `:` is a URI already.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.to_owned();
        }
        let path = self.project.path(name).display().to_string();
        let spell = |byte: u8| match byte.is_ascii_alphanumeric() || b"/._-".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!("file://{}", path.bytes().map(spell).collect::<String>())
    }

    pub fn name(&self, uri: &Value) -> String {
        let uri = uri.as_str().unwrap();
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).map_or_else(|| self.project.read(name), |(_, text)| text.clone())
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &self.project.read(name));
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), (1, text.to_owned()));
        let item =
            json!({ "uri": self.uri(name), "languageId": "graphc", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", self.document(name));
    }

    /// Replaces the first `old` in the buffer.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).unwrap();
        let message = self.edit(name, start..start + old.len(), new);
        self.write(&message);
    }

    /// Types a text at an index, a character at a time, and waits for the diagnostics of each.
    pub fn type_at(&mut self, name: &str, index: usize, text: &str) {
        for (offset, typed) in text.char_indices() {
            let message = self.edit(name, index + offset..index + offset, &typed.to_string());
            self.write(&message);
            self.settle();
        }
    }

    /// Edits the buffer, and gives the message that would tell the server.
    pub fn edit(&mut self, name: &str, range: std::ops::Range<usize>, new: &str) -> Vec<u8> {
        let [start, end] = [range.start, range.end].map(|index| self.position(name, index));
        let uri = self.uri(name);
        let (version, text) = self.buffers.get_mut(name).unwrap();
        text.replace_range(range, new);
        *version += 1;
        framed(json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
            "textDocument": { "uri": uri, "version": version },
            "contentChanges": [{ "range": { "start": start, "end": end }, "text": new }],
        } }))
    }

    /// Applies the server's edits to buffers, opening files as needed.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name(&json!(uri));
            if !self.buffers.contains_key(&name) {
                self.open(&name);
            }
            let mut edits: Vec<_> = list(edits)
                .iter()
                .map(|it| (self.range(&name, &it["range"]), &it["newText"]))
                .collect();
            edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
            for (range, new) in edits {
                let message = self.edit(&name, range, new.as_str().unwrap());
                self.write(&message);
            }
        }
    }

    /// The parameters for the place of the `|` in `marked`, which is sought in the file without it.
    #[track_caller]
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let start = self.text(name).find(&marked.replacen('|', "", 1)).expect(marked);
        let mut parameters = self.document(name);
        parameters["position"] = self.position(name, start + marked.find('|').unwrap());
        parameters
    }

    pub fn position(&self, name: &str, index: usize) -> Value {
        let text = self.text(name);
        let line = text[..index].rsplit('\n').next().unwrap();
        json!({ "line": text[..index].matches('\n').count(), "character": self.width(line) })
    }

    pub fn range(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let text = self.text(name);
        let index = |position: &Value| {
            let lines =
                text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
            let start: usize = lines.map(str::len).sum();
            let mut ends = (start..=text.len()).filter(|&end| text.is_char_boundary(end));
            ends.find(|&end| position["character"] == self.width(&text[start..end])).unwrap()
        };
        index(&range["start"])..index(&range["end"])
    }

    /// `FILE:LINE TEXT`, with lines from 1.
    pub fn describe(&self, location: &Value) -> String {
        let (name, range) = (self.name(&location["uri"]), &location["range"]);
        let text = &self.text(&name)[self.range(&name, range)];
        let line = range["start"]["line"].as_u64().unwrap() + 1;
        format!("{name}:{line} {text}").trim_end().to_owned()
    }

    /// The diagnostics last received for a file.
    pub fn diagnostics(&self, name: &str) -> &[Value] {
        self.publications(name).last().map_or(&[], |last| list(&last["diagnostics"]))
    }

    pub fn publications(&self, name: &str) -> impl Iterator<Item = &Value> {
        let uri = self.uri(name);
        self.received.iter().map(|it| &it["params"]).filter(move |it| it["uri"] == uri)
    }

    /// Waits until the server has seen every edit, and these are all the diagnostics of all files,
    /// each as `CODE FILE:LINE TEXT`.
    #[track_caller]
    pub fn expect(&mut self, expected: &[&str]) {
        loop {
            self.settle();
            let shown = self.shown();
            if shown == expected {
                return;
            }
            println!("waiting for {expected:?}, with {shown:?}");
            self.wait_for(|_| true);
        }
    }

    /// Waits until the server has seen every edit, and has sent the diagnostics of every file.
    pub fn settle(&mut self) {
        let is_behind = |editor: &Self| {
            editor.buffers.iter().any(|(name, (version, _))| {
                let uri = editor.uri(name);
                let last = editor.received.iter().rfind(|it| it["params"]["uri"] == uri);
                last.is_none_or(|last| last["params"]["version"] != *version)
            })
        };
        if is_behind(self) {
            while is_behind(self) {
                self.wait_for(|_| true);
            }
            self.call("graphc/nothing", json!(null));
        }
    }

    /// Keeps only the last diagnostics of each file, so that a long test stays quick.
    pub fn forget_old_messages(&mut self) {
        let last: BTreeMap<_, _> =
            self.received.drain(..).map(|it| (it["params"]["uri"].to_string(), it)).collect();
        self.received = last.into_values().collect();
    }

    pub fn shown(&self) -> Vec<String> {
        let published =
            self.received.iter().map(|it| &it["params"]).filter(|it| it["uri"].is_string());
        let latest: BTreeMap<String, &Value> =
            published.map(|it| (self.name(&it["uri"]), it)).collect();
        let mut shown = Vec::new();
        for (name, file) in latest {
            for diagnostic in list(&file["diagnostics"]) {
                let (code, range) = (diagnostic["code"].as_str().unwrap(), &diagnostic["range"]);
                // The text of a closed file may have changed since.
                shown.push(match self.buffers.contains_key(&name) {
                    true => format!(
                        "{code} {}",
                        self.describe(&json!({ "uri": file["uri"], "range": range }))
                    ),
                    false => {
                        format!("{code} {name}:{}", range["start"]["line"].as_u64().unwrap() + 1)
                    }
                });
            }
        }
        shown
    }

    fn width(&self, text: &str) -> usize {
        let counts_bytes = self.offer["capabilities"]["positionEncoding"] == "utf-8";
        if counts_bytes { text.len() } else { text.encode_utf16().count() }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

pub fn framed(body: impl ToString) -> Vec<u8> {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into()
}

fn read(input: &mut impl std::io::BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        input.read_line(&mut header).ok().filter(|&count| count > 0)?;
    }
    let mut body =
        vec![0; header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap()];
    input.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}
