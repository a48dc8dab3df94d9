//! Renames in every file, but only if the program then still says the same.

use std::collections::BTreeMap;

use foldhash::HashMap;
use gen_lsp_types::{RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use serde_json::{Value, json};

use crate::base::Id;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::lsp::names::{Entity, Hit, Namespace, occurrences, search};
use crate::lsp::project::{Project, Root};
use crate::lsp::transport::{Answer, refusal};
use crate::lsp::workspace::{Cursor, Workspace};
use crate::names::spelling::{in_backticks, in_source, normalized};
use crate::source::{Origin, SourceFile};
use crate::syntax::literal::{inside_quotes, unescape};

/// Lets the editor refuse before it asks for the new name.
pub(crate) fn prepare(workspace: &Workspace, asked: TextDocumentPositionParams) -> Answer<Value> {
    let Cursor { project, offset, .. } = workspace.cursor(&asked)?;
    let Some(occurrence) = occurrences::at(project, offset) else { return Ok(Value::Null) };
    let entity = Entity::of(project, occurrence)?;
    ensure_renamable(std::slice::from_ref(&entity))?;
    let range = project.range(occurrence.span(&project.sources));
    Ok(json!({ "range": range, "placeholder": entity.name }))
}

pub(crate) fn rename(workspace: &Workspace, asked: RenameParams) -> Answer<WorkspaceEdit> {
    let place = &asked.text_document_position_params;
    let dormant = search::dormant_projects(workspace);
    let entities = search::entities(workspace, &dormant, place)?;
    let old = &entities.first().ok_or_else(|| refusal("there is no name here"))?.name;
    ensure_renamable(&entities)?;

    // On `uart0.tx`, the new name may come with the copy's prefix or without it.
    let Cursor { project, offset, .. } = workspace.cursor(place)?;
    let prefix = occurrences::at(project, offset).and_then(|it| it.text.strip_suffix(old));
    let new = unquoted(&asked.new_name)?;
    let renaming = Renaming { old, new: new.strip_prefix(prefix.unwrap_or("")).unwrap_or(&new) };
    if renaming.new.is_empty() {
        return Err(refusal("a name cannot be empty"));
    }
    if entities[0].namespace == Namespace::Graph && [old, renaming.new].contains(&"Main") {
        return Err(refusal("`Main` is the graph of the statements outside any block"));
    }

    let (edit, drafts) = renaming.edits(&entities);
    entities.iter().try_for_each(|entity| renaming.verify(entity, workspace, &drafts))?;
    Ok(edit)
}

fn unquoted(typed: &str) -> Answer<String> {
    let typed = typed.trim();
    let name = match typed.len() >= 2 && typed.starts_with('"') && typed.ends_with('"') {
        true => {
            unescape(inside_quotes(typed)).map_err(|_| refusal("the name has an unknown escape"))?
        }
        false => typed.into(),
    };
    Ok(normalized(&name).into_owned())
}

fn ensure_renamable(entities: &[Entity]) -> Answer<()> {
    let name = in_backticks(&entities[0].name);
    // A graph's block may be in a `-has` file that is not read yet.
    let is_defined = |it: &Entity| it.namespace == Namespace::Graph || !it.definitions().is_empty();
    if !entities.iter().any(is_defined) {
        return Err(refusal(format!("{name} is not declared in this project")));
    }
    for Entity { project, namespace, hits, .. } in entities {
        let hides_names = |fault: &&Diagnostic| {
            fault.is_error() && matches!(fault.code, Code::Syntax | Code::Encoding | Code::Option)
        };
        if let Some(span) = project.diagnostics.iter().filter(hides_names).find_map(|it| it.span())
        {
            let address = project.sources.address(span);
            return Err(refusal(format!("mend the error at {address} first: it may hide names")));
        }
        for hit in hits {
            let file = project.sources.file(hit.span);
            let is_variable = *namespace == Namespace::Graph && file.slice(hit.span).contains('$');
            let obstacle = match file.origin {
                Origin::Library(_) => "the standard library",
                _ if is_variable || file.origin == Origin::Given => "an environment variable",
                _ if file.is_imported => "a file of another format",
                _ => continue,
            };
            let address = project.sources.address(hit.span);
            return Err(refusal(format!("{name} is named in {obstacle}, at {address}")));
        }
    }
    Ok(())
}

struct Renaming<'a> {
    old: &'a str,
    new: &'a str,
}

impl Renaming<'_> {
    /// The hit's head, renamed, with the prefix of its copy.
    fn head(&self, hit: &Hit) -> String {
        [hit.head.strip_suffix(self.old).unwrap_or_default(), self.new].concat()
    }

    /// The edit for the editor, and the text that each file would then have.
    fn edits(&self, entities: &[Entity]) -> (WorkspaceEdit, HashMap<Origin, String>) {
        let mut all = WorkspaceEdit::default();
        let mut by_file: HashMap<&Origin, (&SourceFile, BTreeMap<_, _>)> = HashMap::default();
        for Entity { project, hits, .. } in entities {
            for hit in hits {
                let file = project.sources.file(hit.span);
                let range = file.range(hit.span);
                let name = self.head(hit) + &hit.occurrence.text[hit.head.len()..];
                let text = in_source(&name).into_owned();
                let (_, edits) = by_file.entry(&file.origin).or_insert((file, BTreeMap::new()));
                if edits.insert(range.start, (range.end, text.clone())).is_none() {
                    project.add_edits(&[Edit { span: hit.span, text }], &mut all);
                }
            }
        }
        let drafts = by_file.into_iter().map(|(origin, (file, edits))| {
            let (mut draft, mut copied) = (String::new(), 0);
            for (start, (end, text)) in edits {
                draft.extend([&file.text[copied..start], &text]);
                copied = end;
            }
            (origin.clone(), draft + &file.text[copied..])
        });
        (all, drafts.collect())
    }

    /// Compiles the drafts. The new name must have as many places as the old one, and bring no error.
    fn verify(
        &self,
        entity: &Entity,
        workspace: &Workspace,
        drafts: &HashMap<Origin, String>,
    ) -> Answer<()> {
        let before = entity.project;
        // Only without a copy's prefix can the new name be seen to be a kind's.
        let Some(innermost) = entity.hits.iter().min_by_key(|hit| hit.head.len()) else {
            return Ok(());
        };
        let wanted = before.root.wanted.as_deref().map(|graph| {
            let is_renamed = entity.namespace == Namespace::Graph && graph == self.old;
            if is_renamed { self.new } else { graph }.to_owned()
        });
        let after = workspace.compile(Root { wanted, ..before.root.clone() }, drafts);

        let graph = innermost.occurrence.graph;
        let is_taken = graph.index() >= after.analysis.program.graphs.len()
            || Entity::named(&after, entity.namespace, graph, &self.head(innermost))?.hits.len()
                != entity.hits.len();
        let (had, has) = (error_counts(before), error_counts(&after));
        let is_new = |it: &&Diagnostic| it.is_error() && has.get(&it.code) > had.get(&it.code);
        let name = in_backticks(self.new);
        match after.diagnostics.iter().find(is_new) {
            Some(error) if !is_taken || error.code == Code::Syntax => {
                Err(refusal(format!("{name} would cause an error: {}", error.message)))
            }
            _ if is_taken => Err(refusal(format!("the name {name} is taken"))),
            _ => Ok(()),
        }
    }
}

fn error_counts(project: &Project) -> HashMap<Code, usize> {
    let mut counts = HashMap::default();
    for error in project.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        *counts.entry(error.code).or_default() += 1;
    }
    counts
}
