//! What the check of any rule works with.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::terminal::for_terminal;
use crate::check::evidence::Evidence;
use crate::check::fault::Pair;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::BitSet;
use crate::model::{Edge, EdgeIndex, LabelId};
use crate::names::spelling::{in_backticks, thousands};
use crate::resolve::{Operand, Rule};
use crate::sets::groups::Group;

/// Advice names no more edges than this.
const MOST_CUTS_LISTED: usize = 10;

/// One rule being checked.
pub(super) struct Trial<'a> {
    pub evidence: Evidence<'a>,
    pub rule: &'a Rule,
    pub code: Code,
    /// Of all edges. The first rule that needs it makes it for the others.
    pub index: Rc<OnceCell<EdgeIndex>>,
}

/// A rule's set, worked out.
pub(super) struct Set {
    pub members: BitSet,
    pub operand: Operand,
}

impl Trial<'_> {
    /// An error that states `fact`, followed by the rule's own message.
    pub(super) fn error(&self, fact: String) -> Diagnostic {
        match &self.rule.message {
            Some(message) => {
                Diagnostic::error(self.code, format!("{fact}: {}", for_terminal(message)))
            }
            None => Diagnostic::error(self.code, fact),
        }
    }

    /// [`Self::error`] with the rule as its primary label.
    pub(super) fn broken(&self, fact: String) -> Diagnostic {
        self.error(fact).at(self.rule.span, "this does not hold")
    }

    /// A set as written, in backticks.
    pub(super) fn shown(&self, set: &Set) -> String {
        let words: Vec<&str> =
            self.evidence.sources.text(set.operand.span).split_whitespace().take(16).collect();
        let text = words.join(" ");
        let cut = text.char_indices().nth(48).map(|(cut, _)| format!("`{}…`", &text[..cut]));
        cut.unwrap_or_else(|| format!("`{text}`"))
    }

    /// A group that the rule lists is named by [`Self::shown`] already.
    pub(super) fn shown_group(&self, group: &Group) -> String {
        if self.rule.key.is_some() { in_backticks(&group.name) } else { group.name.clone() }
    }

    pub(super) fn index(&self) -> &EdgeIndex {
        self.index.get_or_init(|| self.evidence.graph.index(|_| true))
    }

    /// Whether the rule looks at edges with this label. A weak one counts only if `via` names it.
    pub(super) fn follows(&self, label: Option<LabelId>) -> bool {
        match &self.rule.clauses.via[..] {
            [] => !self.evidence.graph.schema.modifiers(label).is_weak,
            labels => labels.contains(&label),
        }
    }

    /// Every writing of an edge that the rule follows.
    pub(super) fn writings(&self, (from, to): Pair) -> impl Iterator<Item = Edge> {
        self.index().between(from, to).iter().copied().filter(|edge| self.follows(edge.label))
    }

    /// The first of those.
    pub(super) fn edge(&self, pair: Pair) -> Edge {
        self.writings(pair).min_by_key(|edge| edge.written).expect("the rule follows this edge")
    }

    /// A line for each of the first cuts, to follow a colon.
    pub(super) fn list(&self, cuts: &[Pair]) -> String {
        let line = |&cut: &Pair| format!("\n  {}", self.evidence.located(self.edge(cut)));
        let mut lines: String = cuts.iter().take(MOST_CUTS_LISTED).map(line).collect();
        if cuts.len() > MOST_CUTS_LISTED {
            let rest = thousands(cuts.len() - MOST_CUTS_LISTED);
            lines += &format!("\n  and {rest} more; `-message_format json` has them all");
        }
        lines
    }
}
