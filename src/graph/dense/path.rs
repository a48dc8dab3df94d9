//! Shortest paths, by breadth-first search.

use super::{Adjacency, Components, Lists, NO_NODE, NodeId};

/// A shortest path of at least one edge from a source to a target, with both its ends.
///
/// It may end where it started.
pub(crate) fn shortest(
    graph: &impl Lists,
    sources: impl IntoIterator<Item = NodeId>,
    is_target: impl Fn(NodeId) -> bool,
) -> Option<Vec<NodeId>> {
    let mut tree = Tree::new(graph.node_count());
    tree.restart(graph, sources);
    while !tree.is_exhausted() {
        if let Some((last, target)) = tree.grow(graph, |_| true, &is_target) {
            let mut path = tree.path_to(last);
            path.push(target);
            return Some(path);
        }
    }
    None
}

/// The nodes that lead from `from` to the nearest cycle, and a shortest cycle from where they enter.
///
/// No node is in both lists, so the first is empty if `from` lies on a cycle.
pub(crate) fn into_cycle(
    graph: &Adjacency,
    components: &Components,
    from: NodeId,
) -> Option<(Vec<NodeId>, Vec<NodeId>)> {
    let is_cyclic: Vec<bool> =
        graph.nodes().map(|node| components.is_cyclic(graph, node)).collect();
    let mut lead_in = match is_cyclic[from as usize] {
        true => vec![from],
        false => shortest(graph, [from], |node| is_cyclic[node as usize])?,
    };
    let entry = lead_in.pop()?;
    let mut cycle = shortest(graph, [entry], |node| node == entry)?;
    cycle.pop();
    Some((lead_in, cycle))
}

/// Searches one graph many times, each at the cost of only the nodes that it visits.
///
/// The graph may grow or shrink in between.
#[derive(Clone, Debug)]
pub(crate) struct Finder {
    ahead: Tree,
    behind: Tree,
}

impl Finder {
    pub(crate) fn new(node_count: usize) -> Self {
        Self { ahead: Tree::new(node_count), behind: Tree::new(node_count) }
    }

    /// The `starts` and all that they reach, nearest first.
    pub(crate) fn in_reach(
        &mut self,
        graph: &impl Lists,
        starts: impl IntoIterator<Item = NodeId>,
    ) -> &[NodeId] {
        self.ahead.restart(graph, starts);
        while !self.ahead.is_exhausted() {
            self.ahead.grow(graph, |_| true, |_| false);
        }
        &self.ahead.reached
    }

    /// A shortest path whose inner nodes are all `allowed`; `[from]` if the ends are equal.
    ///
    /// `backward` is `forward` transposed.
    pub(crate) fn between(
        &mut self,
        forward: &impl Lists,
        backward: &impl Lists,
        from: NodeId,
        to: NodeId,
        allowed: impl Fn(NodeId) -> bool,
    ) -> Option<Vec<NodeId>> {
        if from == to {
            return Some(vec![from]);
        }
        let Self { ahead, behind } = self;
        ahead.restart(forward, [from]);
        behind.restart(backward, [to]);
        let allowed = |node| node == from || node == to || allowed(node);
        let mut ahead_work = forward.of(from).len();
        let mut behind_work = backward.of(to).len();
        while !ahead.is_exhausted() && !behind.is_exhausted() {
            let meeting = if ahead_work <= behind_work {
                let meeting = ahead.grow(forward, allowed, |node| behind.contains(node));
                ahead_work += ahead.frontier_edges(forward);
                meeting
            } else {
                let meeting = behind.grow(backward, allowed, |node| ahead.contains(node));
                behind_work += behind.frontier_edges(backward);
                meeting.map(|(later, earlier)| (earlier, later))
            };
            if let Some((earlier, later)) = meeting {
                let mut path = ahead.path_to(earlier);
                path.extend(behind.back_from(later));
                return Some(path);
            }
        }
        None
    }
}

/// A breadth-first tree that grows a level at a time.
#[derive(Clone, Debug)]
pub(super) struct Tree {
    /// A root is its own parent.
    parents: Vec<NodeId>,
    reached: Vec<NodeId>,
    /// Where the last level starts in `reached`.
    frontier: usize,
}

impl Tree {
    pub(super) fn new(node_count: usize) -> Self {
        Self { parents: vec![NO_NODE; node_count], reached: Vec::new(), frontier: 0 }
    }

    pub(super) fn restart(&mut self, graph: &impl Lists, roots: impl IntoIterator<Item = NodeId>) {
        for node in self.reached.drain(..) {
            self.parents[node as usize] = NO_NODE;
        }
        self.parents.resize(graph.node_count(), NO_NODE);
        self.frontier = 0;
        for root in roots {
            self.reach(root, root);
        }
    }

    /// Adds a level of `allowed` nodes, but stops at the first edge to a goal and returns it.
    pub(super) fn grow(
        &mut self,
        graph: &impl Lists,
        allowed: impl Fn(NodeId) -> bool,
        is_goal: impl Fn(NodeId) -> bool,
    ) -> Option<(NodeId, NodeId)> {
        let level = self.frontier..self.reached.len();
        self.frontier = level.end;
        for index in level {
            let node = self.reached[index];
            for &next in graph.of(node).iter().filter(|&&next| allowed(next)) {
                self.reach(next, node);
                if is_goal(next) {
                    return Some((node, next));
                }
            }
        }
        None
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.frontier == self.reached.len()
    }

    /// How many edges the next level will look at.
    pub(super) fn frontier_edges(&self, graph: &impl Lists) -> usize {
        self.reached[self.frontier..].iter().map(|&node| graph.of(node).len()).sum()
    }

    /// The path from a root to `node`.
    pub(super) fn path_to(&self, node: NodeId) -> Vec<NodeId> {
        let mut path: Vec<NodeId> = self.back_from(node).collect();
        path.reverse();
        path
    }

    fn back_from(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| {
            Some(self.parents[node as usize]).filter(|&parent| parent != node)
        })
    }

    fn contains(&self, node: NodeId) -> bool {
        self.parents[node as usize] != NO_NODE
    }

    fn reach(&mut self, node: NodeId, parent: NodeId) {
        if !self.contains(node) {
            self.parents[node as usize] = parent;
            self.reached.push(node);
        }
    }
}
