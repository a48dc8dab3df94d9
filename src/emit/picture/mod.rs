//! Pictures. One [`Scene`] says what is shown, and each format writes it in its own way.

mod dot;
pub(super) mod faults;
mod layout;
mod legend;
mod mermaid;
mod scene;
mod style;
mod svg;
mod text;

use super::Job;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Graph;
use crate::names::spelling::{counted, thousands};
use crate::options::OutputFormat;
use scene::Scene;

const READABLE_NODES: usize = 250;
/// Also the most that Mermaid draws, unless it is configured otherwise.
const READABLE_EDGES: usize = 500;
/// SVG is refused past these. The other formats leave the layout to others, and have no limit.
const DRAWN_NODES: usize = 1000;
const DRAWN_EDGES: usize = 4000;

pub(super) fn render(
    job: &Job,
    format: OutputFormat,
    warnings: &mut Vec<Diagnostic>,
) -> Result<String, Diagnostic> {
    let graph = job.plan.graph;
    let text = match format {
        OutputFormat::Dot => dot::render(&Scene::new(job)),
        OutputFormat::Mermaid => mermaid::render(&Scene::new(job)),
        _ => drawing(job)?.svg,
    };
    if graph.node_count() > READABLE_NODES || graph.edges().len() > READABLE_EDGES {
        let message = format!("a picture of {} is too large to read", size(graph));
        let limit = format!("about {READABLE_NODES} nodes and {READABLE_EDGES} edges can be read");
        warnings.push(with_advice(Diagnostic::warning(Code::Limit, message).note(limit), job));
    } else if format == OutputFormat::Mermaid && mermaid::is_too_long(&text) {
        let message = "the picture's text is longer than Mermaid accepts by default";
        warnings.push(with_advice(Diagnostic::warning(Code::Limit, message), job));
    }
    Ok(text)
}

/// A picture in SVG. Its `node` elements are in the order of the graph's nodes.
pub(super) struct Drawing {
    pub svg: String,
    /// For each of its `edge` elements, the index in [`Graph::edges`].
    pub edges: Vec<usize>,
}

/// Fails if the graph is too large.
pub(super) fn drawing(job: &Job) -> Result<Drawing, Diagnostic> {
    let graph = job.plan.graph;
    let refusal = |limit: String| {
        let message = format!("a graph of {} is too large to draw as SVG", size(graph));
        with_advice(Diagnostic::error(Code::Limit, message).note(limit), job)
    };
    if graph.node_count() > DRAWN_NODES || graph.edges().len() > DRAWN_EDGES {
        let [nodes, edges] = [DRAWN_NODES, DRAWN_EDGES].map(thousands);
        return Err(refusal(format!("the limit is {nodes} nodes and {edges} edges")));
    }
    let scene = Scene::new(job);
    let layout = layout::lay_out(&scene).ok_or_else(|| {
        let most = thousands(layout::MOST_CROSSED_ROWS);
        refusal(format!("its edges together would cross more than the limit of {most} rows"))
    })?;
    Ok(Drawing { svg: svg::render(&scene, &layout), edges: svg::arrow_order(&scene) })
}

fn size(graph: &Graph) -> String {
    format!("{} and {}", counted(graph.node_count(), "node"), counted(graph.edges().len(), "edge"))
}

/// Adds the ways to a smaller picture.
fn with_advice(diagnostic: Diagnostic, job: &Job) -> Diagnostic {
    let part = match job.plan.graph.strict_order() {
        Some(_) => "deps(NODE, depth = 2)",
        None => "cyclic()",
    };
    let diagnostic = diagnostic.help(format!("draw a part with `-keep`, as in `-keep '{part}'`"));
    match job.settings.reduce {
        true => diagnostic,
        false => diagnostic.help("`-O` leaves out the edges that others imply"),
    }
}
