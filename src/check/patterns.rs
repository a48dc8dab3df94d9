//! Patterns and keys that match nothing, and so switch off the rule that they stand in.

use foldhash::HashSet;

use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Graph, Value};
use crate::names::glob::Glob;
use crate::names::spelling::{in_backticks, normalized, quoted};
use crate::resolve::{Pattern, Resolved};
use crate::sets::groups::{Group, Groups, Key};
use crate::sets::segments::{self, prefixes};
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
    if let Term::Under(text) = resolved.terms[pattern.term] {
        return check_under(pattern, graph.text(text), resolved, matched);
    }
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
            let wider = format!("`.name ~ {}`", quoted(&format!("*{wanted}")));
            return Some(misses_copy(pattern.span, missed, &wider));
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
    Some(matches_nothing(&wanted, pattern.span).help(advice))
}

fn check_under(
    written: &Pattern,
    text: &str,
    resolved: &Resolved,
    matched: &mut HashSet<Span>,
) -> Option<Diagnostic> {
    let (graph, pattern) = (&resolved.graph, segments::Pattern::new(text));
    let removed = resolved.removed.iter().map(|&name| graph.text(name));
    let names = graph.nodes().map(|node| graph.name(node)).chain(removed);
    let matches = |name: &str| pattern.prefix_of(name).is_some();
    let is_missed =
        |name: &&str| name.strip_prefix(&written.prefix).is_some_and(matches) && !matches(name);
    if !written.prefix.is_empty()
        && let Some(missed) = names.clone().find(is_missed)
    {
        let wider = format!("`under({})`", quoted(&format!("**.{text}")));
        return Some(misses_copy(written.span, missed, &wider));
    }
    if names.clone().any(matches) {
        matched.insert(written.span);
        return None;
    }
    let slip = slip_in(text, names.clone());
    (slip.is_some() || written.is_relied_on).then(|| {
        matches_nothing(text, written.span).help(slip.unwrap_or_else(|| other_advice(text, names)))
    })
}

/// The warning for a key in a copy that would split the copy's nodes if they had no `prefix`.
pub(super) fn key_without_prefix(
    graph: &Graph,
    key: Key,
    span: Span,
    prefix: &str,
) -> Option<Diagnostic> {
    let (Key::Pattern(text), false) = (key, prefix.is_empty()) else { return None };
    let (text, pattern) = (graph.text(text), segments::Pattern::new(graph.text(text)));
    let is_missed = |name: &&str| {
        name.strip_prefix(prefix).is_some_and(|inner| pattern.prefix_of(inner).is_some())
            && pattern.prefix_of(name).is_none_or(|group| group.len() < prefix.len())
    };
    let missed = graph.nodes().map(|node| graph.name(node)).find(is_missed)?;
    let wider = "*.".repeat(prefixes(prefix.trim_end_matches('.')).count()) + text;
    Some(misses_copy(span, missed, &format!("`by = {}`", quoted(&wider))))
}

/// The warning for a key that makes no group, or can never make more than one.
pub(crate) fn idle_key(
    graph: &Graph,
    key: Key,
    span: impl Into<Option<Span>>,
    groups: &Groups,
) -> Option<Diagnostic> {
    let warning =
        |message: &str, span| Diagnostic::warning(Code::Empty, message).at(span, "this key");
    match key {
        Key::Field(_) if groups.all.is_empty() => Some(
            warning("no node has a value for this key", span.into())
                .help("give the nodes that field, or choose another key"),
        ),
        Key::Field(_) => None,
        Key::Pattern(text) if groups.all.is_empty() => {
            let (text, names) = (graph.text(text), graph.nodes().map(|node| graph.name(node)));
            let field =
                graph.schema.find_field(text).map(|_| format!("for the field, write `.{text}`"));
            let advice = field.or_else(|| slip_in(text, names.clone()));
            let advice = advice.unwrap_or_else(|| other_advice(text, names));
            Some(matches_nothing(text, span).help(advice))
        }
        Key::Pattern(text) => {
            let (text, Group { name, members }) = (graph.text(text), groups.all.first()?);
            let message = match members.len() {
                _ if !text.contains('*') => "a key without `*` makes a single group",
                count @ 2.. if count == graph.node_count() => {
                    "this key puts every node in one group"
                }
                _ => return None,
            };
            let below = members.iter().map(|&it| &graph.name(it)[name.len()..]);
            let rest = below.max().unwrap_or("");
            let separator = ["::", "/"].into_iter().find(|it| rest.starts_with(it)).unwrap_or(".");
            let wider = quoted(&format!("{name}{separator}*"));
            Some(
                warning(message, span.into())
                    .help(format!("for a group of each part beneath it, write {wider}")),
            )
        }
    }
}

/// Advice if a pattern of segments very likely means some other one.
fn slip_in<'n>(text: &str, mut names: impl Iterator<Item = &'n str> + Clone) -> Option<String> {
    if !text.contains('*') {
        let near = names.flat_map(prefixes).find(|prefix| is_slip(text, prefix))?;
        return Some(format!("did you mean {}?", quoted(near)));
    }
    let lowered = segments::Pattern::new(&text.to_lowercase());
    let near = names.find(|name| lowered.prefix_of(&name.to_lowercase()).is_some())?;
    Some(format!("upper and lower case differ; did you mean to match {}?", in_backticks(near)))
}

fn other_advice<'n>(text: &str, names: impl Iterator<Item = &'n str> + Clone) -> String {
    let deeper = [".", "/", "::"].map(|separator| format!("**{separator}{text}"));
    let matches = |text: &&String| {
        let pattern = segments::Pattern::new(text);
        names.clone().any(|name| pattern.prefix_of(name).is_some())
    };
    match deeper.iter().find(matches) {
        Some(deeper) => format!("a pattern starts where names do; write {}", quoted(deeper)),
        None => {
            "a pattern matches whole segments from the start of a name; correct it, or delete it"
                .to_owned()
        }
    }
}

fn matches_nothing(text: &str, span: impl Into<Option<Span>>) -> Diagnostic {
    Diagnostic::warning(Code::Empty, format!("{} matches no node", quoted(text)))
        .at(span, "matches nothing")
}

fn misses_copy(span: Span, missed: &str, wider: &str) -> Diagnostic {
    let missed = in_backticks(missed);
    let message = format!("this pattern misses {missed}, since a copy's names have a prefix");
    Diagnostic::warning(Code::Copy, message)
        .at(span, "tests the whole name, prefix and all")
        .help(format!("allow for the prefix with {wider}, or use a kind"))
}
