//! The places that a rename could not edit, or might miss.

use crate::diagnostic::{Code, Diagnostic};
use crate::lsp::names::{Entity, Namespace};
use crate::lsp::project::Project;
use crate::lsp::transport::{Answer, refusal};
use crate::names::spelling::{continues_name, in_backticks};
use crate::source::Origin;
use crate::source::decode::decode;

pub(super) fn ensure_renamable(entities: &[Entity]) -> Answer<()> {
    let name = in_backticks(&entities[0].name);
    // A graph's block may be in a `-has` file that is not read yet.
    let is_defined = |it: &Entity| it.namespace == Namespace::Graph || !it.definitions().is_empty();
    if !entities.iter().any(is_defined) {
        return Err(refusal(format!("{name} is not declared in this project")));
    }
    for entity @ Entity { project, namespace, hits, .. } in entities {
        ensure_readable(project)?;
        for hit in hits {
            let file = project.sources.file(hit.span);
            let is_variable = matches!(namespace, Namespace::Graph | Namespace::Flag)
                && file.slice(hit.span).contains('$');
            let obstacle = match file.origin {
                Origin::Library(_) => "the standard library",
                Origin::Given if file.path.to_string_lossy().starts_with('<') => {
                    "an option with escapes or variables"
                }
                _ if is_variable || file.origin == Origin::Given => "an environment variable",
                _ if file.is_imported => "a file of another format",
                _ => continue,
            };
            let address = project.sources.address(hit.span);
            return Err(refusal(format!("{name} is named in {obstacle}, at {address}")));
        }
        let option = if *namespace == Namespace::Flag { "config" } else { "baseline" };
        if let Some(file) = file_that_names(project, option, &entity.name) {
            return Err(refusal(format!("{name} is named in the `-{option}` file {file}")));
        }
    }
    Ok(())
}

pub(super) fn ensure_readable(project: &Project) -> Answer<()> {
    let hides_names = |fault: &&Diagnostic| {
        fault.is_error() && matches!(fault.code, Code::Syntax | Code::Encoding | Code::Option)
    };
    match project.diagnostics.iter().filter(hides_names).find_map(|it| it.span()) {
        Some(span) => {
            let address = project.sources.address(span);
            Err(refusal(format!("fix the error at {address} first: it may hide names")))
        }
        None => Ok(()),
    }
}

/// The file that this option gives, if it holds the name as a whole word. A program writes such
/// files, so an edit of one would not last.
pub(super) fn file_that_names(project: &Project, option: &str, name: &str) -> Option<String> {
    project.option_values(option).find_map(|word| {
        let path = project.folder_of(project.sources.file(word.span?)).join(word.path());
        let bytes = path.is_file().then(|| std::fs::read(path).ok())??;
        let text = decode(bytes).unwrap_or_else(|undecodable| undecodable.text);
        let is_whole = |(index, _): (usize, &str)| {
            !text[..index].ends_with(continues_name)
                && !text[index + name.len()..].starts_with(continues_name)
        };
        text.match_indices(name).any(is_whole).then(|| word.text().into_owned())
    })
}
