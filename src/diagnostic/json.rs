//! A diagnostic as one line of JSON.

use super::{Diagnostic, Fix, Witness};
use crate::base::json::JsonWriter;
use crate::source::{Sources, Span};

pub(crate) fn line(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let mut json = JsonWriter::new(false);
    json.object(|json| {
        json.key("code").string(diagnostic.code.name());
        json.key("severity").string(diagnostic.severity.name());
        json.key("message").string(&diagnostic.message);
        json.key("notes").strings(diagnostic.notes.iter().map(String::as_str));
        json.key("fixes").objects(&diagnostic.fixes, |json, fix| write_fix(json, fix, sources));
        json.key("labels").objects(&diagnostic.labels, |json, label| {
            write_place(json, label.span, sources);
            json.key("message").string(&label.message);
            json.key("primary").literal(label.is_primary);
        });
        if let Some(config) = &diagnostic.witness.config {
            json.key("config").object(|json| {
                config.iter().for_each(|(flag, is_on)| json.key(flag).literal(is_on))
            });
        }
        write_witness(json, &diagnostic.witness);
    });
    json.finish()
}

/// Writes those of the members `cycle`, `cuts` and `nodes` that have something to hold.
pub(super) fn write_witness(json: &mut JsonWriter, witness: &Witness) {
    if !witness.cycle.is_empty() {
        json.key("cycle").strings(witness.cycle.iter().map(String::as_str));
    }
    if !witness.cuts.is_empty() {
        json.key("cuts").objects(&witness.cuts, |json, (from, to)| {
            json.key("from").string(from);
            json.key("to").string(to);
        });
    }
    if !witness.offenders.is_empty() {
        json.key("nodes").strings(witness.offenders.iter().map(String::as_str));
    }
}

fn write_fix(json: &mut JsonWriter, fix: &Fix, sources: &Sources) {
    json.key("message").string(&fix.message);
    json.key("certain").literal(fix.is_certain);
    json.key("edits").objects(&fix.edits, |json, edit| {
        write_place(json, edit.span, sources);
        json.key("text").string(&edit.text);
    });
}

/// Writes the members `file`, `line`, `column`, `end_line` and `end_column`.
pub(crate) fn write_place(json: &mut JsonWriter, span: Span, sources: &Sources) {
    let file = sources.file(span);
    let (start, end) = (file.position(span.start), file.position(span.end));
    json.key("file").string(&file.path.to_string_lossy());
    json.key("line").literal(start.line);
    json.key("column").literal(start.column);
    json.key("end_line").literal(end.line);
    json.key("end_column").literal(end.column);
}
