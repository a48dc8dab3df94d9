//! Finds the names in statements.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::occurrence::Place;
use super::{Declaration, NameTest, Namespace, Occurrence, Role};
use crate::load::GraphId;
use crate::lsp::project::Project;
use crate::syntax::ast::{
    Argument, Arrows, Chain, Expr, Form, GroupKey, KindDeclaration, Link, Literal, Name,
    NodeDeclaration, Rule, SetDeclaration, Statement, Use,
};

pub(super) struct Walk<'p, 'v> {
    project: &'p Project,
    graph: GraphId,
    /// What the remaining `use` statements name.
    used: std::slice::Iter<'p, Option<GraphId>>,
    /// The set or function whose body is being walked.
    function: Option<&'p SetDeclaration>,
    visit: &'v mut dyn FnMut(Occurrence<'p>),
}

impl<'p, 'v> Walk<'p, 'v> {
    pub(super) fn new(
        project: &'p Project,
        graph: GraphId,
        visit: &'v mut dyn FnMut(Occurrence<'p>),
    ) -> Self {
        let used = project.analysis.program.graphs[graph].used.iter();
        Self { project, graph, used, function: None, visit }
    }

    pub(super) fn statement(&mut self, statement: &'p Statement) {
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
            Statement::Rule(rule) => self.rule(rule),
            Statement::Enumeration(it) => {
                self.declare(it.name, Namespace::Type, Declaration::Enumeration(it));
                for &value in &it.values {
                    self.declare(value, self.values_of(it.name), Declaration::Value(it));
                }
            }
            Statement::Flag(flag) => {
                self.declare(flag.name, Namespace::Flag, Declaration::Flag(flag));
                flag.needs.iter().for_each(|condition| self.condition(condition));
            }
            Statement::Branch(branch) => branch.condition.iter().for_each(|it| self.condition(it)),
            Statement::EndBranch(_) | Statement::Faulty => {}
        }
    }

    fn rule(&mut self, rule: &'p Rule) {
        rule.claim.map(|expr| self.expr(expr));
        match rule.key {
            Some(GroupKey::Field(field)) => self.refer([field], Namespace::Field),
            Some(GroupKey::Pattern(text)) => self.refer([text], Namespace::Pattern(NameTest::Key)),
            None => {}
        }
        rule.clauses.via.iter().for_each(|&link| self.link(link));
        for exception in &rule.clauses.exceptions {
            self.expr(&exception.dependents);
            self.expr(&exception.dependencies);
        }
    }

    /// Recurses as deep as the condition nests, which is limited.
    fn condition(&mut self, condition: &Expr) {
        match (condition, condition.form()) {
            (Expr::Name(flag), _) => self.refer([*flag], Namespace::Flag),
            (_, Some(Form::Group(inner) | Form::Complement(inner))) => self.condition(inner),
            (_, Some(Form::Operation(_, operands))) => {
                operands.iter().for_each(|it| self.condition(it))
            }
            _ => {}
        }
    }

    /// A field's value is a name if the field's type is an enumeration.
    fn value(&mut self, field: Name, literal: Literal) {
        let analysis = &self.project.analysis;
        let field = analysis.mentions.symbol(field.mention);
        if let Some(of_type) =
            self.project.lookups().enumeration(field, self.graph, &analysis.program)
        {
            self.refer([as_name(literal)], self.values_of(of_type));
        }
    }

    fn values_of(&self, enumeration: Name) -> Namespace {
        Namespace::Value(FixedState::default().hash_one(self.project.text(enumeration)))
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
        for value in &nodes.values {
            self.refer([value.field], Namespace::Field);
            self.value(value.field, value.literal);
        }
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
            field.default.into_iter().for_each(|default| self.value(field.name, default));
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
    pub(super) fn expr(&mut self, expr: &'p Expr) {
        let form = match expr {
            Expr::Name(name) => return self.refer([*name], self.namespace_of_operand(*name)),
            Expr::Compound(compound) => &compound.form,
        };
        match form {
            Form::All => {}
            Form::Group(inner) | Form::Complement(inner) => self.expr(inner),
            Form::Operation(_, operands) => operands.iter().for_each(|operand| self.expr(operand)),
            &Form::Field { field, test } => {
                self.refer([field], Namespace::Field);
                match test {
                    Some((test, text)) if self.project.text(field) == "name" => {
                        self.refer([as_name(text)], Namespace::Pattern(NameTest::Field(test)));
                    }
                    Some((_, literal)) => self.value(field, literal),
                    None => {}
                }
            }
            Form::Call { function, arguments } => self.call(*function, arguments),
        }
    }

    fn call(&mut self, function: Name, arguments: &'p [Argument]) {
        self.refer([function], Namespace::Function);
        let takes_pattern =
            self.project.text(function) == "under" && !self.project.lookups().hides_under;
        for argument in arguments {
            match argument {
                &Argument::Set(Expr::Name(text)) if takes_pattern => {
                    self.refer([text], Namespace::Pattern(NameTest::Under));
                }
                Argument::Set(expr) => self.expr(expr),
                Argument::Named { name, values } if self.project.text(*name) == "via" => {
                    values.iter().for_each(|&value| self.link(value));
                }
                Argument::Named { .. } | Argument::Field { .. } => {}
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

fn as_name(literal: Literal) -> Name {
    Name { mention: literal.text, span: literal.span }
}
