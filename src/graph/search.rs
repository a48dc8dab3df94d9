//! Searching a [`Graph`] by a predicate that may wait for other nodes' verdicts.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::hash::Hash;

use super::agenda::{Agenda, Verdict};
use super::dense::path::Finder;
use super::dense::{Lists, NodeId};
use super::store::{Nodes, StoreId};
use super::{Direction, Graph};

/// Finds the nearest nodes that pass a predicate, on graphs with cycles too.
///
/// A node that has passed or failed is never asked again, in this search or a later one.
///
/// ```
/// use graphc::graph::{Direction, Graph, Verdict};
///
/// // A node is safe if all that it needs is safe. Nodes on a cycle wait for ever, so they fail.
/// let graph = Graph::from([("libc", "zlib"), ("zlib", "a"), ("a", "b"), ("b", "a")]);
/// let mut safe = graph.search(Direction::Dependencies, |node, verdicts| {
///     let mut needs = graph.dependencies(node).map(|other| verdicts.get(other));
///     needs.find(|verdict| *verdict != Verdict::Pass).unwrap_or(Verdict::Pass)
/// });
/// assert_eq!(safe.nearest("b"), [&"zlib"]);
/// ```
pub struct Search<'a, N, L, P> {
    graph: &'a Graph<N, L>,
    direction: Direction,
    predicate: P,
    /// `None` until a node is met. Between searches none waits, and every neighbour of a node that
    /// failed has been decided.
    verdicts: Vec<Option<Verdict>>,
    finder: Finder,
}

/// The verdicts so far, as the predicate of a [`Search`] sees them.
///
/// ```
/// # use graphc::graph::{Direction, Graph, Verdict};
/// let graph = Graph::from([("a", "b")]);
/// let mut like_b = graph.search(Direction::Dependents, |node, verdicts| match *node {
///     "b" => Verdict::Pass,
///     _ => verdicts.get("b"),
/// });
/// assert!(like_b.passes("a"));
/// ```
#[derive(Debug)]
pub struct Verdicts<'a, N> {
    nodes: &'a Nodes<N>,
    verdicts: &'a [Option<Verdict>],
    awaited: RefCell<Vec<StoreId>>,
}

impl<N: Hash + Eq + Clone, L: PartialEq> Graph<N, L> {
    /// Prepares searches that follow edges in `direction`. Nothing is asked yet.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([(1, 3), (3, 4), (4, 6)]);
    /// let mut even = graph.search(Direction::Dependents, |node, _| (node % 2 == 0).into());
    /// assert_eq!(even.nearest(&1), [&4]);
    /// ```
    pub fn search<P>(&self, direction: Direction, predicate: P) -> Search<'_, N, L, P>
    where
        P: FnMut(&N, &Verdicts<'_, N>) -> Verdict,
    {
        let verdicts = vec![None; self.nodes.id_limit()];
        Search { graph: self, direction, predicate, verdicts, finder: Finder::new(0) }
    }
}

impl<'a, N: Hash + Eq + Clone, L: PartialEq, P> Search<'a, N, L, P>
where
    P: FnMut(&N, &Verdicts<'_, N>) -> Verdict,
{
    /// The passing nodes that `start` reaches through failing ones, nearest first. If `start`
    /// passes, that is `start` alone.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([(1, 3), (3, 4), (1, 2), (2, 6)]);
    /// let mut even = graph.search(Direction::Dependents, |node, _| (node % 2 == 0).into());
    /// assert_eq!(even.nearest(&1), [&2, &4]);
    /// assert_eq!(even.nearest(&2), [&2]);
    /// ```
    pub fn nearest<Q>(&mut self, start: &Q) -> Vec<&'a N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let graph = self.graph;
        let Some(start) = graph.nodes.id(start) else { return Vec::new() };
        self.decide([start]);
        let passes = |id: NodeId| self.verdicts[id as usize] == Some(Verdict::Pass);
        let lists = StoppingAt { lists: graph.edges.lists(self.direction), is_stop: passes };
        let reached = self.finder.in_reach(&lists, [start.0]).iter();
        reached.filter(|&&id| passes(id)).map(|&id| &graph.nodes[StoreId(id)]).collect()
    }

    /// Every passing node that `start` reaches, nearest first. Unlike [`nearest`](Self::nearest),
    /// it goes on behind a node that passes. `start` itself counts.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([(1, 2), (2, 3), (3, 4), (6, 1)]);
    /// let mut even = graph.search(Direction::Dependents, |node, _| (node % 2 == 0).into());
    /// assert_eq!(even.all_passing(&1), [&2, &4]);
    /// ```
    pub fn all_passing<Q>(&mut self, start: &Q) -> Vec<&'a N>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let graph = self.graph;
        let Some(start) = graph.nodes.id(start) else { return Vec::new() };
        let reached = self.finder.in_reach(graph.edges.lists(self.direction), [start.0]);
        let mut reached: Vec<StoreId> = reached.iter().copied().map(StoreId).collect();
        self.decide(reached.iter().copied());
        reached.retain(|&id| self.verdicts[id.index()] == Some(Verdict::Pass));
        reached.into_iter().map(|id| &graph.nodes[id]).collect()
    }

    /// Whether `node` passes, after a search from it.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph, Verdict};
    /// let graph = Graph::from([("a", "b")]);
    /// assert!(!graph.search(Direction::Dependents, |_, _| Verdict::Wait).passes("a"));
    /// ```
    pub fn passes<Q>(&mut self, node: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.graph.nodes.id(node).is_some_and(|id| {
            self.decide([id]);
            self.verdicts[id.index()] == Some(Verdict::Pass)
        })
    }

    /// Decides every node, and gives the [compression](Graph::compression) to those that pass.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph};
    /// let graph = Graph::from([(2, 3), (3, 4), (4, 5)]);
    /// let mut even = graph.search(Direction::Dependents, |node, _| (node % 2 == 0).into());
    /// assert_eq!(even.compression(), Graph::from([(2, 4)]));
    /// ```
    pub fn compression(&mut self) -> Graph<N> {
        self.decide(self.graph.nodes.ids());
        self.graph.compression_by_id(|id| self.verdicts[id.index()] == Some(Verdict::Pass))
    }

    /// Decides `starts`, all that they wait for, and all that lies behind a node that does not pass.
    fn decide(&mut self, starts: impl IntoIterator<Item = StoreId>) {
        let mut agenda = Agenda::default();
        agenda.meet(starts, &mut self.verdicts);
        while let Some((turn, is_first_time)) = agenda.next_turn(&self.verdicts) {
            let id = agenda.met[turn];
            let nodes = &self.graph.nodes;
            let view = Verdicts { nodes, verdicts: &self.verdicts, awaited: RefCell::default() };
            let verdict = (self.predicate)(&nodes[id], &view);
            let awaited = view.awaited.into_inner();
            self.verdicts[id.index()] = Some(verdict);
            if verdict == Verdict::Wait {
                agenda.watch(turn, &awaited);
                agenda.meet(awaited, &mut self.verdicts);
            } else {
                agenda.wake_watchers(id);
            }
            if is_first_time && verdict != Verdict::Pass {
                agenda.meet(self.graph.edges.of(id, self.direction), &mut self.verdicts);
            }
        }
        for id in agenda.met {
            if self.verdicts[id.index()] == Some(Verdict::Wait) {
                self.verdicts[id.index()] = Some(Verdict::Fail);
            }
        }
    }
}

impl<N: Hash + Eq + Clone> Verdicts<'_, N> {
    /// The verdict on `node`: `Wait` while it is undecided, `Fail` if it is not in the graph.
    ///
    /// If the predicate then waits, `node` is asked too, wherever it lies.
    ///
    /// ```
    /// # use graphc::graph::{Direction, Graph, Verdict};
    /// let graph = Graph::from([("a", "b"), ("x", "y")]);
    /// let mut search = graph.search(Direction::Dependents, |node, verdicts| match *node {
    ///     "b" => verdicts.get("y"),
    ///     other => Verdict::from(other == "y"),
    /// });
    /// assert_eq!(search.nearest("a"), [&"b"]);
    /// ```
    pub fn get<Q>(&self, node: &Q) -> Verdict
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(id) = self.nodes.id(node) else { return Verdict::Fail };
        let verdict = self.verdicts[id.index()].unwrap_or(Verdict::Wait);
        if verdict == Verdict::Wait {
            self.awaited.borrow_mut().push(id);
        }
        verdict
    }
}

impl<N, L, P> Debug for Search<'_, N, L, P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Search").field("direction", &self.direction).finish_non_exhaustive()
    }
}

/// A graph in which some nodes lead nowhere.
struct StoppingAt<'a, G, F> {
    lists: &'a G,
    is_stop: F,
}

impl<G: Lists, F: Fn(NodeId) -> bool> Lists for StoppingAt<'_, G, F> {
    fn node_count(&self) -> usize {
        self.lists.node_count()
    }

    fn of(&self, node: NodeId) -> &[NodeId] {
        if (self.is_stop)(node) { &[] } else { self.lists.of(node) }
    }
}
