//! Which nodes a subgraph holds, for when it is the end of an edge.
//!
//! Mentions inside subgraphs go into one log, of which each subgraph keeps its ranges. Nesting
//! thus copies nothing, and only a subgraph that is an end pays for finding its distinct nodes.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::attributes::Defaults;
use crate::import::importer::Word;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SubgraphId(usize);

#[derive(Default)]
pub(super) struct Subgraphs<'s> {
    log: Vec<Word<'s>>,
    all: Vec<Subgraph<'s>>,
    /// By parent and name: the same name in the same parent opens the same subgraph again.
    named: HashMap<(Option<SubgraphId>, Cow<'s, str>), SubgraphId>,
    /// From the outermost, each with the length of the log when it was opened.
    open: Vec<(SubgraphId, usize)>,
}

#[derive(Default)]
struct Subgraph<'s> {
    name: Option<Cow<'s, str>>,
    /// The ranges of the log that are not yet among `members`.
    ranges: Vec<Range<usize>>,
    members: Vec<Word<'s>>,
    known: HashSet<Cow<'s, str>>,
    /// Only those that it sets itself.
    defaults: Defaults<'s>,
}

impl<'s> Subgraphs<'s> {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn current_name(&self) -> &str {
        self.open
            .last()
            .and_then(|&(subgraph, _)| self.all[subgraph.0].name.as_deref())
            .unwrap_or("")
    }

    pub(super) fn current_defaults(&mut self) -> Option<&mut Defaults<'s>> {
        self.open.last().map(|&(subgraph, _)| &mut self.all[subgraph.0].defaults)
    }

    pub(super) fn open(&mut self, name: Option<Cow<'s, str>>) -> SubgraphId {
        let parent = self.open.last().map(|&(parent, _)| parent);
        let new = SubgraphId(self.all.len());
        let subgraph =
            name.clone().map_or(new, |name| *self.named.entry((parent, name)).or_insert(new));
        if subgraph == new {
            self.all.push(Subgraph { name, ..Subgraph::default() });
        }
        self.open.push((subgraph, self.log.len()));
        subgraph
    }

    pub(super) fn close(&mut self) {
        if let Some((subgraph, start)) = self.open.pop()
            && start < self.log.len()
        {
            self.all[subgraph.0].ranges.push(start..self.log.len());
        }
    }

    #[inline]
    pub(super) fn mention(&mut self, ids: &[Word<'s>]) {
        if !self.open.is_empty() {
            self.log.extend_from_slice(ids);
        }
    }

    pub(super) fn is_empty(&self, subgraph: SubgraphId) -> bool {
        self.all[subgraph.0].ranges.is_empty() && self.all[subgraph.0].members.is_empty()
    }

    /// Brings [`Self::members`] up to date.
    pub(super) fn gather(&mut self, subgraph: SubgraphId) {
        let Subgraph { ranges, members, known, .. } = &mut self.all[subgraph.0];
        let mentions = ranges.drain(..).flat_map(|range| &self.log[range]);
        members.extend(mentions.filter(|id| known.insert(id.text.clone())).cloned());
    }

    /// Frees a subgraph that has no name, and so cannot be an end again.
    pub(super) fn release(&mut self, subgraph: SubgraphId) {
        if self.all[subgraph.0].name.is_none() {
            self.all[subgraph.0] = Subgraph::default();
        }
    }

    pub(super) fn members(&self, subgraph: SubgraphId) -> &[Word<'s>] {
        &self.all[subgraph.0].members
    }
}
