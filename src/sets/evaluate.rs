//! The members of a term, given those of the named sets in it.

use std::rc::Rc;

use foldhash::HashMap;

use super::kinds::KindIndex;
use super::terms::{Operand, Term, TermId, Terms, Toward, Via};
use super::under::Stems;
use crate::graph::dense::{Adjacency, BitSet, NodeId, connectivity};
use crate::model::{FieldId, Graph, Value};
use crate::names::glob::Glob;
use crate::names::spelling::normalized;
use crate::syntax::ast::{Operator, Test};

/// How many results of each sort are kept for later terms. Each is as large as the graph.
const MOST_LEAVES: usize = 256;
const MOST_LABELLED: usize = 16;

/// Keeps what many terms share. It must not outlive a change to the edges that its terms look at.
pub(crate) struct Evaluator<'t> {
    pub(super) terms: &'t Terms,
    /// The value of each term without operands that takes a pass over the graph.
    leaves: HashMap<TermId, BitSet>,
    labelled: HashMap<(Via, Toward), Rc<Adjacency>>,
    stems: Option<Stems>,
    kinds: Option<KindIndex>,
}

/// Each node's neighbours, from the graph or from the evaluator.
pub(crate) enum Neighbours<'g> {
    All(&'g Adjacency),
    Labelled(Rc<Adjacency>),
}

impl std::ops::Deref for Neighbours<'_> {
    type Target = Adjacency;

    fn deref(&self) -> &Adjacency {
        match self {
            Self::All(adjacency) => adjacency,
            Self::Labelled(adjacency) => adjacency,
        }
    }
}

impl<'t> Evaluator<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        let (leaves, labelled, stems, kinds) = Default::default();
        Self { terms, leaves, labelled, stems, kinds }
    }

    pub(crate) fn members(&mut self, graph: &Graph, root: TermId) -> BitSet {
        let terms = self.terms;
        let parts = terms.parts([root]);
        let mut last_users: HashMap<TermId, TermId> = HashMap::default();
        for &part in &parts {
            last_users.extend(terms[part].operands().iter().map(|&operand| (operand, part)));
        }
        // Each set is kept only until its last use.
        let mut values = Values(HashMap::default());
        for part in parts {
            let value = self.compute(graph, part, &values);
            for operand in
                terms[part].operands().iter().filter(|operand| last_users[*operand] == part)
            {
                values.0.remove(operand);
            }
            values.0.insert(part, value);
        }
        values.0.remove(&root).expect("the root is one of its parts")
    }

    /// Ascending and distinct.
    pub(crate) fn neighbours<'g>(
        &mut self,
        graph: &'g Graph,
        toward: Toward,
        via: &Via,
    ) -> Neighbours<'g> {
        if self.labelled.len() > MOST_LABELLED {
            self.labelled.clear();
        }
        match (via, toward) {
            (Via::Any, Toward::Dependents) => Neighbours::All(graph.dependents()),
            (Via::Any, Toward::Dependencies) => Neighbours::All(graph.dependencies()),
            (Via::Labels(wanted), _) => Neighbours::Labelled(Rc::clone(
                self.labelled.entry((via.clone(), toward)).or_insert_with(|| {
                    let dependents = graph.dependents_by(|label| wanted.contains(&label));
                    Rc::new(if toward == Toward::Dependents {
                        dependents
                    } else {
                        dependents.transposed()
                    })
                }),
            )),
        }
    }

    fn compute(&mut self, graph: &Graph, id: TermId, values: &Values) -> BitSet {
        if self.leaves.len() > MOST_LEAVES {
            self.leaves.clear();
        }
        match self.terms[id] {
            Term::All => BitSet::full(graph.node_count()),
            Term::Node(name) => BitSet::from_members(graph.node_count(), graph.node_of(name)),
            Term::Set(set) => graph.sets[set].members.clone(),
            Term::Complement(operand) => {
                let mut set = values.get(operand);
                set.complement();
                set
            }
            Term::Operation(operator, ref operands) => {
                let mut set = values.get(operands[0]);
                operands[1..].iter().for_each(|&operand| values.apply(&mut set, operator, operand));
                set
            }
            Term::Reach { from, toward, depth, ref via } => {
                reach(values.get(from), &self.neighbours(graph, toward, via), depth)
            }
            Term::Some(operand, ref via) => {
                let dependents = self.neighbours(graph, Toward::Dependents, via);
                let set = values.get(operand);
                BitSet::from_members(
                    graph.node_count(),
                    set.iter().flat_map(|node| dependents.of(node).iter().copied()),
                )
            }
            Term::Every(operand, ref via) => {
                let dependencies = self.neighbours(graph, Toward::Dependencies, via);
                let set = values.get(operand);
                nodes_where(graph, |node| {
                    dependencies.of(node).iter().all(|&dependency| set.contains(dependency))
                })
            }
            Term::Component(operand) => {
                let (piece_of, count) = connectivity::pieces(graph.dependents_as_written());
                let pieces = BitSet::from_members(
                    count,
                    values.get(operand).iter().map(|node| piece_of[node as usize]),
                );
                nodes_where(graph, |node| pieces.contains(piece_of[node as usize]))
            }
            Term::Under(pattern) => {
                let stems = self.stems.get_or_insert_with(|| Stems::new(graph, self.terms));
                stems.under(graph, graph.text(pattern))
            }
            Term::Kind(kind) => {
                let kinds = self.kinds.get_or_insert_with(|| KindIndex::new(graph));
                self.leaves.entry(id).or_insert_with(|| kinds.members(graph, kind)).clone()
            }
            ref leaf => self.leaves.entry(id).or_insert_with(|| compute_leaf(graph, leaf)).clone(),
        }
    }
}

/// The operands worked out so far.
struct Values(HashMap<TermId, BitSet>);

impl Values {
    fn get(&self, term: TermId) -> BitSet {
        self.0[&term].clone()
    }

    fn apply(&self, set: &mut BitSet, operator: Operator, operand: TermId) {
        let other = &self.0[&operand];
        match operator {
            Operator::Union => set.union_with(other),
            Operator::Xor => set.toggle_all(other),
            Operator::Difference => set.subtract(other),
            Operator::Intersection => set.intersect_with(other),
        }
    }
}

fn compute_leaf(graph: &Graph, term: &Term) -> BitSet {
    match *term {
        Term::Field { field, test, operand } => field_test(graph, field, test, operand),
        Term::Sources => {
            let degrees = graph.dependents_as_written().in_degrees();
            nodes_where(graph, |node| degrees[node as usize] == 0)
        }
        Term::Sinks => nodes_where(graph, |node| graph.dependents_as_written().of(node).is_empty()),
        Term::Cyclic => BitSet::from_members(
            graph.node_count(),
            graph.cycle_groups().into_iter().flatten().copied(),
        ),
        _ => BitSet::empty(graph.node_count()),
    }
}

fn field_test(
    graph: &Graph,
    field: Option<FieldId>,
    test: Test,
    Operand(operand): Operand,
) -> BitSet {
    let Some(field) = field else {
        let (Value::String(text) | Value::Extern(text)) = operand else {
            unreachable!("a name is text")
        };
        let wanted = normalized(graph.text(text));
        let glob = Glob::new(if test == Test::Glob { &wanted } else { "" });
        return nodes_where(graph, |node| match test {
            Test::Glob => glob.matches(graph.name(node)),
            Test::Compare(comparison) => comparison.accepts(graph.name(node).cmp(&wanted)),
        });
    };
    let test = ValueTest::new(test, operand, graph);
    nodes_where(graph, |node| graph.value(node, field).is_some_and(|value| test.passes(value)))
}

/// A comparison with a value, or a pattern.
pub(crate) struct ValueTest<'g> {
    test: Test,
    operand: Value,
    glob: Glob,
    graph: &'g Graph,
}

impl<'g> ValueTest<'g> {
    pub(crate) fn new(test: Test, operand: Value, graph: &'g Graph) -> Self {
        let glob = Glob::new(if test == Test::Glob { text_of(operand, graph) } else { "" });
        Self { test, operand, glob, graph }
    }

    pub(crate) fn passes(&self, value: Value) -> bool {
        match self.test {
            Test::Glob => self.glob.matches(text_of(value, self.graph)),
            Test::Compare(how) => how.accepts(value.compare(self.operand, &self.graph.symbols)),
        }
    }
}

fn text_of(value: Value, graph: &Graph) -> &str {
    if let Value::String(text) | Value::Extern(text) = value { graph.text(text) } else { "" }
}

fn reach(mut reached: BitSet, neighbours: &Adjacency, depth: Option<u32>) -> BitSet {
    let mut level: Vec<NodeId> = reached.iter().collect();
    let mut next = Vec::new();
    for _ in 0..depth.unwrap_or(u32::MAX) {
        next.extend(
            level
                .drain(..)
                .flat_map(|node| neighbours.of(node))
                .filter(|&&node| reached.insert(node)),
        );
        std::mem::swap(&mut level, &mut next);
        if level.is_empty() {
            break;
        }
    }
    reached
}

fn nodes_where(graph: &Graph, passes: impl Fn(NodeId) -> bool) -> BitSet {
    BitSet::from_members(graph.node_count(), graph.nodes().filter(|&node| passes(node)))
}
