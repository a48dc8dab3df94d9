//! The standard library, embedded in the program.

use std::path::Path;

/// The folder that messages show for library files.
pub(crate) const FOLDER: &str = "<stdlib>";
/// Lists the others with `-has`.
pub(crate) const INDEX: &str = "Library.module";

macro_rules! embedded {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../stdlib/", $name)))),*] };
}

const FILES: &[(&str, &str)] = embedded!(
    "Library.module",
    "Datalog.graph",
    "Init.graph",
    "Sets.graph",
    "Startup.graph",
    "Tasks.graph"
);

/// The library file at `path`, if there is one.
pub(crate) fn name_of(path: &Path) -> Option<&'static str> {
    let name = path.strip_prefix(FOLDER).ok()?;
    FILES.iter().map(|&(known, _)| known).find(|known| name == Path::new(known))
}

pub(crate) fn text(name: &str) -> &'static str {
    FILES.iter().find(|(known, _)| *known == name).map_or("", |(_, text)| text)
}
