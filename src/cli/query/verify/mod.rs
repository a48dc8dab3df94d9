//! `verify`: whether a list of names is a valid, complete order.

pub(super) mod order_file;
mod report;

use super::answer::Subject;
use crate::diagnostic::suggest::Suggester;
use crate::graph::dense::NodeId;
use crate::model::{Edge, Graph};
use crate::source::{SourceFile, Span};

/// Lines count from 1, so this is none.
const NOT_LISTED: usize = 0;

#[derive(Default)]
pub(super) struct Verdict {
    /// The whole list.
    list: Span,
    /// Each node's first line.
    lines: Vec<usize>,
    unknown: Vec<Unknown>,
    /// Each later listing of a node, with its line.
    repeated: Vec<(NodeId, usize)>,
    /// By the line of the node that comes too early.
    broken: Vec<Broken>,
    missing: Vec<NodeId>,
}

struct Unknown {
    name: String,
    line: usize,
    suggestion: Option<String>,
}

/// `early` is listed before `late`, but `edge` asks for the opposite.
///
/// They are the edge's own ends, or else members of the cycle groups that its ends are in.
struct Broken {
    edge: Edge,
    early: NodeId,
    late: NodeId,
}

pub(super) fn answer(subject: Subject, list: Span) -> Verdict {
    let graph = subject.graph;
    let mut verdict =
        Verdict { list, lines: vec![NOT_LISTED; graph.node_count()], ..Verdict::default() };
    verdict.read_names(graph, subject.compilation.sources.file(list));
    verdict.missing = graph.nodes().filter(|&node| verdict.line(node) == NOT_LISTED).collect();
    verdict.broken = verdict.broken_edges(subject);
    verdict
}

impl Verdict {
    fn line(&self, node: NodeId) -> usize {
        self.lines[node as usize]
    }

    fn problem_count(&self) -> usize {
        self.unknown.len() + self.repeated.len() + self.broken.len() + self.missing.len()
    }

    fn read_names(&mut self, graph: &Graph, file: &SourceFile) {
        let mut suggester = Suggester::default();
        for (range, line) in (0..).map_while(|index| file.line_range(index)).zip(1..) {
            let text = &file.text[range];
            match graph.find_listed(text) {
                Some(node) if self.line(node) == NOT_LISTED => self.lines[node as usize] = line,
                Some(node) => self.repeated.push((node, line)),
                None if text.trim().is_empty() => {}
                None => {
                    let name = text.trim().to_owned();
                    let near = suggester.nearest(&name, graph.nodes().map(|node| graph.name(node)));
                    self.unknown.push(Unknown { suggestion: near.map(str::to_owned), name, line });
                }
            }
        }
    }

    /// Where cycles are allowed a group counts as one node: its members may come in any order, but
    /// all of them after what any depends on, and before what depends on any.
    fn broken_edges(&self, subject: Subject) -> Vec<Broken> {
        let graph = subject.graph;
        let groups = graph.allows_cycles().then(|| graph.components());
        let group_of = |node| groups.map_or(node, |groups| groups.of(node)) as usize;
        // The first and the last listed member of each group.
        let mut extents: Vec<Option<(NodeId, NodeId)>> = vec![None; graph.node_count()];
        for node in graph.nodes().filter(|&node| self.line(node) != NOT_LISTED) {
            let (first, last) = extents[group_of(node)].get_or_insert((node, node));
            *first = std::cmp::min_by_key(*first, node, |&node| self.line(node));
            *last = std::cmp::max_by_key(*last, node, |&node| self.line(node));
        }
        let judge = |edge: Edge| {
            let (before, after) =
                if subject.settings.reverse { (edge.to, edge.from) } else { (edge.from, edge.to) };
            if groups.is_some() && group_of(before) == group_of(after) {
                return None;
            }
            let widest = (extents[group_of(after)]?.0, extents[group_of(before)]?.1);
            let is_wrong = |&(early, late): &(NodeId, NodeId)| {
                self.line(early) != NOT_LISTED && self.line(early) <= self.line(late)
            };
            let (early, late) = [(after, before), widest].into_iter().find(is_wrong)?;
            Some(Broken { edge, early, late })
        };
        let mut edges = graph.index(|&edge| judge(edge).is_some()).all().to_vec();
        edges.dedup_by(|later, first| first.repeats(later));
        let mut broken: Vec<Broken> = edges.into_iter().filter_map(judge).collect();
        broken.sort_by_key(|broken| (self.line(broken.early), self.line(broken.late)));
        broken
    }
}
