//! `--diff` of `fmt` and `fix`.

use crate::support::Project;

#[test]
fn fmt_prints_its_changes_and_writes_nothing() {
    let project = Project::of("a -> b\nb->c").with("good.graph", "x -> y\n");
    let expected = "--- main.graph\n+++ main.graph\n@@ -1,2 +1,2 @@\n a -> b\n-b->c\n\
        \\ No newline at end of file\n+b -> c\n";
    for flag in ["--diff", "-diff", "--diff --check"] {
        let outcome = project.graphc(&format!("fmt {flag} main.graph good.graph"));
        assert_eq!((outcome.status, &*outcome.stdout), (1, expected));
    }
    assert_eq!(project.read("main.graph"), "a -> b\nb->c");
    assert_eq!(project.graphc("fmt --diff good.graph").success(), "");
}

#[test]
fn fix_prints_the_changes_of_all_its_rounds_and_writes_nothing() {
    let source = "-com part.graph\nkind K { tag: string }\nnode a: K { tag = x }\n";
    let project = Project::of(source).with("part.graph", "a => b\nnode b\n");
    let expected = "--- main.graph\n+++ main.graph\n@@ -1,3 +1,3 @@\n -com part.graph\n \
        kind K { tag: string }\n-node a: K { tag = x }\n+node a: K { tag = \"x\" }\n\
        --- part.graph\n+++ part.graph\n@@ -1,2 +1,2 @@\n-a => b\n+a -> b\n node b\n";
    for arguments in ["fix --diff main.graph", "fix main.graph -diff"] {
        let outcome = project.graphc(arguments);
        assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (1, expected, ""));
    }
    assert_eq!(
        [project.read("main.graph"), project.read("part.graph")],
        [source, "a => b\nnode b\n"]
    );
    project.graphc("fix main.graph").success();
    assert_eq!(project.graphc("fix --diff main.graph").success(), "");
    assert!(project.graphc("check --diff main.graph").failure(2).contains("diff"));
}
