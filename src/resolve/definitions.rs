//! Named sets and set functions: their names first, and their bodies once all nodes exist.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::compose::ScopeId;
use super::lower::Surroundings;
use super::{Meaning, Resolver};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::BitSet;
use crate::load::Standing;
use crate::model::{Graph, NamedSet};
use crate::names::Symbol;
use crate::names::spelling::shown;
use crate::sets::named::Definitions;
use crate::sets::{SetId, Term, TermId};
use crate::source::Span;
use crate::syntax::ast::{SetDeclaration, Statement};

#[derive(Default)]
pub(super) struct Sets<'p> {
    /// By name, each with all its definitions.
    named: Vec<(Symbol, Vec<Definition<'p>>)>,
    /// Functions have a namespace of their own, so that the library can gain one without harm.
    pub functions: HashMap<Symbol, Definition<'p>>,
    /// Every definition of a function that is not hidden, in reading order.
    function_definitions: Vec<(Symbol, Definition<'p>)>,
    /// How many terms calls have added.
    pub expanded_terms: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Definition<'p> {
    pub statement: &'p SetDeclaration,
    pub scope: ScopeId,
    pub is_in_library: bool,
}

impl Sets<'_> {
    pub(super) fn count(&self) -> usize {
        self.named.len()
    }

    pub(super) fn span(&self, set: SetId) -> Span {
        self.named[set].1[0].statement.name.span
    }

    pub(super) fn empty_sets(&self, graph: &Graph) -> Vec<NamedSet> {
        let empty = |(symbol, same): &(Symbol, Vec<Definition>)| NamedSet {
            name: graph.text(*symbol).to_owned(),
            doc: same.iter().find_map(|definition| definition.statement.doc.clone()),
            span: same[0].statement.name.span,
            members: BitSet::empty(graph.node_count()),
        };
        self.named.iter().map(empty).collect()
    }
}

impl<'p> Resolver<'p> {
    pub(super) fn declare_sets(&mut self) {
        let mut named: BTreeMap<String, (Symbol, Vec<Definition>)> = BTreeMap::new();
        let mut functions = Vec::new();
        for (scope, graph, statement) in self.composition.statements() {
            let Statement::Set(statement) = statement else { continue };
            let symbol = self.scoped(statement.name, scope);
            let is_in_library = self.inputs.program.graphs[graph].standing == Standing::Library;
            let definition = Definition { statement, scope, is_in_library };
            if statement.parameters.is_some() {
                self.note_declared("set function", statement.name, graph);
                functions.push((symbol, definition));
            } else if let Some(&Meaning::Kind(kind)) = self.meanings.get(&symbol) {
                let message =
                    format!("{} is declared both as a kind and as a set", self.shown(symbol));
                self.conflict(message, self.schema.kinds[kind].span, statement.name.span);
            } else {
                let (_, same) = named
                    .entry(self.symbols.text(symbol).to_owned())
                    .or_insert((symbol, Vec::new()));
                if same.is_empty() {
                    self.note_declared("set", statement.name, graph);
                }
                same.push(definition);
            }
        }
        self.sets.named = named.into_values().collect();
        self.meanings.extend(
            self.sets
                .named
                .iter()
                .enumerate()
                .map(|(set, (symbol, _))| (*symbol, Meaning::Set(set))),
        );

        // A user's function hides the library's.
        functions.sort_by_key(|(_, definition)| definition.is_in_library);
        for (symbol, definition) in functions {
            if let Some(&Meaning::Set(set)) = self.meanings.get(&symbol) {
                if !definition.is_in_library {
                    let message = format!(
                        "{} is declared both as a set and as a function",
                        self.shown(symbol)
                    );
                    self.conflict(message, self.sets.span(set), definition.statement.name.span);
                }
            } else if self.sets.functions.entry(symbol).or_insert(definition).is_in_library
                == definition.is_in_library
            {
                self.sets.function_definitions.push((symbol, definition));
            }
        }
    }

    /// `None` if recursion passes through a negation.
    pub(super) fn define_sets(&mut self) -> Option<Definitions> {
        let mut first_bodies: HashMap<Symbol, (usize, TermId, Span)> = HashMap::default();
        let named: Vec<_> = self
            .sets
            .named
            .iter()
            .flat_map(|(symbol, same)| same.iter().map(|&definition| (*symbol, definition)))
            .collect();
        for (symbol, definition) in
            std::mem::take(&mut self.sets.function_definitions).into_iter().chain(named)
        {
            let SetDeclaration { name, parameters, .. } = definition.statement;
            let (count, body) = (
                parameters.as_ref().map_or(0, Vec::len),
                self.lower_definition(symbol, definition),
            );
            let first = *first_bodies.entry(symbol).or_insert((count, body, name.span));
            if (first.0, first.1) != (count, body) {
                self.conflict(
                    format!("the set {} is defined in two ways", self.shown(symbol)),
                    first.2,
                    name.span,
                );
            } else if first.2 != name.span {
                self.used.insert(name.span);
            }
        }
        let bodies = self.sets.named.iter().map(|(symbol, _)| first_bodies[symbol].1).collect();
        Definitions::new(bodies, &self.terms)
            .map_err(|cycle| self.report(self.negative_recursion(&cycle)))
            .ok()
    }

    /// A function's body is lowered once with placeholders, so that its errors show without a call.
    fn lower_definition(&mut self, symbol: Symbol, definition: Definition<'p>) -> TermId {
        let parameters = definition.statement.parameters.as_deref().unwrap_or_default();
        let mut arguments: HashMap<Symbol, TermId> = HashMap::default();
        for (index, &parameter) in parameters.iter().enumerate() {
            let placeholder = self.terms.add(Term::Parameter(index));
            if arguments.insert(self.symbol(parameter), placeholder).is_some() {
                let message =
                    format!("two parameters are called {}", self.shown(self.symbol(parameter)));
                self.report(
                    Diagnostic::error(Code::Set, message).at(parameter.span, "the second one"),
                );
            }
        }
        let function = definition.statement.parameters.as_ref().map(|_| symbol);
        let around = Surroundings {
            scope: definition.scope,
            arguments: &arguments,
            function,
            is_in_library: definition.is_in_library,
            caller: None,
            depth: 0,
        };
        self.lower_within(&definition.statement.body, &around)
    }

    fn negative_recursion(&self, cycle: &[SetId]) -> Diagnostic {
        let name = |set: SetId| self.symbols.text(self.sets.named[set].0);
        let mut error = Diagnostic::error(
            Code::Stratified,
            format!("the set `{}` is defined by its own negation", shown(name(cycle[0]))),
        );
        for (index, step) in cycle.windows(2).enumerate() {
            let (user, used, span) = (
                shown(name(step[0])),
                shown(name(step[1])),
                self.sets.named[step[0]].1[0].statement.body.span(),
            );
            error = match index {
                0 => error.at(span, format!("`{user}` negates `{used}`")),
                _ => error.and(span, format!("`{user}` uses `{used}`")),
            };
        }
        error.cycle = cycle.iter().rev().map(|&set| name(set).to_owned()).collect();
        error.note("recursion may not pass through `!`, `^` or the right of `-`: such a set has no least solution")
    }
}
