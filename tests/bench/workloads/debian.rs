//! A real graph, with real cycles: the packages that this machine's apt knows.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;
use std::{env, fs};

use super::Graph;
use crate::Result;
use crate::programs::output_of;

const WAY_OUT: &str = "run `apt-get update` on Debian or Ubuntu, \
    or set GRAPHC_BENCH_DEBIAN to a file of tsort pairs";

pub(super) fn load() -> Result<Graph> {
    if let Some(path) = env::var_os("GRAPHC_BENCH_DEBIAN") {
        let problem = |what: &str| format!("GRAPHC_BENCH_DEBIAN: {}: {what}", path.display());
        let text = fs::read_to_string(&path).map_err(|error| problem(&error.to_string()))?;
        let words: Vec<_> = text.split_whitespace().collect();
        let (pairs @ [_, ..], []) = words.as_chunks() else {
            return Err(problem("expected pairs of words").into());
        };
        return Ok(graph_of(pairs.iter().copied()));
    }
    let index = output_of(Command::new("apt-cache").arg("dumpavail"))
        .map_err(|error| format!("{error}; {WAY_OUT}"))?;
    let pairs = dependencies(&index);
    if pairs.is_empty() {
        return Err(format!("apt's index is empty: {WAY_OUT}").into());
    }
    Ok(graph_of(pairs.into_iter().map(|(package, dependency)| [dependency, package])))
}

/// Each package with the first alternative of each dependency, if that is a real package.
fn dependencies(index: &str) -> BTreeSet<(&str, &str)> {
    let mut packages = BTreeSet::new();
    let mut pairs = BTreeSet::new();
    let mut package = "";
    for line in index.lines() {
        match line.split_once(": ") {
            Some(("Package", name)) => {
                package = name;
                packages.insert(name);
            }
            Some(("Depends" | "Pre-Depends", list)) => {
                let names =
                    list.split(',').filter_map(|it| it.trim().split([' ', ':', '|', '(']).next());
                pairs.extend(names.map(|dependency| (package, dependency)));
            }
            _ => {}
        }
    }
    pairs.retain(|(package, dependency)| package != dependency && packages.contains(dependency));
    pairs
}

fn graph_of<'a>(pairs: impl Iterator<Item = [&'a str; 2]>) -> Graph {
    let mut names = Vec::new();
    let mut numbers = BTreeMap::new();
    let mut number = |name: &'a str| {
        *numbers.entry(name).or_insert_with(|| {
            names.push(name.to_owned());
            names.len() - 1
        })
    };
    let edges = pairs.map(|[from, to]| (number(from), number(to))).collect();
    Graph { names, edges }
}
