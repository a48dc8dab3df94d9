//! `-message_format short` and `sarif`.

use serde_json::{Value, json};

use crate::support::Project;

#[test]
fn short_has_a_note_for_each_further_place() {
    let project = Project::of("-com b.graph\na -> b\n").with("b.graph", "b -> c\n  c -> a\n");
    let expected = "\
main.graph:2:1: error[acyclic]: dependency cycle: b -> c -> a -> b
b.graph:1:1: note: 1. `b` comes before `c`
b.graph:2:3: note: 2. `c` comes before `a`
";
    assert_eq!(project.graphc("check main.graph -message_format short").failure(1), expected);
}

#[test]
fn short_stays_short_for_a_long_cycle() {
    let ring: String = (0..500).map(|node| format!("n{node} -> n{}\n", (node + 1) % 500)).collect();
    let errors = Project::of(&ring).graphc("check main.graph -message_format short").failure(1);
    assert_eq!(errors.lines().count(), 22);
    assert!(errors.ends_with("graphc: note: `-message_format json` has more places\n"));
}

#[test]
fn short_keeps_a_strange_path_on_one_line() {
    let arguments = ["check", "a\n\u{1B}.graph", "-message_format", "short"];
    assert_eq!(
        Project::new().graphc_with(&arguments, b"").failure(2),
        "graphc: error[io]: cannot read `a \u{FFFD}.graph`: no such file or folder\n"
    );
}

fn sarif_run(project: &Project, file: &str, status: i32) -> Value {
    let log =
        project.graphc_with(&["check", file, "-message_format", "sarif"], b"").failure(status);
    let log: Value = serde_json::from_str(&log).unwrap();
    assert_eq!(log["version"], "2.1.0");
    log["runs"][0].clone()
}

#[test]
fn sarif_is_a_whole_log_without_results() {
    let run = sarif_run(&Project::of("a -> b"), "main.graph", 0);
    assert_eq!(run["tool"]["driver"]["name"], "graphc");
    assert_eq!(run["invocations"][0]["executionSuccessful"], true);
    assert_eq!(run["results"], json!([]));
}

#[test]
fn sarif_has_rules_related_places_and_the_cycle() {
    let run = sarif_run(&Project::of("-chk_isolated\nnode x\na -> b\nb -> a\n"), "main.graph", 1);
    let results = run["results"].as_array().unwrap();
    assert_eq!(
        results.iter().map(|result| &result["level"]).collect::<Vec<_>>(),
        ["error", "warning"]
    );
    for result in results {
        let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
        assert_eq!(rule["id"], result["ruleId"]);
        assert!(rule["help"]["text"].as_str().unwrap().contains("This passes"));
    }
    let line = |place: &Value| place["physicalLocation"]["region"]["startLine"].clone();
    assert_eq!(line(&results[0]["locations"][0]), 4);
    assert_eq!(line(&results[0]["relatedLocations"][0]), 3);
    assert_eq!(results[0]["properties"]["cycle"], json!(["a", "b", "a"]));
}

#[test]
fn sarif_counts_characters_in_regions_and_fixes() {
    let run = sarif_run(&Project::of("a -> b\r\n𝒳é => c\r\n"), "main.graph", 1);
    let region = json!({"startLine": 2, "startColumn": 4, "endLine": 2, "endColumn": 6});
    let result = &run["results"][0];
    assert_eq!(run["columnKind"], "unicodeCodePoints");
    assert_eq!(result["locations"][0]["physicalLocation"]["region"], region);
    assert_eq!(
        result["fixes"][0]["artifactChanges"],
        json!([{
            "artifactLocation": {"uri": "main.graph", "uriBaseId": "%SRCROOT%"},
            "replacements": [{"deletedRegion": region, "insertedContent": {"text": "->"}}],
        }])
    );
}

#[test]
fn sarif_encodes_uris_and_braces() {
    let project = Project::new().with("my é/a#1%:.graph", "graph G {");
    let first = |file: &str| sarif_run(&project, file, 1)["results"][0].clone();
    let uri = |file: &str| {
        let place = &first(file)["locations"][0]["physicalLocation"];
        place["artifactLocation"]["uri"].as_str().unwrap().to_owned()
    };
    let encoded = "my%20%C3%A9/a%231%25%3A.graph";
    assert_eq!(uri("./my é/../my é/a#1%:.graph"), encoded);
    let absolute = uri(project.path("my é/a#1%:.graph").to_str().unwrap());
    assert!(absolute.starts_with("file:///") && absolute.ends_with(encoded), "{absolute}");
    assert_eq!(first("my é/a#1%:.graph")["message"]["text"], "this `{{` is never closed");
}

#[test]
fn sarif_names_library_files_by_their_scheme() {
    let run = sarif_run(&Project::of("use Init\nedge wants strict\n"), "main.graph", 1);
    assert!(run["results"][0].to_string().contains(r#"{"uri":"graphc-stdlib:/Init.graph"}"#));
}

#[test]
fn sarif_tells_a_failed_run_from_a_finding() {
    let run = sarif_run(&Project::new(), "absent.graph", 2);
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert_eq!(run["results"][0]["ruleId"], "io");
}
