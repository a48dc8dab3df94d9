//! Every name in a project: in its trees, and in its options.

use super::in_options::in_options;
use super::occurrence::Place;
use super::walk::Walk;
use super::{Declaration, Namespace, Occurrence, Role};
use crate::load::GraphId;
use crate::lsp::project::Project;
use crate::source::Span;
use crate::syntax::ast::Places;

/// The name under a cursor.
pub(crate) fn at(project: &Project, offset: u32) -> Option<Occurrence<'_>> {
    let mut found = None;
    in_project(project, &mut |it| {
        if it.touches(offset, &project.sources) && !matches!(it.namespace, Namespace::Pattern(_)) {
            found = Some(it);
        }
    });
    found
}

/// The names that touch a part of a `.graph` file or a command file, each once and in their order.
pub(crate) fn within(project: &Project, part: Span) -> Vec<(Span, Occurrence<'_>)> {
    let touches = |span: Span| span.start <= part.end && part.start <= span.end;
    let (mut found, mut run) = (Vec::new(), Vec::new());
    in_project(project, &mut |it| match it.place {
        Place::Known(span) if touches(span) => found.push((span, it)),
        Place::InRun(places @ Places::Within(whole), index) if touches(*whole) => {
            if index == 0 {
                run = places.spans(&project.sources).collect();
            }
            found.extend(run.get(index).filter(|&&span| touches(span)).map(|&span| (span, it)));
        }
        _ => {}
    });
    found.sort_by_key(|&(span, _)| span);
    found.dedup_by_key(|&mut (span, _)| span);
    found
}

pub(crate) fn in_project<'p>(project: &'p Project, visit: &mut dyn FnMut(Occurrence<'p>)) {
    project.analysis.program.graphs.ids().for_each(|graph| in_graph(project, graph, visit));
    in_options(project, visit);
}

/// The names in the graph's own blocks.
pub(crate) fn in_graph<'p>(
    project: &'p Project,
    graph: GraphId,
    visit: &mut dyn FnMut(Occurrence<'p>),
) {
    let source = &project.analysis.program.graphs[graph];
    for &(name, block) in &source.blocks {
        let role = Role::Declares(Declaration::Graph(source, block));
        let (namespace, place) = (Namespace::Graph, Place::Known(name));
        visit(Occurrence { text: &source.name, namespace, role, graph, place });
    }
    let mut walk = Walk::new(project, graph, visit);
    source.statements.iter().for_each(|statement| walk.statement(statement));
}
