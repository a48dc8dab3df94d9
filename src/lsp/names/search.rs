//! Follows a name through every project that shares a file with it.

use foldhash::HashSet;
use gen_lsp_types::TextDocumentPositionParams;

use super::{Entity, Hit, Namespace, occurrences};
use crate::lsp::project::{Project, Root};
use crate::lsp::transport::Answer;
use crate::lsp::workspace::Workspace;
use crate::source::Span;

/// The compilations that read the `-has` files which none of these projects needs.
pub(crate) fn dormant_projects(workspace: &Workspace, projects: &[&Project]) -> Vec<Project> {
    let mut dormant: Vec<Project> = Vec::new();
    for project in projects {
        let promised = project.analysis.program.promised.iter();
        let promised = promised.filter(|word| word.span.is_some_and(|it| project.is_editable(it)));
        // `None` too, since asking for a graph overrides the project's own `-main`.
        for wanted in promised.map(|word| Some(word.text().into_owned())).chain([None]) {
            let root = Root { wanted, ..project.root.clone() };
            let has_it = |other: &Project| {
                let is_read = |graph: &String| other.analysis.program.find(graph).is_some();
                other.root == root
                    || other.root.path == root.path && root.wanted.as_ref().is_some_and(is_read)
            };
            if !projects.iter().copied().chain(&dormant).any(has_it) {
                dormant.push(workspace.compile(root, &Default::default()));
            }
        }
    }
    dormant
}

/// The open projects, and the closed ones that were compiled for this request.
pub(crate) fn known_projects(workspace: &Workspace) -> Vec<&Project> {
    workspace.projects.iter().chain(&workspace.closed).collect()
}

/// What the cursor is on, as each of `projects` sees it. The first is of the document's own project.
pub(crate) fn entities<'p>(
    workspace: &'p Workspace,
    projects: &[&'p Project],
    asked: &TextDocumentPositionParams,
) -> Answer<Vec<Entity<'p>>> {
    let mut found = Vec::new();
    for cursor in workspace.cursors(asked)? {
        found.extend(Entity::at(cursor.project, cursor.offset)?.map(|(entity, _)| entity));
    }
    let mut next = 0;
    while next < found.len() {
        let (home, namespace) = (found[next].project, found[next].namespace);
        for (span, head) in leads(&found[next]) {
            let file = home.sources.file(span);
            for &project in projects {
                let Some(same) = project.file(&file.origin) else { continue };
                let offset = span.start - file.start + same.start;
                let has_it = |entity: &Entity| {
                    std::ptr::eq(entity.project, project)
                        && entity.hits.binary_search_by_key(&offset, |hit| hit.span.start).is_ok()
                };
                if found.iter().any(has_it) {
                    continue;
                }
                let Some(there) = occurrences::at(project, offset) else { continue };
                // A parameter's namespace holds an offset, and each project has its own.
                let is_parameter = matches!(namespace, Namespace::Parameter(_));
                let namespace = if is_parameter { there.namespace } else { namespace };
                let entity = Entity::named(project, namespace, there.graph, head)?;
                found.extend(Some(entity).filter(has_it));
            }
        }
        next += 1;
    }
    Ok(found)
}

/// One place for each spelling in each of the user's files.
fn leads<'p>(entity: &Entity<'p>) -> Vec<(Span, &'p str)> {
    let project = entity.project;
    let mut seen = HashSet::default();
    let is_new = |hit: &&Hit<'p>| {
        let file = project.sources.file(hit.span).start;
        project.is_editable(hit.span) && seen.insert((file, hit.occurrence.graph, hit.head))
    };
    entity.hits.iter().filter(is_new).map(|hit| (hit.span, hit.head)).collect()
}
