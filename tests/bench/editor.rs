//! Drives `graphc lsp` as an editor does, with one open document.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::Result;

pub struct Editor {
    uri: String,
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// Messages that go out together, when an answer is next waited for.
    unsent: String,
    version: u64,
}

impl Editor {
    /// The document is `file`, or else one that was never saved.
    pub fn start(graphc: &Path, folder: &Path, file: Option<&Path>, text: &str) -> Result<Self> {
        let uri = file.map_or_else(|| "untitled:bench.graph".to_owned(), file_uri);
        let mut command = Command::new(graphc);
        command.arg("lsp").current_dir(folder).env_remove("GRAPHC_LIBRARY");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("no pipes")?;
        let output = BufReader::new(output);
        let mut editor = Self { uri, server, input, output, unsent: String::new(), version: 1 };
        editor.request("initialize", json!({ "capabilities": {} }))?;
        editor.notify("initialized", json!({}));
        let item = json!({ "uri": editor.uri, "languageId": "graphc", "version": 1, "text": text });
        editor.notify("textDocument/didOpen", json!({ "textDocument": item }));
        Ok(editor)
    }

    pub fn replace_line(&mut self, line: usize, text: &str) {
        self.version += 1;
        let start_of = |line| json!({ "line": line, "character": 0 });
        let range = json!({ "start": start_of(line), "end": start_of(line + 1) });
        let change = json!({
            "textDocument": { "uri": self.uri, "version": self.version },
            "contentChanges": [{ "range": range, "text": format!("{text}\n") }],
        });
        self.notify("textDocument/didChange", change);
    }

    /// The codes for the latest version, and the number of publications up to that one.
    pub fn diagnostics(&mut self) -> Result<(Vec<String>, usize)> {
        let mut publications = 0;
        loop {
            let message = self.receive()?;
            let Some(diagnostics) = message["params"]["diagnostics"].as_array() else {
                return Err(format!("the server sent {message}").into());
            };
            publications += 1;
            if message["params"]["version"] == self.version {
                let codes = diagnostics.iter().filter_map(|it| it["code"].as_str());
                return Ok((codes.map(str::to_owned).collect(), publications));
            }
        }
    }

    pub fn ask(&mut self, method: &str, line: usize, character: usize) -> Result<Value> {
        let parameters = json!({
            "textDocument": { "uri": self.uri },
            "position": { "line": line, "character": character },
            "context": { "triggerKind": 1, "includeDeclaration": true },
        });
        self.request(&format!("textDocument/{method}"), parameters)
    }

    /// The most that the server has held so far. Only Linux tells that of a running process.
    pub fn peak_bytes(&self) -> Result<f64> {
        let path = format!("/proc/{}/status", self.server.id());
        let status = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        Ok(peak.ok_or_else(|| format!("{path} has no VmHWM"))?.trim().parse::<f64>()? * 1024.0)
    }

    fn request(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.queue(json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": parameters }));
        let response = self.receive()?;
        Ok(response.get("result").ok_or_else(|| format!("{method} gave {response}"))?.clone())
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        self.queue(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn queue(&mut self, message: Value) {
        let body = message.to_string();
        self.unsent += &format!("Content-Length: {}\r\n\r\n{body}", body.len());
    }

    fn receive(&mut self) -> Result<Value> {
        self.input.write_all(std::mem::take(&mut self.unsent).as_bytes())?;
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            if self.output.read_line(&mut header)? == 0 {
                return Err("the server stopped".into());
            }
        }
        let mut body = vec![0; header.trim_start_matches("Content-Length:").trim().parse()?];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }
}

fn file_uri(path: &Path) -> String {
    let escaped = path.as_os_str().as_encoded_bytes().iter().map(|&byte| match byte {
        b'/' | b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    "file://".to_owned() + &escaped.collect::<String>()
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
