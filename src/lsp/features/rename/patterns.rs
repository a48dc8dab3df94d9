//! Makes sure that each test of names picks the same nodes after a rename.
//!
//! The tests are read from the trees, not from the graphs, so those in skipped branches count too.

use foldhash::HashSet;

use super::renaming::{Drafts, Renaming, possible_nodes};
use crate::load::{GraphId, uses};
use crate::lsp::names::{NameTest, Namespace, Occurrence, occurrences};
use crate::lsp::project::Project;
use crate::lsp::transport::{Answer, refusal};
use crate::names::glob::Glob;
use crate::names::spelling::{in_backticks, normalized, quoted};
use crate::sets::segments::Pattern;
use crate::syntax::ast::{Comparison, Test};

/// Renames the node in each test that names just it, such as `.name == "tx"`.
pub(super) fn edit<'a>(renaming: &Renaming, project: &'a Project, drafts: &mut Drafts<'a>) {
    if renaming.entities_in(project).next().is_none() {
        return;
    }
    let patterns = patterns(project);
    for (graph, parts) in whole_graphs(project, &patterns) {
        let changed = renaming.changed_nodes(project, graph);
        for (test, pattern) in patterns.iter().filter(|(_, it)| parts.contains(&it.graph)) {
            let is_exact = matches!(
                test,
                NameTest::Field(Test::Compare(Comparison::Equal | Comparison::NotEqual))
            );
            let span = pattern.span(&project.sources);
            if is_exact
                && project.is_editable(span)
                && let Some(new) = changed.get(&*normalized(pattern.text))
            {
                drafts.add(project, span, quoted(new));
            }
        }
    }
}

pub(super) fn verify(renaming: &Renaming, before: &Project, after: &Project) -> Answer<()> {
    let (old_patterns, new_patterns) = (patterns(before), patterns(after));
    for (graph, parts) in whole_graphs(before, &old_patterns) {
        let changed = renaming.changed_nodes(before, graph);
        let pairs = old_patterns.iter().zip(&new_patterns);
        for ((test, old), (_, new)) in pairs.filter(|((_, it), _)| parts.contains(&it.graph)) {
            let mut names: Vec<String> = changed.keys().cloned().collect();
            if old.text != new.text {
                names.extend(possible_nodes(before, graph));
            }
            let differs = |name: &String| {
                outcome(*test, old.text, name)
                    != outcome(*test, new.text, changed.get(name).unwrap_or(name))
            };
            if let Some(name) = names.into_iter().filter(differs).min() {
                let address = before.sources.address(old.span(&before.sources));
                let (pattern, name) = (quoted(old.text), in_backticks(&name));
                return Err(refusal(format!(
                    "that would change how {pattern} at {address} applies to {name}"
                )));
            }
        }
    }
    Ok(())
}

fn patterns(project: &Project) -> Vec<(NameTest, Occurrence<'_>)> {
    let mut found = Vec::new();
    occurrences::in_project(project, &mut |it| {
        if let Namespace::Pattern(test) = it.namespace {
            found.push((test, it));
        }
    });
    found
}

/// Each graph that is checked as a whole and holds one of the patterns, with its parts.
fn whole_graphs(
    project: &Project,
    patterns: &[(NameTest, Occurrence)],
) -> Vec<(GraphId, HashSet<GraphId>)> {
    let program = &project.analysis.program;
    let graphs = uses::roots(program).into_iter().chain(project.main_graphs.iter().copied());
    let mut graphs: Vec<_> =
        graphs.map(|it| (it, HashSet::from_iter(program.reachable(it, |_| true)))).collect();
    graphs.retain(|(_, parts)| patterns.iter().any(|(_, it)| parts.contains(&it.graph)));
    graphs
}

/// `None` if the name fails the test. Otherwise its group, which only a key tells apart.
fn outcome<'n>(test: NameTest, pattern: &str, name: &'n str) -> Option<&'n str> {
    let pattern = normalized(pattern);
    match test {
        NameTest::Field(Test::Compare(how)) => how.accepts(name.cmp(&pattern)).then_some(""),
        NameTest::Field(Test::Glob) => Glob::new(&pattern).matches(name).then_some(""),
        NameTest::Under => Pattern::new(&pattern).prefix_of(name).map(|_| ""),
        NameTest::Key => Pattern::new(&pattern).prefix_of(name),
    }
}
