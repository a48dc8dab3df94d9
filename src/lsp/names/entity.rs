//! All the places in a project that name one thing.
//!
//! Two names are one if a graph that holds both takes them for one, and so on from there: `tx` in
//! `Uart` is `uart0.tx` in a board that has `use Uart as uart0`. A binding ends the chain, since
//! each of its sides can be renamed without the other.

use foldhash::{HashMap, HashSet};

use super::uses::{MOST_SPELLINGS, Spelling, closure};
use super::{Namespace, Occurrence, Role, Uses, occurrences};
use crate::load::GraphId;
use crate::lsp::project::Project;
use crate::lsp::transport::{Answer, refusal};
use crate::source::{Origin, Span};

pub(crate) struct Entity<'p> {
    pub project: &'p Project,
    pub namespace: Namespace,
    /// Without the prefix of any copy.
    pub name: String,
    /// In the order of the text.
    pub hits: Vec<Hit<'p>>,
    /// What each graph that has it calls it.
    pub spellings: Vec<Spelling>,
}

pub(crate) struct Hit<'p> {
    pub occurrence: Occurrence<'p>,
    pub span: Span,
    /// The start of the name's text that means the entity: all of it, or `uart0` of `uart0.tx`.
    pub head: &'p str,
}

impl<'p> Entity<'p> {
    /// What a cursor is on, and the part of the text that names it. In `uart0.tx`, that is the
    /// copy up to the dot, and the node after it.
    pub(crate) fn at(project: &'p Project, offset: u32) -> Answer<Option<(Self, Span)>> {
        let Some(occurrence) = occurrences::at(project, offset) else { return Ok(None) };
        let (text, whole) = (occurrence.text, occurrence.span(&project.sources));
        // With escapes, the places of the text's parts are not known.
        let start = project.sources.text(whole).find(text).map(|index| whole.start + index as u32);
        if let Some(start) = start
            && occurrence.namespace.is_copied()
        {
            for (dot, _) in text.match_indices('.').filter(|&(dot, _)| offset <= start + dot as u32)
            {
                let copy = Self::named(project, Namespace::Copy, occurrence.graph, &text[..dot])?;
                if copy.hits.iter().any(Hit::declares) {
                    let end = start + dot as u32;
                    let span = Span::new(end - copy.name.len() as u32, end);
                    return Ok(Some((copy, span)));
                }
            }
        }
        let entity = Self::of(project, occurrence)?;
        let span = match (start, text.strip_suffix(&entity.name)) {
            (Some(start), Some(prefix)) if !prefix.is_empty() => {
                Span::new(start + prefix.len() as u32, start + text.len() as u32)
            }
            _ => whole,
        };
        Ok(Some((entity, span)))
    }

    pub(crate) fn of(project: &'p Project, occurrence: Occurrence) -> Answer<Self> {
        let named = |namespace| Self::named(project, namespace, occurrence.graph, occurrence.text);
        if matches!(occurrence.role, Role::Binds) {
            let function = named(Namespace::Function)?;
            if function.hits.iter().any(|hit| !matches!(hit.occurrence.role, Role::Binds)) {
                return Ok(function);
            }
        }
        named(occurrence.namespace)
    }

    /// What `graph` calls `name`.
    pub(crate) fn named(
        project: &'p Project,
        namespace: Namespace,
        graph: GraphId,
        name: &str,
    ) -> Answer<Self> {
        let uses = Uses::new(project);
        let is_kind = namespace == Namespace::Member && uses.is_kind(graph, name);
        let is_copied = namespace.is_copied() && !is_kind;
        let mut finder = SpellingFinder {
            project,
            uses: &uses,
            namespace,
            is_copied,
            known: HashMap::default(),
        };
        let spellings = match namespace {
            // One `-D` sets the flag of this name in every graph.
            Namespace::Graph | Namespace::Flag => {
                project.analysis.program.graphs.ids().map(|id| (id, name.into())).collect()
            }
            _ => closure(vec![(graph, name.to_owned())], |spelling| finder.neighbours(spelling)),
        };
        if is_copied && spellings.len() > MOST_SPELLINGS {
            return Err(refusal("this name is in too many copies to follow"));
        }
        let shortest = spellings.iter().map(|(_, name)| &**name).min_by_key(|name| name.len());
        let name = shortest.unwrap_or(name).to_owned();
        let spelled: HashSet<_> = spellings.iter().map(|(graph, it)| (*graph, &**it)).collect();

        let mut hits = Vec::new();
        occurrences::in_project(project, &mut |occurrence| {
            let is_spelling =
                |head| str::ends_with(head, &name) && spelled.contains(&(occurrence.graph, head));
            if let Some(head) = finder.head(&occurrence, is_spelling) {
                hits.push(Hit { occurrence, span: occurrence.span(&project.sources), head });
            }
        });
        hits.sort_by_key(|hit| hit.span);
        hits.dedup_by_key(|hit| hit.span);
        // A user's function or graph hides the library's.
        let is_users =
            |hit: &Hit| !matches!(project.sources.file(hit.span).origin, Origin::Library(_));
        if matches!(namespace, Namespace::Function | Namespace::Graph)
            && hits.iter().any(|it| it.declares() && is_users(it))
        {
            hits.retain(is_users);
        }
        drop(spelled);
        Ok(Self { project, namespace, name, hits, spellings })
    }

    /// Its declarations, or else the place that brings it into being. None if it is built in.
    pub(crate) fn definitions(&self) -> Vec<&Hit<'p>> {
        let declarations: Vec<_> = self.hits.iter().filter(|hit| hit.declares()).collect();
        if !declarations.is_empty() {
            return declarations;
        }
        let creates = |hit: &&Hit| matches!(hit.occurrence.role, Role::Creates | Role::Binds);
        let is_binding = |hit: &&Hit| matches!(hit.occurrence.role, Role::Binds);
        self.hits.iter().filter(creates).min_by_key(is_binding).into_iter().collect()
    }
}

impl Hit<'_> {
    pub(crate) fn declares(&self) -> bool {
        self.occurrence.declaration().is_some() && self.head == self.occurrence.text
    }
}

struct SpellingFinder<'p, 'u> {
    project: &'p Project,
    uses: &'u Uses<'p>,
    namespace: Namespace,
    is_copied: bool,
    /// The answers of [`Self::has`].
    known: HashMap<Spelling, bool>,
}

impl<'p> SpellingFinder<'p, '_> {
    /// The name in each graph that uses this one, and in each of its parts that has it.
    fn neighbours(&mut self, (graph, name): &Spelling) -> Vec<Spelling> {
        let mut found = self.in_parts(*graph, name);
        found.extend(self.uses.users_of(*graph).filter_map(|passage| {
            Some((passage.user, if self.is_copied { passage.outward(name)? } else { name.clone() }))
        }));
        found
    }

    fn in_parts(&mut self, graph: GraphId, name: &str) -> Vec<Spelling> {
        let inner = self.uses.parts_of(graph).iter().filter_map(|passage| {
            let inner = if self.is_copied { passage.inward(name)? } else { name };
            Some((passage.part, inner.to_owned())).filter(|spelling| self.has(spelling))
        });
        inner.collect()
    }

    /// Whether the graph or one of its parts has the name. Recurses along `use`, which is limited.
    fn has(&mut self, spelling: &Spelling) -> bool {
        if let Some(&known) = self.known.get(spelling) {
            return known;
        }
        let (graph, name) = (spelling.0, &*spelling.1);
        let mut has = !self.in_parts(graph, name).is_empty();
        let is_written =
            self.namespace == Namespace::Copy || self.project.analysis.symbols.find(name).is_some();
        if is_written && !has {
            occurrences::in_graph(self.project, graph, &mut |it| {
                has |= it.graph == graph && self.head(&it, |head| head == name).is_some();
            });
        }
        self.known.insert(spelling.clone(), has);
        has
    }

    /// The start of the occurrence's text that passes, if it is of the sort that is sought.
    fn head(&self, it: &Occurrence<'p>, passes: impl Fn(&'p str) -> bool) -> Option<&'p str> {
        let is_of_sort = it.namespace == self.namespace
            || self.namespace == Namespace::Function && matches!(it.role, Role::Binds);
        if is_of_sort && passes(it.text) {
            return Some(it.text);
        }
        let text =
            (self.namespace == Namespace::Copy && it.namespace.is_copied()).then_some(it.text)?;
        text.match_indices('.').map(|(dot, _)| &text[..dot]).find(|head| passes(head))
    }
}
