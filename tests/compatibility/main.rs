//! What users have written and stored against each release, which every later one must still pass.
//!
//! Add a folder for a release. Change a file in one only to correct a wrong result.

#[path = "../support/mod.rs"]
mod support;

#[path = "v0_1/api.rs"]
mod v0_1;
#[path = "v0_2/api.rs"]
mod v0_2;

use serde_json::Value;
use support::{Project, transcript};

const RELEASES: [&str; 2] = ["v0_1", "v0_2"];

fn copy_of(release: &str) -> Project {
    let project = Project::new();
    project.copy_in(&format!("tests/compatibility/{release}"), ".");
    project
}

#[test]
fn commands_and_programs_print_the_same() {
    for release in RELEASES {
        let project = copy_of(release);
        let outcomes = transcript::replay(&project, &project.read("transcript.txt"));
        assert!(!outcomes.is_empty());
        let failures: Vec<String> = outcomes.into_iter().filter_map(Result::err).collect();
        assert!(failures.is_empty(), "{release}:\n{}", failures.join("\n"));
    }
}

#[test]
fn json_keeps_its_members_and_stored_json_opens_whole() {
    for release in RELEASES {
        let project = copy_of(release);
        let stored: Value = serde_json::from_str(&project.read("stored.json")).unwrap();
        assert_holds(&project.graphc("build -emit json").json(), &stored);
        let mut reopened = project.graphc("build stored.json -emit json").json();
        // An import always goes into `Main`.
        reopened["graph"] = stored["graph"].clone();
        // They only say which configuration the graph is.
        if let Some(flags) = stored.get("flags") {
            reopened["flags"] = flags.clone();
        }
        assert_holds(&reopened, &stored);
    }
}

#[test]
fn json_diagnostics_keep_their_members() {
    for release in RELEASES {
        let project = copy_of(release);
        let found =
            project.graphc("check ring.graph -all_configs -message_format json").diagnostics();
        let stored = serde_json::from_str(&project.read("diagnostic.json")).unwrap();
        assert_holds(&Value::Array(found), &Value::Array(vec![stored]));
    }
}

/// Objects may gain members.
fn assert_holds(now: &Value, then: &Value) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().for_each(|(name, value)| {
            assert_holds(now.get(name).unwrap_or_else(|| panic!("`{name}` is gone")), value);
        }),
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_holds(now, then));
        }
        _ => assert_eq!(now, then),
    }
}
