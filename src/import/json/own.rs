//! What `-emit json` writes. The order, layers, strata and cycles are worked out afresh.

use std::borrow::Cow;

use foldhash::HashSet;

use super::members;
use super::value::{Object, Value};
use crate::import::importer::{Direction, Importer, Result, Word, error, warning};
use crate::syntax::ast::{
    Compound, Doc, Enumeration, Expr, FieldDeclaration, FieldValue, Form, KindDeclaration,
    LabelDeclaration, Literal, Modifiers, Name, NodeDeclaration, Operator, SetDeclaration,
    Statement,
};

struct DeclarationImporter<'i, 's, 'r, 'b> {
    importer: &'i mut Importer<'s, 'r, 'b>,
    /// What graphc writes has no members for `-fields` to take, only derived ones.
    is_by_hand: bool,
    /// The fields whose strings are paths of the host program.
    extern_fields: HashSet<Cow<'s, str>>,
    enumerations: HashSet<Cow<'s, str>>,
}

pub(super) fn read<'s>(importer: &mut Importer<'s, '_, '_>, document: &Object<'s>) -> Result {
    if let Some(version) = document.get("version").filter(|it| it.written.parse() != Ok(1.0)) {
        return Err(error("this graphc reads only version 1 of its JSON")
            .at(version.start(), "expected the number 1"));
    }
    members::refuse_undirected(document)?;
    let is_by_hand = document.get("version").is_none();
    let mut reader = DeclarationImporter {
        importer,
        is_by_hand,
        extern_fields: HashSet::default(),
        enumerations: HashSet::default(),
    };
    document.items("enumerations")?.try_for_each(|it| reader.enumeration(it))?;
    document.items("kinds")?.try_for_each(|kind| reader.kind(kind))?;
    document.items("labels")?.try_for_each(|label| reader.label(label))?;
    document.items("nodes")?.each_record(|node| match node {
        Ok(node) => reader.node(node),
        Err(name) => name.word().map(|name| reader.importer.node(name)),
    })?;
    document
        .require("edges")?
        .items()?
        .each_record(|edge| reader.edge(edge.map_err(|it| it.expected("an object"))?))?;
    document.members_of("sets")?.into_iter().try_for_each(|(name, list)| reader.set(name, list))
}

impl<'s> DeclarationImporter<'_, 's, '_, '_> {
    fn enumeration(&mut self, enumeration: Value<'s>) -> Result {
        let enumeration = enumeration.record()?;
        let (name, list) = (enumeration.require("name")?.word()?, enumeration.require("values")?);
        let values = list.items()?.map(|value| self.name(value));
        let values: Vec<Name> = values.collect::<Result<_>>()?;
        if values.is_empty() {
            return Err(list.expected("one value at least"));
        }
        self.enumerations.insert(name.text.clone());
        let declaration =
            Enumeration { name: self.importer.name(name), values, doc: doc(&enumeration)? };
        self.importer.builder.push(Statement::Enumeration(Box::new(declaration)));
        Ok(())
    }

    fn kind(&mut self, kind: Value<'s>) -> Result {
        let kind = kind.record()?;
        let fields = kind.items("fields")?.map(|field| self.field(field));
        let declaration = KindDeclaration {
            fields: fields.collect::<Result<_>>()?,
            name: self.name(kind.require("name")?)?,
            parent: self.optional_name(&kind, "parent")?,
            doc: doc(&kind)?,
        };
        self.importer.builder.push(Statement::Kind(Box::new(declaration)));
        Ok(())
    }

    fn field(&mut self, field: Value<'s>) -> Result<FieldDeclaration> {
        let field = field.record()?;
        let (name, of_type) = (field.require("name")?.word()?, field.require("type")?.word()?);
        let is_extern = !matches!(&*of_type.text, "int" | "float" | "bool" | "string")
            && field.get("range").is_none()
            && !self.enumerations.contains(&of_type.text);
        let of_type = self.importer.name(of_type);
        if is_extern {
            self.extern_fields.insert(name.text.clone());
            self.importer.builder.push(Statement::Externs(vec![of_type]));
        }
        Ok(FieldDeclaration {
            default: field.get("default").map(|value| self.literal(&name, value)).transpose()?,
            name: self.importer.name(name),
            of_type: Some(of_type),
            doc: doc(&field)?,
        })
    }

    fn label(&mut self, label: Value<'s>) -> Result {
        let label = label.record()?;
        let flag = |key| label.get(key).map_or(Ok(false), Value::boolean);
        let modifiers = Modifiers {
            is_forward: flag("forward")?,
            is_strict: flag("strict")?,
            is_weak: flag("weak")?,
            is_optional: flag("optional")?,
        };
        let name = self.name(label.require("name")?)?;
        if modifiers.is_strict && modifiers.is_weak {
            return Err(error("a label cannot be both `weak` and `strict`").at(name.span, ""));
        }
        let signature =
            label.get("signature").map(|kinds| match Vec::from_iter(kinds.items()?)[..] {
                [left, right] => Ok((self.name(left)?, self.name(right)?)),
                _ => Err(kinds.expected("two kinds")),
            });
        let declaration = LabelDeclaration {
            name,
            signature: signature.transpose()?,
            modifiers,
            doc: doc(&label)?,
        };
        self.importer.builder.push(Statement::Label(Box::new(declaration)));
        Ok(())
    }

    fn node(&mut self, node: &Object<'s>) -> Result {
        let name = self.name(node.require("name")?)?;
        self.warn_of_ignored(
            node,
            &["needs", "deps", "depends_on", "dependencies", "requires"],
            "list each edge under \"edges\"",
        );
        if self.is_by_hand {
            members::fields(
                self.importer,
                &node.require("name")?.word()?,
                node,
                &["name", "kind", "doc"],
            )?;
        }
        let values = node.members_of("fields")?.into_iter().map(|(field, value)| {
            Ok(FieldValue {
                literal: self.literal(&field, value)?,
                field: self.importer.name(field),
            })
        });
        let declaration = NodeDeclaration {
            values: values.collect::<Result<_>>()?,
            names: vec![name],
            kind: self.optional_name(node, "kind")?,
            doc: doc(node)?,
            span: name.span,
        };
        self.importer.builder.push(Statement::Nodes(declaration));
        Ok(())
    }

    fn edge(&mut self, edge: &Object<'s>) -> Result {
        let (from, to) = (edge.require("from")?.word()?, edge.require("to")?.word()?);
        let label = match edge.get("label") {
            Some(label) => Some(label.word()?),
            None => members::label(self.importer, edge)?,
        };
        members::position(self.importer, edge)?;
        self.warn_of_ignored(
            edge,
            &["weak", "strict", "forward"],
            "give the edge a label, and put this under \"labels\"",
        );
        self.importer.edge(&from, Direction::Before, &to, label.as_ref());
        Ok(())
    }

    /// Unknown members are allowed, but these evidently were meant to change the graph.
    #[inline(always)]
    fn warn_of_ignored(&mut self, object: &Object, keys: &[&str], advice: &str) {
        if let Some((key, _)) = object.members.iter().find(|(key, _)| keys.contains(&&*key.text)) {
            let message = format!("the member {} has no effect here", key.shown());
            self.importer.warn(warning(message).at(key.span, "ignored").help(advice));
        }
    }

    fn set(&mut self, name: Word<'s>, list: Value<'s>) -> Result {
        let members = list.items()?.map(|member| self.name(member).map(Expr::Name));
        let mut members: Vec<Expr> = members.collect::<Result<_>>()?;
        let compound =
            |form, depth| Expr::Compound(Box::new(Compound { form, span: list.span(), depth }));
        let body = match members.len() {
            0 => compound(Form::Complement(compound(Form::All, 1)), 2),
            1 => members.remove(0),
            _ => compound(Form::Operation(Operator::Union, members), 1),
        };
        let name = self.importer.name(name);
        let declaration = SetDeclaration { name, parameters: None, body, doc: None };
        self.importer.builder.push(Statement::Set(Box::new(declaration)));
        Ok(())
    }

    fn literal(&mut self, field: &Word, value: Value<'s>) -> Result<Literal> {
        let text = if value.is_string() { value.word()?.text } else { value.written.into() };
        let is_quoted = value.is_string() && !self.extern_fields.contains(&*field.text);
        Ok(self.importer.builder.literal(&text, is_quoted, value.start()))
    }

    fn name(&mut self, value: Value<'s>) -> Result<Name> {
        Ok(self.importer.name(value.word()?))
    }

    fn optional_name(&mut self, object: &Object<'s>, key: &str) -> Result<Option<Name>> {
        object.get(key).map(|value| self.name(value)).transpose()
    }
}

fn doc(object: &Object) -> Result<Doc> {
    let doc = object.get("doc").map(Value::word).transpose()?;
    Ok(doc.map(|doc| doc.text).filter(|text| !text.is_empty()).map(Into::into))
}
