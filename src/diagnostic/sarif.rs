//! Diagnostics as a SARIF 2.1.0 log, within the rules by which GitHub accepts an upload.

use std::path::{Component, Path, Prefix};

use foldhash::HashMap;

use super::json::write_witness;
use super::{Code, Diagnostic, Edit, Fix, Label};
use crate::base::{json::JsonWriter, percent::percent_encoded};
use crate::source::{Origin, Sources, Span};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// GitHub refuses a run with more results.
const MOST_RESULTS: usize = 25_000;
/// GitHub shows no more places of a result, and no more steps of a code flow.
const MOST_PLACES: usize = 100;
const MOST_STEPS: usize = 1_000;
/// The related places and steps of all results together. GitHub refuses 10 MB of compressed log.
const MOST_DETAILS: usize = 100_000;
const LONGEST_DESCRIPTION: usize = 1_024;

/// `log` holds the lines of `-verbose`, which would spoil the document if they stood beside it.
pub(crate) fn render(diagnostics: &[Diagnostic], sources: &Sources, log: &str) -> String {
    let is_used = |code: &Code| diagnostics.iter().any(|diagnostic| diagnostic.code == *code);
    let rules: Vec<Code> = Code::ALL.iter().copied().filter(is_used).collect();
    let mut notifications: Vec<(&str, String)> =
        log.lines().map(|line| ("note", line.to_owned())).collect();
    let mut kept: Vec<&Diagnostic> = diagnostics.iter().collect();
    if kept.len() > MOST_RESULTS {
        let left_out = kept.len() - MOST_RESULTS;
        let message =
            format!("{left_out} more results are left out; `-message_format json` has all");
        notifications.push(("warning", message));
        kept.sort_by_key(|diagnostic| !diagnostic.is_error());
        kept.truncate(MOST_RESULTS);
    }
    let mut results = Results { rules: &rules, sources, repeats: HashMap::default(), details: 0 };
    let mut json = JsonWriter::new(false);
    json.object(|json| {
        json.key("$schema").string(SCHEMA);
        json.key("version").string("2.1.0");
        json.key("runs").objects([()], |json, ()| {
            json.key("tool").object(|json| write_tool(json, &rules));
            json.key("invocations").objects([()], |json, ()| {
                // Faults in the input are findings; only wrong usage and unreadable files fail a run.
                let has_failed = diagnostics
                    .iter()
                    .any(|diagnostic| diagnostic.is_error() && diagnostic.code.exit_status() == 2);
                json.key("executionSuccessful").literal(!has_failed);
                json.key("toolExecutionNotifications");
                json.objects(&notifications, |json, (level, message)| {
                    json.key("level").string(level);
                    write_text(json, "message", message);
                });
            });
            json.key("columnKind").string("unicodeCodePoints");
            json.key("newlineSequences").strings(["\r\n", "\n", "\r"]);
            json.key("results").objects(&kept, |json, diagnostic| results.write(json, diagnostic));
        });
    });
    json.finish()
}

fn write_tool(json: &mut JsonWriter, rules: &[Code]) {
    json.key("driver").object(|json| {
        json.key("name").string("graphc");
        json.key("semanticVersion").string(env!("CARGO_PKG_VERSION"));
        json.key("rules").objects(rules, |json, code| {
            let explanation = code.explanation();
            let opening: Vec<&str> = explanation.split("\n\n").take(2).collect();
            let description = Some(opening.join(" ").replace('\n', " "))
                .filter(|text| escaped(text).len() <= LONGEST_DESCRIPTION && !text.ends_with(':'));
            json.key("id").string(code.name());
            write_text(json, "shortDescription", &code.summary());
            write_text(json, "fullDescription", &description.unwrap_or_else(|| code.summary()));
            write_text(json, "help", &explanation);
        });
    });
}

/// Writes the results of one run.
struct Results<'a> {
    rules: &'a [Code],
    sources: &'a Sources,
    /// How many results so far had each hash.
    repeats: HashMap<u64, usize>,
    /// How many related places and steps are written.
    details: usize,
}

impl Results<'_> {
    fn write(&mut self, json: &mut JsonWriter, diagnostic: &Diagnostic) {
        let sources = self.sources;
        // The standard library has no files that a reader of the log could open.
        let is_in_library = |span: Span| matches!(sources.file(span).origin, Origin::Library(_));
        let (in_library, labels): (Vec<&Label>, Vec<&Label>) =
            diagnostic.labels.iter().partition(|label| is_in_library(label.span));
        let main = labels.iter().position(|label| label.is_primary).unwrap_or(0);

        json.key("ruleId").string(diagnostic.code.name());
        json.key("ruleIndex")
            .literal(self.rules.iter().take_while(|&&code| code != diagnostic.code).count());
        json.key("level").string(diagnostic.severity.name());
        let mut lines = vec![diagnostic.message.clone()];
        for label in in_library.iter().take(MOST_PLACES) {
            lines.push(format!("{}: {}", sources.address(label.span), label.message));
        }
        lines.extend_from_slice(&diagnostic.notes);
        write_text(json, "message", &lines.join("\n"));

        json.key("locations").objects([labels.get(main)], |json, label| match label {
            Some(label) => write_label(json, label, sources),
            None => write_project_place(json, sources),
        });
        let subject = labels.get(main).map_or(&*diagnostic.message, |main| sources.text(main.span));
        json.key("partialFingerprints").object(|json| {
            json.key("primaryLocationLineHash").string(&self.fingerprint(diagnostic.code, subject));
        });

        let related = self.allow(labels.len().min(MOST_PLACES).saturating_sub(1));
        let others = labels.iter().enumerate().filter(|&(index, _)| index != main);
        json.key("relatedLocations").objects(others.take(related), |json, (index, label)| {
            json.key("id").literal(index);
            write_label(json, label, sources);
        });
        let fixes = diagnostic.fixes.iter();
        let fixes = fixes.filter(|fix| !fix.edits.iter().any(|edit| is_in_library(edit.span)));
        json.key("fixes").objects(fixes, |json, fix| write_fix(json, fix, sources));
        if !diagnostic.witness.cycle.is_empty() {
            let steps = self.allow(labels.len().min(MOST_STEPS));
            write_code_flow(json, &labels[..steps], sources);
        }
        let witness = &diagnostic.witness;
        if !witness.cycle.is_empty() || !witness.offenders.is_empty() || !witness.cuts.is_empty() {
            json.key("properties").object(|json| write_witness(json, witness));
        }
    }

    /// How many of `wanted` further details fit into the log.
    fn allow(&mut self, wanted: usize) -> usize {
        let allowed = wanted.min(MOST_DETAILS - self.details);
        self.details += allowed;
        allowed
    }

    /// Tells a result from the others, and stays the same when its line moves or is formatted.
    fn fingerprint(&mut self, code: Code, subject: &str) -> String {
        let bytes = code.name().bytes().chain([0]).chain(subject.bytes());
        // FNV-1a, written out so that every release gives the same hash.
        let hash = bytes
            .filter(|byte| !byte.is_ascii_whitespace())
            .fold(0xCBF2_9CE4_8422_2325, |hash: u64, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
            });
        let repeats = self.repeats.entry(hash).or_default();
        *repeats += 1;
        format!("{hash:016x}:{repeats}")
    }
}

fn write_code_flow(json: &mut JsonWriter, steps: &[&Label], sources: &Sources) {
    if steps.is_empty() {
        return;
    }
    json.key("codeFlows").objects([()], |json, ()| {
        json.key("threadFlows").objects([()], |json, ()| {
            json.key("locations").objects(steps, |json, step| {
                json.key("location").object(|json| write_label(json, step, sources));
            });
        });
    });
}

/// Every result needs a place. One that has none gets the start of the first file, or the folder.
fn write_project_place(json: &mut JsonWriter, sources: &Sources) {
    let first = sources.files().iter().find(|file| matches!(file.origin, Origin::Disk(_)));
    json.key("physicalLocation").object(|json| {
        write_file(json, first.map_or(Path::new("."), |file| &file.path));
        json.key("region").object(|json| {
            for key in ["startLine", "startColumn", "endLine", "endColumn"] {
                json.key(key).literal(1);
            }
        });
    });
}

fn write_label(json: &mut JsonWriter, label: &Label, sources: &Sources) {
    json.key("physicalLocation").object(|json| {
        write_file(json, &sources.file(label.span).path);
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
        write_file(json, &sources.file(edits[0].span).path);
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

fn write_text(json: &mut JsonWriter, key: &str, text: &str) {
    json.key(key).object(|json| json.key("text").string(&escaped(text)));
}

/// A single brace would start a placeholder.
fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

fn write_file(json: &mut JsonWriter, path: &Path) {
    json.key("artifactLocation").object(|json| {
        let uri = uri(path);
        if path.has_root() {
            json.key("uri").string(&format!("file://{uri}"));
        } else {
            json.key("uri").string(if uri.is_empty() { "." } else { &uri });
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
                    [host, share].map(|part| percent_encoded(part, ""))
                }
                _ => [String::new(), percent_encoded(prefix.as_os_str(), "")],
            }),
            Component::RootDir if parts.is_empty() => parts.push(String::new()),
            Component::RootDir | Component::CurDir => {}
            Component::ParentDir if parts.last().is_some_and(|last| last != "..") => {
                parts.pop_if(|last| !last.is_empty());
            }
            _ => parts.push(percent_encoded(component, "")),
        }
    }
    parts.join("/")
}
