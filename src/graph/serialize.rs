//! Storing a [`Graph`] with `serde`.

use std::hash::Hash;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Direction, Graph};

/// The stored form, in which a node is referred to by its index in `nodes`.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", expecting = "a graph with `nodes` and `edges`", deny_unknown_fields)]
struct Stored<N, L> {
    nodes: Vec<N>,
    edges: Vec<(u32, u32, L)>,
    /// The nodes that list their dependencies in another order than `edges` does, with those lists.
    /// Once edges have been removed, no order of `edges` need fit the lists at both ends.
    #[serde(default)]
    dependency_order: Vec<(u32, Vec<u32>)>,
    #[serde(default)]
    generated_names: usize,
}

/// Keeps the ranks and the order of every list, so the copy answers each question alike.
///
/// ```
/// # use graphc::graph::Graph;
/// let graph = Graph::from([("b", "c"), ("a", "c")]);
/// let json = serde_json::to_string(&graph)?;
/// assert!(serde_json::from_str::<Graph<&str>>(&json)?.eq_in_order(&graph));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<N: Serialize, L: Serialize> Serialize for Graph<N, L> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let snapshot = self.snapshot();
        let index = |id| snapshot.rank(id);
        let edges = self.edges.iter().map(|(from, to, label)| (index(from), index(to), label));
        let dependency_order = self.nodes.ids().filter_map(|id| {
            let list = || self.edges.of(id, Direction::Dependencies).map(index);
            (!list().is_sorted()).then(|| (index(id), list().collect()))
        });
        let stored = Stored {
            nodes: self.nodes.values().collect(),
            edges: edges.collect(),
            dependency_order: dependency_order.collect(),
            generated_names: self.generated_names,
        };
        stored.serialize(serializer)
    }
}

/// Refuses a node or an edge that is listed twice, and an index that no node has.
impl<'de, N, L> Deserialize<'de> for Graph<N, L>
where
    N: Deserialize<'de> + Hash + Eq + Clone,
    L: Deserialize<'de> + PartialEq,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.into_graph().map_err(de::Error::custom)
    }
}

impl<N: Hash + Eq + Clone, L: PartialEq> Stored<N, L> {
    fn into_graph(self) -> Result<Graph<N, L>, String> {
        let mut graph = Graph::with_capacity(self.nodes.len(), self.edges.len());
        graph.generated_names = self.generated_names;
        for (entry, node) in self.nodes.into_iter().enumerate() {
            if !graph.add_node(node) {
                return Err(format!("nodes[{entry}] repeats an earlier node"));
            }
        }
        let ids: Vec<_> = graph.nodes.ids().collect();
        let id = |index: u32, field: &str, entry: usize| {
            let unknown = || format!("{field}[{entry}] refers to nodes[{index}], which is missing");
            ids.get(index as usize).copied().ok_or_else(unknown)
        };
        for (entry, (from, to, label)) in self.edges.into_iter().enumerate() {
            if !graph.connect(id(from, "edges", entry)?, id(to, "edges", entry)?, label) {
                return Err(format!("edges[{entry}] repeats an earlier edge"));
            }
        }
        for (entry, (node, list)) in self.dependency_order.into_iter().enumerate() {
            let id = |index| id(index, "dependency_order", entry);
            let list = list.into_iter().map(id).collect::<Result<Vec<_>, _>>()?;
            if !graph.edges_mut().reorder_dependencies(id(node)?, &list) {
                return Err(format!(
                    "dependency_order[{entry}] must list each dependency of nodes[{node}] once"
                ));
            }
        }
        Ok(graph)
    }
}
