//! What all the commands share.

use crate::support::Project;

const COMMANDS: [&str; 6] = [
    "query all main.graph",
    "why b a main.graph",
    "cycles main.graph",
    "stats main.graph",
    "verify order.txt main.graph",
    "diff main.graph main.graph",
];

fn project(source: &str) -> Project {
    Project::of(source).with("order.txt", "a\nb\n")
}

#[test]
fn an_extension_tells_text_from_json() {
    for command in COMMANDS {
        let project = project("a -> b; assert empty(all)");
        let run = |options: &str| project.graphc(&format!("{command} {options}"));
        assert_eq!(run("-o out.json -o out.txt -emit json -o out.log").success(), "");
        assert_eq!(project.read("out.txt"), run("").success());
        assert_eq!(project.read("out.json"), run("-emit json").success());
        assert_eq!(project.read("out.log"), project.read("out.json"));
        let answer = run("-emit json -pretty").json();
        assert_eq!((answer["version"].as_u64(), answer["graph"].as_str()), (Some(1), Some("Main")));
    }
}

#[test]
fn other_formats_are_wrong_usage_and_write_nothing() {
    for command in COMMANDS {
        let project = project("a -> b");
        for options in ["-emit dot", "-emit order", "-o out.rs", "-o out.graph", "-o out.what"] {
            let error = project.graphc(&format!("{command} -o fine.txt {options}")).failure(2);
            assert!(error.contains(&format!("`{options}` asks for a format")), "{error}");
            assert!(!project.path("fine.txt").exists());
        }
        assert!(
            project.graphc(&format!("{command} -depfile out.d")).failure(2).contains("-depfile")
        );
    }
}

#[test]
fn a_source_that_cannot_be_resolved_gets_its_error_and_no_answer() {
    for command in COMMANDS {
        let outcome = project("a -> b; use Absent").graphc(command);
        assert_eq!(outcome.stdout, "");
        assert!(outcome.failure(1).contains("there is no graph named `Absent`"));
    }
}

#[test]
fn a_file_in_the_place_of_an_operand_is_pointed_out() {
    let project = project("a -> b -> main.graph");
    for (command, advice) in [
        ("query main.graph", "EXPR; the files come last: `graphc query EXPR FILE...`"),
        ("query main.graph all", "EXPR;"),
        ("why a main.graph", "B; the files come last: `graphc why A B FILE...`"),
        ("why main.graph a b", "A;"),
        ("verify main.graph order.txt", "ORDER_FILE;"),
    ] {
        let error = project.graphc(command).failure(2);
        assert!(error.contains(&format!("`main.graph` was taken as {advice}")), "{error}");
    }
    project.graphc("why a main.graph main.graph").success();
}

#[test]
fn no_input_is_overwritten() {
    let project = Project::of("a -> b").with("old.txt", "a -> c");
    let error = project.graphc("diff old.txt main.graph -format graph -o old.txt").failure(2);
    assert!(error.contains("it is one of the inputs"), "{error}");
    assert_eq!(project.read("old.txt"), "a -> c");
}
