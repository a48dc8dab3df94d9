//! The fewest edges that part two sets of nodes, by Dinic's maximum flow.
//!
//! Every edge carries one unit at the most. Each round measures the shortest paths that still have
//! room, and then fills them all. It searches from both ends until the two searches meet, so in a
//! large graph it sees only the surroundings of the two sets.

use super::adjacency::Edge;
use super::{BitSet, EdgeSet, NodeId, TwoWay};

/// The sorted edges of the minimum cut that lies nearest to `sources`.
///
/// The two sets share no node. `within` must hold every node on a path between them.
pub(crate) fn minimum_cut(
    graph: &TwoWay,
    sources: &BitSet,
    sinks: &BitSet,
    within: &BitSet,
) -> Vec<Edge> {
    let mut network = Network { graph, within, flow: EdgeSet::new(graph.node_count(), []) };
    let mut ahead = Ball::new(Direction::Along, sources, &network);
    let mut behind = Ball::new(Direction::Against, sinks, &network);
    let mut tried = vec![0; graph.node_count()];
    while meet(&mut ahead, &mut behind, &network) {
        fill_shortest_paths(&mut network, &ahead, &behind, &mut tried);
        ahead.nodes.iter().chain(&behind.nodes).for_each(|&node| tried[node as usize] = 0);
        ahead.restart();
        behind.restart();
    }
    // The cut is the border of all that the sources still reach.
    while !ahead.rim().is_empty() {
        ahead.grow(&network);
    }
    let leaves = |&(from, to): &Edge| ahead.contains(from) && !ahead.contains(to);
    let mut cut: Vec<Edge> = network.flow.iter().filter(leaves).collect();
    cut.sort_unstable();
    cut
}

struct Network<'a> {
    graph: &'a TwoWay,
    within: &'a BitSet,
    /// The edges that carry their unit.
    flow: EdgeSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Along,
    Against,
}

impl Direction {
    /// The edge that a step in this direction runs on.
    fn edge(self, node: NodeId, next: NodeId) -> Edge {
        if self == Self::Along { (node, next) } else { (next, node) }
    }
}

impl Network<'_> {
    /// The neighbours of `node` in this direction, and those in the other.
    fn neighbours(&self, node: NodeId, direction: Direction) -> (&[NodeId], &[NodeId]) {
        let TwoWay { dependents, dependencies } = self.graph;
        let (onward, back) = match direction {
            Direction::Along => (dependents, dependencies),
            Direction::Against => (dependencies, dependents),
        };
        (onward.of(node), if self.flow.may_touch(node) { back.of(node) } else { &[] })
    }

    /// A step has room if its edge is empty, or if it takes back the flow of the opposite edge.
    fn has_room(&self, (from, to): Edge, is_onward: bool) -> bool {
        if is_onward { !self.flow.contains((from, to)) } else { self.flow.contains((to, from)) }
    }

    fn send(&mut self, path: &[NodeId]) {
        for step in path.windows(2) {
            if !self.flow.remove((step[1], step[0])) {
                self.flow.insert((step[0], step[1]));
            }
        }
    }
}

/// The nodes that lie within so many steps of a set.
struct Ball {
    direction: Direction,
    /// The nearest first, so the set itself leads.
    nodes: Vec<NodeId>,
    members: BitSet,
    /// Means nothing for a node outside the ball.
    distances: Vec<u32>,
    radius: u32,
    centre_size: usize,
    /// Where in `nodes` the farthest start.
    rim_start: usize,
}

impl Ball {
    fn new(direction: Direction, centre: &BitSet, network: &Network) -> Self {
        let mut members = centre.clone();
        members.intersect_with(network.within);
        let nodes: Vec<NodeId> = members.iter().collect();
        let distances = vec![0; network.graph.node_count()];
        let centre_size = nodes.len();
        Self { direction, nodes, members, distances, radius: 0, centre_size, rim_start: 0 }
    }

    fn restart(&mut self) {
        self.nodes.drain(self.centre_size..).for_each(|node| self.members.remove(node));
        (self.radius, self.rim_start) = (0, 0);
    }

    fn contains(&self, node: NodeId) -> bool {
        self.members.contains(node)
    }

    fn is_at(&self, node: NodeId, distance: u32) -> bool {
        self.contains(node) && self.distances[node as usize] == distance
    }

    fn rim(&self) -> &[NodeId] {
        &self.nodes[self.rim_start..]
    }

    fn grow(&mut self, network: &Network) {
        let rim = self.rim_start..self.nodes.len();
        (self.radius, self.rim_start) = (self.radius + 1, rim.end);
        for index in rim {
            let node = self.nodes[index];
            let (onward, back) = network.neighbours(node, self.direction);
            for (list, is_onward) in [(onward, true), (back, false)] {
                for &next in list {
                    if !self.contains(next)
                        && network.within.contains(next)
                        && network.has_room(self.direction.edge(node, next), is_onward)
                    {
                        self.members.insert(next);
                        self.distances[next as usize] = self.radius;
                        self.nodes.push(next);
                    }
                }
            }
        }
    }
}

/// Grows the ball with the smaller rim until the two touch. False if no path has room.
fn meet(ahead: &mut Ball, behind: &mut Ball, network: &Network) -> bool {
    loop {
        let (growing, other) = match ahead.rim().len() <= behind.rim().len() {
            true => (&mut *ahead, &*behind),
            false => (&mut *behind, &*ahead),
        };
        if growing.rim().is_empty() {
            return false;
        }
        growing.grow(network);
        if growing.rim().iter().any(|&node| other.contains(node)) {
            return true;
        }
    }
}

/// Sends a unit along shortest paths until none has room. `tried` counts, for each node, the
/// neighbours that lead nowhere any more, so that no step is tried twice.
fn fill_shortest_paths(network: &mut Network, ahead: &Ball, behind: &Ball, tried: &mut [u32]) {
    let length = ahead.radius + behind.radius;
    let fits = |node: NodeId, position: u32| match position < ahead.radius {
        true => ahead.is_at(node, position),
        false => behind.is_at(node, length - position),
    };
    let mut path = Vec::new();
    for &source in ahead.nodes[..ahead.centre_size].iter().filter(|&&source| fits(source, 0)) {
        path.push(source);
        while let Some(&node) = path.last() {
            if path.len() as u32 > length {
                network.send(&path);
                path.truncate(1);
                continue;
            }
            let (onward, back) = network.neighbours(node, Direction::Along);
            let index = tried[node as usize] as usize;
            let Some(&next) = onward.get(index).or_else(|| back.get(index - onward.len())) else {
                path.pop();
                path.last().into_iter().for_each(|&previous| tried[previous as usize] += 1);
                continue;
            };
            if fits(next, path.len() as u32) && network.has_room((node, next), index < onward.len())
            {
                path.push(next);
            } else {
                tried[node as usize] += 1;
            }
        }
    }
}
