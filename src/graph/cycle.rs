//! A cycle as a value and as an error.

use std::fmt::{self, Debug, Display};
use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::quality::FixedState;

/// A message names this many nodes, and counts the rest.
const NODES_SHOWN: usize = 20;

/// One or more distinct nodes, each with an edge to the next, and the last to the first.
///
/// A cycle equals another, or an array or slice of nodes, whatever node each starts with.
///
/// ```
/// # use graphc::graph::Graph;
/// let cycle = Graph::from([(1, 2), (2, 3), (3, 1)]).find_cycle().unwrap();
/// assert_eq!(cycle, [2, 3, 1]);
/// assert_ne!(cycle, [3, 2, 1]);
/// assert_eq!(cycle.to_string(), "cycle: 1 -> 2 -> 3 -> 1");
/// ```
#[derive(Clone, Debug)]
pub struct Cycle<N> {
    nodes: Vec<N>,
}

impl<N> Cycle<N> {
    pub(super) fn new(nodes: Vec<N>) -> Self {
        debug_assert!(!nodes.is_empty());
        Self { nodes }
    }

    /// The nodes along the arrows. The first is not repeated.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// assert_eq!(Graph::from([(1, 2), (2, 1)]).find_cycle().unwrap().nodes(), [1, 2]);
    /// ```
    pub fn nodes(&self) -> &[N] {
        &self.nodes
    }

    /// The edges as `(from, to)`, ending with the one back to the first node.
    ///
    /// ```
    /// # use graphc::graph::Graph;
    /// let cycle = Graph::from([(1, 2), (2, 1)]).find_cycle().unwrap();
    /// assert!(cycle.edges().eq([(&1, &2), (&2, &1)]));
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (&N, &N)> {
        self.nodes.iter().zip(self.nodes.iter().cycle().skip(1))
    }
}

impl<N: PartialEq> PartialEq<[N]> for Cycle<N> {
    fn eq(&self, other: &[N]) -> bool {
        let start = other.iter().position(|node| *node == self.nodes[0]);
        start
            .is_some_and(|start| self.nodes.iter().eq(other[start..].iter().chain(&other[..start])))
    }
}

impl<N: PartialEq, const COUNT: usize> PartialEq<[N; COUNT]> for Cycle<N> {
    fn eq(&self, other: &[N; COUNT]) -> bool {
        *self == other[..]
    }
}

impl<N: PartialEq> PartialEq for Cycle<N> {
    fn eq(&self, other: &Self) -> bool {
        *self == *other.nodes()
    }
}

impl<N: Eq> Eq for Cycle<N> {}

impl<N: Hash> Hash for Cycle<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A sum over the edges is the same for every rotation.
        let hashes = self.edges().map(|edge| FixedState::default().hash_one(edge));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}

impl<N: Debug> Display for Cycle<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "cycle: ")?;
        for node in self.nodes.iter().take(NODES_SHOWN) {
            write!(formatter, "{node:?} -> ")?;
        }
        if self.nodes.len() > NODES_SHOWN {
            write!(formatter, "({} more) -> ", self.nodes.len() - NODES_SHOWN)?;
        }
        write!(formatter, "{:?}", self.nodes[0])
    }
}

impl<N: Debug> std::error::Error for Cycle<N> {}
