//! What a rename does to names, and to the text of files.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use foldhash::{HashMap, HashSet};
use gen_lsp_types::WorkspaceEdit;

use crate::diagnostic::Edit;
use crate::load::GraphId;
use crate::lsp::names::{Declaration, Entity, Hit, Namespace, Role, Uses, occurrences};
use crate::lsp::project::Project;
use crate::names::spelling::{in_source, on_own_line};
use crate::source::{Origin, SourceFile, Span};

pub(super) struct Renaming<'a> {
    pub old: &'a str,
    pub new: &'a str,
    pub entities: &'a [Entity<'a>],
}

/// By the index at which each edit of a file starts, its end and its text.
type Edits = BTreeMap<usize, (usize, String)>;

/// The edits so far. Several projects may ask for the same one.
#[derive(Default)]
pub(super) struct Drafts<'a> {
    for_editor: WorkspaceEdit,
    by_file: HashMap<&'a Origin, (&'a SourceFile, Edits)>,
}

impl<'a> Renaming<'a> {
    /// A spelling of the old name, renamed. It keeps the prefix of its copy.
    pub(super) fn respelled(&self, spelling: &str) -> String {
        [&spelling[..spelling.len() - self.old.len()], self.new].concat()
    }

    pub(super) fn entities_in(&self, project: &Project) -> impl Iterator<Item = &'a Entity<'a>> {
        self.entities.iter().filter(move |entity| std::ptr::eq(entity.project, project))
    }

    pub(super) fn edit_names(&self, drafts: &mut Drafts<'a>) {
        for Entity { project, hits, .. } in self.entities {
            for hit in hits {
                let name = self.respelled(hit.head) + &hit.occurrence.text[hit.head.len()..];
                let is_in_hints = project.sources.file(hit.span).is_hints;
                let text = if is_in_hints { on_own_line(&name) } else { in_source(&name) };
                drafts.add(project, hit.span, text.into_owned());
            }
        }
    }

    /// Each node's name that changes in a graph, and what it becomes.
    pub(super) fn changed_nodes(
        &self,
        project: &Project,
        graph: GraphId,
    ) -> HashMap<String, String> {
        let mut changed = HashMap::default();
        for entity in self.entities_in(project) {
            let here = entity.spellings.iter().filter(|(own, _)| *own == graph);
            let is_no_node = |hit: &Hit| {
                matches!(
                    hit.occurrence.declaration(),
                    Some(Declaration::Set(_) | Declaration::Kind(_))
                )
            };
            for (_, spelling) in here {
                let new = self.respelled(spelling);
                if entity.namespace == Namespace::Copy {
                    for name in possible_nodes(project, graph) {
                        let rest = name.strip_prefix(spelling).filter(|rest| rest.starts_with('.'));
                        changed.extend(rest.map(|rest| (name.clone(), [&new, rest].concat())));
                    }
                } else if entity.namespace == Namespace::Member
                    && !entity.hits.iter().any(is_no_node)
                {
                    changed.insert(spelling.clone(), new);
                }
            }
        }
        changed
    }
}

/// The name of every node that a graph has in any configuration, and perhaps a few more.
pub(super) fn possible_nodes(project: &Project, graph: GraphId) -> HashSet<String> {
    let mut names = HashSet::default();
    for (part, prefix) in Uses::new(project).within(vec![(graph, String::new())]) {
        occurrences::in_graph(project, part, &mut |it| {
            let makes_node = matches!(
                it.role,
                Role::Creates | Role::Binds | Role::Declares(Declaration::Node(_))
            );
            if makes_node && it.namespace == Namespace::Member && it.graph == part {
                names.insert([&prefix, it.text].concat());
            }
        });
    }
    names
}

impl<'a> Drafts<'a> {
    pub(super) fn add(&mut self, project: &'a Project, span: Span, text: String) {
        let file = project.sources.file(span);
        let range = file.range(span);
        let (_, edits) = self.by_file.entry(&file.origin).or_insert((file, BTreeMap::new()));
        if let Entry::Vacant(free) = edits.entry(range.start) {
            free.insert((range.end, text.clone()));
            project.add_edits(&[Edit { span, text }], &mut self.for_editor);
        }
    }

    /// The edit for the editor, and the text that each file would then have.
    pub(super) fn finish(self) -> (WorkspaceEdit, HashMap<Origin, String>) {
        let texts = self.by_file.into_iter().map(|(origin, (file, edits))| {
            let (mut draft, mut copied) = (String::new(), 0);
            for (start, (end, text)) in edits {
                draft.extend([&file.text[copied..start], &text]);
                copied = end;
            }
            (origin.clone(), draft + &file.text[copied..])
        });
        (self.for_editor, texts.collect())
    }
}
