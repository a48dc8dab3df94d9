//! The part of a graph that lies among some of its nodes.

use super::{Adjacency, Lists, NO_NODE, NodeId};

/// The edges among `members`, which are ascending. A node's new number is its index there.
///
/// Lists come out sorted and distinct. The cost follows the members' edges, not the whole graph.
pub(crate) fn induced(graph: &impl Lists, members: &[NodeId]) -> Adjacency {
    if members.len() * 16 < graph.node_count() {
        return renumbered(graph, members, |node| {
            members.binary_search(&node).map_or(NO_NODE, |index| index as NodeId)
        });
    }
    let mut new_numbers = vec![NO_NODE; graph.node_count()];
    for (index, &member) in (0..).zip(members) {
        new_numbers[member as usize] = index;
    }
    renumbered(graph, members, |node| new_numbers[node as usize])
}

/// Gives `nodes` of the subgraph among `members` their numbers in the whole graph.
pub(crate) fn original(members: &[NodeId], nodes: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
    nodes.into_iter().map(|node| members[node as usize]).collect()
}

fn renumbered(
    graph: &impl Lists,
    members: &[NodeId],
    new_number: impl Fn(NodeId) -> NodeId,
) -> Adjacency {
    let lists = members.iter().map(|&member| {
        graph.of(member).iter().map(|&next| new_number(next)).filter(|&next| next != NO_NODE)
    });
    Adjacency::from_lists(lists).into_distinct()
}
