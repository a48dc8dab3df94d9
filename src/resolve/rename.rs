//! What the names in a copy are called in the root graph.

use std::borrow::Cow;
use std::sync::Arc;

use foldhash::HashSet;

use super::compose::{Composition, ScopeId};
use super::context::Context;
use super::kinds::Declarations;
use super::size::created_names;
use crate::diagnostic::limits;
use crate::names::Symbol;
use crate::syntax::ast::Name;

pub(super) struct Renamer<'c, 'p> {
    pub composition: &'c Composition<'p>,
    /// All copies share the kinds, so their names stay as they are.
    kinds: HashSet<Symbol>,
    /// Each binding that a name has matched, by its scope and its index there.
    matched: HashSet<(ScopeId, usize)>,
    /// How many names there were before any copy was made.
    source_symbols: usize,
    /// Those of them that a copy gives to one of its nodes or sets.
    prefixed_in_source: HashSet<Symbol>,
    /// The bytes of all names made for copies.
    pub copied_bytes: usize,
}

impl<'c, 'p> Renamer<'c, 'p> {
    pub(super) fn new(
        composition: &'c Composition<'p>,
        declared: &Declarations,
        context: &Context,
    ) -> Self {
        let (kinds, source_symbols) =
            (declared.kinds.keys().copied().collect(), context.symbols.count());
        let (matched, prefixed_in_source, copied_bytes) = Default::default();
        Self { composition, kinds, matched, source_symbols, prefixed_in_source, copied_bytes }
    }

    #[inline]
    pub(super) fn name(&mut self, name: Name, scope: ScopeId, context: &mut Context) -> Symbol {
        self.symbol(context.symbol(name), scope, context)
    }

    #[inline]
    pub(super) fn symbol(
        &mut self,
        symbol: Symbol,
        scope: ScopeId,
        context: &mut Context,
    ) -> Symbol {
        if scope == ScopeId::ROOT { symbol } else { self.in_copy(symbol, scope, context).0 }
    }

    /// Also gives how many bindings the name went through.
    pub(super) fn follow(
        &mut self,
        name: Name,
        scope: ScopeId,
        context: &mut Context,
    ) -> (Symbol, u32) {
        let symbol = context.symbol(name);
        if scope == ScopeId::ROOT { (symbol, 0) } else { self.in_copy(symbol, scope, context) }
    }

    /// Whether `as` made this name.
    pub(super) fn is_prefixed(&self, symbol: Symbol) -> bool {
        symbol.index() >= self.source_symbols || self.prefixed_in_source.contains(&symbol)
    }

    fn in_copy(
        &mut self,
        symbol: Symbol,
        mut scope: ScopeId,
        context: &mut Context,
    ) -> (Symbol, u32) {
        let (symbols, statement) = (&**context.symbols, self.composition.scopes[scope].statement);
        let mut name = Cow::Borrowed(symbols.text(symbol));
        // The name's symbol is known until a prefix is put before it.
        let (mut known, mut followed) = (Some(symbol), 0);
        while scope != ScopeId::ROOT && known.is_none_or(|symbol| !self.kinds.contains(&symbol)) {
            let renaming = &self.composition.scopes[scope].renaming;
            let bindings = &renaming.bindings;
            let inner =
                if bindings.is_empty() { None } else { known.or_else(|| symbols.find(&name)) };
            if let Some(Ok(index)) =
                inner.map(|it| bindings.binary_search_by_key(&it, |pair| pair.0))
            {
                self.matched.insert((scope, index));
                followed += 1;
                (name, known) = (symbols.text(bindings[index].1).into(), Some(bindings[index].1));
            } else if let Some(prefix) = renaming.prefix {
                (name, known) = ([symbols.text(prefix), ".", &name].concat().into(), None);
            }
            scope = renaming.outer;
        }
        if let Some(symbol) = known.or_else(|| symbols.find(&name)) {
            if known.is_none() && symbol.index() < self.source_symbols {
                self.prefixed_in_source.insert(symbol);
            }
            return (symbol, followed);
        }
        let name = name.into_owned();
        if name.len() > limits::NAME_BYTES.most {
            let label = "a name in this copy is too long with its prefix";
            context.report(limits::NAME_BYTES.exceeded().at(statement, label));
        }
        self.copied_bytes += name.len();
        (Arc::make_mut(context.symbols).intern(&name), followed)
    }

    /// Reports each binding that matched nothing. Call it once all names are looked up.
    pub(super) fn check_bindings(&self, context: &mut Context) {
        let mut reported = HashSet::default();
        for (id, scope) in self.composition.scopes.entries() {
            for (index, &(name, _)) in scope.bound.iter().enumerate() {
                if self.matched.contains(&(id, index)) || !reported.insert(name.span) {
                    continue;
                }
                let source = &context.inputs.program.graphs[scope.graph];
                let known = source
                    .statements
                    .iter()
                    .flat_map(|it| created_names(it, context.inputs.mentions));
                let known = known.map(|symbol| context.symbols.text(symbol));
                let what = format!("node or set in `{}`", source.name);
                let advice = "a binding reads `NAME_INSIDE = NAME_HERE`";
                context.report(context.unknown(&what, name, known, advice));
            }
        }
    }
}
