//! Looks up the sets, keys and labels of the rules.

use super::compose::ScopeId;
use super::labels;
use super::lower::Lowerer;
use super::resolved::{Key, Operand, Rule};
use crate::model::FieldId;
use crate::syntax::ast::{self, Claim, Clauses, Exception, Expr, GroupKey, Statement};

pub(super) fn lower(lowerer: &mut Lowerer) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (place, statement) in lowerer.renamer.composition.statements() {
        if let Statement::Rule(written) = statement {
            // A skipped rule is looked up too, so that a misspelt name in it is found.
            let rule = rule(written, place.scope, lowerer);
            rules.extend(if place.is_taken() { rule } else { None });
        }
    }
    rules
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
    Some(Rule { claim, key, clauses, message: written.message.clone(), span: written.span })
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
