//! What `forbid`, `tiers` and `independent` have in common: some nodes must not depend on others.
//!
//! The nodes at both ends get a *class*, and the two classes tell whether a chain is forbidden. So
//! one pass in each direction judges every edge, however many tiers or groups there are.

use crate::check::fault::{Fault, Pair};
use crate::graph::dense::{Adjacency, BitSet, NodeId, TwoWay, path};
use crate::sets::groups::{GroupId, Groups};

pub(super) struct Ban<'a> {
    pub sides: Sides<'a>,
    /// Whether only single edges count.
    pub is_direct: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Sides<'a> {
    /// A node in both sets may depend on itself.
    Sets { dependents: &'a BitSet, dependencies: &'a BitSet },
    /// No group may depend on a later one.
    Tiers(&'a Groups),
    /// No group may depend on another.
    Apart(&'a Groups),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Dependent,
    Dependency,
}

/// From 1, so that a table of zeros holds no class.
type Class = u32;

/// For each node, up to two classes that reach it. If any class makes a chain through the node
/// forbidden, then one of these does: they differ, and the first is the most extreme tier.
struct Spread {
    classes: Vec<[Class; 2]>,
    reached: BitSet,
}

impl Spread {
    fn at(&self, node: NodeId) -> impl Iterator<Item = Class> {
        self.classes[node as usize].into_iter().filter(|&class| class != 0)
    }

    /// Returns whether the class is new at this node, and found room.
    fn add(&mut self, node: NodeId, class: Class) -> bool {
        let own = &mut self.classes[node as usize];
        let slot = usize::from(!self.reached.insert(node));
        let is_new = own[0] != class && own[slot] == 0;
        if is_new {
            own[slot] = class;
        }
        is_new
    }
}

impl Ban<'_> {
    /// The tiers or groups that depend on something that they must not, ascending.
    pub(super) fn offending_groups(&self, groups: &Groups, edges: &TwoWay) -> Vec<GroupId> {
        let below = self.spread(End::Dependency, &edges.dependents);
        let offends = |node: NodeId, own: Class| {
            let mut classes = edges.dependencies.of(node).iter().flat_map(|&next| below.at(next));
            classes.any(|other| self.forbids(own, other))
        };
        let is_offending =
            |id: &GroupId| groups.all[*id].members.iter().any(|&node| offends(node, id.0 + 1));
        groups.all.ids().filter(is_offending).collect()
    }

    fn class(&self, node: NodeId, end: End) -> Option<Class> {
        match self.sides {
            Sides::Sets { dependents, dependencies } => {
                match (dependents.contains(node), dependencies.contains(node), end) {
                    (true, true, _) => Some(node + 3),
                    (true, false, End::Dependent) => Some(1),
                    (false, true, End::Dependency) => Some(2),
                    _ => None,
                }
            }
            Sides::Tiers(groups) | Sides::Apart(groups) => groups.of(node).map(|id| id.0 + 1),
        }
    }

    fn forbids(&self, dependent: Class, dependency: Class) -> bool {
        match self.sides {
            Sides::Tiers(_) => dependent < dependency,
            _ => dependent != dependency,
        }
    }

    /// Carries the classes of one end along `lists`, toward the other end.
    fn spread(&self, end: End, lists: &Adjacency) -> Spread {
        let mut starts: Vec<NodeId> = match (self.sides, end) {
            (Sides::Sets { dependents, .. }, End::Dependent) => dependents.iter().collect(),
            (Sides::Sets { dependencies, .. }, End::Dependency) => dependencies.iter().collect(),
            (Sides::Tiers(groups) | Sides::Apart(groups), _) => {
                groups.all.iter().flat_map(|group| &group.members).copied().collect()
            }
        };
        if end == End::Dependency {
            starts.reverse();
        }
        let count = lists.node_count();
        let mut spread = Spread { classes: vec![[0; 2]; count], reached: BitSet::empty(count) };
        let mut pending = Vec::new();
        for start in starts {
            let class = self.class(start, end).expect("each start has a class");
            if spread.add(start, class) && !self.is_direct {
                pending.push(start);
            }
            while let Some(node) = pending.pop() {
                pending.extend(lists.of(node).iter().filter(|&&next| spread.add(next, class)));
            }
        }
        spread
    }
}

impl Fault for Ban<'_> {
    fn description(&self) -> &'static str {
        "a forbidden chain"
    }

    fn taking_part(&self, edges: &TwoWay) -> Vec<Pair> {
        let above = self.spread(End::Dependent, &edges.dependencies);
        let below = self.spread(End::Dependency, &edges.dependents);
        let mut found = edges.between(&below.reached, &above.reached);
        found.retain(|&(from, to)| {
            let is_forbidden = |own| below.at(from).any(|other| self.forbids(own, other));
            from != to && above.at(to).any(is_forbidden)
        });
        found
    }

    fn through(&self, (from, to): Pair, edges: &TwoWay) -> Vec<Pair> {
        let nearest = |lists: &Adjacency, start: NodeId, is_end: &dyn Fn(NodeId) -> bool| {
            let found = match is_end(start) {
                true => Some(vec![start]),
                false => path::shortest(lists, [start], is_end),
            };
            found.expect("the edge takes part")
        };
        let below = self.spread(End::Dependency, &edges.dependents);
        let mut chain = nearest(&edges.dependents, to, &|node| {
            let own = self.class(node, End::Dependent);
            own.is_some_and(|own| below.at(from).any(|other| self.forbids(own, other)))
        });
        chain.reverse();
        let own = self.class(chain[0], End::Dependent).expect("it was chosen for its class");
        chain.extend(nearest(&edges.dependencies, from, &|node| {
            self.class(node, End::Dependency).is_some_and(|other| self.forbids(own, other))
        }));
        chain.windows(2).map(|step| (step[1], step[0])).collect()
    }

    fn is_offender(&self, node: NodeId) -> bool {
        self.class(node, End::Dependent).is_some()
    }
}
