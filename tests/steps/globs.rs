//! Includes by glob. Each file declares a node named as itself, so the order shows what was read.

use crate::support::Project;

fn project(main: &str, files: &[&str]) -> Project {
    let add = |project: Project, name: &&str| {
        project.with(&format!("{name}.graph"), format!("node {name:?}"))
    };
    files.iter().fold(Project::of(main), add)
}

#[track_caller]
fn order(project: &Project, arguments: &str) -> String {
    project.graphc(&format!("build {arguments}")).success().trim_end().replace('\n', " ")
}

#[test]
fn every_match_is_read_in_the_order_of_its_bytes() {
    let files = ["d/b", "d/a", "d/B", "d/a-1", "d/a/x", "d/a/y/z", "d/é", "d/10", "d/9", "e/a"];
    let hidden = ["d/.a", "d/.git/x", "d/a/.y/z"];
    let project = project("", &[&files[..], &hidden].concat()).with("d/folder.graph/x.txt", "");
    for (glob, expected) in [
        ("d/*.graph", "d/10 d/9 d/B d/a-1 d/a d/b d/é"),
        ("d/**/*.graph", "d/10 d/9 d/B d/a-1 d/a d/a/x d/a/y/z d/b d/é"),
        ("d/a/**", "d/a/x d/a/y/z"),
        ("**/**/a.graph", "d/a e/a"),
        ("./*/a.graph", "d/a e/a"),
        ("*/a/../b.graph", "d/b"),
        ("d/?.graph", "d/9 d/B d/a d/b d/é"),
        ("d/[!a-z0-9].graph", "d/B d/é"),
        ("d/.*.graph", "d/.a"),
    ] {
        project.write("main.graph", format!("node first\n-com {glob}\nnode last"));
        assert_eq!(order(&project, "main.graph"), format!("first {expected} last"), "{glob}");
    }
}

#[test]
fn a_glob_stands_wherever_a_file_is_included() {
    let project = project("", &["p/d/a", "p/d/b"])
        .with("p/bare.module", "d/*.graph")
        .with("p/pairs/-", "x y")
        .with("p/pairs/z", "y z")
        .with("p/pairs/.all.graph", "-format pairs -com *");
    let absolute = project.path("p/d/*.graph").display().to_string();
    for arguments in ["-com p/d/*.graph", "p/d/*.graph", "p/*.module", &absolute] {
        assert_eq!(order(&project, arguments), "p/d/a p/d/b", "{arguments}");
    }
    assert_eq!(order(&project, "p/pairs/.all.graph"), "x y z");
}

#[test]
fn a_file_or_folder_of_that_very_name_wins() {
    let project = project("", &["a[1]", "a1", "v[2]/x", "v2/y"]);
    project.write("v[2]/all.module", "*.graph");
    assert_eq!(order(&project, "a[1].graph"), "a[1]");
    assert_eq!(order(&project, "a[12].graph"), "a1");
    assert_eq!(order(&project, "v[2]/*.graph"), "v[2]/x");
    assert_eq!(order(&project, "v[2]/all.module"), "v[2]/x");
    assert!(project.graphc("build v[2]/y.graph").failure(2).contains("cannot read `v[2]/y.graph`"));
}

#[test]
fn a_glob_that_names_nothing_is_an_error_at_its_place() {
    for (glob, status, reason) in [
        ("d/*.grph", 2, "no file matches `d/*.grph`"),
        ("d/a.graph/*", 2, "no file matches"),
        ("e/*.graph", 2, "there is no folder `e`"),
        ("*.graph", 2, "leaves out the file that holds it"),
        ("d/**.graph", 1, "`**/*.graph`"),
    ] {
        let project = project(&format!("\n-com {glob}"), &["d/a"]);
        let error = project.graphc("check main.graph").failure(status);
        assert!(error.contains(reason) && error.contains("main.graph:2:6"), "{error}");
    }
}

#[test]
fn a_glob_never_makes_a_file_include_itself() {
    let project = project("-com **/*.graph\nnode main", &["a"]);
    project.write("d/b.graph", "-com ../*.graph\nnode b");
    project.write("d/c.graph", "-com ../main.graph\nnode c");
    assert_eq!(order(&project, "main.graph"), "a b c main");
    assert_eq!(order(&project, "d/c.graph"), "a b main c");

    project.write("all.module", "*.module d/b.graph");
    project.write("more.module", "all.module a.graph");
    assert_eq!(order(&project, "all.module"), "a c main b");

    // A circle of plain names is still an error, also in files that a glob brought in.
    project.write("d/b.graph", "-com c.graph");
    project.write("d/c.graph", "-com b.graph");
    assert!(project.graphc("check main.graph").failure(1).contains("`d/b.graph` includes itself"));
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_their_circles_end() {
    let project = project("", &["d/z/a", "outside/b"]);
    project.shell("cd d && ln -s z a && ln -s ../outside o && ln -s . p && ln -s . q").success();
    project.shell("ln -s .. d/z/up && ln -s loop d/loop").success();
    assert_eq!(order(&project, "d/**/*.graph"), "outside/b d/z/a");
    assert_eq!(order(&project, &format!("d/{}a.graph", "*/".repeat(30))), "d/z/a");

    project.shell("ln -s gone d/z/broken.graph").success();
    assert!(project.graphc("check d/**/*.graph").failure(2).contains("`d/z/broken.graph`"));
}

#[test]
fn a_search_through_a_million_names_is_stopped_with_one_error() {
    let project = project(&"-com d/0.*\n".repeat(1100), &["d/0"]);
    (1..1000).for_each(|number| project.write(&format!("d/{number}"), ""));
    let error = project.graphc("check main.graph -message_format short").failure(1);
    assert_eq!(error.matches("limit of 1,000,000 names").count(), 1, "{error}");
}

#[test]
fn a_depfile_names_each_folder_in_which_a_match_could_appear() {
    let project = project("-com d/*/pins.graph", &["d/a/pins", "d/b/other"]);
    project.graphc("build main.graph -o out.txt -depfile out.d").success();
    let rule = project.read("out.d").replace(" \\\n ", "");
    assert_eq!(rule.lines().next(), Some("out.txt: main.graph d/a/pins.graph d/. d/a/. d/b/."));
}
