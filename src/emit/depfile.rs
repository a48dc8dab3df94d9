//! The files read and the folders searched, in the part of Make's syntax that Ninja and CMake read too.

use std::path::{self, Path};

use foldhash::HashSet;

use super::Artifact;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::host::{is_same_path, is_windows_device, names_beside};
use crate::source::{Origin, SourceFile, Sources};

/// One rule from the inputs to the outputs, then an empty rule for each input, so that Make goes
/// on when one is deleted.
pub(super) fn render(artifacts: &[Artifact], sources: &Sources) -> Result<String, Diagnostic> {
    let outputs = artifacts.iter().filter_map(|artifact| artifact.path.as_deref());
    let outputs: Vec<&Path> = outputs.filter(|path| !is_stream(path)).collect();
    if outputs.is_empty() {
        return Err(Diagnostic::error(Code::Usage, "`-depfile` needs an output file")
            .note("a depfile says what each output file was made from")
            .help("name one with `-o FILE`"));
    }
    let targets: Vec<String> = outputs.iter().copied().map(target).collect::<Result<_, _>>()?;

    let mut seen = HashSet::default();
    let inputs = sources.files().iter().filter(|file| {
        matches!(file.origin, Origin::Disk(_))
            && !is_stream(&file.path)
            && !is_replaced(file, &outputs)
            && seen.insert(&file.path)
    });
    // A folder's time changes when a file comes or goes. Without the `/.`, Make would take
    // `drivers` for a target of that name, or try to build it from `drivers.c`.
    let folders = sources.folders.iter().map(|folder| escaped(&folder.join(".")));
    let inputs = inputs.map(|file| escaped(&file.path)).chain(folders);
    let inputs: Vec<String> = inputs.collect::<Result<_, _>>()?;

    let mut text = targets.join(" ") + ":";
    text.extend(inputs.iter().flat_map(|input| [" \\\n  ", input]));
    text.push('\n');
    text.extend(inputs.iter().flat_map(|input| ["\n", input, ":\n"]));
    Ok(text)
}

/// Whether the path names something that has no time of last change to compare.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/null", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|stream| path.starts_with(stream))
        || is_windows_device(path)
}

/// An order may replace its own hints, but no build tool lets a file depend on itself.
fn is_replaced(file: &SourceFile, outputs: &[&Path]) -> bool {
    file.is_hints && outputs.iter().any(|output| is_same_path(output, &file.path))
}

fn target(path: &Path) -> Result<String, Diagnostic> {
    let text = escaped(path)?;
    match text.contains('%') {
        true => Err(unwritable(path, "Make would take an output with `%` for a pattern")),
        false => Ok(text),
    }
}

fn escaped(path: &Path) -> Result<String, Diagnostic> {
    let text = path.to_str().ok_or_else(|| unwritable(path, "it is not UTF-8"))?;
    if let Some(reason) = fault(text) {
        return Err(unwritable(path, &reason));
    }
    let escapes_brackets = has_namesake(path);
    let mut escaped = String::new();
    let mut backslashes = 0;
    for (index, character) in text.char_indices() {
        match character {
            // The colon of a drive is understood as it is.
            ':' if cfg!(windows) && index == 1 => {}
            // Backslashes are themselves, except in a run that ends at an escaped character.
            ' ' | '#' | ':' => escaped.extend(std::iter::repeat_n('\\', backslashes + 1)),
            '[' if escapes_brackets => escaped.push('\\'),
            '$' => escaped.push('$'),
            _ => {}
        }
        let character = if path::is_separator(character) { '/' } else { character };
        backslashes = if character == '\\' { backslashes + 1 } else { 0 };
        escaped.push(character);
    }
    Ok(escaped)
}

/// Whether Make, which takes `v[2]` for a wildcard, would find something else such as `v2`.
///
/// If nothing matches, Make takes the path as it is. Only then can it stay without the escapes
/// that Ninja would misread.
fn has_namesake(path: &Path) -> bool {
    path.ancestors().any(|part| {
        let name = part.file_name().unwrap_or_default().to_string_lossy();
        let Some((before, rest)) = name.split_once('[') else { return false };
        let Some((inside, after)) = rest.rsplit_once(']') else { return false };
        let could_match = |other: &str| {
            let middle = other.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
            middle.is_some_and(|middle| middle.chars().count() == 1 || inside.contains('['))
        };
        name.contains(['*', '?']) || names_beside(part).any(|it| it != name && could_match(&it))
    })
}

/// Why no spelling of this path is read back by all the tools.
fn fault(path: &str) -> Option<String> {
    if path.contains(char::is_control) {
        return Some("it has a control character".to_owned());
    }
    let found = |place: &str, character: Option<char>| {
        character
            .map(|character| format!("Make and Ninja share no way to write `{character}`{place}"))
    };
    found("", path.chars().find(|&character| ";=|".contains(character)))
        .or_else(|| found(" at the start", path.chars().next().filter(|&first| first == '~')))
        .or_else(|| {
            found(" at the end", path.chars().last().filter(|&last| " &):\\".contains(last)))
        })
}

fn unwritable(path: &Path, reason: &str) -> Diagnostic {
    let message = format!("a depfile cannot name `{}`: {reason}", path.display());
    Diagnostic::error(Code::Output, message)
        .help("rename it, or reach it by a path without that, such as a relative one")
}
