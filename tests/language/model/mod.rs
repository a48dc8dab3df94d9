//! Random programs, compared with a naive evaluator and with their own statements shuffled.

mod edges;
mod expansion;
mod flags;
mod meaning;
mod program;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::Value;

use crate::strings;
use crate::support::{Outcome, Project};
use edges::Edge;
use meaning::{Errors, Meaning};
use program::Program;

#[test]
fn programs_mean_what_the_manual_says_in_any_order_of_statements() {
    let mut verdicts = BTreeMap::new();
    for seed in 0..seeds() {
        let rng = &mut Rng::with_seed(seed);
        let (program, setting) = random_case(rng);
        let expected = agreed_meaning(&program, &setting);
        assert_eq!(
            agreed_meaning(&program.shuffled(rng), &setting),
            expected,
            "{}",
            program.text()
        );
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
        let (program, setting) = random_case(rng);
        let Ok((whole, ranked)) = meaning::evaluate(&program, &setting) else { continue };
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
        let options = options + &flags::options(&setting) + if is_reduced { " -O" } else { "" };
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

#[test]
fn all_configs_agrees_with_trying_every_setting() {
    let (mut sound, mut hidden) = (0, 0);
    for seed in 0..seeds() / 2 {
        let rng = &mut Rng::with_seed(seed);
        let program = Program::random(rng, [1, 2, 3, 3, 4, 4, 5, 6, 8][seed as usize % 9]);
        let errors =
            |setting: &[bool]| meaning::evaluate(&program, setting).err().unwrap_or_default();
        let settings = flags::allowed_settings(&program.flags);
        let mut expected: Errors = settings.iter().flat_map(|setting| errors(setting)).collect();
        let can_be_on = |flag: usize| settings.iter().any(|setting| setting[flag]);
        expected.extend((!(0..program.flags.len()).all(can_be_on)).then(|| "flag".to_owned()));

        let (found, text) = (errors_of(&run(&program, "-all_configs")), program.text());
        let codes: Errors = found.iter().map(code).collect();
        assert_eq!(codes.is_empty(), expected.is_empty(), "{codes:?} {expected:?}\n{text}");
        // An error that leaves no graph hides those that the checks would find.
        if expected.is_disjoint(&BTreeSet::from(["conflict", "field", "remove"].map(String::from)))
        {
            assert_eq!(codes, expected, "{text}");
        }
        for (index, error) in found.iter().enumerate() {
            let Some(config) = error["config"].as_object().filter(|it| !it.is_empty()) else {
                continue;
            };
            let without = |left_out: &str| -> Vec<bool> {
                let given =
                    |name: String| config.get(&name).filter(|_| name != left_out)?.as_bool();
                program
                    .flags
                    .iter()
                    .zip(0..)
                    .map(|(flag, it)| given(format!("F{it}")).unwrap_or(flag.default))
                    .collect()
            };
            assert!(
                settings.contains(&without("")) && errors(&without("")).contains(&code(error)),
                "{error}\n{text}"
            );
            for fewer in config.keys().map(|flag| without(flag)).filter(|it| settings.contains(it))
            {
                if errors(&fewer).contains(&code(error)) {
                    let others = errors_of(&run(&program, &flags::options(&fewer)));
                    assert!(
                        others.iter().all(|it| it["labels"] != error["labels"]),
                        "{error}\n{text}"
                    );
                }
            }
            hidden += u64::from(index == 0);
        }
        sound += u64::from(found.is_empty());
    }
    assert!(sound > seeds() / 20 && hidden > seeds() / 20, "{sound} {hidden}");
}

/// Half of the programs have flags.
fn random_case(rng: &mut Rng) -> (Program, Vec<bool>) {
    let flag_count = rng.usize(..8).saturating_sub(3);
    let program = Program::random(rng, flag_count);
    let setting = rng.choice(flags::allowed_settings(&program.flags)).unwrap();
    (program, setting)
}

/// `GRAPHC_SEEDS` asks for a longer run.
fn seeds() -> u64 {
    std::env::var("GRAPHC_SEEDS").map_or(300, |count| count.parse().unwrap())
}

/// What graphc makes of a program, which must be what the evaluator makes of it.
fn agreed_meaning(program: &Program, setting: &[bool]) -> Result<Meaning, Errors> {
    let expected = meaning::evaluate(program, setting).map(|(meaning, ranked)| {
        let order = edges::order(&meaning.edges, &ranked);
        (meaning, order)
    });
    let options = flags::options(setting);
    assert_eq!(build(program, &options), expected, "{options}\n{}", program.text());
    expected.map(|(meaning, _)| meaning)
}

fn run(program: &Program, options: &str) -> Outcome {
    Project::of(&program.text()).graphc(&format!(
        "build main.graph -main G{} -only_reachable -chk_no_declared -emit json -message_format json {options}",
        program.graphs.len() - 1
    ))
}

fn errors_of(outcome: &Outcome) -> Vec<Value> {
    outcome.diagnostics().into_iter().filter(|it| it["severity"] == "error").collect()
}

fn code(error: &Value) -> String {
    error["code"].as_str().unwrap().replace("stratified", "acyclic")
}

/// The meaning and the order.
fn build(program: &Program, options: &str) -> Result<(Meaning, Vec<String>), Errors> {
    let outcome = run(program, options);
    if outcome.status != 0 {
        return Err(errors_of(&outcome).iter().map(code).collect());
    }
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let graph = outcome.json();
    let items = |member: &str| graph[member].as_array().unwrap().iter();
    let names = |array| strings(array).into_iter().map(str::to_owned);
    let node = |it: &Value| {
        let value = &it["fields"]["v"];
        let level = || (0..).zip(program::LEVELS).find(|(_, level)| value == level).unwrap().0;
        let typed =
            it["kind"].as_str().map(|kind| (kind.to_owned(), value.as_i64().unwrap_or_else(level)));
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
