//! Runs the examples in the README and in each page of the manual.
//!
//! A block fenced as `LANGUAGE file=PATH` is written to that path. In a `console` block, each `$ `
//! line is run and must print the lines after it, where `...` stands for any lines.

#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Project, REPOSITORY, transcript};

#[test]
fn every_example_prints_what_its_page_says() {
    let mut failures = Vec::new();
    let mut commands = 0;
    for page in pages() {
        let project = Project::new();
        project.copy_in("docs/examples", "docs/examples");
        for (info, body) in fenced_blocks(&fs::read_to_string(&page).unwrap()) {
            if let Some((_, path)) = info.split_once(" file=") {
                project.write(path, body);
            } else if info == "console" {
                for outcome in transcript::replay(&project, &body) {
                    commands += 1;
                    failures
                        .extend(outcome.err().map(|wrong| format!("{}: {wrong}", page.display())));
                }
            }
        }
    }
    assert!(commands > 20, "only {commands} commands were found");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_link_leads_to_a_file_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(Path::new(REPOSITORY).join("README.md")).unwrap();
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("(docs/{name})")),
            "the README lacks {name}"
        );
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.contains("://") || page.with_file_name(link).exists(),
                "{name} links to {link}"
            );
        }
    }
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(Path::new(REPOSITORY).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([Path::new(REPOSITORY).join("README.md")]).collect()
}

/// Each block's info string and body.
fn fenced_blocks(page: &str) -> Vec<(String, String)> {
    let mut blocks = Vec::new();
    let mut lines = page.lines();
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        let body = lines
            .by_ref()
            .take_while(|line| *line != "```")
            .flat_map(|line| [line, "\n"])
            .collect();
        blocks.push((info.to_owned(), body));
    }
    blocks
}
