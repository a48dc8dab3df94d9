//! Calls of set functions: a user's are expanded, and the built-in ones become terms. This and
//! `lower` call each other, since arguments and bodies are expressions.

use super::labels;
use super::lower::{Lowerer, Surroundings};
use super::set_names::Definition;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::names::Symbol;
use crate::names::spelling::{counted, listed, shown};
use crate::sets::{Term, TermId, Toward, Via};
use crate::source::Span;
use crate::syntax::ast::{Argument, Expr, Link, Name};
use crate::syntax::literal::integer;

pub(crate) const BUILT_IN: [&str; 9] =
    ["deps", "rdeps", "some", "every", "sources", "sinks", "cyclic", "component", "under"];

struct Call<'a> {
    function: Name,
    span: Span,
    sets: Vec<TermId>,
    options: Vec<(Name, &'a [Link])>,
    around: &'a Surroundings<'a>,
}

impl Lowerer<'_, '_, '_> {
    /// `None` after an error.
    pub(super) fn lower_call(
        &mut self,
        function: Name,
        arguments: &[Argument],
        span: Span,
        around: &Surroundings,
    ) -> Option<TermId> {
        let symbol = self.renamer.name(function, around.scope, self.context);
        // The library calls only built-in functions, whatever a user calls by their names.
        let may_be_own = !around.is_in_library;
        let definition = if may_be_own { self.sets.functions.get(&symbol).copied() } else { None };
        let is_set = may_be_own && self.sets.ids.contains_key(&symbol);
        if definition.is_none() && !is_set && self.context.text(function) == "under" {
            return self.lower_under(arguments, span, around);
        }
        if definition.is_none()
            && let Some(error) = self.misplaced_value(function, arguments)
        {
            self.context.report(error);
            return None;
        }
        let mut call = Call { function, span, sets: Vec::new(), options: Vec::new(), around };
        for argument in arguments {
            match argument {
                Argument::Set(expr) => call.sets.push(self.lower_within(expr, around)),
                Argument::Named { name, values } => call.options.push((*name, values)),
                Argument::Field { name, .. } => {
                    let error =
                        Diagnostic::error(Code::Set, "this option takes labels or a number");
                    self.context.report(error.at(name.span, "given a field"));
                    return None;
                }
            }
        }
        if let Some(definition) = definition {
            return self.expand_call(&call, symbol, definition);
        }
        if may_be_own && let Some(&set) = self.sets.ids.get(&symbol) {
            let error = Diagnostic::error(
                Code::Set,
                format!(
                    "{} is a set, not a function",
                    self.context.shown(self.context.symbol(function))
                ),
            );
            self.context.report(
                error
                    .at(span, "called here")
                    .and(self.sets.span(set), "declared without parameters"),
            );
            return None;
        }
        self.built_in(&call).map(|term| self.terms.add(term))
    }

    /// Its argument is a pattern, and so not looked up.
    fn lower_under(
        &mut self,
        arguments: &[Argument],
        span: Span,
        around: &Surroundings,
    ) -> Option<TermId> {
        let fault = match *arguments {
            [Argument::Set(Expr::Name(name))] => {
                let pattern = self.context.symbol(name);
                let is_quoted = self.context.inputs.sources.text(name.span).starts_with('"');
                if is_quoted || !around.arguments.contains_key(&pattern) {
                    return Some(self.add_test(Term::Under(pattern), span, around.scope));
                }
                "a parameter is a set, not a pattern"
            }
            _ => "given something else",
        };
        let error = Diagnostic::error(Code::Set, "`under` takes one pattern").at(span, fault);
        self.context.report(error.help("write `under(\"a.b\")`, and join several with `|`"));
        None
    }

    /// The error for `deps(a, 1)` or `deps(a, uses)`, where an option lacks its name.
    fn misplaced_value(&self, function: Name, arguments: &[Argument]) -> Option<Diagnostic> {
        let &[_, Argument::Set(Expr::Name(value))] = arguments else { return None };
        let (symbol, text) = (self.context.symbol(function), self.context.text(value));
        let option = match self.context.text(function) {
            "deps" | "rdeps" if integer(text).is_some() => Some("depth"),
            "deps" | "rdeps" | "some" | "every" => {
                self.declared.labels.contains_key(&self.context.symbol(value)).then_some("via")
            }
            _ => None,
        }?;
        let error =
            Diagnostic::error(Code::Set, format!("{} takes 1 set", self.context.shown(symbol)))
                .at(value.span, "an option needs its name")
                .help(format!("write `{option} = {}`", shown(text)));
        let name = format!("{option} = ");
        Some(error.fix(Fix::replace("name the option", Span::at(value.span.start), name)))
    }

    fn expand_call(
        &mut self,
        call: &Call,
        symbol: Symbol,
        definition: Definition,
    ) -> Option<TermId> {
        let statement = definition.statement;
        let parameters = statement.parameters.as_deref().unwrap_or_default();
        self.context.used.insert(statement.name.span);
        self.check_arguments(call, parameters.len(), &[])?;
        if std::iter::successors(Some(call.around), |around| around.caller)
            .any(|around| around.function == Some(symbol))
        {
            let error = Diagnostic::error(
                Code::Set,
                format!(
                    "the function {} calls itself",
                    self.context.shown(self.context.symbol(call.function))
                ),
            );
            self.context.report(
                error
                    .at(call.span, "recursive call")
                    .note("only a set without parameters may be recursive"),
            );
            return None;
        }
        let arguments = parameters
            .iter()
            .map(|&name| self.context.symbol(name))
            .zip(call.sets.iter().copied())
            .collect();
        let inside = Surroundings {
            scope: definition.place.scope,
            arguments: &arguments,
            function: Some(symbol),
            is_in_library: definition.is_in_library,
            caller: Some(call.around),
            depth: call.around.depth,
        };
        // The body's other errors are reported once, where it is defined.
        let errors_before = self.context.diagnostics.len();
        let term = self.lower_within(&statement.body, &inside);
        let mut new = self.context.diagnostics.split_off(errors_before);
        new.retain(|error| matches!(error.code, Code::Limit | Code::Set));
        self.context
            .diagnostics
            .extend(new.into_iter().min_by_key(|error| error.code != Code::Limit));
        Some(term)
    }

    fn built_in(&mut self, call: &Call) -> Option<Term> {
        let text = self.context.text(call.function);
        let Some(name) = BUILT_IN.into_iter().find(|&name| name == text) else {
            self.report_unknown_function(call.function);
            return None;
        };
        let (count, options): (usize, &[&str]) = match name {
            "deps" | "rdeps" => (1, &["depth", "via"]),
            "some" | "every" => (1, &["via"]),
            "component" => (1, &[]),
            _ => (0, &[]),
        };
        self.check_arguments(call, count, options)?;
        let (mut depth, mut via) = (None, Via::Any);
        for &(option, values) in &call.options {
            if self.context.text(option) == "via" {
                let label = |&link| Some(labels::of_link(link, self.declared, self.context)?.0);
                let mut labels: Vec<_> = values.iter().map(label).collect::<Option<_>>()?;
                labels.sort_unstable();
                labels.dedup();
                via = Via::Labels(labels);
            } else {
                depth = Some(self.depth(values)?);
            }
        }
        Some(match name {
            "deps" => Term::Reach { from: call.sets[0], toward: Toward::Dependencies, depth, via },
            "rdeps" => Term::Reach { from: call.sets[0], toward: Toward::Dependents, depth, via },
            "some" => Term::Some(call.sets[0], via),
            "every" => Term::Every(call.sets[0], via),
            "component" => Term::Component(call.sets[0]),
            "sources" => Term::Sources,
            "sinks" => Term::Sinks,
            _ => Term::Cyclic,
        })
    }

    fn depth(&mut self, values: &[Link]) -> Option<u32> {
        let number = if let [Link::Label(name)] = *values {
            integer(self.context.text(name)).filter(|&number| number >= 0)
        } else {
            None
        };
        if number.is_none() {
            self.context.report(
                Diagnostic::error(Code::Set, "`depth` is a whole number from 0")
                    .at(values[0].span().to(values[values.len() - 1].span()), "not such a number"),
            );
        }
        number.map(|number| number.try_into().unwrap_or(u32::MAX))
    }

    fn check_arguments(&mut self, call: &Call, count: usize, options: &[&str]) -> Option<()> {
        let function = || self.context.shown(self.context.symbol(call.function));
        let is_repeat = |index: usize, name: Name| {
            call.options[..index]
                .iter()
                .any(|&(earlier, _)| self.context.symbol(earlier) == self.context.symbol(name))
        };
        let faulty = call.options.iter().enumerate().find(|&(index, &(name, _))| {
            !options.contains(&self.context.text(name)) || is_repeat(index, name)
        });
        let error = match faulty {
            Some((_, &(name, _))) if options.contains(&self.context.text(name)) => {
                Diagnostic::error(
                    Code::Set,
                    format!(
                        "the option {} is given twice",
                        self.context.shown(self.context.symbol(name))
                    ),
                )
                .at(name.span, "the second time")
            }
            Some((_, &(name, _))) => {
                let known: Vec<String> =
                    options.iter().map(|option| format!("`{option}`")).collect();
                let label = if known.is_empty() {
                    "it has no options".to_owned()
                } else {
                    format!("expected {}", listed(&known, "or"))
                };
                Diagnostic::error(
                    Code::Set,
                    format!(
                        "{} has no option {}",
                        function(),
                        self.context.shown(self.context.symbol(name))
                    ),
                )
                .at(name.span, label)
            }
            None if call.sets.len() == count => return Some(()),
            None => {
                let error = Diagnostic::error(
                    Code::Set,
                    format!("{} takes {}", function(), counted(count, "set")),
                )
                .at(call.span, format!("given {}", counted(call.sets.len(), "set")));
                if count == 1 && call.sets.len() > 1 {
                    error.help("join sets with `|`")
                } else {
                    error
                }
            }
        };
        self.context.report(error);
        None
    }

    fn report_unknown_function(&mut self, name: Name) {
        let symbols = &**self.context.symbols;
        let known = self.sets.functions.keys().map(|&symbol| symbols.text(symbol)).chain(BUILT_IN);
        let advice = match self.context.text(name) {
            "count" => {
                "it gives a number, for `assert` alone; `graphc stats` counts nodes".to_owned()
            }
            _ => format!(
                "the built-in ones are {}; `use Sets` adds `between` and more",
                listed(&BUILT_IN, "and")
            ),
        };
        self.context.report(self.context.unknown("set function", name, known, &advice));
    }
}
