//! Changes the checked graph as the options ask: `-subgraph`, `-group_by`, `-keep`, then `-O`.

use crate::check::patterns::idle_key;
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::driver::stages::Stages;
use crate::graph::dense::BitSet;
use crate::names::spelling::in_backticks;
use crate::options::words::Word;
use crate::options::{OutputFormat, Settings, Task};
use crate::plan::{group, reshape};
use crate::resolve::Resolved;
use crate::sets::groups::Groups;
use crate::sets::{Evaluator, TermId};

/// Returns the warnings. After an error the graph is of no use.
pub(super) fn apply(
    resolved: &mut Resolved,
    settings: &Settings,
    task: Task,
    stages: &Stages,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let mut warnings = Vec::new();
    // The expressions are the query's, that of `-subgraph`, and that of `-keep`.
    let mut expressions = resolved.expressions.clone();
    let keep = settings.keep.as_ref().and_then(|word| Some((word, expressions.pop()?)));
    let subgraph = settings.subgraph.as_ref().and_then(|word| Some((word, expressions.pop()?)));
    if let Some((word, term)) = subgraph {
        stages.begin("subgraph");
        refuse_unknown_names(
            resolved,
            [term],
            "`-subgraph` sees the nodes before they are grouped",
        )?;
        let kept = kept_by("-subgraph", word, term, resolved, &mut warnings);
        resolved.graph.renumber(&Vec::from_iter(kept.iter()));
    }
    if let Some(word) = &settings.group_by {
        stages.begin("group");
        let graph = &mut resolved.graph;
        let key = group::key(graph, word)?;
        let groups = Groups::by_key(graph, key, &BitSet::full(graph.node_count()));
        if groups.all.is_empty() {
            warnings.extend(idle_key(graph, key, word.span, &groups));
        }
        let was_acyclic = graph.strict_order().is_some();
        group::merge(graph, &groups)?;
        if was_acyclic && graph.strict_order().is_none() && !graph.allows_cycles() {
            graph.checks_off.push(Code::Acyclic);
            warnings.extend(cyclic_groups(settings, task));
        }
        let terms = expressions.into_iter().chain(keep.map(|(_, term)| term));
        refuse_unknown_names(resolved, terms, "after `-group_by`, a group stands for its nodes")?;
    }
    // Cuts must name the edges as they are written.
    if settings.query.cuts {
        return Ok(warnings);
    }
    if let Some((word, term)) = keep {
        stages.begin("keep");
        let kept = kept_by("-keep", word, term, resolved, &mut warnings);
        reshape::keep(&mut resolved.graph, &kept)?;
    }
    if settings.reduce {
        stages.begin("reduce");
        reshape::reduce(&mut resolved.graph);
    }
    if settings.writes_hints() {
        reshape::rank_by_order(&mut resolved.graph);
    }
    Ok(warnings)
}

fn kept_by(
    option: &str,
    word: &Word,
    term: TermId,
    resolved: &Resolved,
    warnings: &mut Vec<Diagnostic>,
) -> BitSet {
    let kept = Evaluator::new(&resolved.terms).members(&resolved.graph, term);
    if kept.is_empty() {
        warnings.push(
            Diagnostic::warning(Code::Empty, format!("`{option}` keeps no node"))
                .at(word.span, "this set is empty")
                .help("try the set with `graphc query`"),
        );
    }
    kept
}

/// With `-group_by`, resolving lets any name in these expressions pass, since it may be a group's.
fn refuse_unknown_names(
    resolved: &Resolved,
    roots: impl IntoIterator<Item = TermId>,
    note: &str,
) -> Result<(), Diagnostic> {
    let graph = &resolved.graph;
    let mut names = resolved.terms.named_nodes(roots);
    let is_unknown = |&name: &_| graph.node_of(name).is_none() && !resolved.removed.contains(&name);
    let Some(name) = names.find(is_unknown).map(|name| graph.text(name)) else { return Ok(()) };
    let message = format!("there is no node named {}", in_backticks(name));
    Err(Diagnostic::error(Code::Unknown, message)
        .note(note)
        .suggest(None, nearest(name, graph.nodes().map(|node| graph.name(node)))))
}

/// Pictures and JSON show a cycle of groups, but an order or a schedule would hide it.
fn cyclic_groups(settings: &Settings, task: Task) -> Option<Diagnostic> {
    let mut formats = settings.outputs.iter().flat_map(|it| it.format_or(OutputFormat::Order));
    let is_hidden = formats.any(|format| !format.is_picture() && format != OutputFormat::Json);
    (is_hidden && matches!(task, Task::Build | Task::Script)).then(|| {
        Diagnostic::warning(Code::Acyclic, "the groups of `-group_by` have a cycle")
            .note("no order of the groups keeps to every edge")
            .help("`graphc cycles` with the same options lists them; `-chk_no_acyclic` allows them")
    })
}
