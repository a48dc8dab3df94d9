//! The errors for names that name nothing.

use foldhash::{HashMap, HashSet};

use super::Resolver;
use super::functions::BUILT_IN;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::names::spelling::{counted, in_backticks, shown};
use crate::source::Span;
use crate::syntax::ast::Name;

impl Resolver<'_> {
    /// The error for a name, called `symbol` in the root graph, that names nothing.
    pub(super) fn unknown_name(&mut self, what: &str, name: Name, symbol: Symbol) -> Diagnostic {
        let (written, full) = (self.symbols.text(self.symbol(name)), self.symbols.text(symbol));
        if let Some(advice) = self.other_spelling(written, symbol) {
            return unknown(&mut self.suggester, what, (written, name.span), [], &advice);
        }
        let advice = match written == full {
            true => "if it is a new node, declare it: only `node` and edge statements create nodes",
            false => &format!(
                "in this copy it stands for `{}`; bind it in the `use` to reach outside",
                shown(full)
            ),
        };
        let prefix = full.strip_suffix(written).unwrap_or_default();
        // Names outside the copy stay as blanks, so that the suggester counts the time that they take.
        let known = self
            .nodes
            .symbols
            .iter()
            .chain(self.meanings.keys())
            .map(|&symbol| self.symbols.text(symbol).strip_prefix(prefix).unwrap_or_default());
        unknown(&mut self.suggester, what, (written, name.span), known, advice)
    }

    /// Advice for a name that was meant as some other kind of expression.
    fn other_spelling(&self, written: &str, symbol: Symbol) -> Option<String> {
        let is_set = |text: &str| {
            text == "all"
                || self.symbols.find(text).is_some_and(|symbol| {
                    self.meanings.contains_key(&symbol) || self.nodes.find(symbol).is_some()
                })
        };
        let is_field = |text: &str| text == "name" || self.schema.find_field(text).is_some();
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
}

/// "There is no `what` named ...", with the nearest of `known` or else `advice`.
pub(super) fn unknown<'a>(
    suggester: &mut Suggester,
    what: &str,
    (name, span): (&str, Span),
    known: impl IntoIterator<Item = &'a str>,
    advice: &str,
) -> Diagnostic {
    let error = Diagnostic::error(
        Code::Unknown,
        format!("there is no {what} named {}", in_backticks(name)),
    )
    .at(span, "unknown");
    match suggester.nearest(name, known) {
        None if advice.is_empty() => error,
        None => error.help(advice),
        near => error.suggest(span, near),
    }
}

/// One missing declaration is one error. A misspelling stays at each place, with its fix.
pub(super) fn merge_repeats(diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut merged = Vec::new();
    let mut firsts: HashMap<_, (usize, HashSet<_>)> = HashMap::default();
    for diagnostic in diagnostics {
        if diagnostic.code == Code::Unknown && diagnostic.fixes.is_empty() {
            let key = (diagnostic.message.clone(), diagnostic.notes.clone());
            let (first, places) = firsts.entry(key).or_insert((merged.len(), HashSet::default()));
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
