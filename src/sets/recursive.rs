//! The least solution of recursive sets, by a worklist.
//!
//! Every term that holds one of the sets can only grow. When a node joins such a term, the terms
//! that use it are told once, so the work is linear in the graph for each term.

use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::evaluate::{Evaluator, Neighbours};
use super::terms::{Term, TermId, Toward, Via};
use crate::base::{Id, IdVec, id};
use crate::graph::dense::{BitSet, NodeId};
use crate::model::{Graph, SetId};
use crate::syntax::ast::Operator;

id! {
    /// One of the terms that can grow.
    struct CellId
}

struct Cell<'g> {
    rule: Rule<'g>,
    users: Vec<CellId>,
}

/// What a term does when a node joins one of its operands.
enum Rule<'g> {
    Take,
    /// Takes the node if it is allowed and in all of these.
    Filter {
        allowed: BitSet,
        also_in: Vec<CellId>,
    },
    TakeDependents(Neighbours<'g>),
    /// Takes a dependent once it misses no dependency.
    CountDown {
        dependents: Neighbours<'g>,
        missing: Vec<u32>,
    },
    /// Takes the node and walks on. Steps count the node itself, so 0 means not reached.
    Spread {
        along: Vec<Neighbours<'g>>,
        depth: u32,
        steps_left: Vec<u32>,
    },
}

const UNLIMITED: u32 = u32::MAX;

struct Solver {
    members: IdVec<CellId, BitSet>,
    joined: Vec<(CellId, NodeId)>,
    /// Walks wait until nothing else does, longest first, so that a node is seldom passed twice.
    walks: BinaryHeap<(u32, CellId, NodeId)>,
}

/// The members of each set of `equations`, which name each other and sets already known.
pub(super) fn least_solution(
    equations: &[(SetId, TermId)],
    graph: &Graph,
    evaluator: &mut Evaluator,
) -> Vec<BitSet> {
    let terms = evaluator.terms;
    let bodies: HashMap<SetId, TermId> = equations.iter().copied().collect();
    let mut solver =
        Solver { members: IdVec::default(), joined: Vec::new(), walks: BinaryHeap::new() };
    let mut cells: IdVec<CellId, Cell> = IdVec::default();
    let mut cell_of: HashMap<TermId, CellId> = HashMap::default();
    let mut variables = Vec::new();
    for part in terms.parts(equations.iter().map(|&(_, body)| body)) {
        let operands = terms[part].operands().iter();
        let growing: Vec<CellId> = operands.filter_map(|it| cell_of.get(it).copied()).collect();
        let id = CellId::new(cells.len());
        match terms[part] {
            Term::Set(set) if bodies.contains_key(&set) => variables.push((id, bodies[&set])),
            _ if growing.is_empty() => continue,
            _ => {}
        }
        let fixed =
            terms[part].operands().iter().copied().filter(|operand| !cell_of.contains_key(operand));
        let (rule, initial) = rule(&terms[part], &growing, fixed, graph, evaluator);
        growing.into_iter().for_each(|operand| cells[operand].users.push(id));
        cells.add(Cell { rule, users: Vec::new() });
        cell_of.insert(part, id);
        solver.members.add(initial);
    }
    for (variable, body) in variables {
        cells[cell_of[&body]].users.push(variable);
    }
    // One at a time, so that the worklist never holds the first members of every term at once.
    for (cell, initial) in solver.members.clone().entries() {
        for node in initial.iter() {
            solver.joined.push((cell, node));
            solver.pass_on(&mut cells);
        }
    }
    solver.run(&mut cells);
    equations.iter().map(|(_, body)| solver.members[cell_of[body]].clone()).collect()
}

/// A term's rule, and its members while the growing operands are empty.
fn rule<'g>(
    term: &Term,
    growing: &[CellId],
    fixed: impl Iterator<Item = TermId>,
    graph: &'g Graph,
    evaluator: &mut Evaluator,
) -> (Rule<'g>, BitSet) {
    let count = graph.node_count();
    let mut initial = BitSet::empty(count);
    let spread = |along, depth: Option<u32>| Rule::Spread {
        along,
        depth: depth.map_or(UNLIMITED, |depth| depth.saturating_add(1)),
        steps_left: vec![0; count],
    };
    let rule = match *term {
        Term::Operation(Operator::Union, _) => {
            fixed.for_each(|operand| initial.union_with(&evaluator.members(graph, operand)));
            Rule::Take
        }
        Term::Operation(operator, _) => {
            let mut allowed = BitSet::full(count);
            let narrow = if operator == Operator::Difference {
                BitSet::subtract
            } else {
                BitSet::intersect_with
            };
            fixed.for_each(|operand| narrow(&mut allowed, &evaluator.members(graph, operand)));
            Rule::Filter { allowed, also_in: growing.to_vec() }
        }
        Term::Some(_, ref via) => {
            Rule::TakeDependents(evaluator.neighbours(graph, Toward::Dependents, via))
        }
        Term::Every(_, ref via) => {
            let dependents = evaluator.neighbours(graph, Toward::Dependents, via);
            let missing = dependents.in_degrees();
            initial = BitSet::from_members(
                count,
                graph.nodes().filter(|&node| missing[node as usize] == 0),
            );
            Rule::CountDown { dependents, missing }
        }
        Term::Reach { toward, depth, ref via, .. } => {
            spread(vec![evaluator.neighbours(graph, toward, via)], depth)
        }
        Term::Component(_) => {
            let both = [Toward::Dependents, Toward::Dependencies];
            spread(both.map(|toward| evaluator.neighbours(graph, toward, &Via::Any)).into(), None)
        }
        _ => Rule::Take,
    };
    (rule, initial)
}

impl Solver {
    fn run(&mut self, cells: &mut IdVec<CellId, Cell>) {
        while let Some((steps, cell, node)) = self.walks.pop() {
            if let Rule::Spread { along, steps_left, .. } = &mut cells[cell].rule
                && steps_left[node as usize] == steps
            {
                let fewer = if steps == UNLIMITED { steps } else { steps - 1 };
                for &next in along.iter().flat_map(|neighbours| neighbours.of(node)) {
                    self.walk_to(cell, next, fewer, steps_left);
                }
            }
            self.pass_on(cells);
        }
    }

    /// Tells the users of each term of the nodes that have joined it.
    fn pass_on(&mut self, cells: &mut IdVec<CellId, Cell>) {
        while let Some((cell, node)) = self.joined.pop() {
            for index in 0..cells[cell].users.len() {
                let user = cells[cell].users[index];
                self.notify(user, &mut cells[user].rule, node);
            }
        }
    }

    /// Tells `cell` that `node` has joined one of its operands.
    fn notify(&mut self, cell: CellId, rule: &mut Rule, node: NodeId) {
        match rule {
            Rule::Take => self.add(cell, node),
            Rule::Filter { allowed, also_in } => {
                if allowed.contains(node)
                    && also_in.iter().all(|&other| self.members[other].contains(node))
                {
                    self.add(cell, node);
                }
            }
            Rule::TakeDependents(dependents) => {
                dependents.of(node).iter().for_each(|&dependent| self.add(cell, dependent))
            }
            Rule::CountDown { dependents, missing } => {
                for &dependent in dependents.of(node) {
                    missing[dependent as usize] -= 1;
                    if missing[dependent as usize] == 0 {
                        self.add(cell, dependent);
                    }
                }
            }
            Rule::Spread { depth, steps_left, .. } => self.walk_to(cell, node, *depth, steps_left),
        }
    }

    fn walk_to(&mut self, cell: CellId, node: NodeId, steps: u32, steps_left: &mut [u32]) {
        if steps > steps_left[node as usize] {
            steps_left[node as usize] = steps;
            self.add(cell, node);
            self.walks.push((steps, cell, node));
        }
    }

    fn add(&mut self, cell: CellId, node: NodeId) {
        if self.members[cell].insert(node) {
            self.joined.push((cell, node));
        }
    }
}
