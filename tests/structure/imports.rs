//! Which file of a crate imports from which, read from its `use` lines and its longer paths.
//!
//! A name counts against the file that defines it, however it is passed on. A method call names
//! no file, and so is not seen. Tests and `main.rs` are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use logos::Logos;

/// The segments of a path.
type ModulePath = Vec<String>;
type Modules = BTreeMap<ModulePath, Module>;

#[derive(Default)]
struct Module {
    /// What its own code mentions, as written: `super::ast::Name`, or just `Name`.
    paths: Vec<ModulePath>,
    /// The path behind each name that a `use` brings in.
    names: BTreeMap<String, ModulePath>,
}

/// Rust without its comments and literals.
#[derive(Logos)]
#[logos(skip r"\s+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip r#""([^"\\]|\\(.|\n))*"|r"[^"]*""#)]
#[logos(skip r##"r#"([^"]|"+[^"#])*"+#"##)]
#[logos(skip r"'([^'\\]|\\.)'")]
enum Token {
    #[regex(r"\$?[A-Za-z0-9_]+")]
    #[token("::")]
    #[token("..")]
    Piece,
}

/// Each module that has a file, such as `resolve::edges`, with those that it needs.
pub fn of_files(source: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let mut modules = Modules::new();
    read_folder(source, &[], &mut modules);
    let below_root = modules.iter().filter(|(own, _)| !own.is_empty());
    let entry = |(own, module): (&ModulePath, &Module)| {
        let needed = module.paths.iter().filter_map(|path| home(path, own, &modules));
        let others = needed.filter(|other| other != own && !other.is_empty());
        (own.join("::"), others.map(|other| other.join("::")).collect())
    };
    below_root.map(entry).collect()
}

fn read_folder(folder: &Path, parent: &[String], modules: &mut Modules) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let own = [parent, &[name.to_owned()]].concat();
        if matches!(name, "tests" | "main") {
            continue;
        }
        if path.is_dir() {
            read_folder(&path, &own, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let own = if matches!(name, "mod" | "lib") { parent.to_vec() } else { own };
            modules.insert(own, read_module(&fs::read_to_string(&path).unwrap()));
        }
    }
}

fn read_module(text: &str) -> Module {
    // Punctuation is no token, but comes as an error with its place.
    let tokens: Vec<&str> = Token::lexer(text).spanned().map(|(_, range)| &text[range]).collect();
    let mut module = Module::default();
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [] | ["mod", "tests", "{", ..] => return module,
            ["mod" | ".", _, after @ ..] => after,
            // Where an item may be seen is no dependency.
            ["pub", "(", after @ ..] => {
                let close = after.iter().position(|&token| token == ")").unwrap();
                match &after[close + 1..] {
                    ["use", tree @ ..] => module.read_use(tree, true),
                    after => after,
                }
            }
            ["pub", "use", tree @ ..] => module.read_use(tree, true),
            ["use", tree @ ..] => module.read_use(tree, false),
            _ => {
                let (path, after) = read_path(rest);
                module.paths.push(path);
                after
            }
        };
    }
}

impl Module {
    /// Reads `a::b`, `a::b as c` or `a::{b, c::d}`, and returns what follows.
    fn read_use<'t>(&mut self, tokens: &'t [&'t str], is_public: bool) -> &'t [&'t str] {
        let mut prefixes = vec![ModulePath::new()];
        let mut rest = tokens;
        while !matches!(rest[0], ";" | "<") {
            if matches!(rest[0], "," | "}") {
                prefixes.truncate(prefixes.len() - usize::from(rest[0] == "}"));
                rest = &rest[1..];
                continue;
            }
            let (tail, after) = read_path(rest);
            let mut path = [&prefixes.last().unwrap()[..], &tail].concat();
            rest = after;
            if path.pop_if(|last| last == "{").is_some() {
                prefixes.push(path);
                continue;
            }
            path.pop_if(|last| last == "self");
            let mut name = path.last().unwrap().clone();
            if let ["as", alias, after @ ..] = rest {
                (name, rest) = (alias.to_string(), after);
            }
            // To pass a name on is not to need it. After `*` there is no telling who does.
            if !is_public || name == "*" {
                self.paths.push(path.clone());
            }
            if name != "*" && name != path[0] {
                self.names.insert(name, path);
            }
        }
        rest
    }
}

/// Reads one token, or several with `::` between them.
fn read_path<'t>(tokens: &'t [&'t str]) -> (ModulePath, &'t [&'t str]) {
    let (mut path, mut rest) = (vec![tokens[0].to_owned()], &tokens[1..]);
    while let ["::", segment, after @ ..] = rest {
        path.push(segment.to_string());
        rest = after;
    }
    (path, rest)
}

/// The module that defines what a path names, if that is in this crate.
fn home(path: &[String], from: &[String], modules: &Modules) -> Option<ModulePath> {
    let mut module = from.to_vec();
    for (index, segment) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(segment)].concat();
        match segment.as_str() {
            "crate" | "$crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            // A word by itself may be a variable that has the name of a module.
            _ if path.len() > 1 && modules.contains_key(&child) => module = child,
            name => {
                return match modules[&module].names.get(name) {
                    Some(used) => home(&[used, &path[index + 1..]].concat(), &module, modules),
                    None if index == 0 => None,
                    None => Some(module),
                };
            }
        }
    }
    Some(module)
}
