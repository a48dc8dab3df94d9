//! Loading a [`Graph`] on demand, a level at a time.

use std::hash::Hash;

use super::dense::NodeId;
use super::{Graph, LoadError};

impl<N: Hash + Eq + Clone> Graph<N> {
    /// Loads `seeds` and all that they need, with one call of `fetch` for each level.
    ///
    /// `fetch` is given the nodes that the last level brought in, so no node twice, and answers with
    /// rows of a node and its dependencies. Every node needs a row, if only an empty one. Several
    /// rows for one node add up, and rows that were not asked for are ignored.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// # use std::{collections::HashMap, convert::Infallible};
    /// let index = HashMap::from([("git", vec!["zlib", "libc"]), ("zlib", vec!["libc"]), ("libc", vec![])]);
    /// let mut queries = 0;
    /// let graph = Graph::load(["git"], |level| {
    ///     queries += 1;
    ///     let rows = level.iter().map(|name| (*name, index[name].clone()));
    ///     Ok::<_, Infallible>(rows.collect::<Vec<_>>())
    /// })?;
    /// assert_eq!(graph.order()?, [&"libc", &"zlib", &"git"]);
    /// assert_eq!(queries, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load<Rows, Dependencies, E>(
        seeds: impl IntoIterator<Item = N>,
        mut fetch: impl FnMut(&[N]) -> Result<Rows, E>,
    ) -> Result<Self, LoadError<N, E>>
    where
        Rows: IntoIterator<Item = (N, Dependencies)>,
        Dependencies: IntoIterator<Item = N>,
    {
        let mut graph = Self::new();
        for seed in seeds {
            graph.intern(seed);
        }
        let mut level = 0..graph.node_count() as NodeId;
        while !level.is_empty() {
            let asked: Vec<N> = level.clone().map(|id| graph.nodes[id].clone()).collect();
            // Rows are added in the order asked, so that ranks do not follow a database's whim.
            let mut answers: Vec<Option<Vec<N>>> = vec![None; asked.len()];
            for (node, dependencies) in fetch(&asked).map_err(LoadError::Callback)? {
                if let Some(index) =
                    graph.nodes.id(&node).and_then(|id| id.checked_sub(level.start))
                {
                    answers[index as usize].get_or_insert_default().extend(dependencies);
                }
            }
            for ((id, node), answer) in level.clone().zip(asked).zip(answers) {
                for dependency in answer.ok_or(LoadError::Missing(node))? {
                    let dependency = graph.intern(dependency);
                    graph.connect(dependency, id, ());
                }
            }
            level = level.end..graph.node_count() as NodeId;
        }
        Ok(graph)
    }
}
