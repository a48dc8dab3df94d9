//! The graph as one `.graph` file that needs no other.

use super::declarations;
use super::links::{Links, Style};
use super::page::Page;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::Job;
use crate::graph::dense::NodeId;
use crate::model::Graph;

pub(in crate::emit) fn render(job: &Job) -> Result<String, Diagnostic> {
    let graph = job.plan.graph;
    let mut page = Page::default();
    for header in &graph.headers {
        let header = header.replace('\\', r"\\").replace('$', "$$");
        page.line(&format!("-external {} \"{header}\"", graph.name));
    }
    page.gap();
    if graph.name == "Main" && graph.doc.is_none() {
        body(&mut page, job);
    } else {
        page.doc(graph.doc.as_deref());
        page.block(&format!("graph {}", graph.name), |page| body(page, job));
    }
    Ok(page.text)
}

fn body(page: &mut Page, job: &Job) {
    let graph = job.plan.graph;
    for check in graph.checks_off.iter().filter(|&&check| would_fail(check, job)) {
        page.line(&format!("-chk_no_{}", check.name()));
    }
    page.gap();
    declarations::schema(page, graph);
    page.gap();
    nodes_and_edges(page, graph);
    page.gap();
    declarations::sets(page, graph);
}

/// A flag is kept only if the file needs it, so that turning a check off changes no output.
fn would_fail(check: Code, job: &Job) -> bool {
    let graph = job.plan.graph;
    match check {
        Code::Acyclic => graph.strict_order().is_none(),
        Code::Stratified => job.plan.strata().is_err(),
        Code::Signature => !graph.edges().iter().all(|&edge| graph.fits_signature(edge)),
        _ => false,
    }
}

/// Ranks come from first mentions, so the nodes are listed first unless the edges rank them alike.
fn nodes_and_edges(page: &mut Page, graph: &Graph) {
    // An optional edge does not bring both its nodes into being.
    let is_plain = !graph.nodes().any(|node| declarations::has_details(graph, node))
        && !graph.schema.labels.iter().any(|label| label.modifiers.is_optional);
    let styles = if is_plain { &[Style::Arrows, Style::Needs][..] } else { &[] };
    let implying = styles.iter().map(|&style| Links::new(graph, style)).find(Links::imply_ranks);
    let end = graph.nodes().end;
    let mut next: NodeId = 0;
    let links = implying.unwrap_or_else(|| {
        declarations::nodes(page, graph, graph.nodes());
        page.gap();
        next = end;
        Links::new(graph, Style::Needs)
    });
    for statement in links.statements() {
        if let Some(first) = statement.first_from(next) {
            declarations::nodes(page, graph, next..first);
            next = statement.nodes().max().unwrap_or(first) + 1;
        }
        page.line(&statement.text(graph));
    }
    declarations::nodes(page, graph, next..end);
}
