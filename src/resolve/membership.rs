//! Under which condition each node is in a set, for sets that do not look at edges.

use foldhash::HashMap;

use super::compose::{Composition, Place};
use super::context::Context;
use super::edges::Declaration;
use super::values;
use crate::base::IdVec;
use crate::config::{ConditionId, Conditions};
use crate::graph::dense::{Adjacency, Components, NodeId};
use crate::model::{FieldId, Graph, KindId, SetId, Value};
use crate::sets::{Evaluator, Term, TermId, Terms, ValueTest};
use crate::syntax::ast::Operator;

/// A condition for each node.
type Members = Vec<ConditionId>;

pub(super) struct Membership<'a> {
    pub conditions: Conditions,
    graph: &'a Graph,
    terms: &'a Terms,
    composition: &'a Composition<'a>,
    /// By node.
    said: Vec<Vec<Said>>,
    sets: HashMap<SetId, Members>,
}

/// One `node` statement, as it applies to one node.
struct Said {
    place: Place,
    condition: ConditionId,
    kind: Option<KindId>,
    values: Vec<(FieldId, Value)>,
}

impl<'a> Membership<'a> {
    /// Each declaration comes with its condition. They must have no errors.
    pub(super) fn new<'d>(
        conditions: Conditions,
        (graph, terms): (&'a Graph, &'a Terms),
        declarations: impl Iterator<Item = (&'d Declaration<'d>, ConditionId)>,
        composition: &'a Composition,
        context: &mut Context,
    ) -> Self {
        let schema = &graph.schema;
        let kinds: HashMap<&str, KindId> =
            schema.kinds.entries().map(|(id, it)| (&*it.name, id)).collect();
        let mut said: Vec<Vec<Said>> = graph.nodes().map(|_| Vec::new()).collect();
        for (&Declaration { node, place, statement, .. }, condition) in declarations {
            let kind = statement.kind.map(|name| kinds[context.text(name)]);
            let values = statement.values.iter().filter_map(|written| {
                let field = schema.find_field(context.text(written.field))?;
                Some((field, values::read(written.literal, field, schema, context)?))
            });
            said[node as usize].push(Said { place, condition, kind, values: values.collect() });
        }
        Self { conditions, graph, terms, composition, said, sets: HashMap::default() }
    }

    /// Works out the named sets that `roots` need. Each of `bodies` counts under its condition.
    pub(super) fn define_sets(
        &mut self,
        roots: Vec<TermId>,
        bodies: &IdVec<SetId, Vec<(ConditionId, TermId)>>,
    ) {
        let named_in = |terms: Vec<TermId>| {
            let parts = self.terms.parts(terms).into_iter();
            parts.filter_map(
                |part| if let Term::Set(set) = self.terms[part] { Some(set.0) } else { None },
            )
        };
        let named = bodies.iter().map(|same| named_in(same.iter().map(|it| it.1).collect()));
        let needs = Adjacency::from_lists(named);
        let mut pending: Vec<u32> = named_in(roots).collect();
        while let Some(set) = pending.pop() {
            let nowhere = vec![ConditionId::NEVER; self.graph.node_count()];
            if self.sets.insert(SetId(set), nowhere).is_none() {
                pending.extend(needs.of(set));
            }
        }
        let components = Components::new(&needs);
        for group in (0..components.count() as u32).rev().map(|it| components.members(it)) {
            if !self.sets.contains_key(&SetId(group[0])) {
                continue;
            }
            // A node joins one more set of a recursive group in each round, or none ever again.
            for &set in group.iter().cycle().take(group.len() * group.len()) {
                let mut members = vec![ConditionId::NEVER; self.graph.node_count()];
                for &(condition, body) in &bodies[SetId(set)] {
                    for (node, is_in) in self.members(body) {
                        let is_in = self.conditions.and(condition, is_in);
                        members[node as usize] = self.conditions.or(members[node as usize], is_in);
                    }
                }
                self.sets.insert(SetId(set), members);
            }
        }
    }

    /// The nodes that can be in a set, each with the condition under which it is if it is present.
    pub(super) fn members(&mut self, root: TermId) -> Vec<(NodeId, ConditionId)> {
        if let Term::Node(symbol) = self.terms[root] {
            return self
                .graph
                .node_of(symbol)
                .map(|node| (node, ConditionId::ALWAYS))
                .into_iter()
                .collect();
        }
        let mut values: HashMap<TermId, Members> = HashMap::default();
        for part in self.terms.parts([root]) {
            let members = self.compute(part, &values);
            values.insert(part, members);
        }
        (0..)
            .zip(values[&root].iter().copied())
            .filter(|&(_, it)| it != ConditionId::NEVER)
            .collect()
    }

    fn compute(&mut self, term: TermId, values: &HashMap<TermId, Members>) -> Members {
        let (graph, conditions) = (self.graph, &mut self.conditions);
        match self.terms[term] {
            Term::Set(set) => self.sets[&set].clone(),
            Term::Complement(operand) => {
                values[&operand].iter().map(|&it| conditions.not(it)).collect()
            }
            Term::Operation(operator, ref operands) => {
                let combine = match operator {
                    Operator::Union => Conditions::or,
                    Operator::Xor => Conditions::xor,
                    Operator::Intersection => Conditions::and,
                    Operator::Difference => Conditions::without,
                };
                operands[1..].iter().fold(values[&operands[0]].clone(), |left, right| {
                    left.iter()
                        .zip(&values[right])
                        .map(|(&left, &right)| combine(conditions, left, right))
                        .collect()
                })
            }
            Term::Kind(wanted) => {
                let is_of_kind =
                    |it: &&Said| it.kind.is_some_and(|own| graph.schema.is_a(own, wanted));
                self.said
                    .iter()
                    .map(|said| any(said.iter().filter(is_of_kind), conditions))
                    .collect()
            }
            Term::Field { field: Some(field), test, operand } => {
                let test = ValueTest::new(test, operand.0, graph);
                graph.nodes().map(|node| self.field_test(node, field, &test)).collect()
            }
            // All else goes by the names alone, which every configuration shares.
            _ => {
                let members = Evaluator::new(self.terms).members(graph, term);
                graph.nodes().map(|node| ConditionId::constant(members.contains(node))).collect()
            }
        }
    }

    /// Statements that disagree are an error of their own, so any answer will do where they do.
    fn field_test(&mut self, node: NodeId, field: FieldId, test: &ValueTest) -> ConditionId {
        let (said, schema, conditions) =
            (&self.said[node as usize], &self.graph.schema, &mut self.conditions);
        let value = |said: &Said| said.values.iter().find(|it| it.0 == field).map(|it| it.1);
        let with_values = said.iter().filter(|it| value(it).is_some());
        let mut passes = ConditionId::NEVER;
        for own in with_values.clone().filter(|it| value(it).is_some_and(|it| test.passes(it))) {
            let overrides =
                |it: &&Said| self.composition.overrides(it.place.instance, own.place.instance);
            let is_overridden = any(with_values.clone().filter(overrides), conditions);
            let stands = conditions.without(own.condition, is_overridden);
            passes = conditions.or(passes, stands);
        }
        // Without a value, the default of the most derived kind counts.
        let has_value = any(with_values, conditions);
        for (own, kind) in said.iter().filter_map(|it| Some((it, it.kind?))) {
            let slot = schema.kinds[kind].fields.iter().find(|slot| slot.field == field);
            if slot.and_then(|slot| slot.default).is_some_and(|default| test.passes(default)) {
                let refines =
                    |it: &&Said| it.kind.is_some_and(|it| it != kind && schema.is_a(it, kind));
                let is_refined = any(said.iter().filter(refines), conditions);
                let is_hidden = conditions.or(has_value, is_refined);
                let counts = conditions.without(own.condition, is_hidden);
                passes = conditions.or(passes, counts);
            }
        }
        passes
    }
}

fn any<'s>(said: impl Iterator<Item = &'s Said>, conditions: &mut Conditions) -> ConditionId {
    said.fold(ConditionId::NEVER, |any, said| conditions.or(any, said.condition))
}
