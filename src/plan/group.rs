//! `-group_by`: each group becomes one node.

use std::sync::Arc;

use foldhash::HashMap;

use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{Bundle, Edge, Graph};
use crate::names::spelling::{in_backticks, name_length, normalized};
use crate::options::words::Word;
use crate::sets::groups::{Groups, Key};

/// `.team` is a field, and all else a pattern. That may stand in double quotes, as in a rule.
pub(crate) fn key(graph: &mut Graph, word: &Word) -> Result<Key, Diagnostic> {
    let text = word.text();
    let is_name = |rest: &&str| !rest.is_empty() && name_length(rest) == rest.len();
    let Some(name) = text.strip_prefix('.').filter(is_name) else {
        let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let pattern = Arc::make_mut(&mut graph.symbols).intern(unquoted.unwrap_or(&text));
        return Ok(Key::Pattern(pattern));
    };
    let field = graph.schema.find_field(name);
    if field.is_some() || name == "name" {
        return Ok(Key::Field(field));
    }
    let message = format!("there is no field named {}", in_backticks(name));
    let error = Diagnostic::error(Code::Unknown, message).at(word.span, "the key of `-group_by`");
    Err(match nearest(name, graph.schema.fields.iter().map(|field| &*field.name)) {
        None => error.help("the columns of an import are fields only after `-fields`"),
        near => error.suggest(None, near),
    })
}

/// A group takes the rank of its first member, and is in each named set that holds a member.
pub(crate) fn merge(graph: &mut Graph, groups: &Groups) -> Result<(), Diagnostic> {
    refuse_taken_names(graph, groups)?;
    let head = |node: NodeId| groups.of(node).map_or(node, |id| groups.all[id].members[0]);
    bundle_edges(graph, groups, head);
    let count = graph.node_count();
    for set in graph.sets.iter_mut() {
        set.members = BitSet::from_members(count, set.members.iter().map(head));
    }
    let heads: Vec<NodeId> = graph.nodes().filter(|&node| head(node) == node).collect();
    graph.renumber(&heads);
    let symbols = Arc::make_mut(&mut graph.symbols);
    let named = (0..).zip(&heads).filter_map(|(node, &old)| {
        Some((node, symbols.intern(&normalized(&groups.all[groups.of(old)?].name))))
    });
    let named: Vec<_> = named.collect();
    graph.turn_into_groups(&named);

    // A group has no kind, so it fits no signature.
    let edges = graph.written().edges_by(|label| label.is_some());
    let misfits: Vec<_> =
        edges.filter(|&it| !graph.fits_signature(it)).flat_map(|it| it.label).collect();
    misfits.into_iter().for_each(|label| graph.schema.labels[label].signature = None);
    Ok(())
}

/// Of the edges with one label between two groups, the first written stays and stands for all.
fn bundle_edges(graph: &mut Graph, groups: &Groups, head: impl Fn(NodeId) -> NodeId) {
    let leaves_group = |it: &&Edge| groups.of(it.from).is_none() || head(it.from) != head(it.to);
    let mut joined: HashMap<_, (Edge, usize)> = HashMap::default();
    for &edge in graph.edges().iter().filter(leaves_group) {
        let ends = (head(edge.from), head(edge.to), edge.label);
        let (first, count) = joined.entry(ends).or_insert((edge, 0));
        *first = std::cmp::min_by_key(*first, edge, |edge| edge.written);
        *count += 1;
    }
    let bundles = joined.values().map(|&(Edge { from, to, written, .. }, count)| {
        (written, Bundle { count, example: [graph.symbol(from), graph.symbol(to)] })
    });
    graph.bundles = Some(bundles.collect());
    let written = graph.written_mut();
    written.take_out(0..written.ends.len() as u32);
    for ((from, to, _), (edge, _)) in joined {
        written.ends[edge.written as usize] = [from, to];
    }
}

/// A field's value may be the name of a node that has no group.
fn refuse_taken_names(graph: &Graph, groups: &Groups) -> Result<(), Diagnostic> {
    let mut namesakes = groups.all.iter().filter_map(|group| graph.find(&group.name));
    let Some(node) = namesakes.find(|&node| groups.of(node).is_none()) else { return Ok(()) };
    let message = format!("`-group_by` would make two nodes named {}", graph.shown(node));
    Err(Diagnostic::error(Code::Conflict, message)
        .note("one is a group, and the other a node without a group")
        .help("give that node the field, or leave it out with `-subgraph`"))
}
