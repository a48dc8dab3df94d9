//! Looks up the sets, keys and labels of the rules.

use super::compose::ScopeId;
use super::labels;
use super::lower::Lowerer;
use super::resolved::{Operand, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::FieldId;
use crate::sets::groups::Key;
use crate::sets::{Term, TermId};
use crate::source::Span;
use crate::syntax::ast::{self, Claim, Clauses, Exception, Expr, GroupKey, Operator, Statement};

pub(super) fn lower(lowerer: &mut Lowerer) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (place, statement) in lowerer.renamer.composition.statements() {
        if let Statement::Rule(written) = statement {
            // A skipped rule is looked up too, so that a misspelt name in it is found.
            let rule = rule(written, place.scope, lowerer);
            rules.extend(if place.is_taken() { rule } else { None });
        }
    }
    if let Some(first) = rules.first()
        && lowerer.nodes.symbols.is_empty()
    {
        lowerer.context.report(
            Diagnostic::warning(
                Code::Empty,
                "this graph has rules but no nodes, so they check nothing",
            )
            .at(first.span, "always holds")
            .help("`use` this graph in the one that has the nodes, or name their file too"),
        );
    }
    rules
}

/// Warns of a `forbid` or `tiers` that no edge could break.
fn warn_if_vacuous(claim: &Claim<Operand>, lowerer: &mut Lowerer) {
    let sets = match claim {
        Claim::Forbid { dependents, dependencies } => &[*dependents, *dependencies][..],
        Claim::Tiers(tiers) => tiers,
        _ => return,
    };
    sets.iter().for_each(|set| warn_if_disjoint(set.term, set.span, lowerer));
    if let (Claim::Forbid { .. }, [one, other]) = (claim, sets)
        && one.term == other.term
        && lowerer.context.inputs.sources.text(one.span)
            == lowerer.context.inputs.sources.text(other.span)
        && matches!(lowerer.terms[one.term], Term::Node(_))
    {
        lowerer.context.report(
            Diagnostic::warning(Code::Empty, "`forbid` never tests a node against itself")
                .at(one.span.to(other.span), "always holds")
                .help("to keep a node off every cycle, write `assert empty(NODE & cyclic())`"),
        );
    }
}

/// `a & b` reads as "a and b", but no node is two nodes, or of two unrelated kinds.
pub(super) fn warn_if_disjoint(term: TermId, span: Span, lowerer: &mut Lowerer) {
    let Term::Operation(Operator::Intersection, operands) = &lowerer.terms[term] else { return };
    let schema = &lowerer.declared.schema;
    let are_disjoint = |pair: &[TermId]| match (&lowerer.terms[pair[0]], &lowerer.terms[pair[1]]) {
        (Term::Node(one), Term::Node(other)) => one != other,
        (&Term::Kind(one), &Term::Kind(other)) => {
            !schema.is_a(one, other) && !schema.is_a(other, one)
        }
        _ => false,
    };
    if operands.windows(2).any(are_disjoint) {
        lowerer.context.report(
            Diagnostic::warning(Code::Empty, "no node can be in this set")
                .at(span, "`&` keeps only the nodes that are on both sides")
                .help("for the nodes of either side, write `|`"),
        );
    }
}

/// `None` after an error in its key.
fn rule(written: &ast::Rule, scope: ScopeId, lowerer: &mut Lowerer) -> Option<Rule> {
    let mut operand = |it: &Expr| Operand { term: lowerer.lower(it, scope), span: it.span() };
    let claim = written.claim.map(&mut operand);
    let exceptions = written.clauses.exceptions.iter().map(|it| Exception {
        dependents: operand(&it.dependents),
        dependencies: operand(&it.dependencies),
        span: it.span,
    });
    let exceptions = exceptions.collect();
    let via = written.clauses.via.iter();
    let via =
        via.filter_map(|&link| Some(labels::of_link(link, lowerer.declared, lowerer.context)?.0));
    let clauses = Clauses { is_direct: written.clauses.is_direct, via: via.collect(), exceptions };
    let key = match written.key {
        Some(GroupKey::Field(name)) => Some((Key::Field(lowerer.find_field(name)?), name.span)),
        Some(GroupKey::Pattern(it)) => Some((Key::Pattern(lowerer.context.symbol(it)), it.span)),
        None => None,
    };
    let prefix = match key {
        Some((Key::Pattern(_), _)) => {
            lowerer.renamer.composition.prefix(scope, lowerer.context.symbols)
        }
        _ => String::new(),
    };
    warn_if_vacuous(&claim, lowerer);
    Some(Rule { claim, key, prefix, clauses, message: written.message.clone(), span: written.span })
}

/// The fields that the rules assert to be unique, ascending.
pub(super) fn unique_fields(rules: &[Rule]) -> Vec<FieldId> {
    let field = |rule: &Rule| match (&rule.claim, rule.key) {
        (Claim::Unique, Some((Key::Field(field), _))) => field,
        _ => None,
    };
    let mut fields: Vec<FieldId> = rules.iter().filter_map(field).collect();
    fields.sort_unstable();
    fields.dedup();
    fields
}
