//! `-message_format sarif`. Every log here is held to GitHub's rules for an upload.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::Project;

fn sarif_run(project: &Project, file: &str, status: i32) -> Value {
    run_with(project, &[file], status)
}

fn run_with(project: &Project, arguments: &[&str], status: i32) -> Value {
    let arguments = [&["check", "-message_format", "sarif"], arguments].concat();
    let log = project.graphc_with(&arguments, b"").failure(status);
    assert!(!log.contains("graphc-stdlib:"));
    let mut log: Value = serde_json::from_str(&log).unwrap();
    assert_eq!(log["version"], "2.1.0");
    let run = log["runs"][0].take();
    for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
        for text in ["shortDescription", "fullDescription"] {
            assert!((1..=1024).contains(&rule[text]["text"].as_str().unwrap().len()));
        }
    }
    let mut fingerprints = HashSet::new();
    for result in run["results"].as_array().unwrap() {
        let [place] = &result["locations"].as_array().unwrap()[..] else { panic!("{result}") };
        assert_ne!(place["physicalLocation"]["artifactLocation"]["uri"].as_str().unwrap(), "");
        assert_eq!(place["physicalLocation"]["region"].as_object().unwrap().len(), 4);
        assert!(result["relatedLocations"].as_array().unwrap().len() < 100);
        assert!(fingerprints.insert(fingerprint(result)));
    }
    run
}

fn fingerprint(result: &Value) -> String {
    result["partialFingerprints"]["primaryLocationLineHash"].as_str().unwrap().to_owned()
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
fn a_place_in_the_library_goes_into_the_message() {
    let run = sarif_run(&Project::of("use Init\nedge wants strict\n"), "main.graph", 1);
    let result = &run["results"][0];
    assert!(result["message"]["text"].as_str().unwrap().contains("Init.graph:"), "{result}");
    assert_eq!(result["locations"][0]["physicalLocation"]["region"]["startLine"], 2);
    assert_eq!(result["relatedLocations"], json!([]));
}

#[test]
fn a_result_without_a_place_gets_the_first_file() {
    let run = run_with(&Project::of("a -> b"), &["main.graph", "-main", "Absent"], 2);
    let place = &run["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "main.graph");
}

#[test]
fn a_cycle_is_a_code_flow_in_the_order_of_its_steps() {
    let ring: String = (0..150).map(|node| format!("n{node} -> n{}\n", (node + 1) % 150)).collect();
    let run = sarif_run(&Project::of(&ring), "main.graph", 1);
    let steps = run["results"][0]["codeFlows"][0]["threadFlows"][0]["locations"].as_array();
    let line = |step: &Value| step["location"]["physicalLocation"]["region"]["startLine"].clone();
    assert!(steps.unwrap().iter().map(line).eq((1..=150).map(Value::from)));
}

#[test]
fn a_fingerprint_outlasts_moving_and_formatting() {
    let first =
        |source| fingerprint(&sarif_run(&Project::of(source), "main.graph", 1)["results"][0]);
    assert_eq!(first("a -> b\nb -> a"), first("x -> y\na -> b\n\n  b->a -- back"));
    assert_ne!(first("a -> b\nb -> a"), first("a -> c\nc -> a"));
}

#[test]
fn past_25_000_results_the_warnings_go_first_and_the_log_says_so() {
    let source = "--verbose\n".repeat(25_002) + "a -> a\n";
    let run = sarif_run(&Project::of(&source), "main.graph", 1);
    assert_eq!(run["results"].as_array().unwrap().len(), 25_000);
    assert_eq!(run["results"][0]["ruleId"], "acyclic");
    let notice = &run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"];
    assert!(notice.as_str().unwrap().starts_with("3 more results"), "{notice}");
}

#[test]
fn the_lines_of_verbose_go_inside_the_log() {
    let run = run_with(&Project::of("a -> b"), &["main.graph", "-prolix"], 0);
    let notices = run["invocations"][0]["toolExecutionNotifications"].to_string();
    assert!(notices.contains("read main.graph") && notices.contains("resolve"), "{notices}");
}

#[test]
fn sarif_tells_a_failed_run_from_a_finding() {
    let run = sarif_run(&Project::new(), "absent.graph", 2);
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert_eq!(run["results"][0]["ruleId"], "io");
}
