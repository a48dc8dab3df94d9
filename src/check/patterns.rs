//! Patterns that match nothing, and so switch off the rule that they stand in.

use foldhash::HashSet;

use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Value;
use crate::names::glob::Glob;
use crate::names::spelling::{in_backticks, normalized, quoted};
use crate::resolve::{Pattern, Resolved};
use crate::sets::{Operand, Term};
use crate::source::Span;
use crate::syntax::ast::{Comparison, Test};

/// Adds the place of each pattern that does match to `matched`.
pub(crate) fn unmatched(resolved: &Resolved, matched: &mut HashSet<Span>) -> Vec<Diagnostic> {
    resolved.patterns.iter().filter_map(|pattern| check(pattern, resolved, matched)).collect()
}

fn check(
    pattern: &Pattern,
    resolved: &Resolved,
    matched: &mut HashSet<Span>,
) -> Option<Diagnostic> {
    let graph = &resolved.graph;
    let Term::Field { field, test, operand: Operand(Value::String(text)) } =
        resolved.terms[pattern.term]
    else {
        return None;
    };
    let is_glob = test == Test::Glob;
    if !is_glob && !matches!(test, Test::Compare(Comparison::Equal | Comparison::NotEqual)) {
        return None;
    }
    let wanted =
        if field.is_none() { normalized(graph.text(text)) } else { graph.text(text).into() };
    let glob = Glob::new(if is_glob { &wanted } else { "" });
    let matches = |text: &str| if is_glob { glob.matches(text) } else { text == wanted };
    let own_texts = graph.nodes().filter_map(|node| match field.map(|it| graph.value(node, it)) {
        None => Some(graph.name(node)),
        Some(Some(Value::String(text) | Value::Extern(text))) => Some(graph.text(text)),
        Some(_) => None,
    });
    let removed = if field.is_none() { &resolved.removed[..] } else { &[] };
    let texts = own_texts.chain(removed.iter().map(|&name| graph.text(name)));

    if field.is_none() && !pattern.prefix.is_empty() {
        let is_missed =
            |name: &&str| name.strip_prefix(&pattern.prefix).is_some_and(matches) && !matches(name);
        if let Some(missed) = texts.clone().find(is_missed) {
            let message = format!(
                "this pattern misses {}, since a copy's names have a prefix",
                in_backticks(missed)
            );
            return Some(
                Diagnostic::warning(Code::Copy, message)
                    .at(pattern.span, "tests the whole name, prefix and all")
                    .help(format!(
                        "allow for the prefix with `.name ~ {}`, or use a kind",
                        quoted(&format!("*{wanted}"))
                    )),
            );
        }
    }
    if texts.clone().any(matches) {
        matched.insert(pattern.span);
        return None;
    }
    // A class such as `[A-Z]` tells the cases apart on purpose.
    let lowered = Glob::new(&wanted.to_lowercase());
    let is_near = |text: &&str| match is_glob {
        true => !wanted.contains('[') && lowered.matches(&text.to_lowercase()),
        false => is_slip(&wanted, text),
    };
    let near = texts.clone().find(is_near);
    if near.is_none() && !(field.is_none() && pattern.is_relied_on) {
        return None;
    }
    let advice = match near {
        Some(near) if is_glob => format!("upper and lower case differ; did you mean to match {}?", in_backticks(near)),
        Some(near) => format!("did you mean {}?", quoted(near)),
        None if !is_glob && wanted.contains(['*', '?']) => "`==` compares the text as it is; for a pattern, write `~`".to_owned(),
        None if is_glob => "a pattern must match the whole name, and `*` stands for any text; correct it, or delete it".to_owned(),
        None => "correct the name, or delete the test".to_owned(),
    };
    Some(
        Diagnostic::warning(Code::Empty, format!("{} matches no node", quoted(&wanted)))
            .at(pattern.span, "matches nothing")
            .help(advice),
    )
}
