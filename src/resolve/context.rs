//! What every step needs: the inputs, the names, and a place for diagnostics.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::resolved::Declared;
use crate::config::{Define, Setting};
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic};
use crate::load::{GraphId, Program, Provenance};
use crate::names::mentions::Mentions;
use crate::names::spelling::{counted, in_backticks};
use crate::names::{Symbol, Symbols};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Expr, Name};

#[derive(Clone, Copy)]
pub(crate) struct Inputs<'p> {
    pub program: &'p Program,
    pub mentions: &'p Mentions,
    pub sources: &'p Sources,
    /// From the command line, to be read as if they stood in the graph.
    pub expressions: &'p [Expr],
    pub defines: &'p [Define],
    /// A value for every flag, in place of the defaults and the options.
    pub setting: Option<&'p Setting>,
    /// Whether to give the [`Family`](super::Family) of all configurations, and no finished graph.
    pub wants_family: bool,
    /// Whether those expressions may name the groups of `-group_by`.
    pub has_groups: bool,
    /// Whether this is the graph to build, rather than one that is only checked.
    pub is_main: bool,
    /// Whether the `-hints` file is this build's own output under `-reverse`.
    pub are_hints_reversed: bool,
}

pub(super) struct Context<'p> {
    pub inputs: Inputs<'p>,
    /// Shared with graphs resolved earlier; copied only if one is alive when a name must be added.
    pub symbols: &'p mut Arc<Symbols>,
    pub diagnostics: Vec<Diagnostic>,
    suggester: std::cell::RefCell<Suggester>,
    declared: Vec<Declared>,
    /// The name of each declaration that something refers to.
    pub used: HashSet<Span>,
}

impl<'p> Context<'p> {
    pub(super) fn new(inputs: Inputs<'p>, symbols: &'p mut Arc<Symbols>) -> Self {
        let (diagnostics, suggester, declared, used) = Default::default();
        Self { inputs, symbols, diagnostics, suggester, declared, used }
    }

    /// A name as it is written, whatever copy it stands in.
    pub(super) fn symbol(&self, name: Name) -> Symbol {
        self.inputs.mentions.symbol(name.mention)
    }

    pub(super) fn text(&self, name: Name) -> &str {
        self.symbols.text(self.symbol(name))
    }

    /// A name for a message, in backticks.
    pub(super) fn shown(&self, symbol: Symbol) -> String {
        in_backticks(self.symbols.text(symbol))
    }

    pub(super) fn is_library(&self, graph: GraphId) -> bool {
        self.inputs.program.graphs[graph].provenance == Provenance::Library
    }

    pub(super) fn note_declared(&mut self, what: &'static str, name: Name, graph: GraphId) {
        if !self.is_library(graph) {
            self.declared.push(Declared { what, span: name.span });
        }
    }

    pub(super) fn unused(&self) -> Vec<Declared> {
        self.declared.iter().filter(|it| !self.used.contains(&it.span)).copied().collect()
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub(super) fn conflict(&mut self, message: String, one: Span, other: Span) {
        self.report(conflict(message, one, other));
    }

    /// "There is no `what` named ...", with the nearest of `known` or else `advice`.
    pub(super) fn unknown<'a>(
        &self,
        what: &str,
        name: Name,
        known: impl IntoIterator<Item = &'a str>,
        advice: &str,
    ) -> Diagnostic {
        let message = format!("there is no {what} named {}", in_backticks(self.text(name)));
        let error = Diagnostic::error(Code::Unknown, message).at(name.span, "unknown");
        match self.suggester.borrow_mut().nearest(self.text(name), known) {
            None if advice.is_empty() => error,
            None => error.help(advice),
            near => error.suggest(name.span, near),
        }
    }

    /// One missing declaration is one error. A misspelling stays at each place, with its fix.
    pub(super) fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(Diagnostic::span);
        let mut merged = Vec::new();
        let mut firsts: HashMap<_, (usize, HashSet<_>)> = HashMap::default();
        for diagnostic in self.diagnostics {
            if diagnostic.code == Code::Unknown && diagnostic.fixes.is_empty() {
                let key = (diagnostic.message.clone(), diagnostic.notes.clone());
                let (first, places) =
                    firsts.entry(key).or_insert((merged.len(), HashSet::default()));
                places.insert(diagnostic.span());
                if *first < merged.len() {
                    continue;
                }
            }
            merged.push(diagnostic);
        }
        for (first, places) in firsts.into_values().filter(|(_, places)| places.len() > 1) {
            let note = format!("it is also used in {}", counted(places.len() - 1, "other place"));
            merged[first].notes.insert(0, note);
        }
        merged
    }
}

/// Two declarations of one thing that disagree.
pub(super) fn conflict(message: String, one: Span, other: Span) -> Diagnostic {
    Diagnostic::error(Code::Conflict, message)
        .at(one.max(other), "this disagrees; change or delete one of the two")
        .and(one.min(other), "first declared here")
}
