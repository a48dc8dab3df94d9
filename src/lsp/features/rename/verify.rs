//! Compiles a project as a rename would leave it, and compares the two.

use foldhash::HashMap;

use super::renaming::Renaming;
use super::{obstacles, patterns};
use crate::base::Id;
use crate::diagnostic::{Code, Diagnostic};
use crate::lsp::names::{Entity, Namespace};
use crate::lsp::project::{Project, Root};
use crate::lsp::transport::{Answer, refusal};
use crate::lsp::workspace::Workspace;
use crate::names::spelling::in_backticks;
use crate::source::Origin;

/// The new name must have as many places as the old one, and change no graph and no verdict.
pub(super) fn is_unchanged(
    renaming: &Renaming,
    before: &Project,
    workspace: &Workspace,
    drafts: &HashMap<Origin, String>,
) -> Answer<()> {
    obstacles::ensure_readable(before)?;
    let namespace = renaming.entities[0].namespace;
    let wanted = before.root.wanted.as_deref().map(|graph| {
        let is_renamed = namespace == Namespace::Graph && graph == renaming.old;
        if is_renamed { renaming.new } else { graph }.to_owned()
    });
    let after = workspace.compile(Root { wanted, ..before.root.clone() }, drafts);

    let name = in_backticks(renaming.new);
    let causes =
        |error: &Diagnostic| refusal(format!("{name} would cause an error: {}", error.message));
    let new_error = error_beyond(&after, before);
    if let Some(error) = new_error.filter(|it| matches!(it.code, Code::Syntax | Code::Option)) {
        return Err(causes(error));
    }
    for entity in renaming.entities_in(before) {
        if is_taken(renaming, entity, &after)? {
            return Err(refusal(format!("the name {name} is taken")));
        }
    }
    patterns::verify(renaming, before, &after)?;
    if namespace == Namespace::Flag {
        ensure_same_setting(renaming, before)?;
    }
    if let Some(error) = new_error {
        return Err(causes(error));
    }
    if let Some(error) = error_beyond(before, &after) {
        return Err(refusal(format!("{name} would hide an error: {}", error.message)));
    }
    if sizes(before) != sizes(&after) {
        return Err(refusal(format!(
            "{name} would change the graph of {}",
            before.root.path.display()
        )));
    }
    Ok(())
}

fn is_taken(renaming: &Renaming, entity: &Entity, after: &Project) -> Answer<bool> {
    // Only without a copy's prefix can the new name be seen to be a kind's.
    let Some(innermost) = entity.hits.iter().min_by_key(|hit| hit.head.len()) else {
        return Ok(false);
    };
    let (graph, name) = (innermost.occurrence.graph, renaming.respelled(innermost.head));
    Ok(graph.index() >= after.analysis.program.graphs.len()
        || Entity::named(after, entity.namespace, graph, &name)?.hits.len() != entity.hits.len())
}

/// A `-config` file sets the flags that it names, and turns off the others that start with `CONFIG_`.
fn ensure_same_setting(renaming: &Renaming, project: &Project) -> Answer<()> {
    let [was_symbol, is_symbol] = [renaming.old, renaming.new].map(|it| it.starts_with("CONFIG_"));
    let is_named = obstacles::file_that_names(project, "config", renaming.new).is_some();
    match project.option_values("config").next() {
        Some(file) if is_named || was_symbol != is_symbol => {
            let (file, name) = (file.text(), in_backticks(renaming.new));
            Err(refusal(format!("the `-config` file {file} would set {name} in another way")))
        }
        _ => Ok(()),
    }
}

/// An error of a kind that `project` has more of than `other`.
fn error_beyond<'p>(project: &'p Project, other: &Project) -> Option<&'p Diagnostic> {
    let mut surplus: HashMap<Code, isize> = HashMap::default();
    for (side, weight) in [(project, 1), (other, -1)] {
        for error in side.diagnostics.iter().filter(|it| it.is_error()) {
            *surplus.entry(error.code).or_default() += weight;
        }
    }
    project.diagnostics.iter().find(|it| it.is_error() && surplus[&it.code] > 0)
}

/// The numbers of nodes and of edges in each graph.
fn sizes(project: &Project) -> Vec<(usize, usize)> {
    let graphs = project.analysis.graphs.iter().map(|resolved| &resolved.graph);
    graphs.map(|graph| (graph.node_count(), graph.edges().len())).collect()
}
