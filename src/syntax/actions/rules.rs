//! Actions for `forbid`, `tiers` and `assert`.

use super::{Actions, Word};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::{
    Argument, Claim, Clauses, Comparison, Exception, Expr, Form, GroupKey, Link, Name, Property,
    Rule, Statement,
};
use crate::syntax::literal::integer;

/// What a rule claims, and its key.
pub(crate) type Head = (Claim<Expr>, Option<GroupKey>);

pub(crate) enum Clause {
    Directly,
    Via(Vec<Link>),
    Except(Vec<Exception<Expr>>),
}

const PROPERTIES: [(&str, Property); 4] = [
    ("empty", Property::Empty),
    ("ordered", Property::Ordered),
    ("connected", Property::Connected),
    ("polytree", Property::Polytree),
];

impl Actions<'_, '_, '_> {
    pub(crate) fn rule(
        &mut self,
        span: Span,
        head: Option<Head>,
        written: Vec<(Span, Clause)>,
        message: Option<Word>,
    ) -> Statement {
        let Some((claim, key)) = head else { return Statement::Faulty };
        let message = message.map(|word| {
            if !word.spelling.is_quoted() {
                let message = "expected the end of the rule, or a message in double quotes";
                let near = nearest(self.text(word.span), ["directly"]);
                let error = Diagnostic::error(Code::Syntax, message).at(word.span, "not in quotes");
                self.builder.report(error.suggest(word.span, near));
            }
            self.word_text(word).into_owned()
        });
        let mut clauses = Clauses { is_direct: false, via: Vec::new(), exceptions: Vec::new() };
        for (word, clause) in written {
            let text = self.text(word);
            if matches!(
                claim,
                Claim::Unique | Claim::Has(..) | Claim::Compare(..) | Claim::Count(..)
            ) {
                let label = "only `forbid`, `tiers`, `acyclic` and `independent` do";
                self.error(format!("this rule does not take `{text}`"), word, label);
            }
            match clause {
                Clause::Directly => clauses.is_direct = true,
                Clause::Via(_) if !clauses.via.is_empty() => {
                    self.error(
                        "`via` is given twice",
                        word,
                        "list the labels as in `via uses | needs`",
                    );
                }
                Clause::Via(labels) => clauses.via = labels,
                Clause::Except(exceptions) => clauses.exceptions.extend(exceptions),
            }
        }
        Statement::Rule(Box::new(Rule { claim, key, clauses, message, span }))
    }

    pub(crate) fn label_name(&mut self, word: Word) -> Link {
        if self.text(word.span) == "needs" {
            Link::Needs(word.span)
        } else {
            Link::Label(self.name(word))
        }
    }

    /// `first` is the word after the field: `desc`, or else the message.
    pub(crate) fn tiers_by(
        &mut self,
        start: u32,
        by: Word,
        field: Name,
        first: Option<Word>,
        clauses: Vec<(Span, Clause)>,
        message: Option<Word>,
    ) -> Statement {
        self.expect(by, &["by"]);
        let (direction, message) = match first {
            Some(word) if word.spelling.is_quoted() && clauses.is_empty() && message.is_none() => {
                (None, first)
            }
            _ => (first, message),
        };
        let is_descending = direction.and_then(|word| self.expect(word, &["desc"])).is_some();
        let span = Span::new(start, direction.map_or(field.span, |word| word.span).end);
        let head = (Claim::TiersBy { is_descending }, Some(GroupKey::Field(field)));
        self.rule(span, Some(head), clauses, message)
    }

    /// `assert empty(S)` and its like.
    pub(crate) fn assert_property(&mut self, expr: Expr) -> Option<Head> {
        let span = expr.span();
        let mut error = Diagnostic::error(Code::Syntax, "this is a set, not something that can be true or false")
            .at(span, "expected a claim")
            .help("assert `empty(S)`, `ordered(S)`, `connected(S)`, `polytree(S)`, `S <= T`, `S == T` or `count(S) < 9`");
        match expr.form() {
            Some(Form::Call { function, .. }) => match self.text(function.span) {
                "unique" => return self.unique(expr),
                name @ ("acyclic" | "independent") => {
                    return self.about_groups(name == "acyclic", expr);
                }
                name => {
                    if let Some(&(_, property)) = PROPERTIES.iter().find(|it| it.0 == name) {
                        return Some((Claim::Has(property, self.only_argument(expr)?), None));
                    }
                    let known = PROPERTIES.iter().map(|it| it.0).chain([
                        "unique",
                        "acyclic",
                        "independent",
                    ]);
                    error = error.suggest(function.span, nearest(name, known));
                }
            },
            Some(Form::Field { test: Some(_), .. }) => {
                error = error
                    .help("to compare a field's nodes with a set, put the field in parentheses");
            }
            _ => {}
        }
        self.builder.report(error);
        None
    }

    fn unique(&mut self, call: Expr) -> Option<Head> {
        let span = call.span();
        if let [Argument::Set(only)] = &arguments(call)[..]
            && let Some(&Form::Field { field, test: None }) = only.form()
        {
            return Some((Claim::Unique, Some(GroupKey::Field(field))));
        }
        self.error("`unique` takes exactly one field", span, "as in `unique(.id)`");
        None
    }

    /// `acyclic` or `independent`.
    fn about_groups(&mut self, is_acyclic: bool, call: Expr) -> Option<Head> {
        let (span, mut sets, mut key) = (call.span(), Vec::new(), None);
        for argument in arguments(call) {
            let (name, value) = match argument {
                Argument::Set(set) => {
                    sets.push(set);
                    continue;
                }
                Argument::Field { name, field } => (name, Some(GroupKey::Field(field))),
                Argument::Named { name, values } => match values[..] {
                    [Link::Label(it)] if self.text(it.span).starts_with('"') => {
                        (name, Some(GroupKey::Pattern(it)))
                    }
                    _ => (name, None),
                },
            };
            let (message, label) = match self.text(name.span) {
                "by" if key.is_some() => ("`by` is given twice", "the second time"),
                "by" if value.is_some() => {
                    key = value;
                    continue;
                }
                "by" => (
                    "`by` takes a field or a pattern in double quotes",
                    "as in `by = .team` or `by = \"shop.*\"`",
                ),
                "via" => ("the only option here is `by`", "write `via LABEL` after the `)`"),
                _ => ("the only option here is `by`", "unknown option"),
            };
            self.error(message, name.span, label);
            return None;
        }
        let (message, label) = match (is_acyclic, sets.len(), key) {
            (true, 1, _) | (true, 0, Some(_)) => return Some((Claim::Acyclic(sets.pop()), key)),
            (false, 2.., None) | (false, ..=1, Some(_)) => {
                return Some((Claim::Independent(sets), key));
            }
            (true, ..) => {
                ("`acyclic` takes a set, a key, or both", "as in `acyclic(S, by = \"shop.*\")`")
            }
            (false, ..) => (
                "`independent` takes two sets or more, or else a key and one set at the most",
                "as in `independent(S, T)` or `independent(S, by = \"shop.*\")`",
            ),
        };
        self.error(message, span, label);
        None
    }

    /// `assert S <= T` and `assert count(S) < 9`.
    pub(crate) fn assert_comparison(
        &mut self,
        left: Expr,
        comparison: Comparison,
        right: Expr,
    ) -> Option<Claim<Expr>> {
        let is_count = matches!(left.form(), Some(Form::Call { function, .. }) if self.text(function.span) == "count");
        if !is_count {
            return Some(Claim::Compare(left, comparison, right));
        }
        let Some(count) = integer(self.text(right.span())) else {
            self.error(
                "a count is compared with a whole number",
                right.span(),
                "expected a number",
            );
            return None;
        };
        Some(Claim::Count(self.only_argument(left)?, comparison, count))
    }

    fn only_argument(&mut self, call: Expr) -> Option<Expr> {
        let span = call.span();
        if let Ok([Argument::Set(set)]) = <[_; 1]>::try_from(arguments(call)) {
            return Some(set);
        }
        self.error("this takes exactly one set", span, "expected one argument");
        None
    }
}

fn arguments(call: Expr) -> Vec<Argument> {
    let Expr::Compound(compound) = call else { return Vec::new() };
    if let Form::Call { arguments, .. } = compound.form { arguments } else { Vec::new() }
}
