//! Diagnostics as a SARIF 2.1.0 log.

use std::ffi::OsStr;
use std::path::{Component, Path, Prefix};

use super::{Code, Diagnostic, Edit, Fix, Label};
use crate::json::JsonWriter;
use crate::source::{Origin, SourceFile, Sources, Span};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(crate) fn render(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let is_used = |code: &Code| diagnostics.iter().any(|diagnostic| diagnostic.code == *code);
    let rules: Vec<Code> = Code::ALL.iter().copied().filter(is_used).collect();
    let mut json = JsonWriter::new(false);
    json.object(|json| {
        json.key("$schema").string(SCHEMA);
        json.key("version").string("2.1.0");
        json.key("runs").objects([()], |json, ()| {
            json.key("tool").object(|json| write_tool(json, &rules));
            json.key("invocations").objects([()], |json, ()| {
                // Faults in the input are findings; only wrong usage and unreadable files fail a run.
                let has_run = rules.iter().all(|code| code.exit_status() < 2);
                json.key("executionSuccessful").literal(has_run);
            });
            json.key("columnKind").string("unicodeCodePoints");
            json.key("newlineSequences").strings(["\r\n", "\n", "\r"]);
            json.key("results").objects(diagnostics, |json, diagnostic| {
                write_result(json, diagnostic, &rules, sources);
            });
        });
    });
    json.finish()
}

fn write_tool(json: &mut JsonWriter, rules: &[Code]) {
    json.key("driver").object(|json| {
        json.key("name").string("graphc");
        json.key("semanticVersion").string(env!("CARGO_PKG_VERSION"));
        json.key("rules").objects(rules, |json, code| {
            json.key("id").string(code.name());
            write_text(json, "shortDescription", &code.summary());
            write_text(json, "help", &code.explanation());
        });
    });
}

fn write_result(json: &mut JsonWriter, diagnostic: &Diagnostic, rules: &[Code], sources: &Sources) {
    json.key("ruleId").string(diagnostic.code.name());
    json.key("ruleIndex")
        .literal(rules.iter().take_while(|&&code| code != diagnostic.code).count());
    json.key("level").string(diagnostic.severity.name());
    let lines = std::iter::once(&diagnostic.message).chain(&diagnostic.notes);
    write_text(json, "message", &lines.map(String::as_str).collect::<Vec<_>>().join("\n"));

    let labels = &diagnostic.labels;
    let main = labels.iter().position(|label| label.is_primary).unwrap_or(0);
    json.key("locations")
        .objects(labels.get(main), |json, label| write_label(json, label, sources));
    let others = labels.iter().enumerate().filter(|&(index, _)| index != main);
    json.key("relatedLocations").objects(others, |json, (index, label)| {
        json.key("id").literal(index);
        write_label(json, label, sources);
    });
    json.key("fixes").objects(&diagnostic.fixes, |json, fix| write_fix(json, fix, sources));
    if !diagnostic.cycle.is_empty() {
        json.key("properties").object(|json| {
            json.key("cycle").strings(diagnostic.cycle.iter().map(String::as_str));
        });
    }
}

fn write_label(json: &mut JsonWriter, label: &Label, sources: &Sources) {
    json.key("physicalLocation").object(|json| {
        write_file(json, sources.file(label.span));
        write_region(json, "region", label.span, sources);
    });
    if !label.message.is_empty() {
        write_text(json, "message", &label.message);
    }
}

fn write_fix(json: &mut JsonWriter, fix: &Fix, sources: &Sources) {
    let mut edits: Vec<&Edit> = fix.edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let by_file =
        edits.chunk_by(|one, next| sources.file(one.span).start == sources.file(next.span).start);
    write_text(json, "description", &fix.message);
    json.key("artifactChanges").objects(by_file, |json, edits| {
        write_file(json, sources.file(edits[0].span));
        json.key("replacements").objects(edits, |json, edit| {
            write_region(json, "deletedRegion", edit.span, sources);
            json.key("insertedContent").object(|json| json.key("text").string(&edit.text));
        });
    });
    json.key("properties").object(|json| json.key("certain").literal(fix.is_certain));
}

fn write_region(json: &mut JsonWriter, key: &str, span: Span, sources: &Sources) {
    let file = sources.file(span);
    let (start, end) = (file.position(span.start), file.position(span.end));
    json.key(key).object(|json| {
        json.key("startLine").literal(start.line);
        json.key("startColumn").literal(start.column);
        json.key("endLine").literal(end.line);
        json.key("endColumn").literal(end.column);
    });
}

/// A single brace would start a placeholder.
fn write_text(json: &mut JsonWriter, key: &str, text: &str) {
    let escaped = text.replace('{', "{{").replace('}', "}}");
    json.key(key).object(|json| json.key("text").string(&escaped));
}

fn write_file(json: &mut JsonWriter, file: &SourceFile) {
    json.key("artifactLocation").object(|json| match file.origin {
        Origin::Library(name) => json.key("uri").string(&format!("graphc-stdlib:/{name}")),
        _ if file.path.has_root() => json.key("uri").string(&format!("file://{}", uri(&file.path))),
        _ => {
            json.key("uri").string(&uri(&file.path));
            json.key("uriBaseId").string("%SRCROOT%");
        }
    });
}

/// The path with `/` between its parts, and with no `..` that a part before it cancels.
fn uri(path: &Path) -> String {
    let mut parts: Vec<String> = Vec::new();
    for component in path.components() {
        match component {
            Component::Prefix(prefix) => parts.extend(match prefix.kind() {
                Prefix::Disk(drive) | Prefix::VerbatimDisk(drive) => {
                    [String::new(), format!("{}:", char::from(drive))]
                }
                Prefix::UNC(host, share) | Prefix::VerbatimUNC(host, share) => {
                    [host, share].map(encoded)
                }
                _ => [String::new(), encoded(prefix.as_os_str())],
            }),
            Component::RootDir if parts.is_empty() => parts.push(String::new()),
            Component::RootDir | Component::CurDir => {}
            Component::ParentDir if parts.last().is_some_and(|last| last != "..") => {
                parts.pop_if(|last| !last.is_empty());
            }
            _ => parts.push(encoded(component.as_os_str())),
        }
    }
    parts.join("/")
}

fn encoded(part: &OsStr) -> String {
    let encode = |&byte: &u8| match byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    part.as_encoded_bytes().iter().map(encode).collect()
}
