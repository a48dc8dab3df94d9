//! Actions for set expressions.

use super::Actions;
use crate::diagnostic::limits;
use crate::source::Span;
use crate::syntax::ast::{Argument, Compound, Expr, Form, Operator};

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
        Argument::Named { .. } | Argument::Field { .. } => None,
    }
}
