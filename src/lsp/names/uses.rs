//! How a name passes between a graph and those that use it.

use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::Occurrence;
use crate::base::IdVec;
use crate::load::GraphId;
use crate::lsp::project::Project;
use crate::model::Graph;
use crate::syntax::ast::Statement;

/// Copies of copies multiply a name's spellings, so no search follows more than this.
pub(super) const MOST_SPELLINGS: usize = 100_000;

/// A name, or the start of names, as one graph spells it.
pub(crate) type Spelling = (GraphId, String);

/// Every sound `use` of a project. They form no circle.
pub(crate) struct Uses<'p> {
    project: &'p Project,
    passages: Vec<Passage<'p>>,
    /// By graph, the indices of the passages that lead to it.
    by_part: IdVec<GraphId, Vec<usize>>,
}

/// One `use`.
pub(super) struct Passage<'p> {
    pub user: GraphId,
    pub part: GraphId,
    /// Such as `uart0.`, or empty.
    prefix: String,
    bindings: HashMap<&'p str, &'p str>,
}

impl Passage<'_> {
    /// What the user calls a name of the part. `None` if a binding gives it a name of its own.
    pub(super) fn outward(&self, name: &str) -> Option<String> {
        (!self.bindings.contains_key(name)).then(|| [&self.prefix, name].concat())
    }

    /// The inverse of [`Self::outward`].
    pub(super) fn inward<'n>(&self, name: &'n str) -> Option<&'n str> {
        name.strip_prefix(&self.prefix).filter(|inner| !self.bindings.contains_key(inner))
    }
}

impl<'p> Uses<'p> {
    pub(crate) fn new(project: &'p Project) -> Self {
        let graphs = &project.analysis.program.graphs;
        let mut passages = Vec::new();
        let mut by_part: IdVec<GraphId, _> = graphs.iter().map(|_| Vec::new()).collect();
        for (user, source) in graphs.entries() {
            for (statement, part) in source.uses() {
                let prefix = statement.alias.map(|alias| format!("{}.", project.text(alias)));
                let bindings = statement.bindings.iter();
                let bindings = bindings.map(|it| (project.text(it.inner), project.text(it.outer)));
                by_part[part].push(passages.len());
                let (prefix, bindings) = (prefix.unwrap_or_default(), bindings.collect());
                passages.push(Passage { user, part, prefix, bindings });
            }
        }
        Self { project, passages, by_part }
    }

    pub(super) fn parts_of(&self, user: GraphId) -> &[Passage<'p>] {
        let rest = &self.passages[self.passages.partition_point(|it| it.user < user)..];
        &rest[..rest.partition_point(|it| it.user == user)]
    }

    pub(super) fn users_of(&self, part: GraphId) -> impl Iterator<Item = &Passage<'p>> {
        self.by_part[part].iter().map(|&index| &self.passages[index])
    }

    /// The graphs that share kinds, labels and extern types with this one; it comes first.
    pub(crate) fn family(&self, graph: GraphId) -> Vec<GraphId> {
        let users = closure(vec![graph], |&part| self.users_of(part).map(|it| it.user).collect());
        closure(users, |&user| self.parts_of(user).iter().map(|it| it.part).collect())
    }

    pub(crate) fn is_kind(&self, graph: GraphId, name: &str) -> bool {
        let graphs = &self.project.analysis.program.graphs;
        self.family(graph).into_iter().flat_map(|graph| &graphs[graph].statements).any(|statement| {
            matches!(statement, Statement::Kind(kind) if self.project.text(kind.name) == name)
        })
    }

    /// What a node or a set is called in its own graph, and in each copy that others make of that.
    fn instances(&self, graph: GraphId, name: &str) -> Vec<Spelling> {
        closure(vec![(graph, name.to_owned())], |(part, name)| {
            let outer =
                |it: &Passage| it.outward(name).unwrap_or_else(|| it.bindings[&**name].into());
            self.users_of(*part).map(|passage| (passage.user, outer(passage))).collect()
        })
    }

    /// Each checked graph of `results` that holds the node or set, with its name there.
    pub(crate) fn copies<'r>(
        &self,
        occurrence: &Occurrence,
        results: &'r Project,
    ) -> Vec<(&'r Graph, String)> {
        let graphs = &self.project.analysis.program.graphs;
        let instances = self.instances(occurrence.graph, occurrence.text).into_iter();
        instances.filter_map(|(id, name)| Some((results.graph(&graphs[id].name)?, name))).collect()
    }

    /// The graphs whose nodes and sets this one can name, each with the prefix that it must add.
    pub(crate) fn visible(&self, graph: GraphId) -> Vec<Spelling> {
        let users = closure(vec![(graph, String::new())], |&(part, _)| {
            let merges = self.users_of(part).filter(|passage| passage.prefix.is_empty());
            merges.map(|passage| (passage.user, String::new())).collect()
        });
        self.within(users)
    }

    /// These graphs and all their parts, likewise.
    pub(crate) fn within(&self, graphs: Vec<Spelling>) -> Vec<Spelling> {
        closure(graphs, |(user, prefix)| {
            self.parts_of(*user)
                .iter()
                .map(|it| (it.part, format!("{prefix}{}", it.prefix)))
                .collect()
        })
    }

    /// Each name that a binding of `user` replaces: its graph, and what it would be called otherwise.
    pub(crate) fn hidden(&self, user: GraphId) -> impl Iterator<Item = (GraphId, String)> {
        self.parts_of(user).iter().flat_map(|passage| {
            passage.bindings.keys().map(|inner| (passage.part, [&passage.prefix, *inner].concat()))
        })
    }
}

/// `found` and all that `next` leads to, nearest first, until there are over [`MOST_SPELLINGS`].
pub(super) fn closure<T: Clone + Eq + Hash>(
    mut found: Vec<T>,
    mut next: impl FnMut(&T) -> Vec<T>,
) -> Vec<T> {
    let mut seen: HashSet<T> = found.iter().cloned().collect();
    let mut index = 0;
    while index < found.len() && found.len() <= MOST_SPELLINGS {
        let reached = next(&found[index]);
        found.extend(reached.into_iter().filter(|item| seen.insert(item.clone())));
        index += 1;
    }
    found
}
