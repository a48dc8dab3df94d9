//! The names of sets and set functions. Their bodies wait until all nodes exist.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::compose::Place;
use super::context::Context;
use super::kinds::Declarations;
use super::rename::Renamer;
use crate::base::IdVec;
use crate::model::SetId;
use crate::names::Symbol;
use crate::source::Span;
use crate::syntax::ast::{SetDeclaration, Statement};

#[derive(Default)]
pub(super) struct SetNames<'p> {
    /// By name, each with all its definitions.
    pub named: IdVec<SetId, (Symbol, Vec<Definition<'p>>)>,
    pub ids: HashMap<Symbol, SetId>,
    /// Functions have a namespace of their own, so that the library can gain one without harm.
    pub functions: HashMap<Symbol, Definition<'p>>,
    /// Every definition of a function that is not hidden, in reading order.
    pub function_definitions: Vec<(Symbol, Definition<'p>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Definition<'p> {
    pub statement: &'p SetDeclaration,
    pub place: Place,
    pub is_in_library: bool,
}

impl SetNames<'_> {
    pub(super) fn span(&self, set: SetId) -> Span {
        self.named[set].1[0].statement.name.span
    }
}

pub(super) fn declare<'p>(
    declared: &Declarations,
    renamer: &mut Renamer<'_, 'p>,
    context: &mut Context,
) -> SetNames<'p> {
    let mut named: BTreeMap<String, (Symbol, Vec<Definition>)> = BTreeMap::new();
    let mut functions = Vec::new();
    for (place, statement) in renamer.composition.statements() {
        let Statement::Set(statement) = statement else { continue };
        let symbol = renamer.name(statement.name, place.scope, context);
        let is_in_library = context.is_library(place.graph);
        let definition = Definition { statement, place, is_in_library };
        if statement.parameters.is_some() {
            context.note_declared("set function", statement.name, place.graph);
            functions.push((symbol, definition));
        } else if let Some(&kind) = declared.kinds.get(&symbol) {
            let message =
                format!("{} is declared both as a kind and as a set", context.shown(symbol));
            context.conflict(message, declared.schema.kinds[kind].span, statement.name.span);
        } else {
            let name = context.symbols.text(symbol).to_owned();
            let (_, same) = named.entry(name).or_insert((symbol, Vec::new()));
            if same.is_empty() {
                context.note_declared("set", statement.name, place.graph);
            }
            same.push(definition);
        }
    }
    let mut sets = SetNames { named: named.into_values().collect(), ..SetNames::default() };
    sets.ids = sets.named.entries().map(|(set, (symbol, _))| (*symbol, set)).collect();

    // A user's function hides the library's.
    functions.sort_by_key(|(_, definition)| definition.is_in_library);
    for (symbol, definition) in functions {
        if let Some(&set) = sets.ids.get(&symbol) {
            if !definition.is_in_library {
                let message = format!(
                    "{} is declared both as a set and as a function",
                    context.shown(symbol)
                );
                context.conflict(message, sets.span(set), definition.statement.name.span);
            }
        } else if sets.functions.entry(symbol).or_insert(definition).is_in_library
            == definition.is_in_library
        {
            sets.function_definitions.push((symbol, definition));
        }
    }
    sets
}
