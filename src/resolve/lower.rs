//! From set expressions to terms. An expression with an error becomes the empty set.

use foldhash::HashMap;

use super::compose::{Composition, ScopeId};
use super::{Meaning, Resolver, unknown};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::model::{FieldId, Type, Value};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::sets::{Operand, Term, TermId};
use crate::source::Span;
use crate::syntax::ast::{Comparison, Expr, Form, Literal, Name, Operator, Test};

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub scope: ScopeId,
    pub arguments: &'a HashMap<Symbol, TermId>,
    /// The function whose body this is.
    pub function: Option<Symbol>,
    pub is_in_library: bool,
    /// Where the call stands, if a call is being expanded.
    pub caller: Option<&'a Surroundings<'a>>,
    pub depth: usize,
}

impl Resolver<'_> {
    pub(super) fn lower(&mut self, expr: &Expr, scope: ScopeId) -> TermId {
        self.lower_within(
            expr,
            &Surroundings {
                scope,
                arguments: &HashMap::default(),
                function: None,
                is_in_library: false,
                caller: None,
                depth: 0,
            },
        )
    }

    /// Recurses as deep as expressions and calls nest, which is limited.
    pub(super) fn lower_within(&mut self, expr: &Expr, around: &Surroundings) -> TermId {
        if around.caller.is_some() && !self.may_expand(expr.span(), around.depth) {
            return self.terms.nothing();
        }
        let deeper = Surroundings { depth: around.depth + 1, ..*around };
        let term = match expr {
            Expr::Name(name) => match around.arguments.get(&self.symbol(*name)) {
                Some(&argument) => return argument,
                None => self.lower_name(*name, around.scope),
            },
            Expr::Compound(compound) => match &compound.form {
                Form::All => Some(Term::All),
                Form::Group(inner) => return self.lower_within(inner, &deeper),
                Form::Complement(inner) => {
                    Some(Term::Complement(self.lower_within(inner, &deeper)))
                }
                Form::Operation(operator, operands) => {
                    Some(self.lower_operation(*operator, operands, around))
                }
                Form::Field { field, test } => {
                    let term = self.lower_field(*field, *test, compound.span, around);
                    return match term {
                        Some(term) => self.add_test(term, compound.span, around.scope),
                        None => self.terms.nothing(),
                    };
                }
                Form::Call { function, arguments } => {
                    return self
                        .lower_call(*function, arguments, compound.span, &deeper)
                        .unwrap_or_else(|| self.terms.nothing());
                }
            },
        };
        match term {
            Some(term) => self.terms.add(term),
            None => self.terms.nothing(),
        }
    }

    /// A long operation is folded from the left in steps, since all operands of a step are worked
    /// out and held at once. A lone node takes no room.
    fn lower_operation(
        &mut self,
        operator: Operator,
        operands: &[Expr],
        around: &Surroundings,
    ) -> Term {
        const MOST_SETS_IN_A_STEP: usize = 32;
        let (mut terms, mut sets) = (Vec::new(), 0);
        for operand in operands {
            if sets == MOST_SETS_IN_A_STEP {
                (terms, sets) = (vec![self.terms.add(Term::Operation(operator, terms))], 1);
            }
            let term = self.lower_within(operand, around);
            sets += usize::from(!matches!(self.terms[term], Term::Node(_)));
            terms.push(term);
        }
        Term::Operation(operator, terms)
    }

    /// Counts one more term of a call against the limits.
    fn may_expand(&mut self, span: Span, depth: usize) -> bool {
        let most = limits::FUNCTION_TERMS.most;
        let limit = match self.sets.expanded_terms {
            count if count > most => return false,
            count if count == most => limits::FUNCTION_TERMS,
            _ if depth > limits::NESTING.most => limits::NESTING,
            _ => {
                self.sets.expanded_terms += 1;
                return true;
            }
        };
        // No call is expanded after this, so the error is given once.
        self.sets.expanded_terms = most + 1;
        self.report(limit.exceeded().at(span, "reached while expanding this"));
        false
    }

    fn lower_name(&mut self, name: Name, scope: ScopeId) -> Option<Term> {
        let symbol = self.scoped(name, scope);
        match self.meanings.get(&symbol) {
            Some(&Meaning::Kind(kind)) => {
                self.used.insert(self.schema.kinds[kind].span);
                Some(Term::Kind(kind))
            }
            Some(&Meaning::Set(set)) => {
                self.used.insert(self.sets.span(set));
                Some(Term::Set(set))
            }
            None if self.nodes.find(symbol).is_some() => Some(Term::Node(symbol)),
            None => {
                let error = self.unknown_name("node, kind or set", name, symbol);
                self.report(error);
                None
            }
        }
    }

    /// `Some(None)` is `.name`; `None` follows an error.
    pub(super) fn find_field(&mut self, name: Name) -> Option<Option<FieldId>> {
        let text = self.symbols.text(self.symbol(name));
        if self.faulty_fields.contains(&self.symbol(name)) {
            return None;
        }
        let field = self.schema.find_field(text);
        if field.is_some() || text == "name" {
            return Some(field);
        }
        let known = self.schema.fields.iter().map(|field| &*field.name).chain(["name"]);
        self.diagnostics.push(unknown(
            &mut self.suggester,
            "field",
            (text, name.span),
            known,
            "no kind in this graph has it",
        ));
        None
    }

    /// Notes a test of text, so that one that matches nothing can be reported.
    fn add_test(&mut self, test: Term, span: Span, scope: ScopeId) -> TermId {
        let is_of_text = matches!(test, Term::Field { operand: Operand(Value::String(_)), .. });
        let term = self.terms.add(test);
        if is_of_text {
            let first = self.patterns.entry(span).or_insert((term, scope));
            if first.1 == Composition::ROOT {
                first.1 = scope;
            }
        }
        term
    }

    fn lower_field(
        &mut self,
        name: Name,
        test: Option<(Test, Literal)>,
        span: Span,
        around: &Surroundings,
    ) -> Option<Term> {
        let field = self.find_field(name)?;
        if let Some((_, literal)) = test
            && !literal.is_quoted
            && let value = self.inputs.mentions.symbol(literal.text)
            && around.arguments.contains_key(&value)
        {
            let message =
                format!("the parameter {} is a set, so it cannot be a value", self.shown(value));
            self.report(
                Diagnostic::error(Code::Set, message)
                    .at(literal.span, "expected a value")
                    .help("pass the whole test as the argument, as in `f(.name ~ \"ui.*\")`; or, for this very text, put it in double quotes"),
            );
            return None;
        }
        let of_type = field.map_or(Type::String, |field| self.schema.fields[field].of_type);
        let fault = match (test, of_type) {
            (None, Type::Bool) => {
                return Some(Term::Field {
                    field,
                    test: Test::Compare(Comparison::Equal),
                    operand: Operand(Value::Bool(true)),
                });
            }
            (None, _) => "only a `bool` field is a set by itself; compare it with a value",
            (Some((Test::Glob, _)), Type::Int | Type::Float | Type::Bool) => {
                "`~` matches only text"
            }
            (Some((Test::Compare(how), _)), Type::Bool | Type::Extern(_))
                if !matches!(how, Comparison::Equal | Comparison::NotEqual) =>
            {
                "it can only be compared with `==` and `!=`"
            }
            (Some((test, literal)), _) => {
                let value = match field {
                    Some(field) if test != Test::Glob => self.value(literal, field)?,
                    _ => Value::String(self.inputs.mentions.symbol(literal.text)),
                };
                return Some(Term::Field { field, test, operand: Operand(value) });
            }
        };
        let message = format!(
            "`.{}` cannot be tested in this way, since its type is `{}`",
            shown(self.text(name)),
            self.schema.type_name(of_type)
        );
        self.report(Diagnostic::error(Code::Field, message).at(span, fault));
        None
    }
}
