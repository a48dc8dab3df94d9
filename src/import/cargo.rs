//! `Cargo.lock`, in all four of its formats.

use foldhash::HashMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::importer::{Direction, Importer, Result, Word, error};
use crate::source::boundary::Boundaries;
use crate::source::{SourceFile, Span};

type Value<'s> = Spanned<DeValue<'s>>;

struct Package<'t> {
    name: Word<'t>,
    version: Word<'t>,
    source: Option<Word<'t>>,
    /// Each is `name`, `name version` or `name version (source)`.
    dependencies: Vec<Word<'t>>,
}

/// A name, then as much of the version and the source as a dependency gives.
type Key<'t> = (&'t str, Option<&'t str>, Option<&'t str>);

/// The packages that each way of naming one could mean.
struct Index<'t>(HashMap<Key<'t>, Vec<&'t Package<'t>>>);

pub(super) fn read(importer: &mut Importer) -> Result {
    let file = importer.file;
    // TOML has no line end of a lone CR. The swap keeps every position.
    let text = if file.text.contains('\n') {
        file.text.to_string()
    } else {
        file.text.replace('\r', "\n")
    };
    let document = DeTable::parse(&text).map_err(|fault| {
        let range = fault.span().unwrap_or_default();
        let range = text.boundary_before(range.start)..text.boundary_after(range.end);
        error("this file is not valid TOML").at(file.span(range), fault.message())
    })?;
    let packages = packages(document.get_ref(), file)?;
    let index = Index::new(&packages);
    for package in &packages {
        let dependencies = package
            .dependencies
            .iter()
            .map(|written| Ok(index.node(index.find(written)?, written.span)))
            .collect::<Result<_>>()?;
        let dependent = index.node(package, package.name.span);
        importer.edges(vec![dependent], Direction::Needs, dependencies)?;
    }
    Ok(())
}

fn packages<'t>(document: &'t DeTable, file: &SourceFile) -> Result<Vec<Package<'t>>> {
    let listed = document.get("package").map(|list| array(list, file)).transpose()?;
    // The first format kept one package apart.
    let mut tables: Vec<&Value> =
        document.get("root").into_iter().chain(listed.unwrap_or_default()).collect();
    if tables.is_empty() && !document.contains_key("version") {
        return Err(error("this is not a `Cargo.lock`")
            .at(Span::at(file.start), "expected `[[package]]` tables")
            .help("`cargo generate-lockfile` writes one"));
    }
    tables.sort_by_key(|table| table.span().start);
    tables.into_iter().map(|table| package(table, file)).collect()
}

fn package<'t>(table: &'t Value, file: &SourceFile) -> Result<Package<'t>> {
    let member = |key: &str| table.get_ref().get(key);
    let required = |key| {
        let missing =
            || error(format!("this package has no `{key}`")).at(file.span(table.span()), "");
        string(member(key).ok_or_else(missing)?, file)
    };
    let listed = member("dependencies").map(|list| array(list, file)).transpose()?;
    let dependencies = listed.unwrap_or_default().iter().chain(member("replace"));
    Ok(Package {
        name: required("name")?,
        version: required("version")?,
        source: member("source").map(|source| string(source, file)).transpose()?,
        dependencies: dependencies.map(|entry| string(entry, file)).collect::<Result<_>>()?,
    })
}

fn array<'t, 's>(value: &'t Value<'s>, file: &SourceFile) -> Result<&'t [Value<'s>]> {
    let items = value.get_ref().as_array().map(|items| &items[..]);
    items.ok_or_else(|| error("a `Cargo.lock` has an array here").at(file.span(value.span()), ""))
}

fn string<'t>(value: &'t Value, file: &SourceFile) -> Result<Word<'t>> {
    let span = file.span(value.span());
    let word = value.get_ref().as_str().map(|text| Word { text: text.into(), span });
    word.ok_or_else(|| error("a `Cargo.lock` has a string here").at(span, ""))
}

impl Package<'_> {
    /// From the vaguest to the most exact.
    fn keys(&self) -> [Key<'_>; 3] {
        let (name, version) = (&*self.name.text, Some(&*self.version.text));
        let source = self.source.as_ref().map_or("", |source| without_commit(&source.text));
        [(name, None, None), (name, version, None), (name, version, Some(source))]
    }
}

/// A git package's source ends in its commit, which dependencies may leave out.
fn without_commit(source: &str) -> &str {
    source.split_once('#').map_or(source, |(address, _)| address)
}

impl<'t> Index<'t> {
    fn new(packages: &'t [Package<'t>]) -> Self {
        let mut index: HashMap<Key, Vec<&Package>> = HashMap::default();
        for package in packages {
            package.keys().into_iter().for_each(|key| index.entry(key).or_default().push(package));
        }
        Self(index)
    }

    fn find(&self, written: &'t Word) -> Result<&'t Package<'t>> {
        let mut parts = written.text.splitn(3, ' ');
        let (name, version) = (parts.next().unwrap_or_default(), parts.next());
        let source = parts.next().map(|source| without_commit(source.trim_matches(['(', ')'])));
        let only = |source| self.0.get(&(name, version, source)).filter(|found| found.len() == 1);
        // Where packages share a version, a dependency without a source means the local one.
        if let Some(found) = only(source).or_else(|| only(source.or(Some("")))) {
            return Ok(found[0]);
        }
        let is_ambiguous = self.0.contains_key(&(name, version, source));
        let how_many = if is_ambiguous { "more than one" } else { "no" };
        Err(error(format!("{how_many} package in this file matches {}", written.shown()))
            .at(written.span, "this dependency")
            .help("`cargo update --workspace` repairs a lock file after a merge"))
    }

    fn node(&self, package: &'t Package, span: Span) -> Word<'static> {
        let [by_name, by_version, _] = package.keys().map(|key| self.0[&key].len());
        let source = package.source.as_ref().map(|source| &*source.text);
        let text =
            package_name(&package.name.text, &package.version.text, source, [by_name, by_version]);
        Word { text: text.into(), span }
    }
}

/// The shortest name that tells a package from all others, given how many packages have its name,
/// and how many have its version too.
pub(super) fn package_name(
    name: &str,
    version: &str,
    source: Option<&str>,
    [by_name, by_version]: [usize; 2],
) -> String {
    match source {
        _ if by_name == 1 => name.to_owned(),
        Some(source) if by_version > 1 => format!("{name}@{version} ({source})"),
        _ => format!("{name}@{version}"),
    }
}
