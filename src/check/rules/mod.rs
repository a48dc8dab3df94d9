//! The user's own rules. Each gets its sets and its edges here, and is then judged.

mod acyclic;
mod assertions;
mod ban;
mod breach;
mod chains;
mod exceptions;
mod offenders;
mod trial;

use std::cell::OnceCell;
use std::rc::Rc;

use foldhash::HashMap;

use super::baseline::blame::Blame;
use super::baseline::{Review, title};
use super::evidence::Evidence;
use super::fault::{Cycles, Fault};
use super::patterns;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{BitSet, NodeId, TwoWay};
use crate::model::{EdgeIndex, LabelId};
use crate::resolve::{Resolved, Rule};
use crate::sets::Evaluator;
use crate::sets::groups::{Group, Groups};
use crate::syntax::ast::Claim;
use ban::{Ban, Sides};
use trial::{Set, Trial};

/// How many choices of labels keep their edges for later rules. Each is as large as the graph.
const MOST_EDGE_CHOICES: usize = 16;

/// One graph's rules, with what they share.
pub(super) struct Rules<'a> {
    evidence: Evidence<'a>,
    resolved: &'a Resolved,
    evaluator: Evaluator<'a>,
    /// The edges that the rules with one `via` follow.
    followed: HashMap<&'a [Option<LabelId>], Rc<TwoWay>>,
    index: Rc<OnceCell<EdgeIndex>>,
}

/// One rule being judged.
struct Judge<'j, 'a> {
    rules: &'j mut Rules<'a>,
    review: &'j mut Review,
    trial: Trial<'a>,
    /// What a baseline calls the rule.
    title: String,
    warnings: &'j mut Vec<Diagnostic>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(evidence: Evidence<'a>, resolved: &'a Resolved) -> Self {
        let (evaluator, (followed, index)) = (Evaluator::new(&resolved.terms), Default::default());
        Self { evidence, resolved, evaluator, followed, index }
    }

    /// Checks the `tiers` rules, or all the others.
    pub(super) fn check(&mut self, code: Code, review: &mut Review) -> Vec<Diagnostic> {
        let (evidence, resolved) = (self.evidence, self.resolved);
        let is_tiers = |rule: &Rule| matches!(rule.claim, Claim::Tiers(_) | Claim::TiersBy { .. });
        let mut found = Vec::new();
        for rule in resolved.rules.iter().filter(|rule| is_tiers(rule) == (code == Code::Tiers)) {
            let claim = rule.claim.map(|&operand| Set {
                members: self.evaluator.members(evidence.graph, operand.term),
                operand,
            });
            let trial = Trial { evidence, rule, code, index: Rc::clone(&self.index) };
            let title = title::of_rule(rule, evidence.graph, evidence.sources);
            let errors =
                Judge { rules: self, review, trial, title, warnings: &mut found }.errors(&claim);
            found.extend(errors);
        }
        found
    }

    fn followed(&mut self, trial: &Trial<'a>) -> Rc<TwoWay> {
        if self.followed.len() > MOST_EDGE_CHOICES {
            self.followed.clear();
        }
        let edges = self.followed.entry(&trial.rule.clauses.via).or_insert_with(|| {
            let graph = self.evidence.graph;
            let mut labels = graph.schema.labels.ids().map(Some).chain([None]);
            Rc::new(match labels.all(|label| trial.follows(label)) {
                // Sets and outputs need these lists too, and a copy is quicker than making them.
                true => TwoWay {
                    dependents: graph.dependents().clone(),
                    dependencies: graph.dependencies().clone(),
                },
                false => TwoWay::new(graph.dependents_by(|label| trial.follows(label))),
            })
        });
        Rc::clone(edges)
    }
}

impl Judge<'_, '_> {
    fn errors(&mut self, claim: &Claim<Set>) -> Vec<Diagnostic> {
        let has_key = self.trial.rule.key.is_some();
        match claim {
            Claim::Forbid { dependents, dependencies } => self.chains(Sides::Sets {
                dependents: &dependents.members,
                dependencies: &dependencies.members,
            }),
            Claim::Tiers(tiers) if tiers.len() == 1 => vec![
                Diagnostic::warning(Code::Empty, "a single tier forbids nothing")
                    .at(self.trial.rule.span, "this rule always holds")
                    .help("list the tiers from the lowest up, with `,` between them"),
            ],
            Claim::Tiers(tiers) => self.listed_groups(tiers, |groups| Sides::Tiers(groups)),
            &Claim::TiersBy { is_descending } => {
                let mut groups = self.keyed_groups(None);
                if is_descending {
                    groups = groups.reversed();
                }
                self.chains(Sides::Tiers(&groups))
            }
            Claim::Independent(sets) if has_key => {
                let groups = self.keyed_groups(sets.first());
                self.chains(Sides::Apart(&groups))
            }
            Claim::Independent(sets) => self.listed_groups(sets, |groups| Sides::Apart(groups)),
            Claim::Acyclic(set) if has_key => {
                let groups = self.keyed_groups(set.as_ref());
                self.cycles(Cycles::OfGroups(&groups))
            }
            Claim::Acyclic(set) => self.cycles(Cycles::OfNodes(&self.or_all(set.as_ref()))),
            Claim::Unique | Claim::Has(..) | Claim::Compare(..) | Claim::Count(..) => {
                let errors = assertions::check(&self.trial, claim);
                match errors.is_empty() {
                    true => errors,
                    false => self.nodes(offenders::of(&self.trial, claim), errors),
                }
            }
        }
    }

    fn or_all(&self, set: Option<&Set>) -> BitSet {
        let all = || BitSet::full(self.trial.evidence.graph.node_count());
        set.map_or_else(all, |set| set.members.clone())
    }

    fn keyed_groups(&mut self, set: Option<&Set>) -> Groups {
        let (graph, nodes) = (self.trial.evidence.graph, self.or_all(set));
        let (key, span) = self.trial.rule.key.expect("the parser gives this claim a key");
        let groups = Groups::by_key(graph, key, &nodes);
        let in_copy = patterns::key_without_prefix(graph, key, span, &self.trial.rule.prefix);
        match in_copy.or_else(|| patterns::idle_key(graph, key, span, &groups)) {
            Some(warning) if !nodes.is_empty() => self.warnings.push(warning),
            Some(_) => {}
            None => self.review.mark_needed(span),
        }
        groups
    }

    fn listed_groups(&mut self, sets: &[Set], sides: fn(&Groups) -> Sides<'_>) -> Vec<Diagnostic> {
        let group = |set: &Set| Group {
            name: self.trial.shown(set),
            members: set.members.iter().collect(),
        };
        let groups = Groups::new(self.trial.evidence.graph.node_count(), sets.iter().map(group));
        // The chains are judged in any case, or their entries in the baseline would seem stale.
        let errors = self.chains(sides(&groups));
        let Some((shared, error)) = chains::overlap(&self.trial, sets, &groups) else {
            return errors;
        };
        let overlap = self.nodes(shared, vec![error]);
        if overlap.is_empty() { errors } else { overlap }
    }

    fn chains(&mut self, sides: Sides) -> Vec<Diagnostic> {
        let ban = Ban { sides, is_direct: self.trial.rule.clauses.is_direct };
        self.edges(&ban, |trial, edges| chains::check(trial, &ban, edges))
    }

    fn cycles(&mut self, cycles: Cycles) -> Vec<Diagnostic> {
        self.edges(&cycles, |trial, edges| acyclic::check(trial, cycles, edges))
    }

    /// For a fault that edges make. `usual` gives the errors if the baseline does not know of it.
    fn edges(
        &mut self,
        fault: &dyn Fault,
        usual: impl FnOnce(&Trial, &TwoWay) -> Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let (trial, graph) = (&self.trial, self.trial.evidence.graph);
        let mut edges = self.rules.followed(trial);
        let evaluator = &mut self.rules.evaluator;
        let excused =
            exceptions::excused(trial, fault, &edges, evaluator, self.review, self.warnings);
        if !excused.is_empty() {
            edges = Rc::new(edges.without(&excused));
        }
        let Some(findings) = self.review.edges(graph, &self.title, || fault.taking_part(&edges))
        else {
            return usual(trial, &edges);
        };
        let (edge_of, error) = (&|pair| trial.edge(pair), &|fact| trial.error(fact));
        let errors = Blame { evidence: trial.evidence, fault, edge_of, error }.errors(findings);
        errors.into_iter().map(|it| it.and(trial.rule.span, "this rule forbids it")).collect()
    }

    /// For a fault in which no edge takes part. One without offenders cannot be excused.
    fn nodes(&mut self, offenders: Vec<NodeId>, mut usual: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let evidence = self.trial.evidence;
        if offenders.is_empty() {
            return usual;
        }
        if let [only] = &mut usual[..] {
            only.witness.offenders = evidence.names(&offenders);
        }
        match self.review.nodes(evidence.graph, &self.title, || offenders) {
            Some(findings) => Vec::from_iter(offenders::unlisted(&self.trial, &findings.new)),
            None => usual,
        }
    }
}
