//! A work queue that may grow while it runs.

use std::borrow::Borrow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use super::dense::{Adjacency, Components, witness};
use super::store::{Nodes, StoreId};
use super::{Cycle, Direction, Graph, QueueError};

/// Hands out each value once, when all that it depends on is done, the lowest rank first.
///
/// It remembers every value that it has handed out.
///
/// ```
/// use graphc::graph::{Graph, Next, Queue};
///
/// let mut queue = Queue::from(&Graph::from([("fetch", "build"), ("build", "ship")]));
/// let mut log = Vec::new();
/// while let Next::Ready(task) = queue.take() {
///     if task == "build" {
///         queue.add_edge("test", "ship")?;
///     }
///     log.push(task);
///     queue.done(task)?;
/// }
/// assert_eq!(log, ["fetch", "build", "test", "ship"]);
/// # Ok::<(), graphc::graph::QueueError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Queue<N> {
    values: Nodes<N>,
    tasks: Vec<Task>,
    /// An entry is stale if its task has since been blocked, taken, skipped or removed.
    ready: BinaryHeap<Reverse<StoreId>>,
    pending: usize,
    running: usize,
}

/// What a [`Queue`] has to offer: `T` is one value `N`, or several.
///
/// ```
/// # use graphc::graph::{Graph, Next, Queue};
/// let mut queue = Queue::from(&Graph::from([("a", "b"), ("b", "c"), ("c", "b")]));
/// assert_eq!(queue.take(), Next::Ready("a"));
/// assert_eq!(queue.take(), Next::Waiting);
/// queue.done("a").unwrap();
/// assert!(matches!(queue.take(), Next::Stuck(cycle) if cycle == ["b", "c"]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next<T, N = T> {
    /// This is now handed out.
    Ready(T),
    /// Nothing is ready, and some value that was handed out is not yet done.
    Waiting,
    /// Nothing is ready or running, and values are left. This is a cycle among them.
    Stuck(Cycle<N>),
    /// Every value is done, removed, failed or skipped.
    Finished,
}

#[derive(Clone, Debug, Default)]
struct Task {
    state: State,
    /// How often this task is listed as a dependent.
    blockers: usize,
    dependents: Vec<StoreId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum State {
    #[default]
    Pending,
    Running,
    /// The value is done or removed.
    Over,
    Failed,
    Skipped,
}

impl<N: Hash + Eq + Clone> Queue<N> {
    /// An empty queue. To start from a [`Graph`], use `from`.
    ///
    /// ```
    /// # use graphc::graph::{Next, Queue};
    /// assert_eq!(Queue::<u32>::new().take(), Next::Finished);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value. Returns false if it is in the queue, or was ever handed out or skipped.
    ///
    /// ```
    /// # use graphc::graph::Queue;
    /// let mut queue = Queue::new();
    /// assert!(queue.add("a") && !queue.add("a"));
    /// ```
    pub fn add(&mut self, value: N) -> bool {
        let count = self.tasks.len();
        self.intern(value);
        self.tasks.len() > count
    }

    /// Makes `to` wait until `from` is done, and adds either if it is new.
    ///
    /// Fails if `to` was already handed out. If `from` has [failed](Self::fail) or was skipped, `to`
    /// is skipped.
    ///
    /// ```
    /// # use graphc::graph::{Next, Queue};
    /// let mut queue = Queue::new();
    /// queue.add("build");
    /// queue.add_edge("fetch", "build").unwrap();
    /// assert_eq!(queue.take(), Next::Ready("fetch"));
    /// ```
    pub fn add_edge(&mut self, from: N, to: N) -> Result<(), QueueError> {
        if let Some(State::Running | State::Over | State::Failed) = self.state_of(&to) {
            return Err(QueueError::AlreadyHandedOut);
        }
        let (from, to) = (self.intern(from), self.intern(to));
        match self.state(from) {
            State::Pending | State::Running => self.block(from, to),
            State::Failed | State::Skipped => _ = self.skip(vec![to]),
            State::Over => {}
        }
        Ok(())
    }

    /// Hands out the ready value of the lowest rank.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Next, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "c"), ("b", "c")]));
    /// assert_eq!(queue.take(), Next::Ready("a"));
    /// assert_eq!(queue.take(), Next::Ready("b"));
    /// ```
    pub fn take(&mut self) -> Next<N> {
        self.start_next().map_or_else(|| self.idle(), Next::Ready)
    }

    /// Hands out every ready value, by rank. The list is never empty.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Next, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "c"), ("b", "c")]));
    /// assert_eq!(queue.take_all(), Next::Ready(vec!["a", "b"]));
    /// assert_eq!(queue.take_all(), Next::Waiting);
    /// ```
    pub fn take_all(&mut self) -> Next<Vec<N>, N> {
        let values: Vec<N> = std::iter::from_fn(|| self.start_next()).collect();
        if values.is_empty() { self.idle() } else { Next::Ready(values) }
    }

    /// Marks a value that was handed out as done, so that nothing waits for it any longer.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Next, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "b")]));
    /// queue.take();
    /// queue.done("a").unwrap();
    /// assert_eq!(queue.take(), Next::Ready("b"));
    /// ```
    pub fn done<Q>(&mut self, value: &Q) -> Result<(), QueueError>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let id = self.stop(value)?;
        self.release(id);
        Ok(())
    }

    /// Marks a value that was handed out as failed. All that depend on it, directly or not, are
    /// skipped: they are never handed out. Returns those that this call skipped, by rank.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Next, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "b"), ("b", "c"), ("x", "c")]));
    /// assert_eq!(queue.take(), Next::Ready("a"));
    /// assert_eq!(queue.fail("a"), Ok(vec!["b", "c"]));
    /// assert!(queue.is_skipped("c"));
    /// assert_eq!(queue.take(), Next::Ready("x"));
    /// ```
    pub fn fail<Q>(&mut self, value: &Q) -> Result<Vec<N>, QueueError>
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let id = self.stop(value)?;
        let task = &mut self.tasks[id.index()];
        task.state = State::Failed;
        let dependents = std::mem::take(&mut task.dependents);
        Ok(self.skip(dependents).into_iter().map(|id| self.values[id].clone()).collect())
    }

    /// Drops a value that waits or runs, so that nothing waits for it. Returns whether there was
    /// one. It can be added anew only if it was never handed out.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Next, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "b"), ("b", "a")]));
    /// assert!(queue.remove("a"));
    /// assert_eq!(queue.take(), Next::Ready("b"));
    /// ```
    pub fn remove<Q>(&mut self, value: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(id) = self.values.id(value) else { return false };
        match self.state(id) {
            State::Over | State::Failed | State::Skipped => return false,
            State::Running => self.running -= 1,
            State::Pending => {
                self.pending -= 1;
                self.values.remove(id);
            }
        }
        self.release(id);
        true
    }

    /// How many values wait or run.
    ///
    /// ```
    /// # use graphc::graph::{Graph, Queue};
    /// let mut queue = Queue::from(&Graph::from([("a", "b")]));
    /// queue.take();
    /// assert!(queue.len() == 2 && queue.contains("a"));
    /// queue.done("a").unwrap();
    /// assert!(queue.len() == 1 && !queue.contains("a") && !queue.is_empty());
    /// ```
    pub fn len(&self) -> usize {
        self.pending + self.running
    }

    /// Whether no value waits or runs, so that the queue is [finished](Next::Finished).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether `value` waits or runs, and so counts towards [`len`](Self::len).
    pub fn contains<Q>(&self, value: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        matches!(self.state_of(value), Some(State::Pending | State::Running))
    }

    /// Whether `value` was skipped, because something that it depends on [failed](Self::fail).
    pub fn is_skipped<Q>(&self, value: &Q) -> bool
    where
        N: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.state_of(value) == Some(State::Skipped)
    }

    fn state_of<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<State>
    where
        N: Borrow<Q>,
    {
        self.values.id(value).map(|id| self.state(id))
    }

    /// Takes a running value out of the count. The caller gives it its new state.
    fn stop<Q: Hash + Eq + ?Sized>(&mut self, value: &Q) -> Result<StoreId, QueueError>
    where
        N: Borrow<Q>,
    {
        let id = self.values.id(value).filter(|&id| self.state(id) == State::Running);
        let id = id.ok_or(QueueError::NotRunning)?;
        self.running -= 1;
        Ok(id)
    }

    /// Skips the pending tasks among `ids` and all that wait for them, and returns them by rank.
    fn skip(&mut self, mut ids: Vec<StoreId>) -> Vec<StoreId> {
        let mut skipped = Vec::new();
        while let Some(id) = ids.pop() {
            let task = &mut self.tasks[id.index()];
            if task.state == State::Pending {
                task.state = State::Skipped;
                ids.extend(std::mem::take(&mut task.dependents));
                skipped.push(id);
            }
        }
        self.pending -= skipped.len();
        skipped.sort_unstable();
        skipped
    }

    fn state(&self, id: StoreId) -> State {
        self.tasks[id.index()].state
    }

    fn intern(&mut self, value: N) -> StoreId {
        let (id, is_new) = self.values.intern(value);
        if is_new {
            self.tasks.push(Task::default());
            self.ready.push(Reverse(id));
            self.pending += 1;
        }
        id
    }

    fn block(&mut self, from: StoreId, to: StoreId) {
        self.tasks[from.index()].dependents.push(to);
        self.tasks[to.index()].blockers += 1;
    }

    fn release(&mut self, id: StoreId) {
        self.tasks[id.index()].state = State::Over;
        for dependent in std::mem::take(&mut self.tasks[id.index()].dependents) {
            self.tasks[dependent.index()].blockers -= 1;
            if self.tasks[dependent.index()].blockers == 0 {
                self.ready.push(Reverse(dependent));
            }
        }
    }

    fn start_next(&mut self) -> Option<N> {
        loop {
            let Reverse(id) = self.ready.pop()?;
            let task = &mut self.tasks[id.index()];
            if task.state == State::Pending && task.blockers == 0 {
                task.state = State::Running;
                self.pending -= 1;
                self.running += 1;
                return Some(self.values[id].clone());
            }
        }
    }

    fn idle<T>(&self) -> Next<T, N> {
        match (self.running, self.pending) {
            (0, 0) => Next::Finished,
            (0, _) => Next::Stuck(self.blocking_cycle()),
            _ => Next::Waiting,
        }
    }

    fn blocking_cycle(&self) -> Cycle<N> {
        let lists = self.tasks.iter().map(|task| task.dependents.iter().map(|id| id.0));
        let graph = Adjacency::from_lists(lists);
        let cycle = witness::first_cycle(&graph, &Components::new(&graph))
            .expect("every pending task waits for another");
        Cycle::new(cycle.into_iter().map(|id| self.values[StoreId(id)].clone()).collect())
    }
}

impl<N> Default for Queue<N> {
    fn default() -> Self {
        Self { values: Nodes::new(), tasks: vec![], ready: [].into(), pending: 0, running: 0 }
    }
}

impl<N: Hash + Eq + Clone, L> From<&Graph<N, L>> for Queue<N> {
    fn from(graph: &Graph<N, L>) -> Self {
        let dependencies = graph.edges.lists(Direction::Dependencies);
        let tasks = (0..).map(StoreId).zip(dependencies).map(|(id, dependencies)| Task {
            state: State::Pending,
            blockers: dependencies.len(),
            dependents: graph.edges.of(id, Direction::Dependents).collect(),
        });
        let sources = graph.nodes.ids().filter(|id| dependencies[id.index()].is_empty());
        Self {
            values: graph.nodes.clone(),
            tasks: tasks.collect(),
            ready: sources.map(Reverse).collect(),
            pending: graph.nodes.count(),
            running: 0,
        }
    }
}
