//! Holds what the checks find against the baseline, and notes which excuses are still needed.

use foldhash::HashSet;

use super::file::{Baseline, Entries, Entry, Heading};
use super::title;
use crate::check::fault::Pair;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::model::Graph;
use crate::names::spelling::{in_backticks, thousands};
use crate::source::Span;

/// A warning labels no more entries than this.
const MOST_LABELS: usize = 1000;

/// One serves all the graphs of a compilation. The default has no baseline, and excuses nothing.
#[derive(Default)]
pub(crate) struct Review {
    known: Baseline,
    /// Every finding, if all are to be excused and written down.
    accepted: Option<Baseline>,
    /// The entries and exceptions that excused something, and the keys that made groups.
    needed: HashSet<Span>,
    /// The entries that were looked for in vain.
    stale: HashSet<Span>,
}

/// The edges or nodes that take part in a fault.
pub(in crate::check) struct Findings<T> {
    pub all: Vec<T>,
    /// Those that the baseline lacks, in the same order.
    pub new: Vec<T>,
}

impl Review {
    pub(crate) fn new(known: Baseline, accepts_all: bool) -> Self {
        Self { known, accepted: accepts_all.then(Baseline::default), ..Self::default() }
    }

    pub(crate) fn known(&self) -> &Baseline {
        &self.known
    }

    /// The baseline without its stale entries, and with what was accepted.
    pub(crate) fn updated(&self) -> Baseline {
        let mut sections = self.known.sections.clone();
        let is_kept = |span: &Span| !self.stale.contains(span) || self.needed.contains(span);
        for entries in sections.values_mut() {
            entries.retain(|_, span| span.as_ref().is_none_or(is_kept));
        }
        for (heading, entries) in self.accepted.iter().flat_map(|it| &it.sections) {
            sections.entry(heading.clone()).or_default().extend(entries.clone());
        }
        Baseline { sections }
    }

    pub(crate) fn may_excuse_cycles(&self, graph: &Graph) -> bool {
        let is_known = |title: &str| {
            let heading = Heading { graph: graph.name.clone(), title: title.to_owned() };
            self.known.sections.contains_key(&heading)
        };
        self.accepted.is_some() || is_known(title::CYCLES) || is_known(title::STRICT_EDGES)
    }

    /// Outputs must treat a graph whose cycles are excused like one that is not checked for them.
    pub(crate) fn allow_excused_cycles(&self, graph: &mut Graph) {
        if self.may_excuse_cycles(graph) && !graph.allows_cycles() && graph.strict_order().is_none()
        {
            graph.checks_off.insert(0, Code::Acyclic);
        }
    }

    /// Whether the exception or key at this place had an effect, in any graph.
    pub(crate) fn is_needed(&self, span: Span) -> bool {
        self.needed.contains(&span)
    }

    pub(in crate::check) fn mark_needed(&mut self, span: Span) {
        self.needed.insert(span);
    }

    /// `None` if the baseline says nothing under this title. Then `find` is not called.
    pub(in crate::check) fn edges(
        &mut self,
        graph: &Graph,
        title: &str,
        find: impl FnOnce() -> Vec<Pair>,
    ) -> Option<Findings<Pair>> {
        self.compare(graph, title, find, |(from, to)| Entry {
            node: graph.name(to).to_owned(),
            dependency: Some(graph.name(from).to_owned()),
        })
    }

    /// As [`Self::edges`], for a fault in which no edge takes part.
    pub(in crate::check) fn nodes(
        &mut self,
        graph: &Graph,
        title: &str,
        find: impl FnOnce() -> Vec<NodeId>,
    ) -> Option<Findings<NodeId>> {
        let entry = |node| Entry { node: graph.name(node).to_owned(), dependency: None };
        self.compare(graph, title, find, entry)
    }

    fn compare<T: Copy>(
        &mut self,
        graph: &Graph,
        title: &str,
        find: impl FnOnce() -> Vec<T>,
        entry_of: impl Fn(T) -> Entry,
    ) -> Option<Findings<T>> {
        let heading = Heading { graph: graph.name.clone(), title: title.to_owned() };
        let known = self.known.sections.get(&heading).filter(|entries| !entries.is_empty());
        let mut accepted = self.accepted.as_mut().map(|it| it.sections.entry(heading).or_default());
        if known.is_none() && accepted.is_none() {
            return None;
        }
        let (all, mut new) = (find(), Vec::new());
        for &finding in &all {
            let entry = entry_of(finding);
            match (known.and_then(|entries| entries.get(&entry)), &mut accepted) {
                (Some(&span), _) => self.needed.extend(span),
                (None, Some(accepted)) => drop(accepted.insert(entry, None)),
                (None, None) => new.push(finding),
            }
        }
        Some(Findings { all, new })
    }

    /// Warns of the entries that nothing has needed, among those of the graphs and checks that pass.
    pub(crate) fn find_stale(&mut self, passes: impl Fn(&str, Code) -> bool) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (heading, entries) in &self.known.sections {
            if !title::check_of(&heading.title).is_some_and(|check| passes(&heading.graph, check)) {
                continue;
            }
            let spans = entries.values().flatten().copied();
            let stale: Vec<Span> = spans.filter(|span| !self.needed.contains(span)).collect();
            if !stale.is_empty() {
                warnings.push(stale_warning(heading, entries, &stale));
                self.stale.extend(stale);
            }
        }
        warnings
    }
}

fn stale_warning(heading: &Heading, entries: &Entries, stale: &[Span]) -> Diagnostic {
    let (message, them) = match stale.len() {
        1 => ("an entry of the baseline excuses nothing".to_owned(), "it"),
        count => (format!("{} entries of the baseline excuse nothing", thousands(count)), "them"),
    };
    let mut warning = Diagnostic::warning(Code::Stale, message).at(stale[0], "no longer found");
    for &span in stale[1..].iter().take(MOST_LABELS) {
        warning = warning.and(span, "no longer found");
    }
    let note = match stale.len() == entries.len() {
        true => format!(
            "nothing is left under `[{}]` for the graph {}: it is fixed, changed or gone",
            heading.title,
            in_backticks(&heading.graph)
        ),
        false => format!("the heading is `[{}]`", heading.title),
    };
    warning
        .note(note)
        .help(format!("`graphc baseline` drops {them}, so that no one can rely on {them} again"))
}
