//! Runs each recipe of docs/recipes.md with the real tool, in its example project.

use crate::support::{Project, transcript};

fn replay(example: &str) {
    let page = include_str!("../../docs/recipes.md");
    let (_, rest) = page.split_once(&format!("```shell-session example={example}\n")).unwrap();
    let (commands, _) = rest.split_once("```").unwrap();
    assert!(commands.contains("error[assert]"), "{commands}");
    let project = Project::new();
    project.copy_in(&format!("docs/examples/{example}"), ".");
    for outcome in transcript::replay(&project, commands) {
        outcome.unwrap_or_else(|printed| panic!("{printed}"));
    }
}

#[test]
#[ignore = "needs grimp"]
fn python_fails_at_the_import() {
    replay("python");
}

#[test]
#[ignore = "needs dependency-cruiser"]
fn javascript_fails_at_the_import() {
    replay("javascript");
}

#[test]
#[ignore = "needs cargo"]
fn rust_fails_at_the_manifest() {
    replay("rust");
}

#[test]
#[ignore = "needs a C compiler with -MM"]
fn c_fails_at_the_header() {
    replay("c");
}
