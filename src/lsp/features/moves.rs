//! Keeps each path in an option leading to its file, when files or folders are moved.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use gen_lsp_types::{Uri, WorkspaceEdit};
use serde_json::Value;

use crate::diagnostic::Edit;
use crate::load::library;
use crate::lsp::documents::Language;
use crate::lsp::names::search::{dormant_projects, known_projects};
use crate::lsp::paths::{relative, without_parent_steps};
use crate::lsp::transport::{Answer, member};
use crate::lsp::workspace::Workspace;
use crate::lsp::{directives, uri};
use crate::options::Directive;
use crate::options::table::Takes;
use crate::options::words::Word;
use crate::source::{Origin, SourceFile, Span};

/// Each old path, and the new one.
struct Moves(Vec<[PathBuf; 2]>);

/// The editor applies the result before it moves anything.
pub(crate) fn follow(workspace: &Workspace, asked: Value) -> Answer<Option<WorkspaceEdit>> {
    let mut moves = Moves(Vec::new());
    for file in member::<Vec<Value>>(&asked, "/files")? {
        let path = |end| member::<Uri>(&file, end).map(|it| real(&uri::to_path(&it)));
        moves.0.push([path("/oldUri")?, path("/newUri")?]);
    }
    let known = known_projects(workspace);
    let dormant = dormant_projects(workspace, &known);
    let (mut all, mut seen) = (WorkspaceEdit::default(), HashSet::default());
    for project in known.into_iter().chain(&dormant) {
        for (file, language) in project.files_with_options() {
            let Origin::Disk(path) = &file.origin else { continue };
            if seen.insert(path) {
                let directives = match language {
                    Language::Graph => directives::of_graph_file(file),
                    _ => directives::of_command_file(file),
                };
                let words = directives.iter().filter_map(path_word);
                let edits: Vec<Edit> =
                    words.filter_map(|word| moves.edit(word, file, path)).collect();
                project.add_edits(&edits, &mut all);
            }
        }
    }
    Ok(all.changes.is_some().then_some(all))
}

fn path_word(directive: &Directive) -> Option<&Word> {
    match directive.spec.map(|spec| spec.takes) {
        None => Some(&directive.word),
        Some(Takes::One("FILE") | Takes::FileAndGraphs) => directive.values.first(),
        Some(_) => None,
    }
}

impl Moves {
    /// For a word in the file at `path`. `None` if it can stay as it is.
    fn edit(&self, word: &Word, file: &SourceFile, path: &Path) -> Option<Edit> {
        let span = word.span?;
        let written = file.slice(span);
        let has_variable = written.replace("$$", "").contains('$');
        if has_variable || word.value == "-" || library::name_of(word.path()).is_some() {
            return None;
        }
        let target = self.moved(&real(&path.parent()?.join(word.path())));
        let folder = self.moved(path).parent()?.to_owned();
        if real(&folder.join(word.path())) == target {
            return None;
        }
        let new = if word.path().is_absolute() {
            target.to_str()?.to_owned()
        } else {
            relative(&folder, &target)
        };
        // As in `-com=a.graph`.
        let option = if written.starts_with('-') { written.find('=')? + 1 } else { 0 };
        Some(Edit {
            span: Span::new(span.start + option as u32, span.end),
            text: directives::as_word(&new),
        })
    }

    fn moved(&self, path: &Path) -> PathBuf {
        let moved = |[old, new]: &[PathBuf; 2]| {
            Some(new.iter().chain(path.strip_prefix(old).ok()?).collect())
        };
        self.0.iter().find_map(moved).unwrap_or_else(|| path.to_owned())
    }
}

/// The path with the links to its folders followed, as far as they exist. It may be a link itself.
fn real(path: &Path) -> PathBuf {
    match path.parent().map(uri::origin).zip(path.file_name()) {
        Some((Origin::Disk(folder), name)) => without_parent_steps(&folder.join(name)),
        _ => without_parent_steps(path),
    }
}
