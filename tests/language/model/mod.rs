//! Random programs, compared with a naive evaluator and with their own statements shuffled.

mod edges;
mod meaning;
mod program;

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::Value;

use crate::strings;
use crate::support::Project;
use edges::Edge;
use meaning::{Errors, Meaning};
use program::Program;

#[test]
fn programs_mean_what_the_manual_says_in_any_order_of_statements() {
    let mut verdicts = BTreeMap::new();
    for seed in 0..seeds() {
        let rng = &mut Rng::with_seed(seed);
        let program = Program::random(rng);
        let expected = agreed_meaning(&program);
        assert_eq!(agreed_meaning(&program.shuffled(rng)), expected, "{}", program.text());
        let verdict =
            expected.map_or_else(|errors| errors.into_iter().collect(), |_| "built".to_owned());
        *verdicts.entry(verdict).or_insert(0) += 1;
    }
    assert!(verdicts["built"] > seeds() / 4, "{verdicts:?}");
    for code in ["acyclic", "assert", "conflict", "dangling", "remove"] {
        assert!(verdicts.contains_key(code), "no program has only this error: {code}");
    }
}

#[test]
fn keep_and_reduce_leave_the_edges_that_the_manual_says() {
    let mut changed = 0;
    for seed in 0..seeds() {
        let rng = &mut Rng::with_seed(seed);
        let program = Program::random(rng);
        let Ok((whole, ranked)) = meaning::evaluate(&program) else { continue };
        let kept: Vec<&str> =
            ranked.iter().map(|it| &**it).filter(|_| rng.usize(..3) > 0).collect();
        let (options, mut expected) = match kept.is_empty() || rng.usize(..3) == 0 {
            true => (String::new(), whole.edges.clone()),
            false => (
                format!("-keep {}", kept.join("|")),
                edges::kept(&whole.edges, |it| kept.contains(&it)),
            ),
        };
        let is_reduced = options.is_empty() || rng.bool();
        if is_reduced {
            expected = edges::reduced(&expected);
        }
        let options = options + if is_reduced { " -O" } else { "" };
        assert_eq!(
            build(&program, &options).unwrap().0.edges,
            expected,
            "{options}\n{}",
            program.text()
        );
        changed += u64::from(expected != whole.edges);
    }
    assert!(changed > seeds() / 8, "{changed}");
}

/// `GRAPHC_SEEDS` asks for a longer run.
fn seeds() -> u64 {
    std::env::var("GRAPHC_SEEDS").map_or(300, |count| count.parse().unwrap())
}

/// What graphc makes of a program, which must be what the evaluator makes of it.
fn agreed_meaning(program: &Program) -> Result<Meaning, Errors> {
    let expected = meaning::evaluate(program).map(|(meaning, ranked)| {
        let order = edges::order(&meaning.edges, &ranked);
        (meaning, order)
    });
    assert_eq!(build(program, ""), expected, "{}", program.text());
    expected.map(|(meaning, _)| meaning)
}

/// The meaning and the order.
fn build(program: &Program, options: &str) -> Result<(Meaning, Vec<String>), Errors> {
    let outcome = Project::of(&program.text()).graphc(&format!(
        "build main.graph -main G{} -only_reachable -chk_no_declared -emit json -message_format json {options}",
        program.0.len() - 1
    ));
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    if outcome.status != 0 {
        let errors = outcome.diagnostics().into_iter().filter(|it| it["severity"] == "error");
        return Err(errors.map(|it| text(&it["code"]).replace("stratified", "acyclic")).collect());
    }
    let graph = outcome.json();
    let items = |member: &str| graph[member].as_array().unwrap().iter();
    let names = |array| strings(array).into_iter().map(str::to_owned);
    let node = |it: &Value| {
        let typed =
            it["kind"].as_str().map(|kind| (kind.to_owned(), it["fields"]["v"].as_i64().unwrap()));
        (text(&it["name"]), typed)
    };
    let edge = |it: &Value| Edge::new(&text(&it["from"]), &text(&it["to"]), it["label"].as_str());
    let sets = graph["sets"].as_object().into_iter().flatten();
    let meaning = Meaning {
        nodes: items("nodes").map(node).collect(),
        edges: items("edges").map(edge).collect(),
        sets: sets.map(|(name, members)| (name.clone(), names(members).collect())).collect(),
    };
    Ok((meaning, names(&graph["order"]).collect()))
}
