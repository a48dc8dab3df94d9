//! Every name in a project's trees, with the part that it plays there.

use super::Declaration;
use crate::load::{GraphId, Program};
use crate::lsp::project::Project;
use crate::source::{Sources, Span};
use crate::syntax::ast::{
    Argument, Arrows, Chain, Expr, Form, KindDeclaration, Link, Name, NodeDeclaration, Places,
    SetDeclaration, Statement, Use,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Namespace {
    Graph,
    /// Nodes, kinds and sets.
    Member,
    Function,
    /// The name after `as`.
    Copy,
    Label,
    Field,
    Type,
    /// Of the function whose name stands here.
    Parameter(Span),
}

#[derive(Clone, Copy)]
pub(crate) enum Role<'p> {
    Declares(Declaration<'p>),
    /// Brings a node or an imported label into being, unless it names something else.
    Creates,
    /// In the braces of a `use`, where it may name a member or a function.
    Binds,
    Refers,
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence<'p> {
    pub text: &'p str,
    pub namespace: Namespace,
    pub role: Role<'p>,
    /// The graph in which the name is looked up. Left of a binding's `=`, that is the used one.
    pub graph: GraphId,
    place: Place<'p>,
}

#[derive(Clone, Copy)]
enum Place<'p> {
    Known(Span),
    /// By its index. The run is lexed again only for the names that are wanted.
    InRun(&'p Places, usize),
}

impl Namespace {
    /// Whether `use ... as` puts a prefix before such names. It never does before a kind's.
    pub(crate) fn is_copied(self) -> bool {
        matches!(self, Self::Member | Self::Function | Self::Copy)
    }
}

impl<'p> Occurrence<'p> {
    pub(crate) fn span(&self, sources: &Sources) -> Span {
        match self.place {
            Place::Known(span) => span,
            Place::InRun(places, index) => places.spans(sources).nth(index).unwrap_or_default(),
        }
    }

    /// Whether a cursor at `offset` is in the name, or at either end of it.
    pub(crate) fn touches(&self, offset: u32, sources: &Sources) -> bool {
        let touches = |span: Span| (span.start..=span.end).contains(&offset);
        match self.place {
            Place::InRun(Places::Within(run), _) if !touches(*run) => false,
            _ => touches(self.span(sources)),
        }
    }

    pub(crate) fn declaration(&self) -> Option<Declaration<'p>> {
        if let Role::Declares(declaration) = self.role { Some(declaration) } else { None }
    }
}

/// The name under a cursor.
pub(crate) fn at(project: &Project, offset: u32) -> Option<Occurrence<'_>> {
    let mut found = None;
    in_project(project, &mut |occurrence| {
        if occurrence.touches(offset, &project.sources) {
            found = Some(occurrence);
        }
    });
    found
}

pub(crate) fn in_project<'p>(project: &'p Project, visit: &mut dyn FnMut(Occurrence<'p>)) {
    let program = &project.analysis.program;
    program.graphs.ids().for_each(|graph| in_graph(project, graph, visit));
    for word in program.named_by_options().chain(&program.promised).chain(&project.main) {
        let (Some(mut span), Some(text)) = (word.span, word.value.to_str()) else { continue };
        // As in `-main=Boot`.
        if project.sources.text(span).strip_suffix(text).is_some_and(|rest| rest.ends_with('=')) {
            span.start = span.end - text.len() as u32;
        }
        let (namespace, place) = (Namespace::Graph, Place::Known(span));
        visit(Occurrence { text, namespace, role: Role::Refers, graph: Program::MAIN, place });
    }
}

/// The names in the graph's own blocks.
pub(crate) fn in_graph<'p>(
    project: &'p Project,
    graph: GraphId,
    visit: &mut dyn FnMut(Occurrence<'p>),
) {
    let source = &project.analysis.program.graphs[graph];
    for &(name, block) in &source.blocks {
        let role = Role::Declares(Declaration::Graph(source, block));
        let (namespace, place) = (Namespace::Graph, Place::Known(name));
        visit(Occurrence { text: &source.name, namespace, role, graph, place });
    }
    let mut walk = Walk { project, graph, used: source.used.iter(), function: None, visit };
    source.statements.iter().for_each(|statement| walk.statement(statement));
}

struct Walk<'p, 'v> {
    project: &'p Project,
    graph: GraphId,
    /// What the remaining `use` statements name.
    used: std::slice::Iter<'p, Option<GraphId>>,
    /// The set or function whose body is being walked.
    function: Option<&'p SetDeclaration>,
    visit: &'v mut dyn FnMut(Occurrence<'p>),
}

impl<'p> Walk<'p, '_> {
    fn statement(&mut self, statement: &'p Statement) {
        match statement {
            Statement::Arrows(arrows) => self.arrows(arrows),
            Statement::Edges(chain) => self.chain(chain, Role::Creates),
            Statement::Remove(chain) => self.chain(chain, Role::Refers),
            Statement::Nodes(nodes) => self.nodes(nodes),
            Statement::Label(label) => {
                self.declare(label.name, Namespace::Label, Declaration::Label(label));
                let kinds = label.signature.into_iter().flat_map(<[Name; 2]>::from);
                self.refer(kinds, Namespace::Member);
            }
            Statement::Kind(kind) => self.kind(kind),
            Statement::Externs(names) => {
                for &name in names {
                    self.declare(name, Namespace::Type, Declaration::Extern);
                }
            }
            Statement::Set(set) => self.set(set),
            Statement::Use(statement) => self.use_graph(statement),
            Statement::OrderBy(order) => order.keys.iter().for_each(|key| self.expr(&key.expr)),
            Statement::Rule(rule) => {
                rule.claim.map(|expr| self.expr(expr));
            }
            Statement::Enumeration(_) | Statement::Flag(_) | Statement::Branch(_) => {}
            Statement::EndBranch(_) | Statement::Faulty => {}
        }
    }

    fn arrows(&mut self, arrows: &'p Arrows) {
        let analysis = &self.project.analysis;
        for (index, &symbol) in
            analysis.mentions.symbols(arrows.mentions.clone()).iter().enumerate()
        {
            (self.visit)(Occurrence {
                text: analysis.symbols.text(symbol),
                namespace: Namespace::Member,
                role: Role::Creates,
                graph: self.graph,
                place: Place::InRun(&arrows.places, index),
            });
        }
    }

    fn chain(&mut self, chain: &'p Chain, role: Role<'p>) {
        for end in chain.sides().flatten() {
            match *end {
                Expr::Name(name) => self.name(name, Namespace::Member, role, self.graph),
                Expr::Compound(_) => self.expr(end),
            }
        }
        chain.hops.iter().for_each(|hop| self.link(hop.link));
    }

    fn link(&mut self, link: Link) {
        match link {
            Link::Label(name) => self.refer([name], Namespace::Label),
            Link::Imported { label: Some(name), .. } => {
                self.name(name, Namespace::Label, Role::Creates, self.graph);
            }
            _ => {}
        }
    }

    fn nodes(&mut self, nodes: &'p NodeDeclaration) {
        for &name in &nodes.names {
            self.declare(name, Namespace::Member, Declaration::Node(nodes));
        }
        self.refer(nodes.kind, Namespace::Member);
        self.refer(nodes.values.iter().map(|value| value.field), Namespace::Field);
    }

    fn kind(&mut self, kind: &'p KindDeclaration) {
        self.declare(kind.name, Namespace::Member, Declaration::Kind(kind));
        self.refer(kind.parent, Namespace::Member);
        for field in &kind.fields {
            match field.of_type {
                Some(_) => self.declare(field.name, Namespace::Field, Declaration::Field(field)),
                None => self.refer([field.name], Namespace::Field),
            }
            self.refer(field.of_type, Namespace::Type);
        }
    }

    fn set(&mut self, set: &'p SetDeclaration) {
        let namespace =
            if set.parameters.is_some() { Namespace::Function } else { Namespace::Member };
        self.declare(set.name, namespace, Declaration::Set(set));
        for &parameter in set.parameters.iter().flatten() {
            self.declare(parameter, Namespace::Parameter(set.name.span), Declaration::Parameter);
        }
        self.function = Some(set);
        self.expr(&set.body);
        self.function = None;
    }

    fn use_graph(&mut self, statement: &'p Use) {
        self.refer([statement.graph], Namespace::Graph);
        if let Some(alias) = statement.alias {
            self.declare(alias, Namespace::Copy, Declaration::Copy(statement));
        }
        let part = self.used.next().copied().flatten();
        for binding in &statement.bindings {
            if let Some(part) = part {
                self.name(binding.inner, Namespace::Member, Role::Binds, part);
            }
            self.name(binding.outer, Namespace::Member, Role::Binds, self.graph);
        }
    }

    /// Recurses as deep as the expression nests, which is limited.
    fn expr(&mut self, expr: &'p Expr) {
        let form = match expr {
            Expr::Name(name) => return self.refer([*name], self.namespace_of_operand(*name)),
            Expr::Compound(compound) => &compound.form,
        };
        match form {
            Form::All => {}
            Form::Group(inner) | Form::Complement(inner) => self.expr(inner),
            Form::Operation(_, operands) => operands.iter().for_each(|operand| self.expr(operand)),
            Form::Field { field, .. } => self.refer([*field], Namespace::Field),
            Form::Call { function, arguments } => {
                self.refer([*function], Namespace::Function);
                for argument in arguments {
                    match argument {
                        Argument::Set(expr) => self.expr(expr),
                        Argument::Named { name, values } if self.project.text(*name) == "via" => {
                            values.iter().for_each(|&value| self.link(value));
                        }
                        Argument::Named { .. } | Argument::Field { .. } => {}
                    }
                }
            }
        }
    }

    fn namespace_of_operand(&self, name: Name) -> Namespace {
        let is_same = |parameter: &Name| self.project.text(*parameter) == self.project.text(name);
        let function = self.function.filter(|set| set.parameters.iter().flatten().any(is_same));
        function.map_or(Namespace::Member, |function| Namespace::Parameter(function.name.span))
    }

    fn declare(&mut self, name: Name, namespace: Namespace, declaration: Declaration<'p>) {
        self.name(name, namespace, Role::Declares(declaration), self.graph);
    }

    fn refer(&mut self, names: impl IntoIterator<Item = Name>, namespace: Namespace) {
        names.into_iter().for_each(|name| self.name(name, namespace, Role::Refers, self.graph));
    }

    fn name(&mut self, name: Name, namespace: Namespace, role: Role<'p>, graph: GraphId) {
        let (text, place) = (self.project.text(name), Place::Known(name.span));
        (self.visit)(Occurrence { text, namespace, role, graph, place });
    }
}
