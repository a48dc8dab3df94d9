//! `graphc fix`.

use std::fs;

use crate::fmt::{encodings, make_read_only};
use crate::support::Project;

#[test]
fn each_certain_fix_leaves_a_file_that_passes() {
    for (source, expected) in [
        ("//x\n# y\n/* z */ a  =>  b", "-- x\n-- y\n(* z *) a  ->  b"),
        ("a --> b → c\r\nd<-e\r\n", "a -> b -> c\r\nd needs e\r\n"),
        ("node a, // first\n  b\n", "node a, -- first\n  b\n"),
        ("kind K {\n a: int, # A\n b: int }\n", "kind K {\n a: int, -- A\n b: int }\n"),
        ("a: b c\n", "a needs b, c\n"),
        ("all: b c\n", "\"all\" needs b, c\n"),
        ("order needs a\nb -> needs\n", "\"order\" needs a\nb -> \"needs\"\n"),
        ("kind K { order: int, set: int }\n", "kind K { \"order\": int, \"set\": int }\n"),
        ("'a b' -> “c”, d::e\n", "\"a b\" -> \"c\", \"d::e\"\n"),
        ("kind K { s: string = word }\n", "kind K { s: string = \"word\" }\n"),
    ] {
        let project = Project::of(source);
        assert!(project.graphc("fix main.graph").success().contains(": fixed: "));
        assert_eq!(project.read("main.graph"), expected);
        assert_eq!(project.graphc("fix main.graph").success(), "");
    }
}

#[test]
fn fixes_that_overlap_or_hide_each_other_take_turns() {
    let project = Project::of("a: 'b' 'c'\nx -> node -> edge -> set\n");
    project.graphc("fix main.graph").success();
    let expected = "a needs \"b\", \"c\"\nx -> \"node\" -> \"edge\" -> \"set\"\n";
    assert_eq!(project.read("main.graph"), expected);
}

#[test]
fn included_files_are_fixed_and_the_rest_is_reported() {
    let project = Project::new()
        .with("graphc.module", "main.graph -o order.txt")
        .with("main.graph", "-com parts/b.graph\na => b\n")
        .with("parts/b.graph", "b => a\n");
    let outcome = project.graphc("fix -message_format json");
    let changes = "main.graph:2:3: fixed: write `->`\nparts/b.graph:1:3: fixed: write `->`\n";
    assert_eq!((outcome.status, &*outcome.stdout), (1, changes));
    let [remaining] = &outcome.diagnostics()[..] else { panic!("{outcome:?}") };
    assert_eq!(remaining["code"], "acyclic");
    assert_eq!(project.read("parts/b.graph"), "b -> a\n");
    assert!(!project.path("order.txt").exists());
}

#[test]
fn a_fix_that_needs_a_decision_is_not_applied() {
    for source in [
        "a -- b\n",
        "a: B\n",
        "a b\n",
        "a <-> b\n",
        "a <-- b\n",
        "remove node a\n",
        "use graph Uart\n",
        "assert b needs a\n",
        "forbid needs a\n",
        "a -> needs b\n",
        "a -> node b\n",
        "app needs //lib:core\nlog -> ui\n",
        "bot -> #alerts\ndb -> api\n",
        "bot -> # later\ndb -> api\n",
        "use Init\napp: requires db\n",
        "edge feeds\napp: feeds db\n",
        "kind Driver; kind Bus\nspi: Driver, Bus\n",
        "a -> it's -> b's\n",
        "a needs\nforbid .x needs y\n",
        "-chk_declared\nnode clock\nclokc -> clock\n",
    ] {
        let project = Project::of(source);
        let outcome = project.graphc("fix main.graph");
        assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
        assert_eq!(project.read("main.graph"), source);
    }
}

#[test]
fn a_file_of_another_format_is_never_fixed_whatever_its_name() {
    let text = r#"{"version": 1, "edges": [],
        "kinds": [{"name": "K", "fields": [{"name": "s", "type": "string"}]}],
        "nodes": [{"name": "a", "kind": "K", "fields": {"s": 1}}]}"#;
    for (name, options) in [("a.json", ""), ("a.txt", "-format json"), ("a", "-format json")] {
        let project = Project::new().with(name, text);
        let errors = project.graphc(&format!("fix {options} {name}")).failure(1);
        assert!(errors.contains("expected text in double quotes"), "{errors}");
        assert_eq!(project.read(name), text);
    }
}

#[test]
fn standard_input_is_checked_in_every_round_and_never_fixed() {
    let project = Project::of("a => b\n");
    let errors = project.graphc_with(&["fix", "main.graph", "-"], b"c => d\n").failure(1);
    assert!(errors.contains("<stdin>:1:3") && !errors.contains("main.graph"), "{errors}");
    assert_eq!(project.read("main.graph"), "a -> b\n");
}

#[test]
fn a_read_only_file_keeps_its_errors_and_stops_no_other() {
    let project = Project::of("a => b\n").with("other.graph", "c => d\n");
    make_read_only(&project, "main.graph");
    let outcome = project.graphc("fix main.graph other.graph");
    assert_eq!(outcome.stdout, "other.graph:1:3: fixed: write `->`\n");
    let errors = outcome.failure(2);
    assert!(errors.contains("main.graph:1:3") && errors.matches("read-only").count() == 1);
    assert_eq!(project.read("main.graph"), "a => b\n");
}

#[test]
fn the_encoding_and_its_mark_are_kept() {
    for (before, after) in encodings("é𝒳 => b\r\n").into_iter().zip(encodings("é𝒳 -> b\r\n"))
    {
        let project = Project::new().with("main.graph", before);
        project.graphc("fix main.graph").success();
        assert_eq!(fs::read(project.path("main.graph")).unwrap(), after);
    }
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link() {
    let project = Project::of("a=>b");
    std::os::unix::fs::symlink("main.graph", project.path("link.graph")).unwrap();
    project.shell("graphc fix link.graph && graphc fmt link.graph").success();
    assert!(project.path("link.graph").is_symlink());
    assert_eq!(project.read("main.graph"), "a -> b\n");
}
