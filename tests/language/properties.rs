//! The compiler against brute force, on seeded random graphs.

use fastrand::Rng;
use serde_json::Value;

use crate::oracle::{Label, Oracle};
use crate::support::Project;
use crate::{codes, diagnostics, json, strings};

const ALL_LABELS: [Label; 6] =
    [Label::Plain, Label::Plain, Label::Plain, Label::Plain, Label::Strict, Label::Weak];

fn for_random_graphs(labels: &[Label], mut test: impl FnMut(&Oracle, &mut Rng)) {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let graph = Oracle::random(&mut rng, labels);
        println!("seed {seed}:\n{}", graph.source());
        test(&graph, &mut rng);
    }
}

fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn nodes(names: &Value) -> Vec<usize> {
    strings(names).into_iter().map(number).collect()
}

fn lists(lists: &Value) -> Option<Vec<Vec<usize>>> {
    Some(lists.as_array()?.iter().map(nodes).collect())
}

fn read_back(output: &Value, count: usize) -> Oracle {
    let edge = |edge: &Value| {
        let label = if edge["label"] == "negates" { Label::Strict } else { Label::Plain };
        (number(edge["from"].as_str().unwrap()), number(edge["to"].as_str().unwrap()), label)
    };
    Oracle { count, edges: output["edges"].as_array().unwrap().iter().map(edge).collect() }
}

/// A set of nodes, and an expression for it.
fn random_set(graph: &Oracle, rng: &mut Rng) -> (Vec<usize>, String) {
    let members: Vec<usize> = graph.nodes().filter(|_| rng.f32() < 0.4).collect();
    let expression = members.iter().fold("!all".to_owned(), |text, node| format!("{text}|n{node}"));
    (members, format!("({expression})"))
}

#[test]
fn order_layers_strata_and_weak_edges_match_their_definitions() {
    for_random_graphs(&ALL_LABELS, |graph, _| {
        let (output, graph) = (json(&graph.source(), "-chk_no"), graph.settled());
        assert_eq!(nodes(&output["order"]), graph.order());
        assert_eq!(lists(&output["layers"]), Some(graph.layers()));
        assert_eq!(lists(&output["strata"]), graph.strata());
        let kept = read_back(&output, graph.count);
        assert!(graph.nodes().all(|from| {
            graph.nodes().all(|to| kept.has_edge(from, to) == graph.has_edge(from, to))
        }));
    });
}

#[test]
fn each_cycle_group_gets_a_real_shortest_cycle_at_its_lines() {
    for_random_graphs(&ALL_LABELS[..5], |graph, _| {
        let errors = diagnostics(&graph.source(), "");
        assert_eq!(errors.len(), graph.cycle_groups().len());
        for (error, group) in errors.iter().zip(graph.cycle_groups()) {
            let inside = graph
                .edges
                .iter()
                .filter(|edge| group.contains(&edge.0) && group.contains(&edge.1));
            let is_stratified = inside.clone().any(|edge| edge.2 == Label::Strict);
            assert_eq!(error["code"], if is_stratified { "stratified" } else { "acyclic" });
            let through = |&(from, to, _): &_| {
                if from == to { 1 } else { graph.distance(to, from).unwrap() + 1 }
            };
            let shortest =
                inside.filter(|edge| !is_stratified || edge.2 == Label::Strict).map(through).min();

            let cycle = nodes(&error["cycle"]);
            assert_eq!((Some(cycle.len() - 1), cycle.first()), (shortest, cycle.last()));
            let labels = error["labels"].as_array().unwrap();
            let edge_at = |label: &Value| graph.edges[label["line"].as_u64().unwrap() as usize - 2];
            assert_eq!(labels.len(), cycle.len() - 1);
            assert!(
                cycle
                    .windows(2)
                    .all(|step| labels.iter().map(edge_at).any(|edge| [edge.0, edge.1] == step))
            );
            let primary = labels.iter().find(|label| label["primary"] == true).unwrap();
            assert!(
                group.contains(&cycle[0])
                    && (!is_stratified || edge_at(primary).2 == Label::Strict)
            );
        }
    });
}

#[test]
fn checks_never_change_the_output() {
    let mut passed = 0;
    for_random_graphs(&ALL_LABELS, |graph, rng| {
        let project = Project::of(&format!(
            "{}set S = deps({})\norder by S\nassert S <= all",
            graph.source(),
            random_set(graph, rng).1
        ));
        let format = ["json", "order", "layers", "strata", "rust", "c", "graph"][rng.usize(..7)];
        let checked = project.graphc(&format!("build main.graph -chk -emit {format}"));
        if checked.status == 0 {
            passed += 1;
            assert_eq!(
                checked.stdout,
                project.graphc(&format!("build main.graph -chk_no -emit {format}")).success()
            );
        }
    });
    assert!(passed > 50);
}

#[test]
fn reduction_changes_no_reachability_order_layer_or_stratum() {
    for_random_graphs(&ALL_LABELS[..5], |graph, _| {
        let output = json(&graph.source(), "-O_fast");
        let reduced = read_back(&output, graph.count);
        assert_eq!(
            (reduced.order(), reduced.layers(), reduced.strata()),
            (graph.order(), graph.layers(), graph.strata())
        );
        assert_eq!(nodes(&output["order"]), graph.order());
        assert!(graph.nodes().all(|from| {
            graph.nodes().all(|to| {
                reduced.distance(from, to).is_some() == graph.distance(from, to).is_some()
            })
        }));
    });
}

#[test]
fn keep_preserves_reachability_among_the_kept() {
    for_random_graphs(&ALL_LABELS[..5], |graph, rng| {
        let (kept, expression) = random_set(graph, rng);
        let output = json(&graph.source(), &format!("-chk_no -keep {expression}"));
        let smaller = read_back(&output, graph.count);
        assert_eq!(strings(&output["order"]).len(), kept.len());
        assert!(kept.iter().all(|&from| {
            kept.iter().all(|&to| {
                smaller.distance(from, to).is_some() == graph.distance(from, to).is_some()
            })
        }));
    });
}

#[test]
fn rules_fail_exactly_when_broken() {
    for_random_graphs(&ALL_LABELS, |graph, rng| {
        let ((left, left_text), (right, right_text)) =
            (random_set(graph, rng), random_set(graph, rng));
        let (firm, settled) = (graph.without(Label::Weak), graph.settled());
        let options = "-chk_no -chk_assert -chk_tiers";
        let fails = |rule: String| !codes(&(graph.source() + &rule), options).is_empty();

        let pairs = left
            .iter()
            .flat_map(|&dependent| right.iter().map(move |&dependency| (dependency, dependent)));
        let shortest = pairs
            .clone()
            .filter(|(from, to)| from != to)
            .filter_map(|(from, to)| firm.distance(from, to))
            .min();
        let errors = diagnostics(
            &format!("{}forbid {left_text} needs {right_text}", graph.source()),
            options,
        );
        // The steps of a chain are numbered if there are several. Other labels mark the cuts.
        let steps = errors.first().map(|error| {
            let labels = error["labels"].as_array().unwrap().iter();
            let messages = labels.map(|label| label["message"].as_str().unwrap());
            messages
                .filter(|it| it.starts_with(|first: char| first.is_ascii_digit()))
                .count()
                .max(1)
        });
        assert_eq!(steps, shortest);
        assert_eq!(
            fails(format!("tiers {left_text}, {right_text}")),
            shortest.is_some() || pairs.clone().any(|(from, to)| from == to)
        );

        let is_ordered = |one, other| {
            one == other
                || settled.distance(one, other).is_some() != settled.distance(other, one).is_some()
        };
        assert_eq!(
            !fails(format!("assert ordered({left_text})")),
            left.iter().all(|&one| left.iter().all(|&other| is_ordered(one, other)))
        );

        let mut inside: Vec<_> = settled
            .edges
            .iter()
            .filter(|edge| edge.0 != edge.1 && left.contains(&edge.0) && left.contains(&edge.1))
            .map(|edge| (edge.0, edge.1))
            .collect();
        inside.sort_unstable();
        inside.dedup();
        let undirected = Oracle {
            count: graph.count,
            edges: inside
                .iter()
                .flat_map(|&(from, to)| [(from, to, Label::Plain), (to, from, Label::Plain)])
                .collect(),
        };
        let is_connected =
            left.iter().skip(1).all(|&node| undirected.distance(left[0], node).is_some());
        assert_eq!(!fails(format!("assert connected({left_text})")), is_connected);
        assert_eq!(
            !fails(format!("assert polytree({left_text})")),
            is_connected && inside.len() == left.len().saturating_sub(1)
        );
    });
}

/// A term over the sets `S0` and `S1`: its text, and its value for given values of those, as bits.
type Term<'a> = (String, Box<dyn Fn([u32; 2]) -> u32 + 'a>);

fn random_term<'a>(graph: &'a Oracle, rng: &mut Rng, depth: usize) -> Term<'a> {
    let bits = move |passes: &dyn Fn(usize) -> bool| {
        graph.nodes().filter(|&node| passes(node)).map(|node| 1 << node).sum::<u32>()
    };
    let (fixed, fixed_text) = random_set(graph, rng);
    let fixed = bits(&|node| fixed.contains(&node));
    if depth == 0 {
        return match rng.usize(..3) {
            2 => (fixed_text, Box::new(move |_| fixed)),
            set => (format!("S{set}"), Box::new(move |sets| sets[set])),
        };
    }
    let ((text, inner), (other_text, other)) =
        (random_term(graph, rng, depth - 1), random_term(graph, rng, depth - 1));
    let after = move |set: u32| {
        bits(&|node| graph.edges.iter().any(|edge| edge.1 == node && set >> edge.0 & 1 == 1))
    };
    let before = move |set: u32| {
        bits(&|node| graph.edges.iter().any(|edge| edge.0 == node && set >> edge.1 & 1 == 1))
    };
    let steps = rng.usize(..3);
    match rng.usize(..9) {
        0 | 1 => {
            (format!("({text} | {other_text})"), Box::new(move |sets| inner(sets) | other(sets)))
        }
        2 => (format!("({text} & {other_text})"), Box::new(move |sets| inner(sets) & other(sets))),
        3 => (format!("({text} - {fixed_text})"), Box::new(move |sets| inner(sets) & !fixed)),
        4 => (format!("some({text})"), Box::new(move |sets| after(inner(sets)))),
        5 => {
            (format!("every({text})"), Box::new(move |sets| bits(&|_| true) & !after(!inner(sets))))
        }
        6 => (
            format!("rdeps({text}, depth = {steps})"),
            Box::new(move |sets| (0..steps).fold(inner(sets), |set, _| set | after(set))),
        ),
        7 => (
            format!("deps({text})"),
            Box::new(move |sets| graph.nodes().fold(inner(sets), |set, _| set | before(set))),
        ),
        _ => (
            format!("component({text})"),
            Box::new(move |sets| {
                graph.nodes().fold(inner(sets), |set, _| set | before(set) | after(set))
            }),
        ),
    }
}

#[test]
fn recursive_sets_match_naive_iteration() {
    for_random_graphs(&[Label::Plain], |graph, rng| {
        let terms = [random_term(graph, rng, 3), random_term(graph, rng, 2)];
        let expected =
            (0..=2 * graph.count).fold([0; 2], |sets, _| [terms[0].1(sets), terms[1].1(sets)]);
        let output = json(
            &format!("{}set S0 = {}\nset S1 = {}", graph.source(), terms[0].0, terms[1].0),
            "-chk_no",
        );
        let found = ["S0", "S1"]
            .map(|set| nodes(&output["sets"][set]).iter().map(|node| 1 << node).sum::<u32>());
        assert_eq!(found, expected, "{} and {}", terms[0].0, terms[1].0);
    });
}
