//! `-all_configs`, beyond what the model test can reach.

use serde_json::json;

use crate::support::Project;
use crate::{codes, diagnostics};

fn flags(count: usize) -> String {
    (0..count).map(|index| format!("flag F{index} = {}\n", index % 3 == 0)).collect()
}

#[test]
fn two_edges_that_never_exist_together_are_no_cycle() {
    let edges = "if A { a -> b }; if B { b -> a }";
    assert_eq!(
        codes(&format!("flag A = false; flag B = false needs !A; {edges}"), "-all_configs"),
        ""
    );
    let source = format!("flag A = false; flag B = true; flag C = true; {edges}");
    assert_eq!(codes(&source, ""), "");
    assert_eq!(codes(&source, "-all_configs -D B=n"), "");
    assert_eq!(diagnostics(&source, "-all_configs")[0]["config"], json!({"A": true}));
    assert_eq!(diagnostics(&source, "-all_configs -D A")[0]["config"], json!({}));
}

#[test]
fn a_cycle_that_needs_forty_settings_at_once_is_found() {
    let step = |index: usize| {
        format!("if {}F{index} {{ n{index} -> n{} }}\n", ["", "!"][index % 2], (index + 1) % 40)
    };
    let source = flags(60) + &(0..40).map(step).collect::<String>();
    let changed = (0..40).filter(|index| (index % 2 == 0) != (index % 3 == 0));
    let expected: serde_json::Map<_, _> =
        changed.map(|it| (format!("F{it}"), json!(it % 2 == 0))).collect();
    let found = diagnostics(&source, "-all_configs");
    assert_eq!((&found[0]["code"], &found[0]["config"]), (&json!("acyclic"), &json!(expected)));
}

#[test]
fn where_cycles_are_allowed_only_a_strict_edge_on_one_is_a_fault() {
    let source = |back| {
        format!(
            "use Datalog; flag A = false; flag B = false; a uses b; b uses a; c uses d; d uses c\nif A {{ c negates a }}; if {back} {{ b uses d }}"
        )
    };
    assert_eq!(codes(&source("!A"), "-all_configs"), "");
    assert_eq!(
        diagnostics(&source("B"), "-all_configs")[0]["config"],
        json!({"A": true, "B": true})
    );
}

#[test]
fn the_proof_follows_named_sets_into_the_parts_that_are_taken() {
    let source = |more| {
        format!("flag A = false; graph P {{ node p; set Late = p | Later; set Later = Late | x }}
        graph Q {{ node q; set Late = q }}; node x, y; y -> Late; if A {{ use P }} else {{ use Q }}; {more}")
    };
    assert_eq!(codes(&source("if !A { x -> y }"), "-all_configs"), "");
    assert_eq!(diagnostics(&source("x -> y"), "-all_configs")[0]["config"], json!({"A": true}));
}

#[test]
fn rules_are_tried_on_every_setting_of_twelve_flags_and_sampled_beyond() {
    let all: Vec<String> = (0..12).map(|index| format!("F{index}")).collect();
    let rule =
        |condition: &str| format!("node a, b; forbid a needs b; if {condition} {{ a needs b }}");
    assert_eq!(codes(&(flags(13) + &rule(&all.join(" & "))), "-all_configs -D F12"), "assert");

    let found = diagnostics(&(flags(30) + &rule("F1 & F2 & !F3")), "-all_configs");
    assert_eq!(found[0]["config"], json!({"F1": true, "F2": true, "F3": false}));
    assert_eq!(found[1]["severity"], "note");
    let sound =
        Project::of(&(flags(13) + "node a")).graphc("check main.graph -all_configs -deny_warnings");
    assert!(sound.status == 0 && sound.stderr.contains("sampled"), "{sound:?}");
}

#[test]
fn flags_that_are_not_fixed_follow_the_needs_of_those_that_are() {
    let source = "flag A = false; flag B = false needs A; if A { node a }; if B { b needs a }";
    assert_eq!(codes(source, "-D B"), "flag");
    assert_eq!(codes(source, "-D B -all_configs"), "");
    assert!(
        Project::of(source)
            .graphc("build main.graph -D B -all_configs")
            .failure(1)
            .contains("error[flag]")
    );
}

/// Twelve pigeons do not fit into eleven holes, but a solver cannot tell in any reasonable time.
#[test]
fn a_search_that_would_run_long_stops_and_says_so() {
    let mut source = String::new();
    let mut placed = Vec::new();
    for pigeon in 0..12 {
        for hole in 0..11 {
            let others: String = (0..pigeon).map(|other| format!(" & !P{other}_{hole}")).collect();
            source += &format!("flag P{pigeon}_{hole} = false needs ON{others}\n");
        }
        placed.push(format!(
            "({})",
            Vec::from_iter((0..11).map(|hole| format!("P{pigeon}_{hole}"))).join(" | ")
        ));
    }
    source += &format!("flag ON = true; node a; if {} {{ a -> a }}", placed.join(" & "));
    let error = Project::of(&source).graphc("check main.graph -all_configs").failure(1);
    assert!(error.starts_with("error[limit]: nothing was proved"), "{error}");
}

#[test]
fn a_pattern_must_match_in_some_setting() {
    let with = |pattern: &str| {
        format!(
            "flag A = false; y needs x; if A {{ node dbg; forbid y needs .name ~ {pattern:?} }}"
        )
    };
    assert_eq!(codes(&with("dbg*"), "-all_configs"), "");
    assert_eq!(codes(&with("dbgg*"), "-all_configs"), "empty");
}

#[test]
fn a_proof_with_its_checks_off_says_so() {
    assert_eq!(codes("flag A = false; if A { a -> b -> a }", "-all_configs -O_fast"), "flag");
}

#[test]
fn a_proof_that_only_parse_skips_says_so() {
    assert_eq!(
        crate::codes("flag X = false; if X { a -> a }", "-all_configs -only_parse"),
        "usage"
    );
}
