//! Actions for flags and branches.

use super::{Actions, Word};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::source::Span;
use crate::syntax::ast::{Branch, Expr, FlagDeclaration, Form, Name, Operator, Statement};
use crate::syntax::scanner::Scanner;

impl Actions<'_, '_, '_> {
    pub(crate) fn flag(
        &mut self,
        start: u32,
        name: Name,
        value: Word,
        needs: Option<Expr>,
    ) -> Statement {
        let default = self.text(value.span).parse().unwrap_or_else(|_| {
            let meant = match self.text(value.span) {
                "y" | "yes" | "on" | "1" => Some("true"),
                "n" | "no" | "off" | "0" => Some("false"),
                _ => None,
            };
            self.builder.report(
                Diagnostic::error(Code::Syntax, "a flag is `true` or `false`")
                    .at(value.span, "expected one of the two")
                    .fix(meant.map(|it| Fix::replace(format!("write `{it}`"), value.span, it))),
            );
            false
        });
        needs.iter().for_each(|condition| self.check_condition(condition));
        let (doc, span) = (self.doc(start), name.span.to(value.span));
        Statement::Flag(Box::new(FlagDeclaration { name, default, needs, doc, span }))
    }

    pub(crate) fn open_branch(
        &mut self,
        word: Span,
        is_else: bool,
        condition: Option<Expr>,
        brace: Span,
    ) {
        let between = self.last_if_end.map(|end| self.text(Span::new(end, word.start)));
        let follows_if =
            between.is_some_and(|it| Scanner::new(it).all(|(token, _)| token.is_blank()));
        // After a mistake, the `if` may have been dropped with it.
        if is_else && !follows_if && self.last_mistake.is_none() {
            self.error(
                "this `else` has no `if`",
                word,
                "it must follow the `}` of an `if` or an `else if`",
            );
        }
        condition.iter().for_each(|condition| self.check_condition(condition));
        let head = condition.as_ref().map_or(word, |it| word.to(it.span()));
        self.builder.open_branch(Branch { condition, is_else: is_else && follows_if, head, brace });
    }

    pub(crate) fn close_branch(&mut self, brace: Span) {
        self.last_if_end = self.builder.close_branch(brace).then_some(brace.end);
    }

    /// Adds any statement but a plain edge.
    pub(crate) fn statement(&mut self, statement: Statement) {
        let what = match statement {
            Statement::Label(_) => "a label",
            Statement::Kind(_) | Statement::Enumeration(_) => "a kind",
            Statement::Externs(_) => "an extern type",
            Statement::Set(_) => "a set",
            Statement::Flag(_) => "a flag",
            _ => return self.builder.push(statement),
        };
        self.refuse_in_branch(what, statement.span());
        self.builder.push(statement);
    }

    pub(crate) fn option_line(&mut self, span: Span) {
        self.refuse_in_branch("a line of options", Some(span));
        self.builder.option_line(span);
    }

    pub(super) fn refuse_in_branch(&mut self, what: &str, span: Option<Span>) {
        if let Some(head) = self.builder.current_branch().map(|branch| branch.head) {
            self.builder.report(
                Diagnostic::error(Code::Syntax, format!("{what} cannot stand in a branch"))
                    .at(span, "this counts in every configuration; move it out")
                    .and(head, "the branch")
                    .note(
                        "a branch holds nodes, edges, `use`, `remove`, `order by`, rules and `if`",
                    ),
            );
        }
    }

    /// Recurses as deep as the expression nests, which is limited.
    fn check_condition(&mut self, condition: &Expr) {
        match condition.form() {
            None => {}
            Some(Form::Group(inner) | Form::Complement(inner)) => self.check_condition(inner),
            Some(Form::Operation(operator, operands)) if *operator != Operator::Difference => {
                operands.iter().for_each(|operand| self.check_condition(operand));
            }
            Some(_) => self.error(
                "a condition is made of flags, `!`, `&`, `^`, `|` and parentheses",
                condition.span(),
                "not a condition",
            ),
        }
    }
}
