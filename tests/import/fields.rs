//! `-fields`, and the `-weight` that implies it.

use serde_json::{Value, json};

use crate::support::Project;
use crate::{import, read};

/// The fields of each node, in a file that reads without a warning.
#[track_caller]
fn fields(arguments: &str, contents: &str) -> Value {
    let outcome = import(&format!("-fields {arguments}"), contents);
    assert_eq!(outcome.stderr, "");
    fields_of(&outcome.json())
}

fn fields_of(graph: &Value) -> Value {
    graph["nodes"].as_array().unwrap().iter().map(|node| node["fields"].clone()).collect()
}

/// A plan in which the third task needs the first two.
fn plan(separator: char, [one, two, three]: [&str; 3]) -> Project {
    let text = format!(
        "ID;Task;Duration;Predecessors\n1;Dig;\"{one}\";\n2;Order;\"{two}\";\n3;Pour;\"{three}\";1 2\n"
    );
    Project::new().with("plan.csv", text.replace(';', &separator.to_string()))
}

#[test]
fn columns_become_fields_of_the_type_that_fits() {
    let text = "ID;Name;Due date;costEUR;Days;Done;Code;Needs\na;Dig;2026-03-01;1.200,5;2;yes;007;\nb;Pour;;3;n/a;No;8;a\n";
    assert_eq!(
        fields("a.csv", text),
        json!([
            {"full_name": "Dig", "due_date": "2026-03-01", "cost_eur": 1200.5, "days": 2, "done": true, "code": "007"},
            {"full_name": "Pour", "due_date": "", "cost_eur": 3.0, "days": 0, "done": false, "code": "8"},
        ])
    );
    assert_eq!(import("a.csv", text).json()["kinds"], json!([]));
}

#[test]
fn a_plan_gives_its_critical_path_in_one_command() {
    for (separator, durations, weight) in [
        (',', ["2", "5", "1"], 6.0),
        (';', ["2,5", "10,25", "1"], 11.25),
        (',', ["2,5", "10,25", "1"], 11.25),
        (';', ["0,125", "1,250", "1"], 2.25),
        (';', ["999", "1.000,5", "1 000"], 2000.5),
        (',', ["999.5", "1,000", ""], 1000.0),
        (',', ["1 day", "3 days?", "0.5 days"], 3.5),
    ] {
        for field in ["duration", "Duration"] {
            let outcome = plan(separator, durations)
                .graphc(&format!("stats plan.csv -weight {field} -emit json"));
            assert_eq!(outcome.stderr, "");
            let path = &outcome.json()["critical_path"];
            assert_eq!(
                (path["weight"].as_f64(), &path["nodes"]),
                (Some(weight), &json!(["2", "3"])),
                "{durations:?}"
            );
        }
    }
}

#[test]
fn a_weight_that_is_no_sure_number_is_an_error_at_its_cell() {
    for (separator, durations, words) in [
        (',', ["2", "soon", "1"], "expected a number"),
        (',', ["2 days", "1 wk", "1 day"], "the same unit"),
        (';', ["2,5", "1.5", "1"], "the same decimal mark"),
        (',', ["2", "1,250", "1"], "decimals or thousands"),
        (';', ["2", "1.250", "1"], "decimals or thousands"),
    ] {
        let error = plan(separator, durations).graphc("stats plan.csv -weight duration").failure(1);
        assert!(error.contains("plan.csv:3:9") && error.contains(words), "{error}");
    }
    let project = Project::new().with("a.csv", "task,needs,days\na,,2,5\n");
    assert!(project.graphc("stats a.csv -weight days").failure(1).contains("more cells"));
}

#[test]
fn a_kind_gives_a_field_its_type_wherever_it_is_declared() {
    let project = Project::of(
        "kind Task { rev: string, days: float = 1 }; node b: Task; assert empty(.days > 2.5)",
    )
    .with("a.csv", "task,rev,days,needs\na,7,,\nb,8,2 days,a\n");
    let graph = project.graphc("build -fields a.csv main.graph -emit json").json();
    assert_eq!(fields_of(&graph), json!([{"rev": "7", "days": 1.0}, {"rev": "8", "days": 2.0}]));
    assert_eq!([&graph["nodes"][0]["kind"], &graph["nodes"][1]["kind"]], ["Imported", "Task"]);
}

#[test]
fn a_value_that_is_left_out_is_reported() {
    let project = Project::of("kind Task; node a: Task")
        .with("a.csv", "task,days,needs\na,2,\n")
        .with("b.csv", "task,lag,needs\na,1,b\na,2,c\n")
        .with("c.csv", "from,to,weight\na,b,1\n");
    for (arguments, words) in [
        ("a.csv main.graph", "the kind of `a` has no field `days`"),
        ("b.csv", "`a` has two values"),
        ("c.csv", "`-fields` has no effect"),
    ] {
        let warning = project.graphc(&format!("check -fields {arguments}")).stderr;
        assert!(warning.starts_with("warning") && warning.contains(words), "{warning}");
    }
}

#[test]
fn attributes_and_members_become_fields_and_labels() {
    let dot = r#"digraph { node [cost=1] a; b [cost=2.5, team=ui]; edge [type=uses] a -> b -> {c} [label=calls]; a -> c }"#;
    assert_eq!(read("-fields a.dot", dot), "a b c | a>b:calls a>c:uses b>c:calls");
    assert_eq!(read("a.dot", dot), "a b c | a>b a>c b>c");
    assert_eq!(fields("a.dot", dot)[1], json!({"cost": 2.5, "team": "ui"}));

    let own = r#"{"nodes": [{"name": "a", "rev": "7", "tags": []}], "edges": [{"from": "a", "to": "b", "type": "uses"}]}"#;
    assert_eq!(read("-fields a.json", own), "a b | a>b:uses");
    assert_eq!(fields("a.json", own)[0], json!({"rev": "7"}));

    assert_eq!(
        read("-fields a.csv", "module,imports,type\na,b,lazy\na,c,eager\n"),
        "a b c | b>a:lazy c>a:eager"
    );
}
