//! Actions for set expressions and the rules about them.

use super::{Actions, Word};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::source::Span;
use crate::syntax::ast::{
    Argument, Claim, Comparison, Compound, Expr, Form, Operator, Property, Rule, Statement,
};
use crate::syntax::literal::integer;

const PROPERTIES: [(&str, Property); 4] = [
    ("empty", Property::Empty),
    ("ordered", Property::Ordered),
    ("connected", Property::Connected),
    ("polytree", Property::Polytree),
];

impl Actions<'_, '_, '_> {
    pub(crate) fn compound(&mut self, span: Span, form: Form) -> Expr {
        let depth = match &form {
            Form::All | Form::Field { .. } => 0,
            Form::Group(inner) | Form::Complement(inner) => depth(inner) + 1,
            // Precedence alone nests these at most four deep.
            Form::Operation(_, operands) => operands.iter().map(depth).max().unwrap_or(0),
            Form::Call { arguments, .. } => {
                arguments.iter().filter_map(as_set).map(depth).max().unwrap_or(0) + 1
            }
        };
        if depth > limits::NESTING.most {
            return self.too_deep(span);
        }
        Expr::Compound(Box::new(Compound { form, span, depth }))
    }

    /// Keeps a run of one operator flat, so that a union of any length is one level deep.
    pub(crate) fn operate(&mut self, operator: Operator, mut left: Expr, right: Expr) -> Expr {
        if let Expr::Compound(compound) = &mut left
            && let Form::Operation(same, operands) = &mut compound.form
            && *same == operator
        {
            compound.span.end = right.span().end;
            compound.depth = compound.depth.max(depth(&right));
            operands.push(right);
            return left;
        }
        self.compound(left.span().to(right.span()), Form::Operation(operator, vec![left, right]))
    }

    pub(crate) fn complement(&mut self, marks: Vec<Span>, operand: Expr) -> Expr {
        if marks.len() > limits::NESTING.most {
            return self.too_deep(marks[0].to(operand.span()));
        }
        marks.into_iter().rfold(operand, |inner, mark| {
            self.compound(mark.to(inner.span()), Form::Complement(inner))
        })
    }

    fn too_deep(&mut self, span: Span) -> Expr {
        self.builder.report(limits::NESTING.exceeded().at(span, "too deep"));
        self.compound(span, Form::All)
    }

    pub(crate) fn rule(
        &mut self,
        span: Span,
        claim: Option<Claim<Expr>>,
        message: Option<Word>,
    ) -> Statement {
        let message = message.map(|word| {
            if !word.spelling.is_quoted() && claim.is_some() {
                self.error(
                    "expected the end of the rule, or a message in double quotes",
                    word.span,
                    "not in quotes",
                );
            }
            self.word_text(word).into_owned()
        });
        claim.map_or(Statement::Faulty, |claim| {
            Statement::Rule(Box::new(Rule { claim, message, span }))
        })
    }

    /// `assert empty(S)` and its like.
    pub(crate) fn assert_property(&mut self, expr: Expr) -> Option<Claim<Expr>> {
        let span = expr.span();
        let mut error = Diagnostic::error(Code::Syntax, "this is a set, not something that can be true or false")
            .at(span, "expected a claim")
            .help("assert `empty(S)`, `ordered(S)`, `connected(S)`, `polytree(S)`, `S <= T`, `S == T` or `count(S) < 9`");
        match expr.form() {
            Some(Form::Call { function, .. }) => {
                let name = self.text(function.span);
                if let Some(&(_, property)) = PROPERTIES.iter().find(|(known, _)| *known == name) {
                    return Some(Claim::Has(property, self.only_argument(expr)?));
                }
                error =
                    error.suggest(function.span, nearest(name, PROPERTIES.map(|(known, _)| known)));
            }
            Some(Form::Field { test: Some(_), .. }) => {
                error = error
                    .help("to compare a field's nodes with a set, put the field in parentheses");
            }
            _ => {}
        }
        self.builder.report(error);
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
        if let Expr::Compound(compound) = call
            && let Form::Call { arguments, .. } = compound.form
            && let Ok([Argument::Set(set)]) = <[_; 1]>::try_from(arguments)
        {
            return Some(set);
        }
        self.error("this takes exactly one set", span, "expected one argument");
        None
    }
}

fn depth(expr: &Expr) -> usize {
    match expr {
        Expr::Name(_) => 0,
        Expr::Compound(compound) => compound.depth,
    }
}

fn as_set(argument: &Argument) -> Option<&Expr> {
    match argument {
        Argument::Set(set) => Some(set),
        Argument::Named { .. } => None,
    }
}
