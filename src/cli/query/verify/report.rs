//! A verdict as text, a problem a line in the form that editors can follow, or as JSON.

use super::{Broken, Unknown, Verdict};
use crate::base::json::JsonWriter;
use crate::base::terminal::for_terminal;
use crate::cli::query::answer::{Answer, Subject, write_names};
use crate::cli::query::citation::write_cited_edge;
use crate::graph::dense::NodeId;
use crate::names::spelling::{counted, shown};
use crate::source::citation::Citation;

impl Answer for Verdict {
    fn text(&self, subject: Subject) -> String {
        let (graph, sources) = (subject.graph, &subject.compilation.sources);
        let list = sources.file(self.list).path.display();
        let unknown = self.unknown.iter().map(|unknown| (unknown.line, describe_unknown(unknown)));
        let repeated = self.repeated.iter().map(|&(node, line)| {
            (line, format!("{} is repeated from line {}", graph.shown(node), self.line(node)))
        });
        let broken = self
            .broken
            .iter()
            .map(|broken| (self.line(broken.early), self.describe_broken(subject, broken)));
        let mut problems: Vec<(usize, String)> = unknown.chain(repeated).chain(broken).collect();
        problems.sort_by_key(|&(line, _)| line);

        let mut text = String::new();
        for (line, problem) in problems {
            text += &format!("{list}:{line}: {problem}\n");
        }
        for &node in &self.missing {
            let span = graph.node_span(node, sources);
            let citation = Citation::at(sources, span);
            text += &format!("{list}: {} is missing ({citation})\n", graph.shown(node));
        }
        let order = if subject.settings.reverse { "reverse order" } else { "order" };
        text += &match self.problem_count() {
            0 => format!("{list} is a valid {order} of {}\n", counted(graph.node_count(), "node")),
            count => format!("{list} is not a valid {order}: {}\n", counted(count, "problem")),
        };
        if !self.broken.is_empty() && !graph.allows_cycles() && graph.strict_order().is_none() {
            text += "no order is valid while the graph has a cycle; `graphc check` shows it\n";
        }
        for_terminal(&text).into_owned()
    }

    fn json(&self, subject: Subject, json: &mut JsonWriter) {
        let graph = subject.graph;
        let listing = |json: &mut JsonWriter, node: NodeId, line: usize| {
            json.key("name").string(graph.name(node));
            json.key("line").literal(line);
        };
        json.key("valid").literal(!self.is_failure());
        write_names(json.key("missing"), graph, &self.missing);
        json.key("unknown").objects(&self.unknown, |json, unknown| {
            json.key("name").string(&unknown.name);
            json.key("line").literal(unknown.line);
            json.key("suggestion").string_or_null(unknown.suggestion.as_deref());
        });
        json.key("repeated").objects(&self.repeated, |json, &(node, line)| {
            listing(json, node, line);
            json.key("first_line").literal(self.line(node));
        });
        json.key("broken").objects(&self.broken, |json, broken| {
            write_cited_edge(json, subject.evidence(), broken.edge);
            for (key, node) in [("early", broken.early), ("late", broken.late)] {
                json.key(key).object(|json| listing(json, node, self.line(node)));
            }
        });
    }

    fn is_failure(&self) -> bool {
        self.problem_count() > 0
    }
}

impl Verdict {
    fn describe_broken(&self, subject: Subject, &Broken { edge, early, late }: &Broken) -> String {
        let (graph, evidence) = (subject.graph, subject.evidence());
        let mut text = match early == late {
            true => format!("{} cannot come after itself", graph.shown(early)),
            false => format!(
                "{} must come after {} (line {})",
                graph.shown(early),
                graph.shown(late),
                self.line(late)
            ),
        };
        text += &format!(", because of `{}`", evidence.statement(edge));
        if let Some(citation) = evidence.citation(edge) {
            text += &format!(" ({citation})");
        }
        if [early, late].iter().any(|&node| node != edge.from && node != edge.to) {
            text += " and since a cycle group is placed as one node";
        }
        text
    }
}

fn describe_unknown(unknown: &Unknown) -> String {
    let suggestion = unknown.suggestion.as_deref().map(shown);
    let hint = suggestion.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    format!("there is no node named `{}`{hint}", shown(&unknown.name))
}
