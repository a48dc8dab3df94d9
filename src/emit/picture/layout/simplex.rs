//! Places variables on a line, apart by given gaps, at the least weighted distance: the network
//! simplex method, as Gansner, Koutsofios, North and Vo use it for drawing graphs.
//!
//! A spanning tree of tight constraints fixes all positions. Each step moves one subtree in the
//! direction that lowers the cost, until another constraint becomes tight and takes over.

use crate::graph::dense::{Adjacency, order};

/// The constraints that may be looked at. Every step is feasible, so stopping early is safe.
const EFFORT: usize = 150_000_000;
/// Of this many subtrees that could move, the one that is pulled hardest does.
const CANDIDATES: usize = 30;
/// Stands left of everything, so that one tree spans all variables.
const ROOT: usize = 0;

/// `right - left >= gap`
#[derive(Clone, Copy)]
struct Constraint {
    left: usize,
    right: usize,
    gap: i32,
}

pub(super) struct Problem {
    constraints: Vec<Constraint>,
    /// What the cost grows by when a variable moves right by one.
    slopes: Vec<i64>,
}

impl Problem {
    pub(super) fn new() -> Self {
        Self { constraints: Vec::new(), slopes: vec![0] }
    }

    pub(super) fn variable(&mut self) -> usize {
        self.slopes.push(0);
        let variable = self.slopes.len() - 1;
        self.separate(ROOT, variable, 0, 0);
        variable
    }

    /// Keeps two variables apart; each unit of their distance costs `weight`. These may form no cycle.
    pub(super) fn separate(&mut self, left: usize, right: usize, gap: i32, weight: i64) {
        self.constraints.push(Constraint { left, right, gap });
        self.slopes[left] -= weight;
        self.slopes[right] += weight;
    }

    /// Each unit of distance costs `weight`, whichever of the two is left.
    pub(super) fn attract(&mut self, one: usize, other: usize, weight: i64) {
        let leftmost = self.variable();
        self.separate(leftmost, one, 0, weight);
        self.separate(leftmost, other, 0, weight);
    }

    pub(super) fn solve(self) -> Vec<i32> {
        let mut tree = Tree::packed(self);
        let mut cursor = 0;
        while let Some(top) = tree.next_to_move(&mut cursor)
            && tree.steps < EFFORT
        {
            tree.pivot(top);
        }
        tree.steps = 0;
        tree.centre();
        tree.positions
    }
}

struct Tree {
    constraints: Vec<Constraint>,
    /// Each variable's constraints.
    incident: Vec<Vec<usize>>,
    /// The constraint that ties each variable to its parent.
    ties: Vec<usize>,
    /// The sum of the slopes in each subtree.
    slopes: Vec<i64>,
    positions: Vec<i32>,
    /// The subtree last collected, as a list and as flags.
    members: Vec<usize>,
    is_member: Vec<bool>,
    steps: usize,
}

impl Tree {
    /// Everything as far left as it can be.
    fn packed(Problem { constraints, slopes }: Problem) -> Self {
        let count = slopes.len();
        let mut incident = vec![Vec::new(); count];
        for (index, constraint) in constraints.iter().enumerate() {
            incident[constraint.left].push(index);
            incident[constraint.right].push(index);
        }
        let pairs = constraints.iter().map(|each| (each.left as u32, each.right as u32));
        let order = order::strict(&Adjacency::from_edges(count, pairs))
            .expect("no variable is left of itself");
        let mut tree = Self {
            constraints,
            incident,
            ties: vec![usize::MAX; count],
            slopes,
            positions: vec![0; count],
            members: Vec::new(),
            is_member: vec![false; count],
            steps: 0,
        };
        for variable in order.iter().skip(1).map(|&variable| variable as usize) {
            let bounds = tree.incident[variable].iter().filter_map(|&index| {
                let Constraint { left, right, gap } = tree.constraints[index];
                (right == variable).then(|| (tree.positions[left] + gap, index))
            });
            (tree.positions[variable], tree.ties[variable]) = bounds.max().unwrap_or_default();
        }
        for variable in order.iter().skip(1).rev().map(|&variable| variable as usize) {
            let parent = tree.parent(variable);
            tree.slopes[parent] += tree.slopes[variable];
        }
        tree
    }

    /// A subtree that is pulled away from its parent, if the positions are not yet the best.
    fn next_to_move(&mut self, cursor: &mut usize) -> Option<usize> {
        let count = self.ties.len() - 1;
        let (mut best, mut found) = (None, 0);
        for _ in 0..count {
            *cursor = *cursor % count + 1;
            self.steps += 1;
            let gain = -self.slopes[*cursor] * i64::from(self.away(*cursor));
            if gain > 0 {
                best = best.max(Some((gain, *cursor)));
                found += 1;
                if found == CANDIDATES {
                    break;
                }
            }
        }
        best.map(|(_, top)| top)
    }

    fn pivot(&mut self, top: usize) {
        let (slack, stop) = self.room(top, true).expect("whatever pulls a subtree also stops it");
        self.shift(slack * self.away(top));
        let Constraint { left, right, .. } = self.constraints[stop];
        let (inside, outside) = if self.is_member[left] { (left, right) } else { (right, left) };
        let total = self.slopes[top];
        self.add_to_ancestors(self.parent(top), -total);
        self.add_to_ancestors(outside, total);

        // The subtree now hangs from `inside`, so the path from there to `top` turns over.
        let (mut variable, mut tie, mut slope) = (inside, stop, total);
        loop {
            let parent = self.parent(variable);
            tie = std::mem::replace(&mut self.ties[variable], tie);
            slope = total - std::mem::replace(&mut self.slopes[variable], slope);
            if variable == top {
                break;
            }
            variable = parent;
        }
    }

    /// Moves each subtree that can move at no cost to the middle of its room.
    fn centre(&mut self) {
        for top in 1..self.ties.len() {
            let is_free = self.slopes[top] == 0 && self.parent(top) != ROOT && self.steps < EFFORT;
            if is_free && let Some((slack, _)) = self.room(top, false) {
                self.shift(slack / 2 * self.away(top));
            }
        }
    }

    /// Collects a subtree, and finds how far it can move from its parent and what stops it there.
    fn room(&mut self, top: usize, heeds_root: bool) -> Option<(i32, usize)> {
        self.members.drain(..).for_each(|member| self.is_member[member] = false);
        self.members.push(top);
        let mut next = 0;
        while let Some(&member) = self.members.get(next) {
            next += 1;
            self.is_member[member] = true;
            self.steps += self.incident[member].len();
            for &index in &self.incident[member] {
                let other = self.other_end(index, member);
                if self.ties[other] == index {
                    self.members.push(other);
                }
            }
        }
        let moves_right = self.away(top) > 0;
        let mut nearest: Option<(i32, usize)> = None;
        for &member in &self.members {
            for &index in &self.incident[member] {
                let Constraint { left, right, gap } = self.constraints[index];
                let ahead = if moves_right { right } else { left };
                if !self.is_member[ahead] && (heeds_root || ahead != ROOT) {
                    let stop = (self.positions[right] - self.positions[left] - gap, index);
                    nearest = Some(nearest.map_or(stop, |nearest| nearest.min(stop)));
                }
            }
        }
        nearest
    }

    fn shift(&mut self, distance: i32) {
        self.members.iter().for_each(|&member| self.positions[member] += distance);
    }

    fn add_to_ancestors(&mut self, mut variable: usize, slope: i64) {
        while variable != ROOT {
            self.slopes[variable] += slope;
            self.steps += 1;
            variable = self.parent(variable);
        }
    }

    /// The direction in which a variable can leave its parent: 1 or -1.
    fn away(&self, variable: usize) -> i32 {
        if self.constraints[self.ties[variable]].right == variable { 1 } else { -1 }
    }

    fn parent(&self, variable: usize) -> usize {
        self.other_end(self.ties[variable], variable)
    }

    fn other_end(&self, constraint: usize, end: usize) -> usize {
        let Constraint { left, right, .. } = self.constraints[constraint];
        left + right - end
    }
}

#[cfg(test)]
mod tests {
    use super::Problem;

    #[test]
    fn the_cost_is_as_low_as_trying_all_positions_finds() {
        const COUNT: usize = 4;
        // Enough for all the gaps in a row.
        const PLACES: i32 = 7;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let mut problem = Problem::new();
            let variables = [(); COUNT].map(|()| problem.variable());
            let (mut gaps, mut pulls) = (Vec::new(), Vec::new());
            for (left, right) in
                (0..COUNT).flat_map(|right| (0..right).map(move |left| (left, right)))
            {
                let (gap, weight) = (random.i32(0..3), random.i32(0..5));
                if random.bool() {
                    problem.separate(variables[left], variables[right], gap, 0);
                    gaps.push((left, right, gap));
                }
                problem.attract(variables[left], variables[right], weight.into());
                pulls.push((left, right, weight));
            }
            let cost = |at: [i32; COUNT]| {
                let is_feasible =
                    gaps.iter().all(|&(left, right, gap)| at[right] - at[left] >= gap);
                let costs =
                    pulls.iter().map(|&(one, other, weight)| weight * (at[one] - at[other]).abs());
                is_feasible.then(|| costs.sum::<i32>())
            };
            let least = (0..PLACES.pow(COUNT as u32))
                .filter_map(|code| {
                    cost(std::array::from_fn(|digit| code / PLACES.pow(digit as u32) % PLACES))
                })
                .min();
            let positions = problem.solve();
            assert_eq!(cost(variables.map(|variable| positions[variable])), least);
        }
    }
}
