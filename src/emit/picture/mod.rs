//! Pictures. One [`Scene`] says what is shown, and each format writes it in its own way.

mod dot;
mod faults;
mod legend;
mod mermaid;
mod scene;
mod style;
mod text;

use super::Job;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Graph;
use crate::names::spelling::counted;
use crate::options::OutputFormat;
use scene::Scene;

const READABLE_NODES: usize = 250;
/// Also the most that Mermaid draws, unless it is configured otherwise.
const READABLE_EDGES: usize = 500;

pub(super) fn render(
    job: &Job,
    format: OutputFormat,
    warnings: &mut Vec<Diagnostic>,
) -> Result<String, Diagnostic> {
    let graph = job.plan.graph;
    let text = match format {
        OutputFormat::Dot => dot::render(&Scene::new(job)),
        OutputFormat::Mermaid => mermaid::render(&Scene::new(job)),
        _ => return Err(Diagnostic::error(Code::Usage, "not available yet")),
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
