//! From a name to its definition and its other places, and from an include to its file.

use foldhash::HashSet;
use gen_lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Location, Range, ReferenceParams,
    TextDocumentPositionParams,
};

use crate::lsp::names::{Entity, Hit, Namespace, search};
use crate::lsp::paths::without_parent_steps;
use crate::lsp::transport::Answer;
use crate::lsp::workspace::{Cursor, Workspace};
use crate::lsp::{option_words, uri};
use crate::source::Span;

pub(crate) fn definition(
    workspace: &Workspace,
    asked: TextDocumentPositionParams,
) -> Answer<Vec<Location>> {
    let open: Vec<_> = workspace.projects.iter().collect();
    let entities = search::entities(workspace, &open, &asked)?;
    let Some(first) = entities.first() else {
        return Ok(named_file(workspace.cursor(&asked)?).into_iter().collect());
    };
    let found = locations(&entities, Entity::definitions);
    if found.is_empty() && first.namespace == Namespace::Graph {
        let dormant = search::dormant_projects(workspace, &open);
        let projects: Vec<_> = open.iter().copied().chain(&dormant).collect();
        return Ok(locations(
            &search::entities(workspace, &projects, &asked)?,
            Entity::definitions,
        ));
    }
    Ok(found)
}

pub(crate) fn references(workspace: &Workspace, asked: ReferenceParams) -> Answer<Vec<Location>> {
    let known = search::known_projects(workspace);
    let dormant = search::dormant_projects(workspace, &known);
    let projects: Vec<_> = known.into_iter().chain(&dormant).collect();
    let entities = search::entities(workspace, &projects, &asked.text_document_position_params)?;
    let is_wanted = |hit: &&Hit| asked.context.include_declaration || !hit.declares();
    Ok(locations(&entities, |entity| entity.hits.iter().filter(is_wanted).collect()))
}

/// The places in this document alone.
pub(crate) fn highlights(
    workspace: &Workspace,
    asked: TextDocumentPositionParams,
) -> Answer<Vec<DocumentHighlight>> {
    let Cursor { project, file, offset, .. } = workspace.cursor(&asked)?;
    let Some((entity, _)) = Entity::at(project, offset)? else { return Ok(Vec::new()) };
    let highlight = |hit: &Hit| DocumentHighlight {
        range: project.range(hit.span),
        kind: Some(match hit.occurrence.declaration() {
            Some(_) => DocumentHighlightKind::Write,
            None => DocumentHighlightKind::Read,
        }),
    };
    let is_here = |hit: &&Hit| project.sources.file(hit.span).start == file.start;
    Ok(entity.hits.iter().filter(is_here).map(highlight).collect())
}

/// Each place once, however many projects have it.
fn locations<'e, 'p>(
    entities: &'e [Entity<'p>],
    chosen: impl Fn(&'e Entity<'p>) -> Vec<&'e Hit<'p>>,
) -> Vec<Location> {
    let mut seen = HashSet::default();
    let mut found = Vec::new();
    for entity in entities {
        for hit in chosen(entity) {
            let file = entity.project.sources.file(hit.span);
            if seen.insert((&file.origin, file.range(hit.span))) {
                found.extend(entity.project.location(hit.span));
            }
        }
    }
    found
}

fn named_file(cursor: Cursor) -> Option<Location> {
    let (project, word) = (cursor.project, option_words::at(cursor)?);
    let includes = &project.analysis.program.includes;
    if let Some(include) = includes.iter().find(|include| Some(include.word) == word.span) {
        return project.location(Span::at(include.file_start));
    }
    // One that is not read, such as a header or a `-has` file that nothing needs.
    let path = project.folder_of(cursor.file).join(word.path());
    let start = || Location::new(uri::of_path(&without_parent_steps(&path)), Range::default());
    path.is_file().then(start)
}
