//! graphc checks its own source: the modules keep to their tiers, and no imports go in a circle.

mod imports;
mod reader;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use support::{Outcome, Project, REPOSITORY};

/// The imports as a source for graphc. `node_of` gives the node that a file belongs to.
fn import_graph(node_of: fn(&str) -> &str) -> String {
    let mut lines = BTreeSet::new();
    for (file, needed) in imports::of_files(&Path::new(REPOSITORY).join("src")) {
        let own = node_of(&file);
        lines.insert(format!("node {own:?}\n"));
        let others = needed.iter().map(|other| node_of(other)).filter(|&other| other != own);
        lines.extend(others.map(|other| format!("{own:?} needs {other:?}\n")));
    }
    lines.into_iter().collect()
}

fn top_module(file: &str) -> &str {
    file.split("::").next().unwrap()
}

fn check_tiers(imports: &str) -> Outcome {
    let project = Project::of(imports).with("tiers.graph", include_str!("tiers.graph"));
    project.graphc("check main.graph tiers.graph -deny_warnings")
}

#[test]
fn modules_keep_to_their_tiers() {
    check_tiers(&import_graph(top_module)).success();
}

#[test]
fn the_tiers_refuse_what_they_should() {
    let imports = import_graph(top_module);
    for (added, complaint) in [
        ("names needs newcomer", "give each module a tier"),
        ("sets needs plan", "error[tiers]"),
        ("source needs diagnostic", "error[acyclic]"),
        ("api needs format", "without the program"),
    ] {
        let errors = check_tiers(&format!("{imports}{added}")).failure(1);
        assert!(errors.contains(complaint), "{errors}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    // An expression may call a function, whose body is an expression.
    let imports = import_graph(|file| match file {
        "resolve::functions" => "resolve::lower",
        file => file,
    });
    Project::of(&imports).graphc("check main.graph").success();
}

#[test]
fn the_manual_shows_the_modules_as_they_are() {
    let imports = import_graph(top_module);
    let page = fs::read_to_string(Path::new(REPOSITORY).join("docs/architecture.md")).unwrap();
    for module in imports.lines().filter_map(|line| line.strip_prefix("node ")) {
        let place = format!("`src/{}`", module.trim_matches('"'));
        assert!(page.contains(&place), "the map in docs/architecture.md lacks {place}");
    }

    let drawn = Project::of(&imports).graphc("build main.graph -O -emit svg").success();
    let path = Path::new(REPOSITORY).join("docs/images/modules.svg");
    if env::var_os("GRAPHC_REDRAW").is_some() {
        fs::write(&path, &drawn).unwrap();
    }
    let is_current = fs::read_to_string(path).unwrap() == drawn;
    assert!(is_current, "run `GRAPHC_REDRAW=1 cargo test --test structure` to redraw the modules");
}
