//! The graphs of all configurations at once. This says in conditions what `settle` does to one.

use foldhash::HashMap;

use super::compose::{Composition, InstanceId, Place};
use super::context::Context;
use super::edges::{SetLink, deciding};
use super::membership::Membership;
use super::resolved::{ConditionalEdge, Family, Operand};
use super::settle::Statements;
use crate::base::IdVec;
use crate::config::{ConditionId, Conditions};
use crate::diagnostic::{Diagnostic, limits};
use crate::graph::dense::{Adjacency, NodeId, order};
use crate::model::{Graph, LabelId, SetId, Strength};
use crate::sets::{Term, TermId, Terms};

/// An edge as it is written, before its nodes are known to be present.
struct Candidate {
    from: NodeId,
    to: NodeId,
    label: Option<LabelId>,
    condition: ConditionId,
    /// Whether it names the node that comes first. A set goes without one that is missing.
    is_named: bool,
}

struct Builder<'a> {
    sets: Membership<'a>,
    graph: &'a Graph,
    terms: &'a Terms,
    composition: &'a Composition<'a>,
    /// Under which condition each copy is used.
    instances: IdVec<InstanceId, ConditionId>,
    candidates: Vec<Candidate>,
}

/// `graph` has every node, and every edge that names both its ends.
pub(super) fn build(
    graph: &Graph,
    terms: &Terms,
    set_bodies: &[(SetId, Place, TermId)],
    statements: Statements,
    composition: &Composition,
    context: &mut Context,
) -> Result<Family, Diagnostic> {
    let mut conditions = composition.flags.conditions.clone();
    let instances = instance_conditions(composition, &mut conditions);
    let mut at = |place: Place| {
        conditions.and(instances[place.instance], composition.flags.condition(place.branch))
    };
    let declarations: Vec<_> =
        statements.declarations.iter().map(|it| (it, at(it.place))).collect();
    let mut bodies: IdVec<SetId, Vec<_>> = graph.sets.iter().map(|_| Vec::new()).collect();
    set_bodies.iter().for_each(|&(set, place, body)| bodies[set].push((at(place), body)));

    let mut sets =
        Membership::new(conditions, (graph, terms), declarations.into_iter(), composition, context);
    let Statements { set_links, removals, .. } = statements;
    let sides = set_links.iter().flat_map(|link| &link.sides);
    let ends = sides.chain(removals.links.iter().flat_map(|link| [&link.from, &link.to])).flatten();
    let ends = ends.chain(removals.nodes.iter().map(|(_, end)| end));
    sets.define_sets(ends.map(|end| end.term).collect(), &bodies);

    let mut builder =
        Builder { sets, graph, terms, composition, instances, candidates: Vec::new() };
    builder.add_named_edges(statements.owners);
    let present = builder.presence(statements);
    builder.add_set_edges(set_links, &present)?;
    builder.remove_edges(statements);
    Ok(builder.finish(&present))
}

fn instance_conditions(
    composition: &Composition,
    conditions: &mut Conditions,
) -> IdVec<InstanceId, ConditionId> {
    let instances = &composition.instances;
    let uses =
        Adjacency::from_lists(instances.iter().map(|it| it.uses.iter().map(|(part, _)| part.0)));
    // The root is the first.
    let mut used: IdVec<InstanceId, _> =
        instances.ids().map(|it| ConditionId::constant(it.0 == 0)).collect();
    for user in order::strict(&uses).into_iter().flatten().map(InstanceId) {
        for &(part, branch) in &instances[user].uses {
            let here = conditions.and(used[user], composition.flags.condition(branch));
            used[part] = conditions.or(used[part], here);
        }
    }
    used
}

impl Builder<'_> {
    fn condition(&mut self, place: Place) -> ConditionId {
        let own = self.composition.flags.condition(place.branch);
        self.sets.conditions.and(self.instances[place.instance], own)
    }

    fn is_name(&self, end: &Operand) -> bool {
        matches!(self.terms[end.term], Term::Node(_))
    }

    fn add_named_edges(&mut self, owners: &[(u32, Place)]) {
        for edge in self.graph.written().edges() {
            let (_, place) = owners[owners.partition_point(|&(end, _)| end <= edge.written)];
            let (from, to, label, condition) =
                (edge.from, edge.to, edge.label, self.condition(place));
            self.candidates.push(Candidate { from, to, label, condition, is_named: true });
        }
    }

    /// Under which condition each node is there and not removed.
    fn presence(&mut self, statements: Statements) -> Vec<ConditionId> {
        let edges = self.candidates.iter();
        let mut mentions: Vec<_> =
            edges.flat_map(|it| [it.from, it.to].map(|node| (node, it.condition))).collect();
        for link in statements.set_links {
            let condition = self.condition(link.place);
            mentions.extend(link.created.iter().map(|&node| (node, condition)));
        }
        let mut is_declared = vec![false; self.graph.node_count()];
        let mut declared = Vec::new();
        for same in statements.declarations.chunk_by(|left, right| left.node == right.node) {
            let mut counted: Vec<_> = deciding(same).collect();
            is_declared[same[0].node as usize] = !counted.is_empty();
            if counted.is_empty() {
                counted.extend(same);
            }
            declared.extend(counted.iter().map(|it| (it.node, self.condition(it.place))));
        }
        mentions.retain(|&(node, _)| !is_declared[node as usize]);
        mentions.append(&mut declared);

        let mut present = vec![ConditionId::NEVER; self.graph.node_count()];
        mentions.sort_unstable();
        mentions.dedup();
        for (node, condition) in mentions {
            present[node as usize] = self.sets.conditions.or(present[node as usize], condition);
        }
        for &(place, end) in &statements.removals.nodes {
            let condition = self.condition(place);
            for (node, is_in) in self.sets.members(end.term) {
                let is_removed = self.sets.conditions.and(condition, is_in);
                present[node as usize] =
                    self.sets.conditions.without(present[node as usize], is_removed);
            }
        }
        present
    }

    /// Each node of a side with its condition, and whether it is named.
    fn side(&mut self, ends: &[Operand]) -> Vec<(NodeId, ConditionId, bool)> {
        let mut side = Vec::new();
        for end in ends {
            let is_name = self.is_name(end);
            side.extend(
                self.sets.members(end.term).into_iter().map(|(node, it)| (node, it, is_name)),
            );
        }
        side
    }

    fn add_set_edges(
        &mut self,
        links: &[SetLink<Operand>],
        present: &[ConditionId],
    ) -> Result<(), Diagnostic> {
        // The earlier sides of the chain, each with its label and the condition that all since are empty.
        let mut starts: Vec<(Vec<_>, Option<LabelId>, ConditionId)> = Vec::new();
        for link in links {
            let (left, right, own) =
                (self.side(&link.sides[0]), self.side(&link.sides[1]), self.condition(link.place));
            let conditions = &mut self.sets.conditions;
            let mut is_empty = ConditionId::constant(link.continues_chain);
            for &(node, is_in, is_name) in &left {
                let is_there = match is_name && !link.passes_over_names {
                    true => is_in,
                    false => conditions.and(is_in, present[node as usize]),
                };
                is_empty = conditions.without(is_empty, is_there);
            }
            starts.retain_mut(|(_, label, condition)| {
                *label = self.graph.schema.joined_label(*label, link.joint.label);
                *condition = conditions.and(*condition, is_empty);
                *condition != ConditionId::NEVER
            });
            starts.push((left, link.joint.label, own));
            for &(ref left, label, condition) in &starts {
                let count =
                    self.candidates.len().saturating_add(left.len().saturating_mul(right.len()));
                limits::CONDITIONAL_EDGES.check(count, || Some(link.joint.statement))?;
                for (&left, &right) in
                    left.iter().flat_map(|left| right.iter().map(move |right| (left, right)))
                {
                    let (from, to) =
                        if link.joint.is_left_first { (left, right) } else { (right, left) };
                    if from.0 != to.0 || from.2 && to.2 {
                        let both = conditions.and(from.1, to.1);
                        let condition = conditions.and(condition, both);
                        self.candidates.push(Candidate {
                            from: from.0,
                            to: to.0,
                            label,
                            condition,
                            is_named: from.2,
                        });
                    }
                }
            }
        }
        Ok(())
    }

    fn remove_edges(&mut self, statements: Statements) {
        let indices = self.candidates.iter().map(|it| it.from).zip(0..);
        let leaving = Adjacency::from_edges(self.graph.node_count(), indices);
        for link in &statements.removals.links {
            let (froms, own) = (self.side(&link.from), self.condition(link.place));
            let mut tos: HashMap<NodeId, ConditionId> = HashMap::default();
            for (node, is_in, _) in self.side(&link.to) {
                let known = tos.entry(node).or_insert(ConditionId::NEVER);
                *known = self.sets.conditions.or(*known, is_in);
            }
            for (from, is_from, _) in froms {
                for &index in leaving.of(from) {
                    let (edge, conditions) =
                        (&mut self.candidates[index as usize], &mut self.sets.conditions);
                    if let Some(&is_to) = tos.get(&edge.to)
                        && (link.label.is_none() || link.label == edge.label)
                    {
                        let both = conditions.and(is_from, is_to);
                        let is_removed = conditions.and(own, both);
                        edge.condition = conditions.without(edge.condition, is_removed);
                    }
                }
            }
        }
    }

    fn finish(self, present: &[ConditionId]) -> Family {
        let (schema, mut conditions) = (&self.graph.schema, self.sets.conditions);
        let (mut edges, mut dangling) = (Vec::new(), vec![ConditionId::NEVER; present.len()]);
        for Candidate { from, to, label, condition, is_named } in self.candidates {
            let is_wanted = conditions.and(condition, present[to as usize]);
            if is_named && schema.strength(label) == Strength::Required {
                let dangles = conditions.without(is_wanted, present[from as usize]);
                dangling[from as usize] = conditions.or(dangling[from as usize], dangles);
            }
            let condition = conditions.and(is_wanted, present[from as usize]);
            if condition != ConditionId::NEVER && schema.strength(label) != Strength::Weak {
                edges.push(ConditionalEdge {
                    from,
                    to,
                    is_strict: schema.modifiers(label).is_strict,
                    condition,
                });
            }
        }
        dangling.retain(|&it| it != ConditionId::NEVER);
        Family { conditions, node_count: present.len(), edges, dangling }
    }
}
