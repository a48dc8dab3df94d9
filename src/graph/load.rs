//! Loading a [`Graph`] on demand, a level at a time.

use std::hash::Hash;

use foldhash::HashMap;

use super::{Direction, Graph, LoadError};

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
        fetch: impl FnMut(&[N]) -> Result<Rows, E>,
    ) -> Result<Self, LoadError<N, E>>
    where
        Rows: IntoIterator<Item = (N, Dependencies)>,
        Dependencies: IntoIterator<Item = N>,
    {
        Self::new().load_missing(seeds, fetch)
    }

    /// Like [`load`](Self::load), but adds to this graph. After an error the graph is as it was.
    ///
    /// `fetch` is always asked for the seeds. Any other node that is already in the graph counts as
    /// loaded. No edge is removed.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// # use std::convert::Infallible;
    /// let mut graph = Graph::from([("libc", "zlib")]);
    /// graph.load_more(["git"], |level| {
    ///     assert_eq!(level, ["git"]);
    ///     Ok::<_, Infallible>([("git", ["zlib"])])
    /// })?;
    /// assert_eq!(graph.order()?, [&"libc", &"zlib", &"git"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load_more<Rows, Dependencies, E>(
        &mut self,
        seeds: impl IntoIterator<Item = N>,
        fetch: impl FnMut(&[N]) -> Result<Rows, E>,
    ) -> Result<(), LoadError<N, E>>
    where
        Rows: IntoIterator<Item = (N, Dependencies)>,
        Dependencies: IntoIterator<Item = N>,
    {
        let loaded = self.load_missing(seeds, fetch)?;
        let own_ids: Vec<_> = loaded.nodes().map(|node| self.intern(node.clone())).collect();
        // Going by dependent keeps each node's dependencies in the order of its rows.
        for id in loaded.nodes.ids() {
            for dependency in loaded.edges.of(id, Direction::Dependencies) {
                self.connect(own_ids[dependency.index()], own_ids[id.index()], ());
            }
        }
        Ok(())
    }

    /// Loads `seeds` into a new graph, and does not go behind the other nodes that `self` has.
    fn load_missing<Rows, Dependencies, E>(
        &self,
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
        let mut level: Vec<_> = graph.nodes.ids().collect();
        while !level.is_empty() {
            let asked: Vec<N> = level.iter().map(|&id| graph.nodes[id].clone()).collect();
            let indices: HashMap<&N, usize> = asked.iter().zip(0..).collect();
            // Rows are added in the order asked, so that ranks do not depend on the order of rows.
            let mut answers: Vec<Option<Vec<N>>> = vec![None; asked.len()];
            for (node, dependencies) in fetch(&asked).map_err(LoadError::Callback)? {
                if let Some(&index) = indices.get(&node) {
                    answers[index].get_or_insert_default().extend(dependencies);
                }
            }
            for ((id, node), answer) in
                std::mem::take(&mut level).into_iter().zip(asked).zip(answers)
            {
                for dependency in answer.ok_or(LoadError::Missing(node))? {
                    let count = graph.node_count();
                    let dependency = graph.intern(dependency);
                    graph.connect(dependency, id, ());
                    if graph.node_count() > count && !self.contains_node(&graph.nodes[dependency]) {
                        level.push(dependency);
                    }
                }
            }
        }
        Ok(graph)
    }
}
