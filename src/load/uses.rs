//! Which graph uses which, and so which are built and checked.

use foldhash::HashMap;

use super::{GraphId, Program, Provenance};
use crate::base::IdVec;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::graph::dense::{Adjacency, Components, subgraph, witness};
use crate::names::spelling::{shown, some_of};
use crate::options::words::Word;
use crate::options::{InputFormat, Settings};
use crate::syntax::Names;
use crate::syntax::ast::{Statement, Use};

/// Finds the graph that each `use` and each option names. A `use` with an error is left unlinked.
pub(super) fn link(program: &mut Program, names: &Names, settings: &Settings) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut suggester = Suggester::default();
    let promises = program.promises();
    let mut report = |word: &Word| {
        diagnostics.push(unknown_graph(word, program, &promises, &mut suggester));
    };
    let mut find = |statement: &Use| {
        let name = names.text(statement.graph);
        program.find(name).or_else(|| {
            report(&Word { span: Some(statement.graph.span), ..Word::argument(name) });
            None
        })
    };
    let graphs = program.graphs.iter();
    let used: Vec<Vec<_>> =
        graphs.map(|graph| graph.use_statements().map(&mut find).collect()).collect();
    let named = program.named_by_options().filter(|word| !promises.contains_key(&*word.text()));
    named
        .chain(&settings.main)
        .filter(|word| program.find(&word.text()).is_none())
        .for_each(report);
    program.graphs.iter_mut().zip(used).for_each(|(graph, used)| graph.used = used);
    if let Err(mut errors) = check_shape(program) {
        diagnostics.append(&mut errors);
        program.graphs.iter_mut().for_each(|graph| graph.used.fill(None));
    }
    diagnostics
}

fn unknown_graph(
    word: &Word,
    program: &Program,
    promises: &HashMap<&str, &Word>,
    suggester: &mut Suggester,
) -> Diagnostic {
    let name = word.text();
    let code = if word.span.is_some() { Code::Unknown } else { Code::Usage };
    let error = Diagnostic::error(code, format!("there is no graph named `{}`", shown(&name)))
        .at(word.span, "unknown graph");
    if let Some(promise) = promises.get(&*name) {
        return error
            .and(promise.span, "promised here")
            .note("the file that `-has` gives for it has no such block");
    }
    let promised = program.promised.iter().filter_map(|word| word.value.to_str());
    match suggester.nearest(&name, program.graphs.iter().map(|graph| &*graph.name).chain(promised))
    {
        None if InputFormat::of_path(word.path()).is_some() => {
            error.help(format!("to read a file, write `-com {}`", shown(&name)))
        }
        None if word.span.is_none() => {
            let graphs = program.graphs.iter().filter(|graph| !graph.blocks.is_empty());
            let names: Vec<&str> = graphs.map(|graph| &*graph.name).collect();
            error.help(match names.len() {
                0 => {
                    "statements outside any block belong to `Main`, the only graph here".to_owned()
                }
                count => format!("the files have {}", some_of(names.into_iter(), count)),
            })
        }
        None => error
            .help("if it is in another file, name that file too, or include it with `-com FILE`"),
        near => error.suggest(word.span, near),
    }
}

/// Refuses circles and chains past the limit, so that later stages may recurse along `use`.
fn check_shape(program: &Program) -> Result<(), Vec<Diagnostic>> {
    let edges = program
        .graphs
        .iter()
        .zip(0..)
        .flat_map(|(graph, id)| graph.used.iter().flatten().map(move |&used| (id, used.0)));
    let uses = Adjacency::from_edges(program.graphs.len(), edges);
    let components = Components::new(&uses);
    let circles: Vec<Diagnostic> = components
        .cycle_groups(&uses)
        .into_iter()
        .map(|group| circle(program, &uses, group))
        .collect();
    if !circles.is_empty() {
        return Err(circles);
    }
    let mut depths: IdVec<GraphId, usize> = program.graphs.iter().map(|_| 0).collect();
    for id in components.nodes_in_order().iter().copied().map(GraphId) {
        for (statement, used) in program.graphs[id].uses() {
            depths[used] = depths[used].max(depths[id] + 1);
            if depths[used] > limits::USE_DEPTH.most {
                return Err(vec![limits::USE_DEPTH.exceeded().at(statement.span, "one too many")]);
            }
        }
    }
    Ok(())
}

fn circle(program: &Program, uses: &Adjacency, group: &[u32]) -> Diagnostic {
    const MOST_LABELS: usize = 10;
    let mut cycle: Vec<GraphId> = witness::shortest_cycle(&subgraph::induced(uses, group))
        .iter()
        .map(|&local| GraphId(group[local as usize]))
        .collect();
    let name = |id: GraphId| &*program.graphs[id].name;
    let message = match cycle[..] {
        [only] => format!("the graph `{}` uses itself", name(only)),
        _ => format!(
            "the graphs {} use each other in a circle",
            some_of(cycle.iter().map(|&id| name(id)), cycle.len())
        ),
    };
    cycle.push(cycle[0]);
    let error = cycle.windows(2).take(MOST_LABELS).fold(
        Diagnostic::error(Code::Use, message),
        |error, step| {
            let statement = program.graphs[step[0]].uses().find(|&(_, used)| used == step[1]);
            error.at(
                statement.map(|(statement, _)| statement.span),
                format!("{} uses {}", name(step[0]), name(step[1])),
            )
        },
    );
    error.help("move what they share into a graph of its own, and let each use that")
}

/// The graphs that no other uses, outside the library. `Main` counts if it has anything or is alone.
pub(crate) fn roots(program: &Program) -> Vec<GraphId> {
    let mut is_used: IdVec<GraphId, bool> = program.graphs.iter().map(|_| false).collect();
    for &used in program.graphs.iter().flat_map(|graph| &graph.used).flatten() {
        is_used[used] = true;
    }
    let main = &program.graphs[Program::MAIN];
    let is_alone =
        program.graphs.iter().skip(1).all(|graph| graph.provenance == Provenance::Library);
    is_used[Program::MAIN] |= main.statements.is_empty() && main.blocks.is_empty() && !is_alone;
    program
        .graphs
        .ids()
        .filter(|&id| !is_used[id] && program.graphs[id].provenance != Provenance::Library)
        .collect()
}

/// The graph to build: the one that `-main` names, or else the only listed root.
pub(crate) fn main_graph(program: &Program, settings: &Settings) -> Result<GraphId, Diagnostic> {
    const MOST_LABELS: usize = 10;
    if let Some(id) = settings.main.as_ref().and_then(|word| program.find(&word.text())) {
        return Ok(id);
    }
    let mut candidates = roots(program);
    candidates.retain(|&id| program.graphs[id].provenance == Provenance::Listed);
    if let [only] = candidates[..] {
        return Ok(only);
    }
    let names = some_of(candidates.iter().map(|&id| &*program.graphs[id].name), candidates.len());
    let message = if candidates.is_empty() {
        "no graph stands out as the one to build".to_owned()
    } else {
        format!("more than one graph could be built: {names}")
    };
    let error = candidates.iter().take(MOST_LABELS).fold(
        Diagnostic::error(Code::Main, message),
        |error, &id| {
            let graph = &program.graphs[id];
            match graph.blocks.first() {
                Some(&(name, _)) => error.at(name, "no other graph uses this one"),
                None => error.at(
                    graph.statements.iter().find_map(Statement::span),
                    "this stands outside any block, so it belongs to `Main`",
                ),
            }
        },
    );
    Err(error.help("choose one with `-main GRAPH`, or let one `use` the others"))
}
