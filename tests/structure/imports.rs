//! Which file of `src` imports from which, read from its `use` lines and its longer paths.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The segments of a path from the crate's root.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// As written, such as `super::ast::Name`.
    paths: Vec<ModulePath>,
    /// What `pub use` passes on. That is no dependency of this module, but of whoever takes it.
    exports: Vec<ModulePath>,
}

/// Each module, such as `resolve::edges`, with one that it needs.
pub fn of_files(source: &Path) -> BTreeSet<(String, String)> {
    let mut modules = BTreeMap::new();
    read_folder(source, &[], &mut modules);
    let mut imports = BTreeSet::new();
    for (own, module) in &modules {
        let needed = module.paths.iter().filter_map(|path| home(path, own, &modules));
        let others = needed.filter(|other| other != own && !other.is_empty() && !own.is_empty());
        imports.extend(others.map(|other| (own.join("::"), other.join("::"))));
    }
    imports
}

fn read_folder(folder: &Path, parent: &[String], modules: &mut BTreeMap<ModulePath, Module>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let own = [parent, &[name.to_owned()]].concat();
        match path.extension() {
            _ if matches!(name, "tests" | "main") => {}
            None => read_folder(&path, &own, modules),
            Some(extension) if extension == "rs" => {
                let own = if matches!(name, "mod" | "lib") { parent.to_vec() } else { own };
                modules.insert(own, read_module(&fs::read_to_string(&path).unwrap()));
            }
            Some(_) => {}
        }
    }
}

fn read_module(text: &str) -> Module {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let spaced = lines.collect::<Vec<_>>().join(" ").replace("::", " @ ");
    let spaced = spaced.replace("(in crate", "(in").replace("$crate", "");
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let pieces = spaced.split_inclusive(|character| !is_word(character));
    let tokens = pieces.flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(|it| !is_word(it)).len())));
    let tokens: Vec<&str> = tokens.filter(|token| !token.trim().is_empty()).collect();

    let (mut module, mut index) = (Module::default(), 2);
    while index + 1 < tokens.len() {
        let is_export = tokens[index - 1] == "use" && matches!(tokens[index - 2], "pub" | ")");
        if tokens[index + 1] == "@" && tokens[index].starts_with(is_word) {
            let found = if is_export { &mut module.exports } else { &mut module.paths };
            read_tree(&tokens, &mut index, Vec::new(), found);
        } else {
            index += 1;
        }
    }
    // A file's first tokens are `use`, and then the first segment of a path.
    if tokens.first() == Some(&"use") {
        read_tree(&tokens, &mut 1, Vec::new(), &mut module.paths);
    }
    module
}

/// Reads `a::b` or `a::{b, c::d}`.
fn read_tree(tokens: &[&str], index: &mut usize, mut path: ModulePath, found: &mut Vec<ModulePath>) {
    while tokens[*index] != "{" {
        path.push(tokens[*index].to_owned());
        *index += 1;
        if tokens.get(*index) != Some(&"@") {
            return found.push(path);
        }
        *index += 1;
    }
    while tokens[*index] != "}" {
        *index += 1;
        if tokens[*index] != "}" {
            read_tree(tokens, index, path.clone(), found);
            *index += if tokens[*index] == "as" { 2 } else { 0 };
        }
    }
    *index += 1;
}

/// The module that defines what a path names, if that is in this crate.
fn home(path: &[String], from: &[String], modules: &BTreeMap<ModulePath, Module>) -> Option<ModulePath> {
    let mut module = from.to_vec();
    for (index, segment) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(segment)].concat();
        match segment.as_str() {
            "crate" => module.clear(),
            "super" => module.truncate(module.len() - 1),
            "self" => {}
            _ if modules.contains_key(&child) => module = child,
            _ if index == 0 => return None,
            _ => {
                let export = modules[&module].exports.iter().find(|it| it.last() == Some(segment));
                return export.map_or(Some(module.clone()), |it| home(it, &module, modules));
            }
        }
    }
    Some(module)
}
