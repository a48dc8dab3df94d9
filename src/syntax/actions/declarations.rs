//! Actions for the statements that start with a reserved word, rules aside.

use super::{Actions, Word};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::names::spelling::name_length;
use crate::source::Span;
use crate::syntax::ast::{
    Binding, Enumeration, Expr, FieldDeclaration, FieldValue, Key, KindDeclaration,
    LabelDeclaration, Literal, Modifiers, Name, NodeDeclaration, OrderBy, SetDeclaration,
    Statement, Use,
};

impl Actions<'_, '_, '_> {
    pub(crate) fn open_block(&mut self, start: u32, name: Name, brace: Span) {
        if let Some(outer) = self.builder.current_block() {
            let error =
                Diagnostic::error(Code::Syntax, "a graph block cannot stand inside another")
                    .at(name.span, "this block")
                    .and(outer.name.span, "is inside this one")
                    .help("close the outer block first, and join the two with `use`");
            self.builder.report(error);
        }
        self.refuse_in_branch("a graph block", Some(name.span));
        let text = self.text(name.span);
        if !text.starts_with(char::is_uppercase)
            || text.contains('.')
            || name_length(text) < text.len()
        {
            let mut characters =
                text.trim_matches('"').chars().filter(|character| character.is_alphanumeric());
            let first =
                characters.next().filter(|first| first.is_lowercase() || first.is_uppercase());
            let fixed =
                first.map(|first| first.to_uppercase().chain(characters).collect::<String>());
            let error = Diagnostic::error(
                Code::Syntax,
                "a graph's name starts with a capital and has no `.`",
            )
            .at(name.span, fixed.as_ref().map_or(String::new(), |name| format!("such as `{name}`")))
            .fix(fixed.map(|fixed| Fix::replace("change the name", name.span, fixed)));
            self.builder.report(error);
        }
        self.builder.open_block(name, self.doc(start), Span::new(start, brace.end));
    }

    pub(crate) fn node(
        &self,
        span: Span,
        names: Vec<Name>,
        kind: Option<Name>,
        values: Vec<FieldValue>,
    ) -> Statement {
        Statement::Nodes(NodeDeclaration { names, kind, values, doc: self.doc(span.start), span })
    }

    pub(crate) fn label(
        &mut self,
        start: u32,
        name: Name,
        signature: Option<(Name, Name)>,
        words: Vec<Word>,
    ) -> Statement {
        let mut modifiers = Modifiers::default();
        for word in words {
            match self.expect(word, &["forward", "strict", "weak", "optional"]) {
                Some("forward") => modifiers.is_forward = true,
                Some("strict") => modifiers.is_strict = true,
                Some("weak") => modifiers.is_weak = true,
                Some(_) => modifiers.is_optional = true,
                None => {}
            }
            if modifiers.is_strict && modifiers.is_weak {
                self.error(
                    "a label cannot be both `weak` and `strict`",
                    word.span,
                    "keep one of the two",
                );
                break;
            }
        }
        Statement::Label(Box::new(LabelDeclaration {
            name,
            signature,
            modifiers,
            doc: self.doc(start),
        }))
    }

    pub(crate) fn kind(
        &self,
        start: u32,
        name: Name,
        parent: Option<Name>,
        fields: Vec<FieldDeclaration>,
    ) -> Statement {
        Statement::Kind(Box::new(KindDeclaration { name, parent, fields, doc: self.doc(start) }))
    }

    pub(crate) fn enumeration(&self, start: u32, name: Name, values: Vec<Name>) -> Statement {
        Statement::Enumeration(Box::new(Enumeration { name, values, doc: self.doc(start) }))
    }

    pub(crate) fn field(
        &self,
        name: Name,
        of_type: Option<Name>,
        default: Option<Literal>,
    ) -> FieldDeclaration {
        FieldDeclaration { name, of_type, default, doc: self.doc(name.span.start) }
    }

    pub(crate) fn set(
        &self,
        start: u32,
        name: Name,
        parameters: Option<Vec<Name>>,
        body: Expr,
    ) -> Statement {
        Statement::Set(Box::new(SetDeclaration { name, parameters, body, doc: self.doc(start) }))
    }

    pub(crate) fn use_graph(
        &mut self,
        span: Span,
        graph: Name,
        alias: Option<(Word, Name)>,
        bindings: Vec<Binding>,
    ) -> Statement {
        let alias = alias.map(|(word, alias)| {
            self.expect(word, &["as"]);
            alias
        });
        Statement::Use(Box::new(Use { graph, alias, bindings, span }))
    }

    pub(crate) fn order_by(&mut self, span: Span, by: Word, keys: Vec<Key>) -> Statement {
        self.expect(by, &["by"]);
        Statement::OrderBy(OrderBy { keys, span })
    }

    pub(crate) fn key(&mut self, expr: Expr, direction: Option<Word>) -> Key {
        Key {
            expr,
            is_descending: direction.and_then(|word| self.expect(word, &["desc"])).is_some(),
        }
    }

    /// Checks a word that is a keyword in one place only, and a name elsewhere.
    pub(super) fn expect(&mut self, word: Word, keywords: &[&'static str]) -> Option<&'static str> {
        let text = self.text(word.span);
        let found = keywords.iter().copied().find(|&keyword| keyword == text);
        if found.is_none() {
            let error =
                crate::syntax::mistakes::expected_one_of(keywords, word.span, self.builder.file);
            self.builder.report(error.suggest(word.span, nearest(text, keywords.iter().copied())));
        }
        found
    }
}
