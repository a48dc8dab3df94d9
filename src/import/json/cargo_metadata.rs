//! What `cargo metadata --format-version 1` writes, with or without `--no-deps`.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::members;
use super::value::{Object, Value};
use crate::import::cargo::package_name;
use crate::import::fields::Notation;
use crate::import::importer::{Direction, Importer, Result, Word, error};
use crate::source::pointer::Line;

struct Package<'s> {
    /// The name of its node.
    node: Word<'s>,
    name: Word<'s>,
    manifest: Option<Word<'s>>,
    object: Object<'s>,
}

pub(super) fn matches(document: &Object) -> bool {
    document.get("packages").is_some_and(Value::is_array)
        && document.get("workspace_members").is_some()
        && document.get("version").is_some_and(Value::is_number)
}

pub(super) fn read<'s>(importer: &mut Importer<'s, '_, '_>, document: &Object<'s>) -> Result {
    let version = document.require("version")?;
    if version.written != "1" {
        return Err(error("graphc reads only version 1 of Cargo's metadata")
            .at(version.span(), "")
            .help("give Cargo `--format-version 1`"));
    }
    importer.summary.description =
        Some("cargo metadata; each package needs its dependencies".to_owned());
    let packages = packages(document)?;
    let members = document.items("workspace_members")?.map(|id| Ok(id.word()?.text));
    let members: HashSet<Cow<str>> = members.collect::<Result<_>>()?;
    let mut by_id = HashMap::default();
    for package in &packages {
        let id = package.object.require("id")?.word()?;
        importer.node(package.node.clone());
        members::fields(importer, &package.node, &package.object, &["name", "id"])?;
        if importer.options.fields {
            let word = |text: String| Word { text: text.into(), span: id.span };
            let (node, value) = (importer.name(package.node.clone()), members.contains(&id.text));
            importer.field(
                node,
                &word("workspace_member".to_owned()),
                &word(value.to_string()),
                Notation::Plain,
            );
        }
        by_id.insert(id.text, package);
    }
    match document.get("resolve") {
        Some(resolve) => read_resolved(importer, &resolve.record()?, &by_id),
        None => read_declared(importer, &packages),
    }
}

fn packages<'s>(document: &Object<'s>) -> Result<Vec<Package<'s>>> {
    let mut packages = Vec::new();
    let mut counts: HashMap<(Cow<str>, Option<Cow<str>>), usize> = HashMap::default();
    for object in document.items("packages")? {
        let object = object.record()?;
        let (name, version) = (object.require("name")?.word()?, object.require("version")?.word()?);
        for version in [None, Some(version.text.clone())] {
            *counts.entry((name.text.clone(), version)).or_default() += 1;
        }
        packages.push((name, version, object));
    }
    let named = packages.into_iter().map(|(name, version, object)| {
        let namesakes =
            [None, Some(version.text.clone())].map(|version| counts[&(name.text.clone(), version)]);
        let source = object.get("source").map(Value::word).transpose()?;
        let text =
            package_name(&name.text, &version.text, source.as_ref().map(|it| &*it.text), namesakes);
        let manifest = object.get("manifest_path").map(Value::word).transpose()?;
        Ok(Package { node: Word { text: text.into(), span: name.span }, name, manifest, object })
    });
    named.collect()
}

/// The graph that Cargo resolved for the chosen features.
fn read_resolved<'s>(
    importer: &mut Importer<'s, '_, '_>,
    resolve: &Object<'s>,
    by_id: &HashMap<Cow<str>, &Package<'s>>,
) -> Result {
    let find = |id: Value| {
        by_id.get(&*id.word()?.text).copied().ok_or_else(|| id.expected("the id of a package"))
    };
    for node in resolve.require("nodes")?.items()? {
        let node = node.record()?;
        let package = find(node.require("id")?)?;
        for dependency in node.require("deps")?.items()? {
            let dependency = dependency.record()?;
            let id = dependency.require("pkg")?;
            let other = find(id)?;
            let mut kinds = Vec::new();
            for kind in dependency.items("dep_kinds")? {
                // Each platform has an entry of its own.
                let kind = kind.record()?.get("kind").map(Value::word).transpose()?;
                if !kinds.iter().any(|it: &Option<Word>| {
                    it.as_ref().map(|it| &it.text) == kind.as_ref().map(|it| &it.text)
                }) {
                    kinds.push(kind);
                }
            }
            if kinds.is_empty() {
                kinds.push(None);
            }
            for kind in kinds {
                let span = kind.as_ref().map_or(id.span(), |kind| kind.span);
                edge(
                    importer,
                    package,
                    Word { span, ..other.node.clone() },
                    &other.name.text,
                    kind,
                );
            }
        }
    }
    Ok(())
}

/// With `--no-deps` nothing is resolved, so this takes all that each manifest declares.
fn read_declared<'s>(importer: &mut Importer<'s, '_, '_>, packages: &[Package<'s>]) -> Result {
    let local: HashSet<&str> = packages.iter().map(|package| &*package.node.text).collect();
    for package in packages {
        for dependency in package.object.require("dependencies")?.items()? {
            let dependency = dependency.record()?;
            let name = dependency.require("name")?.word()?;
            let mut node = name.clone();
            // A member may use a published version of itself or of another member.
            if let Some(source) = dependency.get("source")
                && local.contains(&*name.text)
            {
                node.text = format!("{} ({})", name.text, source.word()?.text).into();
            }
            edge(
                importer,
                package,
                node,
                &name.text,
                dependency.get("kind").map(Value::word).transpose()?,
            );
        }
    }
    Ok(())
}

fn edge<'s>(
    importer: &mut Importer<'s, '_, '_>,
    package: &Package<'s>,
    other: Word<'s>,
    name: &str,
    kind: Option<Word<'s>>,
) {
    if let Some(manifest) = &package.manifest {
        let after = match kind.as_ref().map(|kind| &*kind.text) {
            Some("dev") => "dev-dependencies",
            Some("build") => "build-dependencies",
            _ => "[dependencies",
        };
        let texts = [("\n", " "), ("\n", "="), ("\n", "."), (".", "]"), ("package = \"", "\"")];
        let texts = texts.map(|(before, behind)| [before, name, behind].concat()).into();
        importer.point(other.span, &manifest.text, Line::Holding { after, texts });
    }
    importer.edge(
        &Word { span: other.span, ..package.node.clone() },
        Direction::Needs,
        &other,
        kind.as_ref(),
    );
}
