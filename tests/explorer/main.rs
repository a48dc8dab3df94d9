//! The explorer as a file. The tests beside this one, in JavaScript, drive the page in Chromium.

#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::Command;

use support::{GRAPHC, Project, REPOSITORY, run};

#[test]
#[ignore = "needs Node.js, Chromium, and `npm ci` in tests/explorer"]
fn the_page_works_in_chromium() {
    let folder = Path::new(REPOSITORY).join("tests/explorer");
    run(Command::new("npm").arg("test").current_dir(folder).env("GRAPHC", GRAPHC), b"").success();
}

#[test]
fn a_file_and_standard_output_get_the_same_page_with_the_checks_on_or_off() {
    let project = Project::of("a.x -> a.y -> b\nforbid a.x needs b");
    project.graphc("build main.graph -o page.html -o page.HTM").success();
    let page = project.read("page.html");
    assert!(page.starts_with("<!doctype html>") && page.ends_with("</html>\n"));
    assert_eq!(project.read("page.HTM"), page);
    assert_eq!(project.graphc("build main.graph -emit html -chk_no_assert").success(), page);
}

#[test]
fn a_graph_that_fails_its_checks_gets_its_page_and_nothing_else() {
    let project = Project::of("a -> b -> a");
    project.graphc("build main.graph -o page.html -o order.txt").failure(1);
    assert!(project.read("page.html").contains("dependency cycle: a -> b -> a"));
    assert!(!project.path("order.txt").exists());
}

#[test]
fn the_page_refers_to_nothing_outside_itself() {
    let page = Project::of("a -> b").graphc("build main.graph -emit html").success();
    assert!(page.contains("default-src 'none'"));
    let page = page.replace("http://www.w3.org/2000/svg", "");
    for reference in ["://", "\nimport ", "url(", " src=\""] {
        assert!(!page.contains(reference), "the page has `{reference}`");
    }
}

#[test]
fn a_name_of_very_many_segments_does_not_overflow_the_stack() {
    let names: Vec<String> = (1..1500).map(|count| vec!["a"; count].join(".")).collect();
    let project = Project::of(&format!("node {}", names.join(", ")));
    let page = project.graphc("build main.graph -emit html").success();
    assert_eq!(page.matches(r#""sort":"name""#).count(), 24);
}

#[test]
fn too_many_edges_are_refused() {
    let side = |letter| (0..1600).map(|it| format!("{letter}{it}")).collect::<Vec<_>>().join(", ");
    let project = Project::of(&format!("{} -> {}", side('a'), side('b')));
    assert_eq!(
        project.graphc("build main.graph -o page.html").failure(1).trim_end(),
        "error[limit]: a graph of 3,200 nodes and 2,560,000 edges is too large for an HTML page\n \
         = the limit is 500,000 nodes and 2,500,000 edges\n \
         = help: show a part with `-keep`, as in `-keep 'deps(NODE)'`"
    );
    assert!(!project.path("page.html").exists());
}

#[test]
fn too_much_text_is_refused() {
    let nodes: Vec<String> = (0..4000).map(|index| format!("n{index}")).collect();
    let comment = "x".repeat(60_000);
    let project = Project::of(&format!("-- {comment}\nnode {}", nodes.join(", ")));
    let message = project.graphc("build main.graph -o page.html").failure(1);
    assert!(message.contains("the limit is 200 MB of names, comments"), "{message}");
}
