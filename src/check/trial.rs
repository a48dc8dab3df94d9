//! What the check of any rule works with.

use std::cell::OnceCell;

use super::evidence::Evidence;
use crate::base::terminal::for_terminal;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::{Adjacency, BitSet};
use crate::model::EdgeIndex;
use crate::resolve::{Operand, Rule};

/// One rule being checked.
pub(super) struct Trial<'a> {
    pub evidence: Evidence<'a>,
    pub rule: &'a Rule,
    pub code: Code,
    pub shared: &'a Shared,
}

/// What all rules may need, made at most once.
#[derive(Default)]
pub(super) struct Shared {
    /// Each node's dependents by edges that are not weak.
    firm: OnceCell<Adjacency>,
    index: OnceCell<EdgeIndex>,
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

    pub(super) fn index(&self) -> &EdgeIndex {
        self.shared.index.get_or_init(|| self.evidence.graph.index(|_| true))
    }

    pub(super) fn firm(&self) -> &Adjacency {
        self.shared.firm.get_or_init(|| self.evidence.graph.firm_dependents().into_owned())
    }
}
