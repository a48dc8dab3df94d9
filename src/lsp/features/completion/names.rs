//! The names that fit a place in a statement.

use std::borrow::Cow;

use foldhash::HashSet;
use gen_lsp_types::CompletionItemKind as Kind;

use super::offers::{About, Offers};
use super::statement::{BOOLEANS, Expected, Statement};
use crate::load::{GraphId, Program, library};
use crate::lsp::features::built_in;
use crate::lsp::names::{Declaration, Entity, Namespace, Occurrence, Role, Uses, occurrences};
use crate::lsp::project::Project;
use crate::lsp::workspace::Cursor;
use crate::syntax::ast::{FieldDeclaration, KindDeclaration, NodeDeclaration};

pub(super) fn offer<'p>(cursor: Cursor<'p>, statement: &Statement) -> Offers<'p> {
    let project = cursor.project;
    let find = |graph: &str| project.analysis.program.find(graph);
    let graph = statement.graph.as_deref().and_then(find).unwrap_or(Program::MAIN);
    let mut offers = Offers::new(cursor, statement.start, statement.typed.to_string());
    let uses = Uses::new(project);
    let shared = shared_declarations(project, &uses, graph);
    let declared = |is_wanted: fn(Declaration) -> bool| {
        shared.iter().filter(move |it| it.declaration().is_some_and(is_wanted))
    };
    let fields = || declared(|it| matches!(it, Declaration::Field(_)));

    let expected = statement.expected();
    let is_expected = |it: &Occurrence| {
        expected.iter().any(|expected| match expected {
            Expected::Nodes => kind_of(it) == Kind::Variable,
            Expected::Sets => kind_of(it) == Kind::Constant,
            Expected::Functions => kind_of(it) == Kind::Function,
            _ => false,
        })
    };
    if expected.iter().any(|it| matches!(it, Expected::Nodes)) {
        offers.members(&uses, graph, &shared, is_expected);
    }
    for &expected in &expected {
        match expected {
            Expected::Nodes | Expected::Sets => {}
            Expected::Functions => {
                for (name, detail, doc) in built_in::functions() {
                    let about = About::Word { text: name.into(), detail, doc };
                    offers.word(name.into(), Kind::Function, about);
                }
            }
            Expected::Words(words) => offers.keywords(words),
            Expected::Graphs => offers.graphs(Some(graph)),
            Expected::Kinds => offers.all(declared(|it| matches!(it, Declaration::Kind(_)))),
            Expected::Labels => offers.all(declared(|it| matches!(it, Declaration::Label(_)))),
            Expected::Types => offers.all(declared(|it| {
                matches!(it, Declaration::Extern | Declaration::Enumeration(_))
            })),
            Expected::Fields => offers.all(fields()),
            Expected::FieldsOf(kind) => offers.fields_of(kind, &shared, statement),
            Expected::FieldsOfNode(node) => {
                let hits = Entity::named(project, Namespace::Member, graph, node)
                    .into_iter()
                    .flat_map(|it| it.hits);
                for hit in hits {
                    if let Some(Declaration::Node(NodeDeclaration { kind: Some(kind), .. })) =
                        hit.occurrence.declaration()
                    {
                        offers.fields_of(project.text(*kind), &shared, statement);
                    }
                }
            }
            Expected::Flags => offers.all(declared(|it| matches!(it, Declaration::Flag(_)))),
            Expected::ValueOfType(name) => offers.values_of(name, &shared),
            Expected::ValueOf(name) => {
                for it in fields().filter(|field| field.text == name) {
                    if let Some(Declaration::Field(FieldDeclaration {
                        of_type: Some(of_type),
                        ..
                    })) = it.declaration()
                    {
                        offers.values_of(project.text(*of_type), &shared);
                    }
                }
            }
            Expected::MembersOf(part) => {
                if let Some(part) = find(part) {
                    let visible = uses.within(vec![(part, String::new())]);
                    offers.copied(&visible, |it, _| kind_of(it) != Kind::Function);
                }
            }
            Expected::Parameter(name) => offers.name(name.to_owned().into(), Kind::Variable, None),
        }
    }
    offers
}

impl<'p> Offers<'p> {
    /// Those of the project and of the library, be they read or not.
    pub(super) fn graphs(&mut self, except: Option<GraphId>) {
        let program = &self.cursor.project.analysis.program;
        let index = library::text(library::INDEX).lines().filter(|line| line.starts_with("-has"));
        let promised = program.promised.iter().filter_map(|word| word.value.to_str());
        for name in promised.chain(index.flat_map(|line| line.split_whitespace().skip(2))) {
            self.name(name.into(), Kind::Module, None);
        }
        for graph in &program.graphs {
            if let Some(&(_, block)) = graph.blocks.first() {
                let declaration = Some(Declaration::Graph(graph, block));
                self.name(Cow::from(&graph.name), Kind::Module, declaration);
            }
        }
        except.map(|graph| self.found.remove(&*program.graphs[graph].name));
    }

    /// Those of every graph.
    pub(super) fn flags(&mut self) {
        occurrences::in_project(self.cursor.project, &mut |it| {
            if let Some(Declaration::Flag(_)) = it.declaration() {
                self.all([&it].into_iter());
            }
        });
    }

    /// Those that the statement has not given yet.
    fn fields_of(&mut self, kind: &str, shared: &[Occurrence<'p>], statement: &Statement) {
        let project = self.cursor.project;
        for field in lineage(project, shared, kind).iter().flat_map(|kind| &kind.fields) {
            let name = project.text(field.name);
            if field.of_type.is_some() && !statement.given.iter().any(|given| given == name) {
                self.name(name.into(), Kind::Field, Some(Declaration::Field(field)));
            }
        }
    }

    fn values_of(&mut self, of_type: &str, shared: &[Occurrence<'p>]) {
        let project = self.cursor.project;
        self.all(shared.iter().filter(|it| {
            matches!(it.declaration(), Some(Declaration::Value(own)) if project.text(own.name) == of_type)
        }));
        if of_type == "bool" {
            self.keywords(BOOLEANS);
        }
    }

    fn all<'o>(&mut self, found: impl Iterator<Item = &'o Occurrence<'p>>)
    where
        'p: 'o,
    {
        found.for_each(|it| self.name(it.text.into(), kind_of(it), it.declaration()));
    }

    /// The nodes, sets and functions of `graph` and its parts. Another user of it may lack those of its users.
    fn members(
        &mut self,
        uses: &Uses,
        graph: GraphId,
        shared: &[Occurrence],
        is_expected: impl Fn(&Occurrence) -> bool,
    ) {
        let kinds = shared.iter().filter(|it| it.namespace == Namespace::Member);
        let kinds: HashSet<&str> = kinds.map(|kind| kind.text).collect();
        let hidden: HashSet<_> = uses.hidden(graph).collect();
        self.copied(&uses.within(vec![(graph, String::new())]), |it, name| {
            let is_hidden = !hidden.is_empty() && hidden.contains(&(it.graph, name.to_owned()));
            is_expected(it) && !kinds.contains(it.text) && !is_hidden
        });
    }

    /// The names that these graphs bring into being, each behind its graph's prefix.
    fn copied(&mut self, graphs: &[(GraphId, String)], passes: impl Fn(&Occurrence, &str) -> bool) {
        let Cursor { project, offset, .. } = self.cursor;
        let is_blank = self.typed.is_empty();
        for (graph, prefix) in graphs {
            occurrences::in_graph(project, *graph, &mut |it| {
                let is_member = matches!(it.namespace, Namespace::Member | Namespace::Function)
                    && !matches!(it.role, Role::Refers | Role::Declares(Declaration::Kind(_)));
                if !is_member || it.graph != *graph {
                    return;
                }
                let prefixed = || [prefix, it.text].concat().into();
                let name = if prefix.is_empty() { Cow::from(it.text) } else { prefixed() };
                // The word being typed is in the tree too.
                if passes(&it, &name) && (is_blank || !it.touches(offset, &project.sources)) {
                    self.name(name, kind_of(&it), it.declaration());
                }
            });
        }
    }
}

/// The kinds, fields, labels, types, values and flags that `graph` can name.
fn shared_declarations<'p>(
    project: &'p Project,
    uses: &Uses,
    graph: GraphId,
) -> Vec<Occurrence<'p>> {
    use Declaration::*;
    let mut found = Vec::new();
    for graph in uses.family(graph) {
        occurrences::in_graph(project, graph, &mut |it| {
            if matches!(
                it.declaration(),
                Some(Kind(_) | Field(_) | Label(_) | Extern | Enumeration(_) | Value(_) | Flag(_))
            ) {
                found.push(it);
            }
        });
    }
    found
}

/// The declarations of a kind, of its parent, and so on.
fn lineage<'p>(
    project: &Project,
    shared: &[Occurrence<'p>],
    kind: &str,
) -> Vec<&'p KindDeclaration> {
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    let mut next = Some(kind);
    while let Some(name) = next.take().filter(|name| seen.insert(*name)) {
        for it in shared.iter().filter(|it| it.text == name) {
            if let Some(Declaration::Kind(kind)) = it.declaration() {
                next = next.or(kind.parent.map(|parent| project.text(parent)));
                found.push(kind);
            }
        }
    }
    found
}

fn kind_of(occurrence: &Occurrence) -> Kind {
    match (occurrence.declaration(), occurrence.namespace) {
        (Some(Declaration::Kind(_)), _) => Kind::Struct,
        (_, Namespace::Function) => Kind::Function,
        (Some(Declaration::Set(_)), _) => Kind::Constant,
        (_, Namespace::Label) => Kind::Operator,
        (_, Namespace::Field) => Kind::Field,
        (_, Namespace::Flag) => Kind::Value,
        (_, Namespace::Value(_)) => Kind::EnumMember,
        (Some(Declaration::Enumeration(_)), _) => Kind::Enum,
        (_, Namespace::Type) => Kind::Interface,
        _ => Kind::Variable,
    }
}
