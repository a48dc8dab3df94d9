//! `query`: the nodes of a set, in order or as walked.

use super::answer::{Answer, Subject, write_names};
use crate::base::json::JsonWriter;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::lists;
use crate::graph::dense::walk::{BreadthFirst, DepthFirst, Event};
use crate::graph::dense::{Adjacency, BitSet, NodeId};
use crate::options::Walk;
use crate::sets::{Evaluator, Term};

pub(super) struct Members(Vec<NodeId>);

pub(super) fn answer(subject: Subject) -> Result<Members, Diagnostic> {
    let Subject { graph, resolved, .. } = subject;
    let plan = subject.plan();
    let in_order = |set: &BitSet| -> Vec<NodeId> {
        plan.order().iter().copied().filter(|&node| set.contains(node)).collect()
    };
    let root = resolved.expressions[0];
    let mut evaluator = Evaluator::new(&resolved.terms);
    let members = evaluator.members(graph, root);
    let Some(walk) = subject.settings.query.walk else { return Ok(Members(in_order(&members))) };

    let Term::Reach { from, toward, ref via, .. } = resolved.terms[root] else {
        let message = "`-walk` needs an expression that is one `deps(...)` or `rdeps(...)`";
        return Err(Diagnostic::error(Code::Usage, message)
            .help("without `-walk`, any set is listed in the graph's order"));
    };
    let starts = in_order(&evaluator.members(graph, from));
    let neighbours = evaluator.neighbours(graph, toward, via);
    // Keeping to the members honours `depth`, even where a deep walk comes to one the long way round.
    let inside =
        Adjacency::from_lists(graph.nodes().map(|node| {
            neighbours.of(node).iter().copied().filter(|&next| members.contains(next))
        }));
    Ok(Members(match walk {
        Walk::BreadthFirst => BreadthFirst::new(&inside, starts).map(|(node, _)| node).collect(),
        Walk::DepthFirst => DepthFirst::new(&inside, starts)
            .filter_map(|event| if let Event::Begin(node) = event { Some(node) } else { None })
            .collect(),
    }))
}

impl Answer for Members {
    fn text(&self, subject: Subject) -> String {
        lists::order(subject.graph, &self.0)
    }

    fn json(&self, subject: Subject, json: &mut JsonWriter) {
        write_names(json.key("nodes"), subject.graph, &self.0);
    }
}
