//! Depfiles: `target: prerequisites`, with the escapes that compilers write for Make.

mod rules;

use foldhash::HashSet;

use super::importer::{Direction, Importer, Result, Word};
use rules::Rules;

/// These are settings of Make, and not files.
const SPECIAL_TARGETS: &str = ".DEFAULT .DELETE_ON_ERROR .EXPORT_ALL_VARIABLES .IGNORE \
    .INTERMEDIATE .LOW_RESOLUTION_TIME .NOTINTERMEDIATE .NOTPARALLEL .ONESHELL .PHONY .POSIX \
    .PRECIOUS .SCCS_GET .SECONDARY .SECONDEXPANSION .SILENT .SUFFIXES .WAIT";
const SLASHES: [char; 2] = ['/', '\\'];

pub(super) fn read(importer: &mut Importer) -> Result {
    importer.summary.description = Some("each target needs its prerequisites".to_owned());
    let mut rules = Rules { file: importer.file, rest: &importer.file.text };
    let mut aliases = HashSet::default();
    while !rules.rest.is_empty() {
        let (mut targets, mut prerequisites) = rules.line()?;
        targets.retain(|target| !is_special(target));
        prerequisites.retain(|prerequisite| !is_special(prerequisite));
        if targets.is_empty() {
            continue;
        }
        for word in targets.iter_mut().chain(&mut prerequisites) {
            let Some(path) = folded(&word.text) else { continue };
            let written = std::mem::replace(word, Word { text: path.into(), span: word.span });
            if aliases.insert(written.text.clone()) {
                let alias = (importer.name(written).mention, importer.name(word.clone()).mention);
                importer.summary.aliases.push(alias);
            }
        }
        importer.edges(targets, Direction::Needs, prerequisites)?;
    }
    Ok(())
}

fn is_special(word: &Word) -> bool {
    word.text.starts_with('.') && SPECIAL_TARGETS.split(' ').any(|special| special == word.text)
}

/// The path without `.`, `dir/..` and doubled slashes, if it has any. Compilers write a header's
/// path as the `#include` spelled it, so one file has many spellings.
fn folded(path: &str) -> Option<String> {
    let relative = path.trim_start_matches(SLASHES);
    let is_plain = |part: &str| !matches!(part, "" | "." | "..");
    if relative.split(SLASHES).all(is_plain) {
        return None;
    }
    let mut parts: Vec<&str> = Vec::new();
    for part in relative.split_inclusive(SLASHES) {
        let is_folder = |last: &mut &str| {
            let name = last.trim_end_matches(SLASHES);
            name != ".." && !name.ends_with(':')
        };
        match part.trim_end_matches(SLASHES) {
            "" | "." => {}
            ".." if parts.pop_if(is_folder).is_some() => {}
            _ => parts.push(part),
        }
    }
    let mut parts = parts.concat();
    if !path.ends_with(SLASHES) {
        parts.truncate(parts.trim_end_matches(SLASHES).len());
    }
    let folded = [&path[..path.len() - relative.len()], &parts].concat();
    let folded = if folded.is_empty() { ".".to_owned() } else { folded };
    (folded != path).then_some(folded)
}
