//! The order in which named sets are worked out. They form a graph like a user's, with a strict
//! edge wherever a larger set makes a smaller one.

use foldhash::HashSet;

use super::evaluate::Evaluator;
use super::recursive;
use super::terms::{Term, TermId, Terms};
use crate::base::IdVec;
use crate::graph::dense::{Adjacency, BitSet, Components, levels, path};
use crate::model::{Graph, SetId};
use crate::syntax::ast::Operator;

#[derive(Debug)]
pub(crate) struct Definitions {
    bodies: IdVec<SetId, TermId>,
    /// From each set to those whose definition names it.
    users: Adjacency,
    components: Components,
    looks_at_edges: IdVec<SetId, bool>,
}

impl Definitions {
    /// Fails with sets that each depend on the next, the first repeated last, if recursion passes
    /// through a negation. The first step is that negation.
    pub(crate) fn new(bodies: IdVec<SetId, TermId>, terms: &Terms) -> Result<Self, Vec<SetId>> {
        let mentions: Vec<(u32, u32, bool)> = (0..)
            .zip(&bodies)
            .flat_map(|(user, &body)| {
                mentioned(body, terms)
                    .into_iter()
                    .map(move |(set, is_negated)| (set.0, user, is_negated))
            })
            .collect();
        let edges = |all| {
            mentions
                .iter()
                .filter(move |mention| all || mention.2)
                .map(|&(set, user, _)| (set, user))
        };
        let users = Adjacency::from_edges(bodies.len(), edges(true));
        let components = Components::new(&users);
        if let Err((negated, user)) =
            levels::strata(&users, &components, &Adjacency::from_edges(bodies.len(), edges(false)))
        {
            let back = if negated == user {
                None
            } else {
                path::shortest(&users, [user], |set| set == negated)
            };
            let cycle = [user].into_iter().chain(back.unwrap_or(vec![user]).into_iter().rev());
            return Err(cycle.map(SetId).collect());
        }
        let mut looks_at_edges: IdVec<SetId, bool> = bodies
            .iter()
            .map(|&body| terms.parts([body]).into_iter().any(|part| terms[part].looks_at_edges()))
            .collect();
        let mut pending: Vec<u32> =
            users.nodes().filter(|&set| looks_at_edges[SetId(set)]).collect();
        while let Some(set) = pending.pop() {
            pending.extend(
                users
                    .of(set)
                    .iter()
                    .filter(|&&user| !std::mem::replace(&mut looks_at_edges[SetId(user)], true)),
            );
        }
        Ok(Self { bodies, users, components, looks_at_edges })
    }

    pub(crate) fn looks_at_edges(&self, term: TermId, terms: &Terms) -> bool {
        terms.parts([term]).into_iter().any(|part| match terms[part] {
            Term::Set(set) => self.looks_at_edges[set],
            ref other => other.looks_at_edges(),
        })
    }

    /// The terms that bring nodes into `roots`, rather than take them out. Named sets are looked into.
    pub(crate) fn included_terms(&self, roots: Vec<TermId>, terms: &Terms) -> HashSet<TermId> {
        let mut seen = HashSet::default();
        let mut pending: Vec<_> = roots.into_iter().map(|root| (root, false)).collect();
        while let Some((term, is_negated)) = pending.pop() {
            if !seen.insert((term, is_negated)) {
                continue;
            }
            if let Term::Set(set) = terms[term] {
                pending.push((self.bodies[set], is_negated));
            }
            for (index, &operand) in terms[term].operands().iter().enumerate() {
                pending.push((operand, is_negated != terms[term].negates(index)));
            }
        }
        seen.into_iter().filter(|&(_, is_negated)| !is_negated).map(|(term, _)| term).collect()
    }

    /// Of each group of sets that are defined by each other: one, and how many terms hold any of them.
    pub(crate) fn recursive_groups(&self, terms: &Terms) -> impl Iterator<Item = (SetId, usize)> {
        self.components.cycle_groups(&self.users).into_iter().map(|group| {
            let is_in_group =
                |set: SetId| self.components.of(set.0) == self.components.of(group[0]);
            let mut growing = HashSet::default();
            for part in terms.parts(group.iter().map(|&set| self.bodies[SetId(set)])) {
                if matches!(terms[part], Term::Set(set) if is_in_group(set))
                    || terms[part].operands().iter().any(|operand| growing.contains(operand))
                {
                    growing.insert(part);
                }
            }
            (SetId(group[0]), growing.len())
        })
    }

    /// How many sets may take a bit for each node. The others can only hold a few nodes that they name.
    pub(crate) fn count_unbounded(&self, terms: &Terms) -> usize {
        let is_bounded = |&body: &TermId| {
            let mut bounded = HashSet::default();
            for part in terms.parts([body]) {
                let is_among = |operand: &TermId| bounded.contains(operand);
                let is_bounded = match &terms[part] {
                    Term::Operation(Operator::Intersection, operands) => {
                        operands.iter().any(is_among)
                    }
                    Term::Operation(Operator::Difference, operands) => is_among(&operands[0]),
                    Term::Operation(_, operands) => operands.iter().all(is_among),
                    term => matches!(term, Term::Node(_)),
                };
                bounded.extend(is_bounded.then_some(part));
            }
            bounded.contains(&body) && bounded.len() <= BitSet::LONGEST_LIST
        };
        self.bodies.iter().filter(|body| !is_bounded(body)).count()
    }

    /// Fills in the members of the graph's sets: of all, or of those that do not look at edges.
    pub(crate) fn evaluate(&self, graph: &mut Graph, terms: &Terms, has_all_edges: bool) {
        let mut evaluator = Evaluator::new(terms);
        for component in 0..self.components.count() as u32 {
            let group = self.components.members(component);
            let first = SetId(group[0]);
            if self.looks_at_edges[first] && !has_all_edges {
                continue;
            }
            if self.components.is_cyclic(&self.users, group[0]) {
                let equations: Vec<(SetId, TermId)> =
                    group.iter().map(|&set| (SetId(set), self.bodies[SetId(set)])).collect();
                for (members, (set, _)) in
                    recursive::least_solution(&equations, graph, &mut evaluator)
                        .into_iter()
                        .zip(equations)
                {
                    graph.sets[set].members = members.compacted();
                }
            } else {
                graph.sets[first].members =
                    evaluator.members(graph, self.bodies[first]).compacted();
            }
        }
    }
}

/// The sets in a term, each with whether it stands under `!`, `^` or on the right of `-`.
fn mentioned(root: TermId, terms: &Terms) -> Vec<(SetId, bool)> {
    let mut found = Vec::new();
    let mut seen = HashSet::default();
    let mut pending = vec![(root, false)];
    while let Some((term, is_negated)) = pending.pop() {
        if let Term::Set(set) = terms[term] {
            found.push((set, is_negated));
        }
        for (index, &operand) in terms[term].operands().iter().enumerate() {
            let next = (operand, is_negated || terms[term].negates(index));
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    found
}
