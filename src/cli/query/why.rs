//! `why`: a shortest chain by which one node depends on another.

use unicode_width::UnicodeWidthStr;

use super::answer::{Answer, Subject};
use super::citation::{quoted_citation, write_cited_edge};
use crate::base::json::JsonWriter;
use crate::base::terminal::for_terminal;
use crate::check::evidence::Evidence;
use crate::diagnostic::Diagnostic;
use crate::graph::dense::{NodeId, path};
use crate::model::Edge;
use crate::names::spelling::counted;

pub(super) struct Reasons {
    a: NodeId,
    b: NodeId,
    /// The one that the order has first.
    first: NodeId,
    /// One for each direction in which there is any, along the arrows. None is empty.
    chains: Vec<Vec<Edge>>,
}

pub(super) fn answer(subject: Subject, a: &str, b: &str) -> Result<Reasons, Diagnostic> {
    let graph = subject.graph;
    let (a, b) = (subject.find_node(a)?, subject.find_node(b)?);
    let mut directions = vec![(b, a), (a, b)];
    directions.dedup();
    let paths: Vec<Vec<NodeId>> = directions
        .into_iter()
        .filter_map(|(from, to)| path::shortest(graph.dependents(), [from], |node| node == to))
        .collect();
    let index = graph.index_among(paths.iter().flatten().copied());
    let is_firm = |edge: &Edge| !graph.schema.modifiers(edge.label).is_weak;
    let chains = paths.iter().map(|path| index.along(path, is_firm)).collect();
    let first = subject.plan().order().iter().copied().find(|&node| node == a || node == b);
    Ok(Reasons { a, b, first: first.unwrap_or(a), chains })
}

impl Answer for Reasons {
    fn text(&self, subject: Subject) -> String {
        let name = |node| subject.graph.shown(node);
        let (a, b) = (name(self.a), name(self.b));
        let told: Vec<String> =
            self.chains.iter().map(|chain| tell(subject.evidence(), chain)).collect();
        match &told[..] {
            [] if self.a == self.b => format!("{a} does not depend on itself: it is on no cycle\n"),
            [] => {
                let (first, second) = if self.first == self.a { (a, b) } else { (b, a) };
                format!(
                    "neither depends on the other: only the tie-break puts {first} before {second}\n"
                )
            }
            [only] => only.clone(),
            _ => format!(
                "{a} and {b} depend on each other: they are in one cycle group\n\n{}",
                told.join("\n")
            ),
        }
    }

    fn json(&self, subject: Subject, json: &mut JsonWriter) {
        let graph = subject.graph;
        json.key("a").string(graph.name(self.a));
        json.key("b").string(graph.name(self.b));
        json.key("first").string(graph.name(self.first));
        json.key("chains").objects(&self.chains, |json, chain| {
            let (dependency, dependent) = ends(chain);
            json.key("dependent").string(graph.name(dependent));
            json.key("dependency").string(graph.name(dependency));
            json.key("edges")
                .objects(chain, |json, &edge| write_cited_edge(json, subject.evidence(), edge));
        });
    }

    fn is_failure(&self) -> bool {
        self.chains.is_empty()
    }
}

fn ends(chain: &[Edge]) -> (NodeId, NodeId) {
    (chain[0].from, chain[chain.len() - 1].to)
}

/// A heading, then an edge a line. A chain written all with `needs` is told from the dependent down.
fn tell(evidence: Evidence, chain: &[Edge]) -> String {
    let (dependency, dependent) = ends(chain);
    let mut text = format!(
        "{} depends on {} {}:\n",
        evidence.graph.shown(dependent),
        if dependency == dependent {
            "itself".to_owned()
        } else {
            evidence.graph.shown(dependency)
        },
        match chain.len() {
            1 => "directly".to_owned(),
            length => format!("through {}", counted(length, "edge")),
        }
    );
    let mut steps: Vec<(Edge, String)> =
        chain.iter().map(|&edge| (edge, evidence.statement(edge))).collect();
    if chain.iter().all(|&edge| evidence.is_backward(edge)) {
        steps.reverse();
    }
    let width = steps.iter().map(|(_, statement)| statement.width()).max().unwrap_or(0);
    for (edge, statement) in steps {
        let source = match quoted_citation(evidence, edge) {
            Some(citation) if citation.quote().is_empty() => citation.to_string(),
            Some(citation) => format!("{citation}: {}", citation.quote()),
            None => "by way of nodes that `-keep` dropped".to_owned(),
        };
        let padding = " ".repeat(width - statement.width());
        text += &format!("  {statement}{padding}   ");
        if let Some(real) = real_edges(evidence, edge) {
            text += &format!("{real}\n  {:width$}   ", "");
        }
        text += &format!("{}\n", for_terminal(&source));
    }
    text
}

/// What a step between groups stands for.
fn real_edges(evidence: Evidence, edge: Edge) -> Option<String> {
    let bundle = evidence.graph.bundle(edge)?;
    let real = evidence.statement_between(edge, bundle.example.map(|it| evidence.graph.text(it)));
    Some(match bundle.count {
        1 => format!("1 edge: {real}"),
        count => format!("{}, such as {real}", counted(count, "edge")),
    })
}
