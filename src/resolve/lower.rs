//! From set expressions to terms. An expression with an error becomes the empty set.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::compose::{Place, ScopeId};
use super::context::Context;
use super::functions::BUILT_IN;
use super::kinds::Declarations;
use super::rename::Renamer;
use super::set_names::SetNames;
use super::values;
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::model::{FieldId, Nodes, SetId, Type, Value};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::sets::{Operand, Term, TermId, Terms};
use crate::source::Span;
use crate::syntax::ast::{Comparison, Expr, Form, Literal, Name, Operator, Test};

/// Each test of text, by its place, with the first copy that it stands in.
pub(super) type TextTests = BTreeMap<Span, (TermId, ScopeId)>;

pub(super) struct Lowerer<'a, 'c, 'p> {
    pub declared: &'a Declarations,
    pub sets: &'a SetNames<'p>,
    pub nodes: &'a Nodes,
    pub renamer: &'a mut Renamer<'c, 'p>,
    pub context: &'a mut Context<'p>,
    pub terms: Terms,
    pub text_tests: TextTests,
    /// Every definition of a named set, skipped or not, by set.
    pub set_bodies: Vec<(SetId, Place, TermId)>,
    /// How many names were compared with those that optional edges miss.
    pub comparisons: usize,
    /// Whether an unknown name may be that of a group which `-group_by` is yet to make.
    pub may_name_groups: bool,
    /// How many terms calls have added.
    expanded_terms: usize,
}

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

impl<'a> Surroundings<'a> {
    pub(super) fn new(scope: ScopeId, arguments: &'a HashMap<Symbol, TermId>) -> Self {
        Self { scope, arguments, function: None, is_in_library: false, caller: None, depth: 0 }
    }
}

impl<'a, 'c, 'p> Lowerer<'a, 'c, 'p> {
    pub(super) fn new(
        declared: &'a Declarations,
        sets: &'a SetNames<'p>,
        nodes: &'a Nodes,
        renamer: &'a mut Renamer<'c, 'p>,
        context: &'a mut Context<'p>,
    ) -> Self {
        let (terms, text_tests, set_bodies, comparisons, expanded_terms) = Default::default();
        Self {
            declared,
            sets,
            nodes,
            renamer,
            context,
            terms,
            text_tests,
            set_bodies,
            comparisons,
            may_name_groups: false,
            expanded_terms,
        }
    }

    pub(super) fn lower(&mut self, expr: &Expr, scope: ScopeId) -> TermId {
        self.lower_within(expr, &Surroundings::new(scope, &HashMap::default()))
    }

    /// Recurses as deep as expressions and calls nest, which is limited.
    pub(super) fn lower_within(&mut self, expr: &Expr, around: &Surroundings) -> TermId {
        if around.caller.is_some() && !self.may_expand(expr.span(), around.depth) {
            return self.terms.nothing();
        }
        let deeper = Surroundings { depth: around.depth + 1, ..*around };
        let term = match expr {
            Expr::Name(name) => match around.arguments.get(&self.context.symbol(*name)) {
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
        let limit = match self.expanded_terms {
            count if count > most => return false,
            count if count == most => limits::FUNCTION_TERMS,
            _ if depth > limits::NESTING.most => limits::NESTING,
            _ => {
                self.expanded_terms += 1;
                return true;
            }
        };
        // No call is expanded after this, so the error is given once.
        self.expanded_terms = most + 1;
        self.context.report(limit.exceeded().at(span, "reached while expanding this"));
        false
    }

    fn lower_name(&mut self, name: Name, scope: ScopeId) -> Option<Term> {
        let symbol = self.renamer.name(name, scope, self.context);
        if let Some(&kind) = self.declared.kinds.get(&symbol) {
            self.context.used.insert(self.declared.schema.kinds[kind].span);
            Some(Term::Kind(kind))
        } else if let Some(&set) = self.sets.ids.get(&symbol) {
            self.context.used.insert(self.sets.span(set));
            Some(Term::Set(set))
        } else if self.nodes.find(symbol).is_some() || self.may_name_groups {
            Some(Term::Node(symbol))
        } else {
            self.context.report(self.unknown_name("node, kind or set", name, symbol));
            None
        }
    }

    pub(super) fn is_kind_or_set(&self, symbol: Symbol) -> bool {
        self.declared.kinds.contains_key(&symbol) || self.sets.ids.contains_key(&symbol)
    }

    /// The error for a name, called `symbol` in the root graph, that names nothing.
    pub(super) fn unknown_name(&self, what: &str, name: Name, symbol: Symbol) -> Diagnostic {
        let symbols = &**self.context.symbols;
        let (written, full) = (self.context.text(name), symbols.text(symbol));
        if let Some(advice) = self.other_spelling(written, symbol) {
            return self.context.unknown(what, name, [], &advice);
        }
        let advice = if written == full {
            "if it is a new node, declare it: only `node` and edge statements create nodes"
        } else {
            &format!(
                "in this copy it stands for `{}`; bind it in the `use` to reach outside",
                shown(full)
            )
        };
        let prefix = full.strip_suffix(written).unwrap_or("");
        // Names outside the copy stay as blanks, so that the suggester counts the time that they take.
        let known =
            self.nodes.symbols.iter().chain(self.declared.kinds.keys()).chain(self.sets.ids.keys());
        let known = known.map(|&symbol| symbols.text(symbol).strip_prefix(prefix).unwrap_or(""));
        self.context.unknown(what, name, known, advice)
    }

    /// Advice for a name that was meant as some other kind of expression.
    fn other_spelling(&self, written: &str, symbol: Symbol) -> Option<String> {
        let is_known = |symbol| self.is_kind_or_set(symbol) || self.nodes.find(symbol).is_some();
        let is_set =
            |text: &str| text == "all" || self.context.symbols.find(text).is_some_and(is_known);
        let is_field =
            |text: &str| text == "name" || self.declared.schema.find_field(text).is_some();
        let difference = written.split_once('-').filter(|it| is_set(it.0) && is_set(it.1));
        let member = written.rsplit_once('.').filter(|it| is_set(it.0) && is_field(it.1));
        if self.sets.functions.contains_key(&symbol) || BUILT_IN.contains(&written) {
            Some(format!("it is a function: write `{}(...)`", shown(written)))
        } else if is_field(written) {
            Some(format!("for the field, write `.{}`", shown(written)))
        } else if let Some((left, right)) = difference {
            Some(format!("for a difference, write `{left} - {right}` with spaces"))
        } else if let Some((set, field)) = member {
            Some(format!("to test the field on these nodes, write `{set} & .{field}`"))
        } else if written.contains(['*', '?']) {
            Some(format!("to match names by a pattern, write `.name ~ {}`", shown(written)))
        } else {
            None
        }
    }

    /// `Some(None)` is `.name`; `None` follows an error.
    pub(super) fn find_field(&mut self, name: Name) -> Option<Option<FieldId>> {
        if self.declared.faulty_fields.contains(&self.context.symbol(name)) {
            return None;
        }
        let field = self.declared.schema.find_field(self.context.text(name));
        if field.is_some() || self.context.text(name) == "name" {
            return Some(field);
        }
        let known = self.declared.schema.fields.iter().map(|field| &*field.name).chain(["name"]);
        self.context.report(self.context.unknown(
            "field",
            name,
            known,
            "no kind in this graph has it",
        ));
        None
    }

    /// Notes a test of text, so that one that matches nothing can be reported.
    pub(super) fn add_test(&mut self, test: Term, span: Span, scope: ScopeId) -> TermId {
        let is_of_text =
            matches!(test, Term::Field { operand: Operand(Value::String(_)), .. } | Term::Under(_));
        let term = self.terms.add(test);
        if is_of_text {
            let first = self.text_tests.entry(span).or_insert((term, scope));
            if first.1 == ScopeId::ROOT {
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
            && let value = self.context.inputs.mentions.symbol(literal.text)
            && around.arguments.contains_key(&value)
        {
            let message = format!(
                "the parameter {} is a set, so it cannot be a value",
                self.context.shown(value)
            );
            self.context.report(
                Diagnostic::error(Code::Set, message)
                    .at(literal.span, "expected a value")
                    .help("pass the whole test as the argument, as in `f(.name ~ \"ui.*\")`; or, for this very text, put it in double quotes"),
            );
            return None;
        }
        let of_type =
            field.map_or(Type::String, |field| self.declared.schema.fields[field].of_type);
        let fault = match (test, of_type) {
            (None, Type::Bool) => {
                return Some(Term::Field {
                    field,
                    test: Test::Compare(Comparison::Equal),
                    operand: Operand(Value::Bool(true)),
                });
            }
            (None, _) => "only a `bool` field is a set by itself; compare it with a value",
            (Some((Test::Glob, _)), _) if !matches!(of_type, Type::String | Type::Extern(_)) => {
                "`~` matches only text"
            }
            (Some((Test::Compare(how), _)), Type::Bool | Type::Extern(_))
                if !matches!(how, Comparison::Equal | Comparison::NotEqual) =>
            {
                "it can only be compared with `==` and `!=`"
            }
            (Some((test, literal)), _) => {
                let value = match field {
                    Some(field) if test != Test::Glob => {
                        values::read_bound(literal, field, &self.declared.schema, self.context)?
                    }
                    _ => Value::String(self.context.inputs.mentions.symbol(literal.text)),
                };
                return Some(Term::Field { field, test, operand: Operand(value) });
            }
        };
        let message = format!(
            "`.{}` cannot be tested in this way, since its type is `{}`",
            shown(self.context.text(name)),
            self.declared.schema.type_name(of_type)
        );
        self.context.report(Diagnostic::error(Code::Field, message).at(span, fault));
        None
    }
}
